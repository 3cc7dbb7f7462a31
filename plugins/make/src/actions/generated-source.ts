import { posix } from 'node:path';
import {
  applyDiagnosticControl,
  type FortranLayout,
  loweredLayout,
  loweringOptions,
  preprocessFortran,
  type SourceFiles,
} from '@fornax/compiler';
import type * as FrontEnd from '@fornax/compiler/front-end';
import type { Diagnostic } from '@fornax/config';
import { type Action, type BuildContext, digestOf, type Fact, type Inspection } from '@fornax/engine';
import { respell } from '../sources/respelling.ts';
import type { Source } from '../sources/source.ts';
import type { Unit } from '../units/unit.ts';

/** Text that Fornax makes from a source in one of the dialects, and that the back end compiles in its place. */
export interface GeneratedSource {
  readonly file: NonNullable<Action['generated']>;
  readonly layout: FortranLayout;
  /** What the text depends on, besides the source, its includes and its modules. */
  readonly facts: readonly Fact[];
  /** Gives the object the vendors' external names. */
  readonly rewrite: (object: Buffer) => Buffer;
  /** Adds what the front end has to say to what the back end said. */
  inspect(inspection: Inspection, output: string): Inspection;
}

export interface Surroundings {
  readonly context: BuildContext;
  readonly frontEnd: typeof FrontEnd;
  /** The module files that the compile needs, and the folders in which the back end finds others. */
  readonly moduleFiles: readonly { readonly fileName: string; readonly path: string }[];
  readonly moduleDirs: readonly string[];
}

/** How to read a scanned source again. */
export function readingOf(
  { path, fortran, compiler }: Source,
  { files }: Pick<BuildContext, 'files'>,
): FrontEnd.SourceRequest | undefined {
  if (!fortran) return undefined;
  const { layout, scan, reading } = fortran;
  const sourceFiles: SourceFiles = {
    read: (file) => files.read(file),
    respell: compiler.settings.windowsPaths ? (spelled, folders) => respell(files, spelled, folders) : undefined,
  };
  const includeDirs = [...reading.options.includeDirs, ...scan.locatedDirs];
  return { path, options: { ...reading.options, ...layout, includeDirs }, files: sourceFiles };
}

export function generatedSourceOf(
  { source }: Unit,
  { context, frontEnd, moduleFiles, moduleDirs }: Surroundings,
): GeneratedSource | undefined {
  const { project, files } = context;
  const { path, fortran, compiler } = source;
  const request = readingOf(source, context);
  if (!fortran || !request) return undefined;
  const { scan, reading } = fortran;
  const { settings, family } = compiler;
  const options = loweringOptions(settings, family, scan);
  const layout = loweredLayout(fortran.layout, settings, scan);
  const name = digestOf(JSON.stringify([path, reading.digest, fortran.layout, scan.locatedDirs, options])).slice(0, 16);
  const epoch = scan.usesTimeMacros ? files.variable('SOURCE_DATE_EPOCH') : undefined;
  const findModule = (fileName: string) => {
    const found =
      moduleFiles.find((file) => file.fileName === fileName)?.path ??
      moduleDirs.map((dir) => `${dir}/${fileName}`).find((each) => files.isFile(each));
    return found === undefined ? undefined : { digest: files.digest(found), read: () => files.read(found) };
  };
  let lowered: FrontEnd.LoweredFortran | undefined;
  const content = (): Buffer => {
    const timed = { ...request, options: { ...request.options, clock: frontEnd.clockAt(epoch) } };
    const { text, ...result } = frontEnd.lowerFortran(
      timed,
      frontEnd.compiledModules(family, findModule),
      options,
      layout,
    );
    const diagnostics = applyDiagnosticControl(result.diagnostics, settings);
    lowered = { ...result, diagnostics };
    // The back end would only say the same in other words.
    if (diagnostics.some(isError)) return Buffer.alloc(0);
    const how = { lineMarkers: true, forBackEnd: true, withoutFpp: !scan.preprocessed, epoch };
    return text ?? preprocessFortran(path, request.options, request.files, how).text;
  };
  return {
    file: { path: `${project.privateDir}/generated/${name}/${posix.basename(path)}`, content },
    layout,
    facts: [['preprocessor', '', FORNAX_BUILD_ID]],
    rewrite: (object) => (lowered?.symbols ? frontEnd.withVendorSymbols(object, lowered.symbols) : object),
    inspect(inspection, output) {
      const { diagnostics: own = [], doubts = [] } = lowered ?? {};
      const said = inspection.diagnostics ?? [];
      if (own.some(isError)) return { ...inspection, output: '', diagnostics: [], objections: own.filter(isError) };
      const warnings = [...own, ...(said.some(isError) ? [] : applyDiagnosticControl(doubts, settings))];
      return { ...inspection, diagnostics: [...warnings, ...said], output: warnings.map(asLine).join('') + output };
    },
  };
}

const isError = ({ severity }: Diagnostic) => severity === 'error';
const asLine = ({ file, line, column, severity, message }: Diagnostic) =>
  `${file}:${line}:${column ?? 1}: ${severity}: ${message}\n`;
