import { normalizeSource } from './source/encoding.ts';

/**
 * Fixed form ends at column 72, and card decks keep sequence numbers after it, but much later code runs on to 132 and
 * relies on a flag in its makefile. With no makefile, the text itself has to say which it is.
 */
export interface WidthEvidence {
  /** A statement that is broken at column 72 and whole beyond it: the file cannot compile at 72. */
  readonly brokenLine?: number;
  /** Code that runs past the end of a card, although the statement might compile without it. */
  readonly longLine?: number;
  /** Text in columns 73 to 80 that looks like code rather than a sequence number. */
  readonly doubtfulLine?: number;
  readonly hasSequenceNumbers?: boolean;
  readonly longest: number;
}

const FIELD_WIDTH = 66;
const CARD_WIDTH = 74;

interface Line {
  readonly number: number;
  /** From column 7 on. */
  readonly text: string;
}

export function measureFixedWidth(bytes: Buffer): WidthEvidence {
  const evidence: { -readonly [Key in keyof WidthEvidence]: WidthEvidence[Key] } = { longest: 0 };
  const source = normalizeSource(bytes).toString('latin1');
  if (!/^[^Cc*!#\n].{67}/m.test(source)) return evidence;
  for (const statement of statementsOf(source)) {
    if (!statement.some(({ text }) => text.length > FIELD_WIDTH)) continue;
    const full = withoutComments(statement.map(({ text }) => text));
    const cut = withoutComments(statement.map(({ text }) => text.slice(0, FIELD_WIDTH)));
    for (const [index, { number }] of statement.entries()) {
      const code = full.lines[index] ?? '';
      const overflow = code.slice(FIELD_WIDTH);
      if (overflow === '' || overflow.trim() === '&') continue;
      evidence.longest = Math.max(evidence.longest, code.length + 6);
      if (full.whole && !cut.whole) evidence.brokenLine ??= number;
      else if (code.length === CARD_WIDTH && /^[\w ./-]*\d\d$/.test(overflow) && !/[+*,]/.test(overflow)) {
        evidence.hasSequenceNumbers = true;
      } else if (
        full.whole &&
        /[-+*/=(),]/.test(overflow) &&
        !/\w\s+\w/.test(full.skeletons[index]?.slice(FIELD_WIDTH - 8) ?? '')
      ) {
        if (code.length > CARD_WIDTH) evidence.longLine ??= number;
        else evidence.doubtfulLine ??= number;
      }
    }
  }
  return evidence;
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
    statement.push({ number: index + 1, text: line.slice(tabbed ? tabbed[0].length : 6).trimEnd() });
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
  const dangling = /[,=+\-%]$|[^\s,(]\s*(?<!print\s*)\*$|\.(and|or|not|eqv?|ne|[lg][te])\.$/i.test(
    skeletons.join('').slice(-40),
  );
  const lines = texts.map((text, index) => text.slice(0, skeletons[index]?.length));
  return { lines, skeletons, whole: quote === undefined && depth === 0 && !dangling };
}
