/**
 * Fixed form ends at column 72, and card decks keep sequence numbers after it, but much later code runs on to 132 and
 * relies on a flag in its makefile. With no makefile, the text itself has to say which it is.
 */
import type { Diagnostic, Position } from '@fornax/config';
import { normalizeSource } from './source/encoding.ts';

export interface WidthGuess {
  /** 0 means no limit. */
  readonly fixedLineLength: number;
  readonly warnings: readonly Diagnostic[];
}

/**
 * What the text after column 72 of one line seems to be.
 * - `essential`: the statement is broken without it and whole with it.
 * - `code`: the statement runs on into it, although it might compile without it.
 * - `doubtful`: it looks like code, but stands apart within the field of a sequence number.
 * - `remark`: a sequence number or a note.
 */
type Verdict = 'essential' | 'code' | 'doubtful' | 'remark';

interface Overflow extends Position {
  readonly verdict: Verdict;
  readonly lastColumn: number;
}

interface Line {
  readonly number: number;
  /** From column 7 on. */
  readonly text: string;
}

const MARGIN = 6;
const STANDARD_COLUMNS = 72;
const CARD_COLUMNS = 80;
const WIDE_COLUMNS = 132;
const FIELD_WIDTH = STANDARD_COLUMNS - MARGIN;
const SEQUENCE_NUMBER = /^[\w .]{6}\d\d$/;
const KEYWORD_AND_BLANK = /\b(go *to|call|stop|return|print|read|exit|cycle) +/gi;

/** For a source and the files that it includes, which the compiler reads at one width. */
export function guessFixedWidth(paths: readonly string[], read: (path: string) => Buffer | undefined): WidthGuess {
  const overflows = paths.flatMap((path) => [...overflowsOf(path, read(path) ?? Buffer.alloc(0))]);
  const first = (wanted: Verdict) => overflows.find(({ verdict }) => verdict === wanted);
  const wide = overflows.every(({ lastColumn }) => lastColumn <= WIDE_COLUMNS) ? WIDE_COLUMNS : 0;
  if (first('essential')) return { fixedLineLength: wide, warnings: [] };
  const isDeck = first('remark') !== undefined;
  // On a deck, a full line runs straight into its sequence number.
  const suspect = isDeck
    ? overflows.find(({ verdict, lastColumn }) => verdict === 'code' && lastColumn > CARD_COLUMNS)
    : (first('code') ?? first('doubtful'));
  if (!suspect) return { fixedLineLength: STANDARD_COLUMNS, warnings: [] };
  const isRead = !isDeck && suspect.verdict === 'code';
  const warning: Diagnostic = {
    severity: 'warning',
    code: 'fixed-line-length',
    message: `the text after column 72 looks like code, and is ${isRead ? 'read as code' : 'ignored'}`,
    file: suspect.file,
    line: suspect.line,
    remedy: 'Set `fixedLineLength` to 72 or 132 to say which is meant.',
  };
  return { fixedLineLength: isRead ? wide : STANDARD_COLUMNS, warnings: [warning] };
}

function* overflowsOf(file: string, bytes: Buffer): Generator<Overflow> {
  const source = normalizeSource(bytes).toString('latin1');
  if (!/^[^Cc*!#\n].{67}/m.test(source)) return;
  for (const statement of statementsOf(source)) {
    if (!statement.some(({ text }) => text.length > FIELD_WIDTH)) continue;
    const full = withoutComments(statement.map(({ text }) => text));
    const cut = withoutComments(statement.map(({ text }) => text.slice(0, FIELD_WIDTH)));
    for (const [index, { number }] of statement.entries()) {
      const code = full.lines[index] ?? '';
      if (/^\s*&?$/.test(code.slice(FIELD_WIDTH))) continue;
      // A Hollerith constant can unbalance both readings, and then only a sequence number is evidence.
      if (!full.whole && !cut.whole && !SEQUENCE_NUMBER.test(code.slice(FIELD_WIDTH))) continue;
      const verdict = !full.whole ? 'remark' : !cut.whole ? 'essential' : judge(code, full.skeletons[index] ?? '');
      yield { file, line: number, verdict, lastColumn: MARGIN + code.length };
    }
  }
}

/** For a line whose statement seems whole both with and without the text after column 72. */
function judge(code: string, skeleton: string): Verdict {
  const overflow = code.slice(FIELD_WIDTH);
  const isProse = /\w\s+\w/.test(
    skeleton.replace(KEYWORD_AND_BLANK, (word) => ','.repeat(word.length)).slice(FIELD_WIDTH - 2),
  );
  if (isProse || SEQUENCE_NUMBER.test(overflow)) return 'remark';
  if (!code.slice(FIELD_WIDTH - 2, FIELD_WIDTH + 2).includes('  ')) return 'code';
  if (!/[-+*/=(),]/.test(overflow) || /^ *\w[\w./-]*\d\d$/.test(overflow)) return 'remark';
  return MARGIN + code.length > CARD_COLUMNS ? 'code' : 'doubtful';
}

function* statementsOf(source: string): Generator<Line[]> {
  let statement: Line[] = [];
  for (const [index, line] of source.split('\n').entries()) {
    if (/^([CcDd*#]|\s*$|(?! {5}!)\s*!)/.test(line)) continue;
    const tabbed = /^[ \d]{0,5}\t([1-9])?/.exec(line);
    const continues = tabbed ? tabbed[1] !== undefined : /^.{5}[^ 0]/.test(line);
    if (!continues && statement.length > 0) {
      yield statement;
      statement = [];
    }
    statement.push({ number: index + 1, text: line.slice(tabbed ? tabbed[0].length : MARGIN).trimEnd() });
  }
  yield statement;
}

/** `skeletons` are the lines with the inside of literals hidden. `whole`: the statement does not stop in mid-air. */
function withoutComments(texts: readonly string[]): { lines: string[]; skeletons: string[]; whole: boolean } {
  let quote: string | undefined;
  let depth = 0;
  const skeletons = texts.map((text) => {
    let skeleton = '';
    for (const character of text) {
      if (quote === undefined && character === '!') break;
      if (quote !== undefined) quote = character === quote ? undefined : quote;
      else if (character === "'" || character === '"') quote = character;
      else if (character === '(') depth++;
      else if (character === ')') depth--;
      skeleton += quote === undefined ? character : "'";
    }
    return skeleton.trimEnd();
  });
  const dangling = /[,=+\-%]$|[^\s,(]\s*(?<!(?:print|read)\s*)\*$|\.(and|or|not|eqv?|ne|[lg][te])\.$/i.test(
    skeletons.join('').slice(-40),
  );
  const lines = texts.map((text, index) => text.slice(0, skeletons[index]?.length));
  return { lines, skeletons, whole: quote === undefined && depth === 0 && !dangling };
}
