import { endOfWord, isWordStart, skipBlanks, trimmedEnd } from '../source/characters.ts';
import { textToBytes } from '../source/encoding.ts';
import { JoinedText, type MappedText } from '../source/mapped-text.ts';
import type { PreprocessorFlavor } from '../source/options.ts';

/** Stands where a C comment was: it separates words like a blank, but leaves nothing in the output. */
export const COMMENT_MARK = '\r';
export const VARIADIC_PARAMETER = '__VA_ARGS__';

export interface Macro {
  readonly name: string;
  /** Absent for an object-like macro. */
  readonly parameters?: readonly string[];
  /** It holds comment marks only if the macro is function-like. */
  readonly body: MappedText;
  readonly kind: 'defined' | 'predefined' | 'computed';
}

const COMPUTED = [
  '__FILE__',
  '__LINE__',
  '__DATE__',
  '__TIME__',
  '__TIMESTAMP__',
  '__COUNTER__',
  '__INCLUDE_LEVEL__',
  '__BASE_FILE__',
  '__FILE_NAME__',
];

const commandLineText = (text: string): MappedText => ({
  text,
  originAt: (offset) => ({ file: '<command-line>', line: 1, column: offset + 1 }),
});

/** Parses what follows `#define`. A malformed definition defines nothing, and the back end reports it. */
export function parseDefinition(
  line: MappedText,
  start: number,
  flavor: PreprocessorFlavor,
  kind: Macro['kind'],
): Macro | undefined {
  const { text } = line;
  const nameStart = skipBlanks(text, start, text.length);
  if (!isWordStart(text.charCodeAt(nameStart))) return undefined;
  let index = endOfWord(text, nameStart);
  const name = text.slice(nameStart, index);
  let parameters: string[] | undefined;
  if (text[index] === '(') {
    const close = text.indexOf(')', index);
    parameters = close < 0 ? undefined : parseParameters(text.slice(index + 1, close), flavor);
    if (!parameters) return undefined;
    index = close + 1;
  }
  const end = trimmedEnd(text, index, text.length);
  index = skipBlanks(text, index, end);
  if (parameters) return { name, parameters, body: new JoinedText(line, index, end), kind };

  const body = new JoinedText(line, index);
  for (const piece of text.slice(index, end).split(COMMENT_MARK)) {
    body.append(line, index, index + piece.length);
    index += piece.length + 1;
  }
  return { name, body, kind };
}

function parseParameters(list: string, flavor: PreprocessorFlavor): string[] | undefined {
  const parameters = list.trim() === '' ? [] : list.split(',').map((parameter) => parameter.trim());
  // Traditional cpp has no variadic macros.
  if (flavor !== 'gcc' && parameters.at(-1) === '...') parameters[parameters.length - 1] = VARIADIC_PARAMETER;
  return parameters.every((parameter) => /^[a-z_]\w*$/i.test(parameter)) ? parameters : undefined;
}

/** A bit for each length of name that starts with each character: most words are ruled out without being sliced. */
type NameFilter = Int32Array;

const admit = (filter: NameFilter, name: string) => {
  const first = name.charCodeAt(0);
  filter[first] = (filter[first] ?? 0) | (1 << name.length);
};

interface Predefined {
  readonly macros: ReadonlyMap<string, Macro>;
  readonly filter: NameFilter;
}

const parsedPredefined = {
  gcc: new WeakMap<object, Predefined>(),
  llvm: new WeakMap<object, Predefined>(),
  fpp: new WeakMap<object, Predefined>(),
};

function parsePredefined(definitions: Readonly<Record<string, string>>, flavor: PreprocessorFlavor): Predefined {
  const macros = new Map<string, Macro>();
  for (const name of COMPUTED) macros.set(name, { name, body: commandLineText(''), kind: 'computed' });
  for (const [head, replacement] of Object.entries(definitions)) {
    const line = textToBytes(`${head} ${replacement}`).replace(/[\r\n]/g, ' ');
    const marked = line.replace(/("[^"]*"|'[^']*')|\/\*.*?\*\//g, (_, literal?: string) => literal ?? COMMENT_MARK);
    const macro = parseDefinition(commandLineText(marked), 0, flavor, 'predefined');
    if (macro) macros.set(macro.name, macro);
  }
  const filter = new Int32Array(128);
  for (const name of macros.keys()) admit(filter, name);
  return { macros, filter };
}

/** One compilation's macros: its own changes over a predefined table that all compilations share. */
export class MacroTable {
  readonly #predefined: Predefined;
  readonly #changes = new Map<string, Macro | undefined>();
  readonly #pushed = new Map<string, (Macro | undefined)[]>();
  #filter: NameFilter;

  constructor(definitions: Readonly<Record<string, string>>, flavor: PreprocessorFlavor) {
    this.#predefined = parsedPredefined[flavor].get(definitions) ?? parsePredefined(definitions, flavor);
    parsedPredefined[flavor].set(definitions, this.#predefined);
    this.#filter = this.#predefined.filter;
  }

  get(name: string): Macro | undefined {
    return this.#changes.has(name) ? this.#changes.get(name) : this.#predefined.macros.get(name);
  }

  find(text: string, start: number, end: number): Macro | undefined {
    const lengths = this.#filter[text.charCodeAt(start)] ?? 0;
    return lengths & (1 << (end - start)) ? this.get(text.slice(start, end)) : undefined;
  }

  define(macro: Macro): void {
    if (this.#filter === this.#predefined.filter) this.#filter = this.#filter.slice();
    admit(this.#filter, macro.name);
    this.#changes.set(macro.name, macro);
  }

  undefine(name: string): void {
    this.#changes.set(name, undefined);
  }

  push(name: string): void {
    const saved = this.#pushed.get(name) ?? [];
    saved.push(this.get(name));
    this.#pushed.set(name, saved);
  }

  pop(name: string): void {
    const saved = this.#pushed.get(name);
    if (saved?.length) this.#changes.set(name, saved.pop());
  }
}
