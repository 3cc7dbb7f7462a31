import type { Diagnostic } from '@fornax/config';
import { hasDirectives } from '../preprocess/directive-syntax.ts';
import { Preprocessor } from '../preprocess/preprocessor.ts';
import type { TextWriter } from '../preprocess/text-writer.ts';
import { endOfLine, HASH } from './characters.ts';
import { ReadingStopped } from './faults.ts';
import { FixedFormReader } from './fixed-form.ts';
import { FreeFormReader } from './free-form.ts';
import { IncludeSearch, type MissingInclude } from './include-search.ts';
import type { IncludeHandler, LineReader } from './line-reader.ts';
import type { FortranReadOptions, SourceFiles } from './options.ts';
import type { SourceFile } from './source-file.ts';
import { StatementAssembler } from './statement-assembler.ts';
import type { StatementConsumer } from './statement.ts';
import { type Layout, leadingLayout, VendorLines } from './vendor-lines.ts';

/** What reading found out besides the statements. The fields mean what they do in `FortranScan`. */
export interface ReadReport {
  preprocessed: boolean;
  includes: string[];
  locatedDirs: string[];
  hasRespelled?: true;
  hasVendorLines?: true;
  missingIncludes: MissingInclude[];
  usesTimeMacros: boolean;
  needsNormalizing: boolean;
  diagnostics: Diagnostic[];
}

const NO_MACROS = {};

/** Hands `consume` each statement and directive comment of a source file and of what it includes, in order. A `writer` gets their lines. */
export function readStatements(
  path: string,
  options: FortranReadOptions,
  files: SourceFiles,
  consume: StatementConsumer,
  writer?: TextWriter,
): ReadReport {
  const search = new IncludeSearch(path, options, files);
  const assembler = new StatementAssembler(options.form, consume, options.vendor);
  const diagnostics: Diagnostic[] = [];
  let usesTimeMacros = false;
  const preprocess = (file: SourceFile, changes?: Partial<FortranReadOptions>) => {
    const preprocessor = new Preprocessor({ ...options, ...changes }, search, reader, diagnostics);
    preprocessor.read(file);
    usesTimeMacros ||= preprocessor.usesTimeMacros;
  };
  // flang obeys directives in every file. Under -nocpp, and in an INCLUDE file, it only starts with no macros.
  const readWithoutMacros = (file: SourceFile) =>
    options.flavor === 'llvm' && !(options.fpp && (search.preprocessed || options.vendor))
      ? preprocess(file, { macros: NO_MACROS, fpp: undefined })
      : readPlainFile(file, reader);

  let depth = 0;
  let includesRead = 0;
  const include: IncludeHandler = (name, at) => {
    depth++;
    const spelled = options.vendor?.vms ? name.replace(/\s*\/(?:no)?list\s*$/i, '') : name;
    const read = () => search.include(spelled, 'fortran', at, readWithoutMacros);
    if (vendorLines ? vendorLines.including(read, spelled !== name) : read()) includesRead++;
    depth--;
  };
  const readerOf = (layout: Layout): LineReader =>
    new (layout.form === 'fixed' ? FixedFormReader : FreeFormReader)({ ...options, ...layout }, assembler, include);
  const vendorLines = options.vendor && new VendorLines(options, options.vendor, assembler, readerOf, diagnostics);
  const formReader = vendorLines ?? readerOf(options);
  const reader: LineReader = writer
    ? {
        readLine(source, start, end, anyLength = false) {
          const before = includesRead;
          formReader.readLine(source, start, end, anyLength);
          if (writer.inlinesIncludes ? includesRead === before : depth === 0)
            writer.write(source, start, end, anyLength);
        },
      }
    : formReader;

  try {
    const file = search.openMain();
    search.preprocessed = options.preprocess === 'auto' ? hasDirectives(file.text, options) : options.preprocess;
    if (search.preprocessed) diagnostics.push(...(options.fpp?.faults ?? []));
    if (search.preprocessed) preprocess(file, options.vendor && leadingLayout(file.text));
    else readWithoutMacros(file);
    vendorLines?.endOfFile();
    assembler.finish();
  } catch (error) {
    if (!(error instanceof ReadingStopped)) throw error;
    diagnostics.push(error.diagnostic);
  }

  return {
    preprocessed: search.preprocessed,
    includes: [...search.includes],
    locatedDirs: search.locatedDirs,
    ...(search.hasRespelled && { hasRespelled: true }),
    ...((vendorLines?.hasActed ?? false) && { hasVendorLines: true }),
    missingIncludes: [...search.missing.values()],
    usesTimeMacros,
    needsNormalizing:
      search.needsNormalizing && !(options.fpp && (search.preprocessed || search.hasRespelled || options.vendor)),
    diagnostics:
      options.fpp?.warns === false ? diagnostics.filter(({ severity }) => severity === 'error') : diagnostics,
  };
}

function readPlainFile(file: SourceFile, reader: LineReader): void {
  const { text } = file;
  for (let start = 0; start < text.length;) {
    const end = endOfLine(text, start);
    if (text.charCodeAt(start) === HASH) file.renumberAfter(start, text.slice(start + 1, end).replace(/^\s*line/, ''));
    else reader.readLine(file, start, end);
    start = end + 1;
  }
}
