import { JoinedText, type MappedText } from './mapped-text.ts';
import type { SourceForm } from './options.ts';

/** One statement without its label, comments and continuation marks. Letter case and blanks are as written. */
export class Statement extends JoinedText {
  readonly kind = 'statement';
  readonly form: SourceForm;
  readonly label: number | undefined;
  /** For each Hollerith constant, the offsets of the character after its H and of its end. */
  holleriths: [start: number, end: number][] | undefined;
  /** Where each continuation line starts, unless that is within a literal. */
  lineStarts: number[] | undefined;

  constructor(source: MappedText, start: number, form: SourceForm, label: number | undefined) {
    super(source, start);
    this.form = form;
    this.label = label;
  }
}

/** A comment that speaks to the compiler. Its text follows the sentinel, with continuation lines joined. */
export class Directive extends JoinedText {
  readonly kind = 'directive';
  /** In lower case and without the comment character: `$omp`, `dec$`, `dir$` and so on. */
  readonly sentinel: string;

  constructor(source: MappedText, start: number, end: number, sentinel: string) {
    super(source, start, end);
    this.sentinel = sentinel;
  }
}

export type StatementConsumer = (item: Statement | Directive) => void;
