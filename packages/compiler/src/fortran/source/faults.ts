import { type Diagnostic, type Note, plural } from '@fornax/config';
import type { Origin } from './mapped-text.ts';

/** Each applies to one source file with all that it includes. docs/scanning.md repeats the numbers. */
export const LIMITS = {
  sourceBytes: 128 * 1024 * 1024,
  includes: 50_000,
  includeDepth: 200,
  /** How many times one file may be open at once. */
  selfInclusion: 20,
  macroDepth: 200,
  /** Continuation lines of one macro call, under fpp's rules. */
  macroCallLines: 512,
  expansions: 1_000_000,
  expandedLineBytes: 1024 * 1024,
  expandedBytes: 64 * 1024 * 1024,
  expressionDepth: 200,
  scopeDepth: 200,
  diagnostics: 20,
} as const;

const NOTES_SHOWN = 5;

/** Ends the reading of a source file. It never leaves this folder's entry points, which report its diagnostic. */
export class ReadingStopped extends Error {
  override readonly name: string = 'ReadingStopped';
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** Under fpp's rules a continuation line may yet close the call. */
export class UnclosedMacroCall extends ReadingStopped {
  override readonly name = 'UnclosedMacroCall';
}

export function faultAt(code: string, at: Origin, message: string, remedy: string): Diagnostic {
  const notes: Note[] = [];
  for (const { name, spelledAt } of at.macros?.slice(0, NOTES_SHOWN) ?? []) {
    notes.push({ message: `in the expansion of ${name}`, ...(spelledAt && position(spelledAt)) });
  }
  for (let from = at.includedFrom; from && notes.length < NOTES_SHOWN; from = from.includedFrom) {
    notes.push({ message: 'included from here', ...position(from) });
  }
  return { severity: 'error', code, message, ...position(at), remedy, ...(notes.length > 0 && { notes }) };
}

const position = ({ file, line, column }: Origin) => ({ file, line, column });
const mebibytes = (bytes: number) => `${bytes / 1024 / 1024} MiB`;

export const unreadableSource = (file: string): Diagnostic => ({
  severity: 'error',
  code: 'source-unreadable',
  message: `Cannot read ${file}`,
  file,
  remedy: 'Check that the file exists and that you may read it.',
});

export const sourceTooLarge = (file: string): Diagnostic => ({
  severity: 'error',
  code: 'source-too-large',
  message: `${file} and the files it includes hold more than ${mebibytes(LIMITS.sourceBytes)}`,
  file,
  remedy: 'Split the file, or read large tables at run time.',
});

export const recursiveInclude = (at: Origin, path: string) =>
  faultAt('include-recursion', at, `${path} includes itself`, 'Remove the include, or guard a header with #ifndef.');

export const includesTooDeep = (at: Origin) =>
  faultAt('include-limit', at, `Includes nest more than ${LIMITS.includeDepth} deep`, 'Flatten the chain of includes.');

export const tooManyIncludes = (at: Origin) =>
  faultAt('include-limit', at, `More than ${LIMITS.includes} includes in one source`, 'Guard headers with #ifndef.');

export const recursiveMacro = (at: Origin, name: string) =>
  faultAt(
    'macro-recursion',
    at,
    `Macro ${name} expands to itself`,
    'Give the macro a name that its text does not use.',
  );

export const macrosTooDeep = (at: Origin) =>
  faultAt('macro-limit', at, `Macros nest more than ${LIMITS.macroDepth} deep`, 'Check for a macro that calls itself.');

export const expansionTooLarge = (at: Origin) =>
  faultAt(
    'macro-limit',
    at,
    `Macros expand to more than ${mebibytes(LIMITS.expandedLineBytes)} on one line, ` +
      `or to more than ${mebibytes(LIMITS.expandedBytes)} or ${LIMITS.expansions} calls in one source`,
    'Simplify the macros or split the file.',
  );

export const unclosedMacroCall = (at: Origin, name: string) =>
  faultAt('unclosed-macro-call', at, `The arguments of macro ${name} never end`, 'Close the parenthesis or the quote.');

export const unclosedComment = (at: Origin) =>
  faultAt(
    'unclosed-comment',
    at,
    'The C comment that starts here never ends',
    'Close it with */. If it is part of a Fortran comment, put a blank between / and *.',
  );

export const unclosedConditional = (at: Origin) =>
  faultAt('unbalanced-conditional', at, 'This conditional has no #endif', 'Add #endif in the same file.');

export const strayConditional = (at: Origin, directive: string, reason: 'without #if' | 'after #else') =>
  faultAt('unbalanced-conditional', at, `#${directive} ${reason}`, 'Check how the conditionals above it pair up.');

export const badCondition = (at: Origin, reason: string) =>
  faultAt('bad-condition', at, `Cannot evaluate this condition: ${reason}`, 'Write a C integer expression.');

export const badInclude = (at: Origin) =>
  faultAt('bad-include', at, '#include names no file', 'Write "file", <file> or a macro that expands to one of them.');

export const errorDirective = (at: Origin, text: string) =>
  faultAt('error-directive', at, `#error ${text}`.trim(), 'Check the macros that the conditions around it test.');

export const missingHeader = (at: Origin, name: string) =>
  faultAt('missing-include', at, `Cannot find the included file ${name}`, 'Name its folder with -I or `includeDirs`.');

export const badDefinition = (at: Origin) =>
  faultAt('bad-definition', at, 'This #define is malformed', 'Write #define NAME TEXT, or #define NAME(A, B) TEXT.');

export const wrongArgumentCount = (at: Origin, name: string, wanted: number, given: number) =>
  faultAt(
    'macro-arguments',
    at,
    `Macro ${name} takes ${plural(wanted, 'argument')}, not ${given}`,
    'Compare the call with the #define.',
  );

export const unknownDirective = (at: Origin, name: string) =>
  faultAt('unknown-directive', at, `There is no directive #${name}`, 'Correct it, or make the line a comment.');

export const warningDirective = (at: Origin, text: string): Diagnostic => ({
  severity: 'warning',
  code: 'warning-directive',
  message: `#warning ${text}`.trim(),
  ...position(at),
});

export const scopesTooDeep = (at: Origin) =>
  faultAt(
    'nesting-limit',
    at,
    `Program units and constructs nest more than ${LIMITS.scopeDepth} deep`,
    'Check for missing END lines.',
  );

export function ambiguousInclude(
  at: Pick<Origin, 'file' | 'line'>,
  name: string,
  matches: readonly string[],
): Diagnostic {
  return {
    severity: 'error',
    code: 'ambiguous-include',
    message: `'${name}' could mean ${matches.join(' or ')}`,
    file: at.file,
    line: at.line,
    remedy: 'Spell the name as the file is named.',
  };
}
