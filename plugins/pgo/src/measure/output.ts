import { firstDifference, type Tolerance } from '@fornax/engine/runs';

/** What a run printed, or one file that it wrote. */
export interface Output {
  readonly digest: string;
  /** Undefined if it is binary or too long. It must then be the same byte for byte. */
  readonly text?: string;
}

export interface Leniency {
  readonly tolerance: Tolerance;
  /** Lines that match are left out. */
  readonly ignore: readonly RegExp[];
  /** The lines come from several processes, in any order. */
  readonly isUnordered?: boolean;
}

export type Comparison =
  | { readonly kind: 'same' }
  /** The same, apart from words on these lines that the plain program itself does not repeat. */
  | { readonly kind: 'unsteady'; readonly lines: readonly number[]; readonly example: string }
  /** The plain program repeats too little of its own output for a comparison. */
  | { readonly kind: 'incomparable' }
  | {
      readonly kind: 'different';
      readonly message: string;
      readonly line?: number;
      readonly expected?: string;
      readonly actual?: string;
    };

interface Line {
  readonly number: number;
  readonly text: string;
}

const WORD = /[^\s=,;:()]+/g;

/** `repeats` are the outputs of further runs of the plain program, which show what varies by itself. */
export function compareOutputs(
  plain: Output,
  repeats: readonly Output[],
  other: Output,
  leniency: Leniency,
): Comparison {
  if ([plain, ...repeats].some(({ digest }) => digest === other.digest)) return { kind: 'same' };
  if (plain.text === undefined || other.text === undefined) {
    return repeats.some(({ digest }) => digest !== plain.digest)
      ? { kind: 'incomparable' }
      : { kind: 'different', message: 'the bytes are not the same' };
  }
  const read = ({ text = '' }: Output) => linesOf(text, leniency.ignore);
  const compare = (outputs: readonly Line[][]) => compareLines(outputs, leniency.tolerance);
  const outputs = [plain, other, ...repeats].map(read);
  const inOrder = compare(outputs);
  if (inOrder.kind === 'same') return inOrder;
  const sorted = outputs.map((lines) => lines.toSorted((a, b) => (a.text < b.text ? -1 : 1)));
  // Threads shuffle their lines too, which shows when the plain program's runs agree only once they are sorted.
  const agree = ([first = [], , ...rest]: readonly Line[][]) =>
    rest.every((lines) => compare([first, lines]).kind === 'same');
  if (!leniency.isUnordered && (agree(outputs) || !agree(sorted))) return inOrder;
  const inAnyOrder = compare(sorted);
  return inAnyOrder.kind === 'different' && leniency.isUnordered ? inOrder : inAnyOrder;
}

function linesOf(text: string, ignore: readonly RegExp[]): Line[] {
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, text: line }))
    .filter((line) => /\S/.test(line.text) && !ignore.some((pattern) => pattern.test(line.text)));
}

function compareLines([plain = [], other = [], ...repeats]: readonly Line[][], tolerance: Tolerance): Comparison {
  const differ = (a: string, b: string) => (a === b ? undefined : firstDifference(a, b, tolerance));
  const isShapeSteady = repeats.every(({ length }) => length === plain.length);
  const unsteady: Line[] = [];
  let isAnyCompared = false;
  for (let index = 0; index < Math.max(plain.length, other.length); index++) {
    const [expected, actual] = [plain[index], other[index]];
    const [want, have] = [expected?.text ?? '', actual?.text ?? ''];
    const varied = repeats.map((lines) => lines[index]?.text ?? '').filter((text) => differ(want, text));
    if (!differ(want, have)) {
      isAnyCompared = true;
      continue;
    }
    if (!isShapeSteady) return { kind: 'incomparable' };
    const [steadyWant, steadyHave] =
      expected && actual && varied.length > 0 ? steadyWords(want, have, varied) : [want, have];
    const difference = differ(steadyWant, steadyHave);
    if (difference || !expected)
      return {
        kind: 'different',
        message: difference?.message ?? '',
        line: (expected ?? actual)?.number,
        expected: want,
        actual: have,
      };
    isAnyCompared ||= steadyWant !== '';
    unsteady.push(expected);
  }
  if (!unsteady[0]) return { kind: 'same' };
  return isAnyCompared
    ? { kind: 'unsteady', lines: unsteady.map(({ number }) => number), example: unsteady[0].text.trim() }
    : { kind: 'incomparable' };
}

/** Keeps the words that never varied, so that a result is still compared on a line that also holds a time. */
function steadyWords(want: string, have: string, varied: readonly string[]): [string, string] {
  const wordsOf = (text: string): string[] => text.match(WORD) ?? [];
  const [wanted, others] = [wordsOf(want), varied.map(wordsOf)];
  if (others.some(({ length }) => length !== wanted.length)) return ['', ''];
  const steady = (words: readonly string[]) =>
    words.filter((_, index) => others.every((other) => other[index] === wanted[index])).join(' ');
  return [steady(wanted), steady(wordsOf(have))];
}
