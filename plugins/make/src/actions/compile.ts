import { posix } from 'node:path';
import {
  type Compiler,
  type CompileRequest,
  hasSideOutputs,
  normalizeSource,
  parseDepfile,
  parseDiagnostics,
  possibleFiles,
  type Toolchain,
  fixedClock,
} from '@fornax/compiler';
import type * as FrontEnd from '@fornax/compiler/front-end';
import type { Diagnostic } from '@fornax/config';
import { type Action, type BuildContext, type Fact, fileFact, STAGE, WORKING_FOLDER } from '@fornax/engine';
import type { CHeaders } from '../sources/c-headers.ts';
import { describeKey, providedKeys } from '../sources/source.ts';
import type { ModuleFolders } from '../units/module-folders.ts';
import type { Unit } from '../units/unit.ts';
import { compilerFact, compilerTraits, toolCommand, variableFacts } from './environment.ts';
import { generatedSourceOf } from './generated-source.ts';
import { splitForLoopPragmas } from './loop-pragmas.ts';
import type { ModuleChains } from './module-chains.ts';
import { locate, moduleFacts, moduleFilesOf } from './module-facts.ts';
import { indirectPrebuilt, moduleOutputs, moduleSearchOf, straysOf } from './module-search.ts';
import { precompiledFor } from './precompiled-header.ts';

export { straysOf };

export interface CompilePlanning {
  readonly context: BuildContext;
  readonly toolchain: Toolchain;
  readonly headers: CHeaders;
  readonly folders: ModuleFolders;
  readonly sharedModuleDir: string;
  /** Worked out only for a build that records a profile. */
  readonly mayRunThreads: boolean;
  /** Loaded for the dialects. */
  readonly frontEnd?: typeof FrontEnd;
  /** Given if the compiler reads indirect modules. */
  readonly chains?: ModuleChains;
}

const OBJECT = 'object.o';
const DEPFILE = 'headers.d';
const ASSEMBLER_DEPFILE = 'assembler.d';
/** Only the ratio matters: it orders the first build, before any real time is known. */
const START_MS = 30;
const BYTES_PER_MS = { fortran: 40, c: 40, cxx: 8, asm: 4000 };

export function compileAction(unit: Unit, planning: CompilePlanning): Action {
  const { context, toolchain, headers, chains, sharedModuleDir } = planning;
  const { files } = context;
  const { source } = unit;
  const { path, compiler, fortran } = source;
  const shared = sharedByCompiler(compiler, planning);
  const moduleFiles = moduleFilesOf(unit);
  const precompiled = precompiledFor(source, planning);
  // A module may lead to another of the same file, which must then be in place too.
  const siblings = chains ? unit.imports.flatMap(({ from }) => (from ? moduleOutputs(from, toolchain) : [])) : [];
  const needs = [
    ...new Set([...moduleFiles, ...siblings, ...(precompiled ? [precompiled] : [])].map((file) => file.path)),
  ];
  const { built, prebuilt } = moduleSearchOf(unit, planning);
  // The shared folder may hold another target's module of the same name, so it is last.
  const moduleDirs = built.toSorted((a, b) => Number(a === sharedModuleDir) - Number(b === sharedModuleDir));
  const { frontEnd } = planning;
  const searched = [...moduleDirs, ...prebuilt];
  const generated =
    frontEnd && compiler.settings.dialect
      ? generatedSourceOf(unit, {
          context,
          frontEnd,
          moduleFiles,
          moduleDirs: chains ? [...searched, ...compiler.moduleDirs] : [],
        })
      : undefined;
  const layout = generated?.layout ?? fortran?.layout;
  const clock = fortran?.scan.usesTimeMacros ? fixedClock(files.variable('SOURCE_DATE_EPOCH')) : undefined;
  const request: CompileRequest = {
    source: generated?.file.path ?? path,
    object: shared.inPlace ? unit.object : `${STAGE}/${OBJECT}`,
    depfile: !layout || layout.preprocess ? `${STAGE}/${DEPFILE}` : undefined,
    assemblerDepfile: source.c?.usesIncbin ? `${STAGE}/${ASSEMBLER_DEPFILE}` : undefined,
    workingFolder: WORKING_FOLDER,
    quoteDirs: source.quoteDirs,
    lateDirs: [...source.lateDirs, ...prebuilt.filter((dir) => !compiler.settings.includeDirs.includes(dir))],
    clock: generated ? undefined : clock,
    precompiled: precompiled?.path,
    nearStrayPrecompiled: !precompiled && source.nearStrayPrecompiled,
    fortran: layout && { ...layout, moduleOutputDir: STAGE, moduleDirs },
  };
  const inputs = [path, ...(fortran ? source.includes : []), ...(source.assembly?.reads ?? []), ...shared.optionFiles];
  const action: Action = {
    id: unit.id,
    kind: 'compile',
    label: path,
    source: path,
    command: toolCommand(toolchain.compile(compiler, request)),
    traits: {
      ...compilerTraits(compiler),
      language: compiler.language,
      ...(planning.mayRunThreads && { threads: 'possible' }),
    },
    generated: generated?.file,
    inputs,
    needs,
    mayRead: fortran ? undefined : source.includes,
    outputs: [
      { path: unit.object, staged: shared.inPlace ? undefined : OBJECT, rewrite: generated?.rewrite },
      ...moduleOutputs(unit, toolchain),
    ],
    estimatedMs: START_MS + files.size(path) / BYTES_PER_MS[compiler.language],
    isolation: isolationOf(unit, [...inputs, ...needs], planning),
    cacheable: !shared.inPlace && !(fortran ? fortran.scan.usesTimeMacros && !clock : shared.definesTime),
    facts: ({ found }) => [
      ...shared.facts,
      ...(generated?.facts ?? []),
      ...moduleFacts(unit, moduleFiles, context, chains),
      ...(fortran ? found.map((file) => fileFact(files, file)) : headers.facts(source, found)),
    ],
    inspect(output, readStaged) {
      const listed = (name: string) => parseDepfile(readStaged(name)?.toString() ?? '');
      const included = precompiled?.headersAmong(listed(DEPFILE)) ?? listed(DEPFILE);
      // The assembler's list also names the driver's temporary files.
      const read = [...included, ...listed(ASSEMBLER_DEPFILE).filter((file) => files.isFile(file))];
      const found = read.filter((file) => !inputs.includes(file) && !(fortran && /\.s?mod$/.test(file)));
      const inspection = {
        found,
        uncacheable: !fortran && [path, ...found].some((file) => headers.directivesOf(file).usesTimeMacros),
        diagnostics: parseDiagnostics(output),
        objections: chains
          ? [...unforeseenIncludes(unit, () => readStaged(OBJECT) !== undefined), ...namesakes(unit, chains)]
          : unforeseenModules(unit, read, planning),
      };
      return generated?.inspect(inspection, output) ?? inspection;
    },
  };
  if (!source.hasLoopPragmas) return action;
  return splitForLoopPragmas(action, unit, request, planning, {
    inputs: shared.optionFiles,
    facts: ({ found }) => [...shared.facts, ...found.map((file) => fileFact(files, file))],
    inspect: action.inspect,
  });
}

interface Shared {
  readonly facts: readonly Fact[];
  readonly optionFiles: readonly string[];
  /** The compiler names further files after the object, so it must see the object's real path. */
  readonly inPlace: boolean;
  readonly definesTime: boolean;
}

const sharedParts = new WeakMap<Compiler, Shared>();

function sharedByCompiler(compiler: Compiler, { context: { files, project }, toolchain }: CompilePlanning): Shared {
  let shared = sharedParts.get(compiler);
  if (!shared) {
    shared = {
      facts: [compilerFact(compiler), ...variableFacts(files, toolchain.variables.compile)],
      optionFiles: [...possibleFiles(compiler.compile), ...(compiler.supportFiles ?? [])].filter((path) =>
        files.isFile(path),
      ),
      inPlace: hasSideOutputs(compiler.compile, project),
      definesTime: /__(DATE|TIME|TIMESTAMP)__/.test(JSON.stringify(compiler.settings.defines)),
    };
    sharedParts.set(compiler, shared);
  }
  return shared;
}

/** Stray module files, and encodings that the compiler misreads, are both dealt with by compiling a clean copy. */
function isolationOf(unit: Unit, read: readonly string[], planning: CompilePlanning): Action['isolation'] {
  const { path, compiler, includes, quoteDirs, lateDirs, needsNormalizing } = unit.source;
  if (!needsNormalizing && straysOf(unit, planning).length === 0) return undefined;
  const texts = new Set([path, ...includes]);
  return {
    files: [...new Set([...read, ...includes, ...indirectPrebuilt(unit, planning)])],
    folders: [...compiler.settings.includeDirs, ...quoteDirs, ...lateDirs],
    transform: (bytes, file) => (texts.has(file) ? normalizeSource(bytes) : bytes),
  };
}

/** The compiler's own list checks the scan: a module that it read unannounced may have been stale. */
function unforeseenModules(unit: Unit, read: readonly string[], { toolchain }: CompilePlanning): Diagnostic[] {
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

/** flang does not list what it read. But if it got through a file that the scan did not find, that file is not tracked. */
function unforeseenIncludes({ source }: Unit, hasCompiled: () => boolean): Diagnostic[] {
  const missing = source.fortran?.scan.missingIncludes ?? [];
  return (missing.length > 0 && hasCompiled() ? missing : []).map(({ name, ...place }) => ({
    severity: 'error',
    code: 'unforeseen-include',
    message: `Fornax did not find '${name}', although the compiler did, so a change to it would go unnoticed`,
    ...place,
    remedy: 'Put its folder in `includeDirs`.',
  }));
}

/** flang finds indirect modules by name, so it would read one of two namesakes in place of the other. */
function namesakes(unit: Unit, chains: ModuleChains): Diagnostic[] {
  const key = chains.clashAmong(
    moduleFilesOf(unit).map((file) => locate(file, unit)),
    providedKeys(unit.source),
  );
  if (key === undefined) return [];
  return [
    {
      severity: 'error',
      code: 'module-namesakes',
      message: `this file and the modules that it uses lead to two definitions of ${describeKey(key)}, and flang can read only one`,
      file: unit.source.path,
      remedy: 'Rename one of them.',
    },
  ];
}
