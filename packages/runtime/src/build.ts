/** Compiles the library into a folder. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorsInC } from './errors.ts';
import { includeFiles, modulesSource, plainNames, pointersSource } from './fortran-parts.ts';
import { protocolInC } from './protocol.ts';
import { SOURCES } from './sources.ts';

type Command = readonly string[];

export interface Tools {
  readonly backEnd: 'gfortran' | 'flang';
  /** With the options that choose the machine. */
  readonly fortran: Command;
  /** Rejects if the command fails. */
  readonly run: (command: Command) => Promise<unknown>;
}

export interface LibraryTools extends Tools {
  readonly c: Command;
  readonly archiver: Command;
}

/** The C library's memset clears a statement faster than the string instruction that compilers put in its place. */
const C_OPTIONS = [
  '-std=gnu11',
  '-fPIC',
  '-fno-semantic-interposition',
  '-fno-strict-aliasing',
  '-fno-builtin-memset',
  '-c',
];
const [NAME_PLACE, TARGET_PLACE] = [/ALIAS_NAME_PLACEHOLDER_X+/, /ALIAS_TARGET_PLACEHOLDER_Y+/];

function writeAll(folder: string, files: Readonly<Record<string, string | Buffer>>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
    writeFileSync(`${folder}/${name}`, content);
  }
}

/** The module files and the include files. */
export async function buildInterfaces(folder: string, { backEnd, fortran, run }: Tools): Promise<void> {
  const source = `${folder}/modules.f90`;
  writeAll(folder, { ...includeFiles(), 'modules.f90': modulesSource() });
  const options =
    backEnd === 'flang' ? ['-module-dir', folder] : ['-fdollar-ok', '-ffree-line-length-none', `-J${folder}`];
  await run([...fortran, '-fsyntax-only', '-w', ...options, `-I${folder}`, source]);
  rmSync(source);
}

/**
 * Writes libfornax.a; for gfortran also libfornax-unwrapped.a, which serves a link that lacks --wrap; and `wrapped`,
 * the list of the back end's symbols that the library stands in front of.
 */
export async function buildLibrary(
  folder: string,
  { backEnd, fortran, c, archiver, run }: LibraryTools,
): Promise<void> {
  const work = `${folder}/work`;
  const isApart = (name: string) => /\/(alias|interposition)\.c$/.test(name);
  const joined = (...parts: string[]) =>
    Object.keys(SOURCES)
      .filter((name) => name.endsWith('.c') && parts.includes(dirname(name)) && !isApart(name))
      .map((name) => `#include "${name}"\n`)
      .join('');
  const units = {
    'io.c': joined('io'),
    'back-end.c': joined(backEnd, 'system'),
    'portability.c': joined('portability'),
  };
  writeAll(work, {
    ...SOURCES,
    ...units,
    'protocol.h': protocolInC() + errorsInC(),
    'pointers.f90': pointersSource(backEnd === 'gfortran'),
  });
  const compile = async (command: Command, name: string) => {
    const object = `${work}/${name.replace(/.*\/|\.\w+$/g, '')}.o`;
    await run([...command, `${work}/${name}`, '-o', object]);
    return object;
  };
  const compileC = (name: string, level: string) => compile([...c, ...C_OPTIONS, level], name);
  const [alias, interposition, ...objects] = await Promise.all([
    compileC('portability/alias.c', '-O0'),
    backEnd === 'gfortran' ? compileC('gfortran/interposition.c', '-O1') : undefined,
    compileC('io.c', '-O2'),
    compileC('back-end.c', '-O2'),
    compileC('portability.c', '-O1'),
    compile([...fortran, '-fPIC', '-fno-underscoring', '-c'], 'pointers.f90'),
  ]);
  const aliases = aliasObjects(readFileSync(alias));
  writeAll(work, aliases);
  await run([
    ...archiver,
    'rcsD',
    `${folder}/libfornax.a`,
    ...objects,
    ...Object.keys(aliases).map((name) => `${work}/${name}`),
  ]);
  if (interposition) await run([...archiver, 'rcsD', `${folder}/libfornax-unwrapped.a`, interposition]);
  const wrapped =
    readFileSync(`${work}/back-end.o`, 'latin1').match(/(?<=__wrap_)_(gfortran_|FortranA)\w+(?=\0)/g) ?? [];
  writeFileSync(`${folder}/wrapped`, [...new Set(wrapped)].sort().join('\n'));
  rmSync(work, { recursive: true });
}

/** Hundreds of compiles would take seconds, so the names are written over those of one object. */
function aliasObjects(model: Buffer): Record<string, Buffer> {
  const padded = (name: string) => (place: string) => name.padEnd(place.length, '\0');
  const copy = (name: string, target: string) =>
    Buffer.from(
      model.toString('latin1').replace(NAME_PLACE, padded(name)).replace(TARGET_PLACE, padded(target)),
      'latin1',
    );
  return Object.fromEntries(
    [...plainNames()].map(([name, symbol]) => [`${name}_.o`, copy(`${name}_`, `fornax_${symbol}`)]),
  );
}
