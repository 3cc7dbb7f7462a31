import { posix } from 'node:path';
import {
  type Compiler,
  hasSideOutputs,
  normalizeSource,
  parseDepfile,
  parseDiagnostics,
  possibleFiles,
  type Toolchain,
} from '@fornax/compiler';
import type { Diagnostic } from '@fornax/config';
import {
  type Action,
  type BuildContext,
  digestOf,
  type Fact,
  fileFact,
  type Output,
  STAGE,
  WORKING_FOLDER,
} from '@fornax/engine';
import type { CHeaders } from '../sources/c-headers.ts';
import type { ModuleFolders } from '../units/module-folders.ts';
import { type Unit, withImports } from '../units/unit.ts';
import { toolCommand, variableFacts } from './environment.ts';
import { moduleFacts, moduleFilesOf } from './module-facts.ts';

export interface CompilePlanning {
  readonly context: BuildContext;
  readonly toolchain: Toolchain;
  readonly headers: CHeaders;
  readonly folders: ModuleFolders;
  readonly sharedModuleDir: string;
}

const OBJECT = 'object.o';
const DEPFILE = 'headers.d';
const ASSEMBLER_DEPFILE = 'assembler.d';
/** Only the ratio matters: it orders the first build, before any real time is known. */
const START_MS = 30;
const BYTES_PER_MS = { fortran: 40, c: 40, cxx: 8 };

export function compileAction(unit: Unit, planning: CompilePlanning): Action {
  const { context, toolchain, headers } = planning;
  const { files } = context;
  const { source } = unit;
  const { path, compiler, fortran } = source;
  const shared = sharedByCompiler(compiler, planning);
  const moduleFiles = moduleFilesOf(unit);
  const needs = moduleFiles.map((file) => file.path);
  const invocation = toolchain.compile(compiler, {
    source: path,
    object: shared.inPlace ? unit.object : `${STAGE}/${OBJECT}`,
    depfile: !fortran || fortran.layout.preprocess ? `${STAGE}/${DEPFILE}` : undefined,
    assemblerDepfile: source.c?.usesIncbin ? `${STAGE}/${ASSEMBLER_DEPFILE}` : undefined,
    workingFolder: WORKING_FOLDER,
    quoteDirs: source.quoteDirs,
    lateDirs: source.lateDirs,
    fortran: fortran && { ...fortran.layout, moduleOutputDir: STAGE, moduleDirs: moduleDirsOf(unit, planning) },
  });
  const inputs = [path, ...(fortran ? source.includes : []), ...shared.optionFiles];
  return {
    id: unit.id,
    kind: 'compile',
    label: path,
    source: path,
    command: toolCommand(invocation),
    inputs,
    needs,
    mayRead: fortran ? undefined : source.includes,
    outputs: [{ path: unit.object, staged: shared.inPlace ? undefined : OBJECT }, ...moduleOutputs(unit, toolchain)],
    estimatedMs: START_MS + files.size(path) / BYTES_PER_MS[compiler.language],
    isolation: isolationOf(unit, [...inputs, ...needs], planning),
    cacheable: !shared.inPlace && !(fortran ? fortran.scan.usesTimeMacros : shared.definesTime),
    facts: ({ found }) => [
      ...shared.facts,
      ...moduleFacts(unit, moduleFiles, context),
      ...(fortran ? found.map((file) => fileFact(files, file)) : headers.facts(source, found)),
    ],
    inspect(output, readStaged) {
      const listed = (name: string) => parseDepfile(readStaged(name)?.toString() ?? '');
      const read = [...listed(DEPFILE), ...listed(ASSEMBLER_DEPFILE).filter((file) => files.isFile(file))];
      const found = read.filter((file) => !inputs.includes(file) && !(fortran && /\.s?mod$/.test(file)));
      return {
        found,
        uncacheable: !fortran && [path, ...found].some((file) => headers.directivesOf(file).usesTimeMacros),
        diagnostics: parseDiagnostics(output),
        objections: unforeseenModules(unit, read, planning),
      };
    },
  };
}

interface Shared {
  readonly facts: readonly Fact[];
  readonly optionFiles: readonly string[];
  /** The compiler names further files after the object, so it must see the object's real path. */
  readonly inPlace: boolean;
  readonly definesTime: boolean;
}

const sharedParts = new WeakMap<Compiler, Shared>();

function sharedByCompiler(compiler: Compiler, { context: { files }, toolchain }: CompilePlanning): Shared {
  let shared = sharedParts.get(compiler);
  if (!shared) {
    const identity: Fact = ['compiler', '', `${compiler.version} ${digestOf(compiler.identity).slice(0, 32)}`];
    shared = {
      facts: [identity, ...variableFacts(files, toolchain.variables.compile)],
      optionFiles: possibleFiles(compiler.compile).filter((path) => files.isFile(path)),
      inPlace: hasSideOutputs(compiler.compile),
      definesTime: /__(DATE|TIME|TIMESTAMP)__/.test(JSON.stringify(compiler.settings.defines)),
    };
    sharedParts.set(compiler, shared);
  }
  return shared;
}

function moduleOutputs({ source, moduleDir }: Unit, toolchain: Toolchain): Output[] {
  const { modules = [], submodules = [] } = source.fortran?.scan ?? {};
  const names = new Set([
    ...modules.map(({ name }) => toolchain.moduleFile(name)),
    ...modules.filter((module) => module.hasSeparateProcedures).map(({ name }) => toolchain.submoduleFile(name)),
    ...submodules.map(({ ancestor, name }) => toolchain.submoduleFile(ancestor, name)),
  ]);
  return [...names].map((name) => ({ path: `${moduleDir}/${name}`, staged: name, early: true }));
}

function moduleDirsOf(unit: Unit, { toolchain, sharedModuleDir }: CompilePlanning): string[] {
  const direct = unit.imports.flatMap(({ from }) => from ?? []);
  const dirs = new Set(
    [...(toolchain.readsIndirectModules ? withImports(direct) : direct)].map(({ moduleDir }) => moduleDir),
  );
  // The shared folder may hold another target's module of the same name, so it is last.
  return dirs.delete(sharedModuleDir) ? [...dirs, sharedModuleDir] : [...dirs];
}

/** Stray module files, and encodings that the compiler misreads, are both dealt with by compiling a clean copy. */
function isolationOf(unit: Unit, read: readonly string[], planning: CompilePlanning): Action['isolation'] {
  const { path, compiler, includes, quoteDirs, lateDirs, needsNormalizing } = unit.source;
  if (!needsNormalizing && straysOf(unit, planning).length === 0) return undefined;
  const texts = new Set([path, ...includes]);
  return {
    files: [...new Set([...read, ...includes])],
    folders: [...compiler.settings.includeDirs, ...quoteDirs, ...lateDirs],
    transform: (bytes, file) => (texts.has(file) ? normalizeSource(bytes) : bytes),
  };
}

/** Module files that the compiler would read in place of the right ones. */
export function straysOf(unit: Unit, { folders, toolchain }: Pick<CompilePlanning, 'folders' | 'toolchain'>): string[] {
  const { path, fortran } = unit.source;
  const { modules = [], submodules = [], uses = [] } = fortran?.scan ?? {};
  const usesOwn = submodules.length > 0 || modules.some(({ name }) => uses.some(({ module }) => module === name));
  const own = usesOwn
    ? moduleOutputs(unit, toolchain).map(({ staged = '' }) => ({ fileName: staged, prebuilt: undefined }))
    : [];
  return [...unit.imports, ...own].flatMap(({ fileName, prebuilt }) =>
    folders.strays(path, fileName).filter((stray) => stray !== prebuilt),
  );
}

/** The compiler's own list checks the scan: a module that it read unannounced may have been stale. */
function unforeseenModules(unit: Unit, read: readonly string[], { toolchain }: CompilePlanning): Diagnostic[] {
  if (toolchain.readsIndirectModules) return [];
  const foreseen = new Set([
    ...unit.imports.map(({ fileName }) => fileName),
    ...moduleOutputs(unit, toolchain).map(({ staged }) => staged),
  ]);
  return read
    .filter((file) => /\.s?mod$/.test(file) && !foreseen.has(posix.basename(file)))
    .filter((file) => !unit.source.compiler.moduleDirs.includes(posix.dirname(file)))
    .map((file) => ({
      severity: 'error',
      code: 'unforeseen-module',
      message: `the compiler read ${posix.basename(file)}, but Fornax saw no USE of it, so it may be out of date`,
      file: unit.source.path,
      remedy: 'Write that USE statement out plainly, without macros, and report this as a bug.',
    }));
}
