/** Decides what a statement is, and hands it to the part of the grammar that reads it. */
import { addTo } from '@fornax/config';
import * as control from './control.ts';
import type { Cursor } from './cursor.ts';
import * as declarations from './declarations.ts';
import type { Span } from './expression-tree.ts';
import { expression, isAssignedAt, separatesComponents } from './expressions.ts';
import * as headings from './headings.ts';
import { defineFile, inputOutput, IO_VERBS } from './input-output.ts';
import * as specifications from './specifications.ts';
import { isExecutable, type Syntax } from './statement-tree.ts';
import { INTRINSIC_TYPES, typeSpec } from './types.ts';

/** Where the statement stands. No word is reserved, so some statements can be told apart only by this. */
export interface Surroundings {
  /** What the innermost construct is. */
  readonly open: string | undefined;
  readonly expectsProcedure: boolean;
  readonly isExecuting: boolean;
  readonly namelists: ReadonlySet<string>;
  readonly hasLabel: boolean;
}

/** Undefined leaves the statement to the next rule. */
type Rule = (cursor: Cursor, where: Surroundings, start: number) => Syntax | undefined;

const each = <Word extends string>(words: readonly Word[], rule: (word: Word) => Rule) =>
  Object.fromEntries(words.map((word) => [word, rule(word)]));

/** For rules that read their keyword themselves. */
const fromStart =
  (read: (cursor: Cursor) => Syntax | undefined): Rule =>
  (cursor, _, start) => {
    cursor.at = start;
    return read(cursor);
  };

const typeDeclaration = fromStart((cursor) => {
  const type = typeSpec(cursor);
  return type && declarations.declaration(cursor, type);
});
const attributeStatement = fromStart(declarations.attributeStatement);
const governed = (where: Surroundings) => (cursor: Cursor) => governedAction(cursor, where);

const RULES: Readonly<Record<string, Rule>> = {
  ...each(INTRINSIC_TYPES, () => typeDeclaration),
  ...each(declarations.STATEMENT_ATTRIBUTES, () => attributeStatement),
  ...each(IO_VERBS, (verb) => (cursor, _, start) => inputOutput(cursor, verb, start)),
  ...each(['union', 'map', 'sequence', 'contains', 'block'] as const, (kind) => () => ({ kind })),
  ...each(['else', 'elseif', 'elsewhere'] as const, (word) => (cursor) => control.elseStatement(cursor, word)),
  ...each(['common', 'namelist'] as const, (kind) => (cursor) => specifications.groups(cursor, kind)),
  ...each(['cycle', 'exit', 'continue', 'failimage'], (verb) => (cursor) => control.leaving(cursor, verb)),
  ...each(['stop', 'errorstop', 'pause', 'return'], (verb) => (cursor) => control.stopping(cursor, verb)),
  ...each(
    [
      ...['allocate', 'deallocate', 'nullify', 'syncall', 'syncimages', 'syncmemory', 'syncteam'],
      ...['lock', 'eventpost', 'eventwait', 'formteam'],
    ],
    (verb) => (cursor) => control.withOperands(cursor, verb),
  ),
  call: control.call,
  if: (cursor, where) => control.ifStatement(cursor, governed(where)),
  where: (cursor, where) => control.where(cursor, governed(where)),
  forall: (cursor, where) => control.forall(cursor, governed(where)),
  do: control.doStatement,
  goto: control.goto,
  assign: control.assign,
  selectcase: (cursor) => ({ kind: 'selectCase', value: cursor.enclosed(expression) }),
  selecttype: (cursor) => control.associating(cursor, 'selectType'),
  selectrank: (cursor) => control.associating(cursor, 'selectRank'),
  associate: (cursor) => control.associating(cursor, 'associate'),
  case: control.caseStatement,
  typeis: (cursor, { open }) => (open === 'select' && cursor.sees('(') ? control.guard(cursor, 'type') : undefined),
  classis: (cursor) => control.guard(cursor, 'type'),
  classdefault: (cursor) => control.guard(cursor, 'default'),
  rank: (cursor) => control.guard(cursor, 'rank'),
  rankdefault: (cursor) => control.guard(cursor, 'default'),
  critical: control.critical,
  changeteam: control.changeTeam,
  definefile: (cursor, _, start) => defineFile(cursor, start),

  type: typeStatement,
  class: typeDeclaration,
  record: declarations.records,
  pointer: (cursor, where, start) =>
    cursor.sees('(') ? specifications.integerPointer(cursor) : attributeStatement(cursor, where, start),
  procedure: declarations.procedureDeclaration,
  generic: declarations.genericBinding,
  final: specifications.final,
  use: specifications.use,
  import: specifications.importStatement,
  implicit: specifications.implicit,
  parameter: specifications.parameter,
  equivalence: specifications.equivalence,
  data: specifications.data,
  structure: specifications.structure,
  interface: (cursor) => specifications.interfaceBlock(cursor, false),
  abstractinterface: (cursor) => specifications.interfaceBlock(cursor, true),
  enum: specifications.enumeration,
  enumerator: specifications.enumerator,
  options: specifications.options,

  program: (cursor) => ({ kind: 'program', name: cursor.name() }),
  module: (cursor) => ({ kind: 'module', name: cursor.name() }),
  moduleprocedure(cursor, { open }) {
    if (open === undefined) return undefined;
    return open === 'interface'
      ? declarations.procedureDeclaration(cursor)
      : { kind: 'separateProcedure', name: cursor.name() };
  },
  submodule: headings.submodule,
  blockdata: (cursor) => ({ kind: 'blockData', name: cursor.optionalName() }),
  entry: (cursor) => headings.namedHeading(cursor, 'entry'),
};

/** By first letter, and longest first, since some keywords start with others. */
const KEYWORDS = new Map<string, string[]>();
for (const word of Object.keys(RULES).sort((a, b) => b.length - a.length)) addTo(KEYWORDS, word.charAt(0), word);

export function statement(cursor: Cursor, where: Surroundings): Syntax {
  const syntax = wholeStatement(cursor, where);
  if (!cursor.isAtEnd) cursor.fail('the end of the statement');
  return syntax;
}

function wholeStatement(cursor: Cursor, where: Surroundings): Syntax {
  if (where.hasLabel && cursor.sees('format(') && cursor.text.trimEnd().endsWith(')') && !isAssignment(cursor)) {
    cursor.take('format');
    return specifications.format(cursor);
  }
  // In fixed form, only the blank tells PARAMETER N = 5 from an assignment.
  const isBareParameter = !where.isExecuting && cursor.isFixed && /^parameter\s+[a-z$]/.test(cursor.text);
  if (!isBareParameter && isAssignment(cursor)) return control.assignment(cursor);
  const nameEnd = cursor.endOfName();
  if (nameEnd >= 0 && cursor.peek(nameEnd) === ':' && cursor.endOf('::', nameEnd) < 0) {
    cursor.name();
    cursor.expect(':');
  } else if (where.expectsProcedure && (where.open !== undefined || !isModuleStatement(cursor, nameEnd))) {
    const heading = headings.procedureHeading(cursor);
    if (heading) return heading;
  }
  return byKeyword(cursor, where);
}

const isModuleStatement = (cursor: Cursor, nameEnd: number) =>
  cursor.sees('module') && (!cursor.isFixed || cursor.peek(nameEnd) === '');

function byKeyword(cursor: Cursor, where: Surroundings): Syntax {
  const start = cursor.next();
  for (const word of KEYWORDS.get(cursor.peek()) ?? []) {
    // Where a word ends in a label or a keyword, even free form lets them touch.
    const syntax = cursor.keyword(word) ? RULES[word]?.(cursor, where, start) : undefined;
    if (syntax) return syntax;
    cursor.at = start;
  }
  if (cursor.take('end')) return headings.end(cursor, where.open);
  return cursor.fail('a statement');
}

function governedAction(cursor: Cursor, where: Surroundings): Syntax & Span {
  const start = cursor.next();
  const inner = { ...where, isExecuting: true, open: 'if' };
  // An IF cannot govern another, which also bounds the recursion.
  if (start > 0 && /^(if|do)\b/.test(cursor.text.slice(start, start + 3)) && !isAssignment(cursor))
    cursor.fail('a simple statement');
  const syntax = isAssignment(cursor) ? control.assignment(cursor) : byKeyword(cursor, inner);
  if (!isExecutable(syntax)) {
    cursor.at = start;
    cursor.fail('an executable statement');
  }
  return { ...syntax, start, end: cursor.at };
}

/** TYPE declares, defines, or prints. */
function typeStatement(cursor: Cursor, where: Surroundings, start: number): Syntax | undefined {
  if (cursor.sees('(')) return typeDeclaration(cursor, where, start);
  const nameEnd = cursor.endOfName();
  const namesType =
    nameEnd >= 0 &&
    (!where.isExecuting || where.open === 'block') &&
    (cursor.peek(nameEnd) === '' || cursor.peek(nameEnd) === '(') &&
    !where.namelists.has(cursor.squeezed(cursor.next(), nameEnd));
  if (namesType || cursor.sees(',') || cursor.sees('::')) return specifications.typeDefinition(cursor);
  return inputOutput(cursor, 'type', start);
}

/** A variable and `=`, with no comma after it that would make it a DO statement. */
function isAssignment(cursor: Cursor): boolean {
  let end = cursor.endOfName();
  while (end >= 0) {
    const offset = cursor.next(end);
    const next = cursor.text.charAt(offset);
    if (next === '(' || next === '[') end = cursor.endOfBrackets(offset);
    else if (next === '%' || (next === '.' && separatesComponents(cursor, offset))) end = cursor.endOfName(offset + 1);
    else break;
  }
  if (end < 0) return false;
  if (cursor.endOf('=>', end) >= 0) return true;
  if (!isAssignedAt(cursor, end)) return false;
  if (!cursor.isFixed || !(cursor.sees('do') || cursor.sees('parameter'))) return true;
  let depth = 0;
  const isOuterComma = (character: string) => {
    if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth--;
    return character === ',' && depth === 0;
  };
  return cursor.find(end, isOuterComma) < 0;
}
