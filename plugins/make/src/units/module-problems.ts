import { isLibraryModule, isWindowsModule, WINDOWS_MODULE_REMEDY } from '@fornax/compiler';
import { type Diagnostic, nearestName, type Note } from '@fornax/config';
import type { FileTracker } from '@fornax/engine';
import { libraryRemedy } from '../libraries/foreign-modules.ts';
import type { Catalog } from '../sources/catalog.ts';
import type { Pool } from '../sources/pool.ts';
import { definitionOf, describeKey, type ModuleKey, providedKeys, type Source } from '../sources/source.ts';
import { listOf } from '../wording.ts';
import type { Import, Problem } from './unit.ts';

const LIBRARY_MODULES: readonly (readonly [RegExp, string])[] = [
  [/^(petsc\w*|fftw3?)$/, 'It belongs to a library: name that in `uses`, as pkg-config knows it.'],
];

export interface MissingModule {
  readonly use: Import;
  readonly user: Source;
  readonly pool: Pool;
  readonly catalog: Catalog;
  readonly strays: readonly string[];
  readonly files: FileTracker;
}

export function missingModule(missing: MissingModule): Problem {
  return () => {
    const { use, pool } = missing;
    const notes = [...explainAbsence(missing)];
    const nearest = nearestName(use.key, pool.providedKeys);
    const remedy =
      libraryRemedy(use.key) ??
      (isLibraryModule(use.key)
        ? "It belongs to Intel's and DEC's compilers. Set `dialect: intel`, which has it."
        : undefined) ??
      (isWindowsModule(use.key) ? WINDOWS_MODULE_REMEDY : undefined) ??
      LIBRARY_MODULES.find(([pattern]) => pattern.test(use.key))?.[1] ??
      (nearest && nearest !== use.key
        ? `Did you mean '${nearest}'?`
        : 'Add the source that defines it, or put the folder of its module file in `includeDirs`.');
    const message = `no source file defines the ${describeKey(use.key)}`;
    return { severity: 'error', code: 'missing-module', message, file: use.file, line: use.line, notes, remedy };
  };
}

function* explainAbsence({ use, user, pool, catalog, strays, files }: MissingModule): Generator<Note> {
  for (const file of strays) yield { file, message: 'this module file has no source, so it is not trusted' };
  for (const { name, ...place } of user.fortran?.scan.missingIncludes ?? []) {
    yield { ...place, message: `the include file '${name}' was not found either` };
  }
  const providers = catalog.sources.filter((source) => providedKeys(source).includes(use.key));
  for (const source of new Map(providers.map((each) => [each.path, each])).values()) {
    const obstacle = source.isProgram
      ? 'so is another main program'
      : 'not for this target or a library that it `uses`';
    yield { ...definitionOf(source, use.key), message: `it is defined here, but ${obstacle}` };
  }
  const heading = new RegExp(`^[ \\t]*module[ \\t]+${use.key.replaceAll('$', '\\$')}[ \\t]*(!.*)?\\r?$`, 'im');
  for (const { path, fortran, diagnostics } of providers.length > 0 ? [] : pool.sources) {
    const text =
      fortran?.scan.preprocessed || diagnostics.length > 0 ? (files.read(path)?.toString('latin1') ?? '') : '';
    const match = heading.exec(text);
    if (!match) continue;
    const line = text.slice(0, match.index).split('\n').length;
    yield {
      file: path,
      line,
      message: diagnostics[0]?.message ?? 'it is here, but the preprocessor leaves it out; see `defines`',
    };
  }
}

export function ambiguousModule(key: ModuleKey, rivals: readonly Source[], use?: Import): Diagnostic {
  return {
    severity: 'error',
    code: 'ambiguous-module',
    message: `the ${describeKey(key)} is defined in ${listOf(rivals.map(({ path }) => path))}`,
    ...(use && { file: use.file, line: use.line }),
    notes: rivals.map((source) => ({ ...definitionOf(source, key), message: 'it is defined here' })),
    remedy: 'Keep one, and list the others under `exclude` in fornax.config.yaml.',
  };
}

/** It reads the same from wherever the cycle was entered. */
export function moduleCycle(cycle: readonly Import[]): Diagnostic {
  const files = cycle.map(({ file }) => file);
  const start = files.indexOf(files.toSorted()[0] ?? '');
  const uses = [...cycle.slice(start), ...cycle.slice(0, start)];
  const names = uses.map(({ key }) => key);
  return {
    severity: 'error',
    code: 'module-cycle',
    message: `these modules' files use each other in a cycle: ${[names.at(-1), ...names].join(' → ')}`,
    file: uses[0]?.file,
    line: uses[0]?.line,
    notes: uses.slice(1).map(({ file, line, key }) => ({ file, line, message: `uses the ${describeKey(key)}` })),
    remedy: 'Move what they share into a module in a file of its own, or the procedures into a submodule.',
  };
}

/** A clean build of such a file fails, but a later one could read the module file of the build before. */
export function prematureUses({ fortran }: Source): Diagnostic[] {
  const { uses = [], modules = [] } = fortran?.scan ?? {};
  return uses.flatMap(({ module, nature, file, line }): Diagnostic | [] => {
    const definition = modules.find(({ name }) => name === module);
    if (nature === 'intrinsic' || definition?.file !== file || definition.line <= line) return [];
    return {
      severity: 'error',
      code: 'module-order',
      message: `the module '${module}' is used before it is defined`,
      file,
      line,
      notes: [{ file, line: definition.line, message: 'it is defined here' }],
      remedy: 'Move the module above its first use, or into a file of its own.',
    };
  });
}
