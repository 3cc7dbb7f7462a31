/** Where a character came from. Lines and columns count from 1; a column is one byte. */
export interface Origin {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The INCLUDE or #include that led to `file`. */
  readonly includedFrom?: Origin;
  /** The macros that produced the character, outermost first. The position above is then that of the outermost call. */
  readonly macros?: readonly MacroStep[];
}

export interface MacroStep {
  readonly name: string;
  /** The character's place in the #define; absent for a predefined macro. */
  readonly spelledAt?: Origin;
}

/** Text that knows where its characters came from. Origins are worked out on demand, from ranges. */
export interface MappedText {
  readonly text: string;
  originAt(offset: number): Origin;
}

/** One character of some text, whose origin may never be asked for. */
export interface Place {
  readonly source: MappedText;
  readonly offset: number;
}

export const originOf = (place: Place): Origin => place.source.originAt(place.offset);

/** Text that is in no file, such as padding; all of it comes from one place. */
export function insertedText(text: string, source: MappedText, offset: number): MappedText {
  return { text, originAt: () => source.originAt(offset) };
}

/** The index of the last of `count` ascending keys that is at most `value`, or -1. */
export function lastAtMost(count: number, keyAt: (index: number) => number | undefined, value: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((keyAt(middle) ?? Infinity) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

interface Range extends Place {
  /** Where the range starts in the joined text. */
  readonly start: number;
}

/** Ranges of other texts, end to end. */
export class JoinedText implements MappedText {
  text = '';
  readonly #ranges: Range[];

  /** Starts with one range, possibly empty, so that even empty text has an origin. */
  constructor(source: MappedText, start: number, end = start) {
    this.#ranges = [{ start: 0, source, offset: start }];
    if (end > start) this.text = source.text.slice(start, end);
  }

  append(source: MappedText, start = 0, end = source.text.length): void {
    if (end <= start) return;
    this.#ranges.push({ start: this.text.length, source, offset: start });
    this.text += source.text.slice(start, end);
  }

  originAt(offset: number): Origin {
    const ranges = this.#ranges;
    const index = lastAtMost(ranges.length, (at) => ranges[at]?.start, offset);
    const range = ranges[index];
    if (!range) throw new RangeError(`No character at offset ${offset}`);
    return range.source.originAt(range.offset + offset - range.start);
  }
}
