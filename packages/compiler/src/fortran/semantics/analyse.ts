/** From the text of a source to its tree and its names. */
import type { Diagnostic } from '@fornax/config';
import { Parser, type SourceTree } from '../parse/parser.ts';
import { ReadingStopped } from '../source/faults.ts';
import type { FortranReadOptions, SourceFiles } from '../source/options.ts';
import { type ReadReport, readStatements } from '../source/read-statements.ts';
import { bind, type BoundFile } from './binder.ts';
import type { DefaultKinds, Modules } from './model.ts';

export interface SourceRequest {
  readonly path: string;
  readonly options: FortranReadOptions;
  readonly files: SourceFiles;
}

export interface Parsed {
  readonly path: string;
  readonly report: ReadReport;
  readonly tree: SourceTree;
}

export interface Analysis extends Parsed {
  readonly program: BoundFile;
}

export function parseFortran({ path, options, files }: SourceRequest, modules?: Modules): Parsed {
  const parser = new Parser({
    octalQuotes: options.vendor?.vms,
    definesOperator: (module, operator) => modules?.module(module)?.mentionsOperator(operator) ?? false,
  });
  const report = readStatements(path, options, files, (item) => parser.read(item));
  return { path, report, tree: parser.finish() };
}

export function analyseFortran(request: SourceRequest, modules: Modules, kinds: DefaultKinds): Analysis {
  const parsed = parseFortran(request, modules);
  return { ...parsed, program: bind(parsed.tree.items, modules, kinds) };
}

/** Trees are walked by recursion, which a chain of many thousands of parts can exhaust. */
export function withinStack<Result>(file: string, work: () => Result, failed: (fault: Diagnostic) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof ReadingStopped) return failed(error.diagnostic);
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    const message = 'A statement has too many parts, or definitions refer to each other in a circle';
    return failed({ severity: 'error', code: 'nesting-limit', message, file, remedy: 'Split the longest statements.' });
  }
}
