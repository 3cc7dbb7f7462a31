import type { Scope } from '../fortran/scan/scope.ts';
import { UnitScanner } from '../fortran/scan/unit-scanner.ts';
import type { FortranReadOptions } from '../fortran/source/options.ts';
import { readStatements } from '../fortran/source/read-statements.ts';
import { assemble, type Extent, type Outline, type Piece, usesLineNumbers, withoutBodies } from './outline.ts';

export type Layout = Pick<FortranReadOptions, 'form' | 'fixedLineLength'>;

interface Seen {
  readonly line: number;
  readonly lastLine: number;
  /** In lower case, without blanks and character constants. */
  readonly text: string;
  readonly before: Scope | undefined;
  readonly after: Scope | undefined;
  readonly isDeclaration: boolean;
}

const INCLUDE = /^\s*(?:#\s*include\b|i\s*n\s*c\s*l\s*u\s*d\s*e\s*\w*['"])/i;
const ASSIGNMENT = /^[\w$%]+(?:\((?!.*::).*\))?=/;
const CONDITIONAL = /^\s*#\s*(if|el|endif)/;
/** After these, the lines are not numbered or read as they seem. */
const CHANGES_READING = /^\s*#\s*(?:line\b|\d)|^\s*[!c*](?:dec|dir|ms)\$\s*(?:if|(?:no)?freeform|fixedform)/im;
const COMMENT = { free: /^\s*(?:$|!(?!\w*\$))/, fixed: /^\s*$|^(?:[c*]|(?! {5}!)\s*!)(?!\w*\$)/i };

/** Reads all branches of #if, and no included file: a change to one of those is a change to the whole source. */
export function outlineFortran(text: string, layout: Layout, linesMatter: boolean): Outline {
  if (CHANGES_READING.test(text)) return withoutBodies(text);
  const lines = text.split('\n');
  const directives = directiveLines(lines);
  const statements = read(lines.map((line, index) => (directives.has(index + 1) ? '' : line)).join('\n'), layout);
  if (!statements) return withoutBodies(text);

  const owned = new Map<Scope, Seen[]>();
  const starting = new Map<number, Seen[]>();
  for (const seen of statements) {
    for (const owner of new Set([procedureOf(seen.before), procedureOf(seen.after)]))
      if (owner) add(owned, owner, seen);
    add(starting, seen.line, seen);
  }
  const indexes = new Map([...owned.keys()].map((scope, index) => [scope, index]));
  const shared = new Set([...owned].flatMap(([scope, own]) => sharedStatements(scope, own, lines)));

  const pieces: Piece[] = [];
  const conditionals: (Scope | undefined)[] = [];
  let current: Seen[] = [];
  for (const [index, written] of lines.entries()) {
    const line = index + 1;
    const here = [...current.filter(({ lastLine }) => lastLine >= line), ...(starting.get(line) ?? [])];
    // A directive between statements goes with the one before it.
    current = here.length > 0 ? here : current.slice(-1);
    const scope = current.at(-1)?.after;
    const branch = CONDITIONAL.exec(written)?.[1];
    // A branch that opens or closes a procedure makes the structure depend on macros.
    if (branch && branch !== 'if' && conditionals.pop() !== scope) return withoutBodies(text);
    if (branch && branch !== 'endif') conditionals.push(scope);
    if (!directives.has(line) && COMMENT[layout.form].test(written)) continue;
    const owner = procedureOf(scope);
    const isShared =
      directives.has(line) ||
      current.some(
        (seen) => shared.has(seen) || procedureOf(seen.before) !== owner || procedureOf(seen.after) !== owner,
      );
    pieces.push({ line, text: written.trimEnd(), body: owner && indexes.get(owner), isShared });
  }
  const bound = statements.filter(({ text }) => /^(?:module)?procedure|^final/.test(text)).flatMap(boundNames);
  const extents = [...owned].map(([scope, own]) => extentOf(scope, own));
  return assemble(pieces, extents, bound, linesMatter || usesLineNumbers(text));
}

function add<Key>(lists: Map<Key, Seen[]>, key: Key, seen: Seen): void {
  if (!lists.get(key)?.push(seen)) lists.set(key, [seen]);
}

function directiveLines(lines: readonly string[]): Set<number> {
  const found = new Set<number>();
  for (const [index, line] of lines.entries()) {
    const continues = found.has(index) && lines[index - 1]?.trimEnd().endsWith('\\');
    if (continues || /^(?! {5}#)\s*#/.test(line) || INCLUDE.test(line)) found.add(index + 1);
  }
  return found;
}

function read(text: string, layout: Layout): Seen[] | undefined {
  const scanner = new UnitScanner();
  const statements: Seen[] = [];
  const { diagnostics } = readStatements(
    'source',
    { ...layout, preprocess: false, flavor: 'gcc', macros: {}, includeDirs: [], openmp: true, debugLines: 'code' },
    { read: (path) => (path === 'source' ? Buffer.from(text, 'latin1') : undefined) },
    (item) => {
      if (item.kind !== 'statement') return;
      const before = scanner.scope;
      scanner.read(item);
      const words = item.text.replace(/'[^']*'|"[^"]*"|\s/g, '').toLowerCase();
      statements.push({
        line: item.originAt(0).line,
        lastLine: item.originAt(Math.max(0, item.text.length - 1)).line,
        text: words,
        before,
        after: scanner.scope,
        isDeclaration: procedureOf(scanner.scope)?.part === 'specification' && !ASSIGNMENT.test(words),
      });
    },
  );
  return scanner.scope || diagnostics.some(({ severity }) => severity === 'error') ? undefined : statements;
}

/** The innermost procedure with code. One in an interface block is only a declaration. */
function procedureOf(scope: Scope | undefined): Scope | undefined {
  if (!scope || scope.kind === 'program') return scope;
  return scope.kind === 'procedure' && scope.parent?.kind !== 'interface' ? scope : procedureOf(scope.parent);
}

/** What acts without the procedure being entered: further entries, and COMMON with the values that it starts with. */
function sharedStatements(scope: Scope, own: readonly Seen[], lines: readonly string[]): Seen[] {
  if (scope.kind === 'program') return [];
  const outward = own.filter(({ text }) => /^(?:entry|common)/.test(text) && !ASSIGNMENT.test(text));
  const includes = lines.slice(own[0]?.line, own.at(-1)?.line).some((line) => INCLUDE.test(line));
  const initial = own.filter(
    ({ text, isDeclaration }) =>
      /^data.*\/$/.test(text) ||
      (isDeclaration && !/^(?:use|common|namelist|save)|parameter/.test(text) && /::.*=|\/(?:,|$)/.test(text)),
  );
  const fillsCommon = initial.length > 0 && (includes || outward.some(({ text }) => text.startsWith('common')));
  return fillsCommon ? [...outward, ...initial, ...own.filter(({ isDeclaration }) => isDeclaration)] : outward;
}

function extentOf(scope: Scope, own: readonly Seen[]): Extent {
  const [heading] = own;
  const { text = '', line = 0, lastLine = 0 } = heading ?? {};
  const [, name = 'the main program', rest = ''] =
    /(?:subroutine|function|^moduleprocedure|^program)([\w$]+)(.*)/.exec(text) ?? [];
  const dummies = [name, ...(rest.match(/[\w$]+/g) ?? [])];
  const shaping = own.filter(
    ({ text, isDeclaration }) =>
      isDeclaration &&
      (/^(?:use|implicit)|parameter/.test(text) ||
        // Without `::`, a name may have run into the keyword before it.
        (text.match(/[\w$]+/g) ?? []).some((word) =>
          dummies.some((dummy) => (text.includes('::') ? word === dummy : word.endsWith(dummy))),
        )),
  );
  return {
    name,
    isMain: scope.kind === 'program',
    first: line,
    opened: lastLine,
    last: own.at(-1)?.lastLine ?? line,
    signature: shaping.map((each) => each.text).join('\n'),
  };
}

function boundNames({ text }: Seen): string[] {
  return text.replace(/^(?:module)?procedure|^final/, '').match(/[\w$]+/g) ?? [];
}
