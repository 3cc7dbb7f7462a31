/** Finds in a source where a symbol is defined, called or declared. It is asked only once there is something to say. */
import type { Position } from '@fornax/config';
import { decodeSource } from '../../fortran/source/encoding.ts';
import { readStatements } from '../../fortran/source/read-statements.ts';
import { sourceKindOf } from '../../languages.ts';
import { labelOf, type LinkedObject } from './inputs.ts';

export interface SourceOfObject {
  readonly path: string;
  /** Those of its compile, which say how Fortran is laid out and where its includes are. */
  readonly args?: readonly string[];
}

export interface Sources {
  read(path: string): Buffer | undefined;
  sourceOf(object: LinkedObject): SourceOfObject | undefined;
}

export type Role = 'definition' | 'call' | 'block';

export interface Place {
  readonly position: Position;
  /** What Fortran calls it, where a binding label stands for that. */
  readonly name?: string;
}

interface Statement {
  /** In lower case, without blanks, and with empty strings. */
  readonly text: string;
  readonly label?: string;
  readonly position: Position;
  readonly isInterface: boolean;
}

const HEADING = /^(?!end|call|if\()[\w*(),=:]*?(?:subroutine|function|entry)(\w+?)(?:\*\d+)?(?:\(|bind\(|$)/;
const DECLARATION = /::|^(external|dimension|common|integer|real|double|logical|complex|character)(?![\w%(),:]*=)/;

export const isFortranFile = (path = ''): boolean => sourceKindOf(path)?.language === 'fortran';
/** Both back ends add an underscore to the name of whatever has no binding label. */
export const fortranName = (symbol: string): string => symbol.replace(/_$/, '');

export class Places {
  readonly #sources: Sources;
  readonly #statements = new Map<string, Statement[]>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  fileOf(object: LinkedObject): string {
    return this.#sources.sourceOf(object)?.path ?? labelOf(object);
  }

  isFortran(object: LinkedObject): boolean {
    const { source = '' } = object.facts;
    return source === 'FIRModule' || isFortranFile(sourceKindOf(source) ? source : this.fileOf(object));
  }

  /** Without a line if the source or the place in it is not found. */
  find(object: LinkedObject, symbol: string, role: Role): Place {
    const source = /^\w+$/.test(symbol) ? this.#sources.sourceOf(object) : undefined;
    const found =
      source && (this.isFortran(object) ? this.#inFortran(source, symbol, role) : this.#inC(source.path, symbol, role));
    return found ?? { position: { file: this.fileOf(object) } };
  }

  /** The parameters of the C procedure whose name is on that line. */
  cParameters({ file, line = 1 }: Position, symbol: string): string[] | undefined {
    const text = this.#cText(file)
      .split('\n')
      .slice(line - 1)
      .join('\n');
    return /^\w+$/.test(symbol) ? new RegExp(`\\b${symbol}\\s*\\(([^;{]*)\\)`).exec(text)?.[1]?.split(',') : undefined;
  }

  /** Whether the Fortran statement on that line has a constant of the type, or a name that its file declares so. */
  involves(position: Partial<Position>, type: 'logical' | 'complex'): boolean {
    const statements = position.file === undefined ? [] : this.#statementsOf({ path: position.file });
    const text = this.#statementAt(position);
    const opening = new RegExp(`^(double)?${type}(\\*\\d+)?`);
    const namesIn = (part: string): string[] => part.match(/[a-z]\w*/g) ?? [];
    const declared = statements.flatMap((each) =>
      opening.test(each.text) ? namesIn(each.text.replace(opening, '')) : [],
    );
    const constant = type === 'logical' ? /\.(true|false)\./ : /cmplx\(|[(,]\([-+\d.]/;
    return constant.test(text) || namesIn(text).some((name) => declared.includes(name));
  }

  /** Whether the Fortran statement on that line has %VAL or %REF. */
  choosesPassing(position: Partial<Position>): boolean {
    return /[(,=]%(val|ref)\(/.test(this.#statementAt(position));
  }

  #statementAt({ file, line = 1 }: Partial<Position>): string {
    const statements = file === undefined ? [] : this.#statementsOf({ path: file });
    return statements.findLast(({ position }) => position.file === file && (position.line ?? 0) <= line)?.text ?? '';
  }

  #inFortran(source: SourceOfObject, symbol: string, role: Role): Place | undefined {
    const statements = this.#statementsOf(source);
    const bound = statements.find(({ label }) => label === symbol);
    const name = HEADING.exec(bound?.text ?? '')?.[1] ?? fortranName(symbol).toLowerCase();
    const called = new RegExp(`(^|\\))call${name}(\\(|$)`);
    const applied = new RegExp(`[^\\w%]${name}\\(`);
    const test = {
      definition: (text: string) => HEADING.exec(text)?.[1] === name,
      call: (text: string) => called.test(text) || (applied.test(text) && !DECLARATION.test(text)),
      block: (text: string) => text.startsWith('common') && text.includes(`/${name}/`),
    }[role];
    const found = statements.find(({ text, isInterface }) => !isInterface && test(text)) ?? bound;
    return found && { position: found.position, name };
  }

  #statementsOf({ path, args = [] }: SourceOfObject): Statement[] {
    const known = this.#statements.get(path);
    if (known) return known;
    const all = (pattern: RegExp) => args.flatMap((arg) => pattern.exec(arg)?.[1] ?? []);
    const form = all(/^-f(fixed|free)-form$/).at(-1) ?? sourceKindOf(path)?.form;
    const options = {
      form: form === 'fixed' ? 'fixed' : 'free',
      fixedLineLength: Number(all(/^-ffixed-line-length[-=](\w+)$/).at(-1) ?? 72) || 0,
      preprocess: 'auto',
      flavor: 'gcc',
      macros: Object.fromEntries(
        all(/^-D(\w+(=.*)?)$/).map((each) => [each.replace(/=.*/, ''), /=(.*)/.exec(each)?.[1] ?? '1']),
      ),
      includeDirs: all(/^-I(.+)$/),
      openmp: false,
      debugLines: 'comment',
    } as const;
    const statements: Statement[] = [];
    let depth = 0;
    readStatements(path, options, this.#sources, (item) => {
      if (item.kind !== 'statement') return;
      const text = item.text
        .replace(/'[^']*'|"[^"]*"/g, "''")
        .replace(/\s/g, '')
        .toLowerCase();
      if (/^(abstract)?interface(\w*|(operator|assignment|read|write)\(.*\))$/.test(text)) depth++;
      else if (text.startsWith('endinterface')) depth--;
      const { file, line } = item.originAt(Math.max(item.text.search(/\S/), 0));
      const label = /\bbind\s*\(\s*c\s*,\s*name\s*=\s*['"](\w+)/i.exec(item.text)?.[1];
      statements.push({ text, label, position: { file, line }, isInterface: depth > 0 });
    });
    this.#statements.set(path, statements);
    return statements;
  }

  #inC(file: string, symbol: string, role: Role): Place | undefined {
    const text = this.#cText(file);
    const definition = new RegExp(`\\b${symbol}\\s*\\([^;{]*\\)\\s*[{\\w]`);
    const match = (role === 'definition' ? definition.exec(text) : null) ?? new RegExp(`\\b${symbol}\\b`).exec(text);
    return match ? { position: { file, line: text.slice(0, match.index).split('\n').length } } : undefined;
  }

  /** Without comments and strings, and with its lines in place. */
  #cText(file: string): string {
    const { text } = decodeSource(this.#sources.read(file) ?? Buffer.alloc(0));
    return text.replace(/\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"/g, (part) => part.replace(/[^\n]/g, ''));
  }
}
