/** The text is not what version 15 of the format allows, or would take too long. */
export class UnreadableModule extends Error {}

export const END = 0;
export const OPEN = 1;
export const CLOSE = 2;
export const INTEGER = 3;
export const STRING = 4;
export const NAME = 5;

// Local constants: this loop sees every byte of every module file.
const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 39;
const OPEN_PAREN = 40;
const CLOSE_PAREN = 41;
const ZERO = 48;
const MARK = 35;

const KIND_STARTED_BY = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[-\d]/.test(character)) return INTEGER;
  if (/[A-Z]/.test(character)) return NAME;
  return code === QUOTE ? STRING : code === OPEN_PAREN ? OPEN : code === CLOSE_PAREN ? CLOSE : END;
});

export function nameCode(name: string): number {
  return Buffer.from(name).reduce((code, byte) => (code * 31 + byte) & 0xffffff, 0);
}

/**
 * A cursor over the atoms of a module file. It copies each atom that it passes to `copy`, in one layout, because the
 * file's line breaks move whenever a symbol's number gains a digit.
 */
export class Atoms {
  readonly copy: Buffer;
  /** The length of the copy so far. */
  copied = 0;
  /** The kind of the atom under the cursor. */
  next = END;
  readonly #text: Buffer;
  #at = 0;

  constructor(text: Buffer, start: number) {
    this.#text = text;
    this.copy = Buffer.allocUnsafe(2 * text.length);
    this.#moveTo(start);
  }

  get exhausted(): boolean {
    return this.#at >= this.#text.length;
  }

  open(): void {
    if (this.next !== OPEN) throw new UnreadableModule();
    this.copy[this.copied++] = OPEN_PAREN;
    this.#moveTo(this.#at + 1);
  }

  close(): void {
    if (this.next !== CLOSE) throw new UnreadableModule();
    this.copy[this.copied++] = CLOSE_PAREN;
    this.#moveTo(this.#at + 1);
  }

  /** Passes a name or an integer, and gives its `nameCode`. */
  word(): number {
    if (this.next !== NAME && this.next !== INTEGER) throw new UnreadableModule();
    const text = this.#text;
    const { copy } = this;
    let at = this.#at;
    let { copied } = this;
    let code = 0;
    for (let byte; (byte = text[at] ?? 0) > CLOSE_PAREN; at++) {
      copy[copied++] = byte;
      code = (code * 31 + byte) & 0xffffff;
    }
    copy[copied] = SPACE;
    this.copied = copied + 1;
    this.#moveTo(at);
    return code;
  }

  /** Passes a string, and gives its length as written. */
  skipString(): number {
    if (this.next !== STRING) throw new UnreadableModule();
    const text = this.#text;
    const { copy } = this;
    const start = this.#at;
    let at = start;
    let { copied } = this;
    // A doubled quote reads as two strings with nothing between them.
    while (text[at] === QUOTE) {
      do {
        copy[copied++] = text[at++] ?? 0;
        if (at >= text.length) throw new UnreadableModule();
      } while (text[at] !== QUOTE);
      copy[copied++] = QUOTE;
      at++;
    }
    copy[copied] = SPACE;
    this.copied = copied + 1;
    this.#moveTo(at);
    return at - start - 2;
  }

  string(): string {
    const start = this.#at + 1;
    return this.#text.toString('latin1', start, start + this.skipString());
  }

  /** Passes the number of a symbol, component or namespace. Numbers are arbitrary, so the copy gets only a mark. */
  number(): number {
    if (this.next !== INTEGER) throw new UnreadableModule();
    const text = this.#text;
    let at = this.#at;
    let value = 0;
    for (let digit; (digit = (text[at] ?? 0) - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    if (at === this.#at || value > text.length) throw new UnreadableModule();
    this.copy[this.copied++] = value === 0 ? MARK : MARK + 1;
    this.#moveTo(at);
    return value;
  }

  /** Only the module's own namespace has a fixed number, which is 1. */
  namespace(): void {
    if (this.number() === 1) this.copy[this.copied - 1] = MARK + 2;
  }

  #moveTo(at: number): void {
    const text = this.#text;
    let byte = text[at] ?? 0;
    while (byte === SPACE || byte === NEWLINE) byte = text[++at] ?? 0;
    this.#at = at;
    this.next = KIND_STARTED_BY[byte] ?? END;
  }
}
