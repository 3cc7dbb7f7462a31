import { AMPERSAND, DOLLAR, isBlank, skipBlanks, trimmedEnd, ZERO } from './characters.ts';
import { insertedText, type MappedText } from './mapped-text.ts';
import type { SourceForm } from './options.ts';
import type { StatementAssembler } from './statement-assembler.ts';
import { Directive } from './statement.ts';

const SENTINEL = /\$(?:ompx?|acc|par|cuf)(?![a-z_])|(?:dec|dir|gcc|hpf|ibm|pgi|ms)\$/iy;
const UP_TO_COMMENT = /^(?:[^!'"]|'[^']*'|"[^"]*")*(?=!)/;
const LONGEST_COMMENTED_DIRECTIVE = 10_000;

/** Picks directives out of the comment lines of either form, and joins their continuation lines. */
export class DirectiveLines {
  readonly #form: SourceForm;
  readonly #assembler: StatementAssembler;
  #last: Directive | undefined;
  #lastHadAmpersand = false;

  constructor(form: SourceForm, assembler: StatementAssembler) {
    this.#form = form;
    this.#assembler = assembler;
  }

  /** A line of code ends the directive above it. */
  close(): void {
    this.#last = undefined;
  }

  /** `start` is just past the comment character. Returns whether the line is a directive. */
  read(source: MappedText, start: number, end: number): boolean {
    const { text } = source;
    if (end - start < 3) return false;
    const couldBe =
      text.charCodeAt(start) === DOLLAR ||
      text.charCodeAt(start + 2) === DOLLAR ||
      text.charCodeAt(start + 3) === DOLLAR;
    if (!couldBe) return false;
    SENTINEL.lastIndex = start;
    const sentinel = SENTINEL.exec(text)?.[0].toLowerCase();
    if (!sentinel || start + sentinel.length > end) return false;
    this.#add(sentinel, source, start + sentinel.length, end);
    return true;
  }

  #add(sentinel: string, source: MappedText, start: number, end: number): void {
    const { text } = source;
    const first = start < end ? text.charCodeAt(start) : 0;
    const markedInColumnSix = this.#form === 'fixed' && !isBlank(first) && first !== ZERO;
    const continued = this.#last?.sentinel === sentinel && (markedInColumnSix || this.#lastHadAmpersand);

    const code = UP_TO_COMMENT.exec(text.slice(start, Math.min(end, start + LONGEST_COMMENTED_DIRECTIVE)));
    end = trimmedEnd(text, start, code ? start + code[0].length : end);
    this.#lastHadAmpersand = this.#form === 'free' && end > start && text.charCodeAt(end - 1) === AMPERSAND;
    if (this.#lastHadAmpersand) end--;

    const word = skipBlanks(text, this.#form === 'fixed' && first === ZERO ? start + 1 : start, end);
    // `CDEC$IF` is a new directive with no blank after its sentinel, not a line with I in column 6.
    if (
      this.#last &&
      continued &&
      !(markedInColumnSix && sentinel.endsWith('$') && /[a-z]/i.test(text.charAt(start)))
    ) {
      const marked = markedInColumnSix || text.charCodeAt(word) === AMPERSAND;
      if (!marked) this.#last.append(insertedText(' ', source, word));
      this.#last.append(source, marked ? word + 1 : word, end);
    } else {
      this.#last = new Directive(source, word, end, sentinel);
      this.#assembler.addDirective(this.#last);
    }
  }
}
