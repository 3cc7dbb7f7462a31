import type { Span } from '../parse/expression-tree.ts';
import { lastAtMost } from '../source/mapped-text.ts';

/** Text for the back end. `offset` is given if it comes from the statement, and says from where. */
export interface Piece {
  readonly text: string;
  readonly offset?: number;
}

interface Edit extends Span {
  replacement?: string;
  readonly wraps: [before: string, after: string][];
}

interface Reference {
  readonly span: Span;
  /** Given if later changes to that very span do not count. */
  readonly frozen?: Edit;
}

/** No byte of a source is this character. */
const MARK = '\u0100';

/**
 * Changes to one statement. They nest as the syntax does, so passes need not know of each other: a template names a
 * part of the statement, and gets it with whatever other passes have made of it.
 */
export class Edits {
  readonly #text: string;
  readonly #edits = new Map<number, Edit>();
  readonly #references: Reference[] = [];
  #sorted: Edit[] | undefined;
  /** Statements that go around it, or around its action if it is a logical IF. */
  readonly before: string[] = [];
  readonly after: string[] = [];
  /** Statements that come before even the condition. */
  readonly first: string[] = [];
  /** Intrinsics that it needs, and that other things hide. */
  readonly uncovered: string[] = [];
  /** Declarations that go around it, and take no part in its label. */
  readonly above: string[] = [];
  readonly below: string[] = [];
  isRemoved = false;

  constructor(text: string) {
    this.#text = text;
  }

  /** Stands for that part in a template. */
  of(span: Span): string {
    return `${MARK}${this.#references.push({ span }) - 1}${MARK}`;
  }

  /** The same, as the part is now. It may be used in a change to that part itself. */
  asIs(span: Span): string {
    const { wraps = [], replacement } = this.#edits.get(this.#key(span)) ?? {};
    const frozen = { start: span.start, end: span.end, replacement, wraps: [...wraps] };
    return `${MARK}${this.#references.push({ span, frozen }) - 1}${MARK}`;
  }

  replace(span: Span, template: string): void {
    this.#edit(span).replacement = template;
  }

  /** Like `replace`, but of the part with its wraps so far. */
  rewrite(span: Span, template: string): void {
    Object.assign(this.#edit(span), { replacement: template }).wraps.length = 0;
  }

  /** Goes outside the replacement, and outside earlier wraps. */
  wrap(span: Span, before: string, after = ''): void {
    this.#edit(span).wraps.push([before, after]);
  }

  /** All that passes have written, as against what they have taken over. */
  get written(): string[] {
    const own = [...this.#edits.values()].flatMap(({ replacement = '', wraps }) => [replacement, ...wraps.flat()]);
    return [...own, ...this.first, ...this.before, ...this.after];
  }

  /** `respell` is applied to what passes have written. */
  render(template: string, respell: (text: string) => string): Piece[] {
    const pieces: Piece[] = [];
    const sorted = (this.#sorted ??= [...this.#edits.values()].sort((a, b) => a.start - b.start || b.end - a.end));
    const copy = (start: number, end: number) =>
      end > start && pieces.push({ text: this.#text.slice(start, end), offset: start });
    const fill = (text: string) => {
      for (const [index, part] of text.split(MARK).entries()) {
        const reference = index % 2 === 1 ? this.#references[Number(part)] : undefined;
        if (reference)
          whole(reference.frozen ?? this.#edits.get(this.#key(reference.span)) ?? { ...reference.span, wraps: [] });
        else if (part !== '') pieces.push({ text: respell(part) });
      }
    };
    const whole = (edit: Edit) => {
      for (const [before] of edit.wraps.toReversed()) fill(before);
      if (edit.replacement === undefined) inside(edit);
      else fill(edit.replacement);
      for (const [, after] of edit.wraps) fill(after);
    };
    const inside = ({ start, end }: Span) => {
      let at = start;
      for (let index = lastAtMost(sorted.length, (each) => sorted[each]?.start, start - 1) + 1; ; index++) {
        const edit = sorted[index];
        if (!edit || edit.start >= end) break;
        if (edit.start < at || edit.end > end || (edit.start === start && edit.end === end)) continue;
        copy(at, edit.start);
        whole(edit);
        at = edit.end;
      }
      copy(at, end);
    };
    fill(template);
    return pieces;
  }

  #key({ start, end }: Span): number {
    return start * (this.#text.length + 1) + end;
  }

  #edit(span: Span): Edit {
    let edit = this.#edits.get(this.#key(span));
    if (!edit) this.#edits.set(this.#key(span), (edit = { start: span.start, end: span.end, wraps: [] }));
    this.#sorted = undefined;
    return edit;
  }
}
