import { bytesToText } from '../fortran/source/encoding.ts';
import { Branches } from './branches.ts';
import {
  declaresOnly,
  definedVariables,
  functionName,
  has,
  oldStyleFunction,
  opensFunctionBody,
  startsWithMacroCall,
  type Declared,
} from './declarators.ts';
import { visitSegments, type Directive, type SegmentVisitor } from './segments.ts';
import { foldTerms, isWord, type Term } from './terms.ts';

export interface CDefinitions {
  /** 'conditional' when the definition of global `main` lies under an #if (other than `#if 0`/`#if 1`) or main is #defined. */
  main: 'yes' | 'no' | 'conditional';
  /** Unqualified names of non-static functions and variables that the file appears to define at file or namespace scope. */
  definitions: string[];
  /** Might run code before main: a constructor attribute, or in C++ any namespace-scope variable definition or macro call. False only when sure. */
  mayRunAtStartup: boolean;
}

const TOKEN = /\.?\d[\w.']*|[\w$\x80-\xff]+|::|->|<=>|<<=?|[=!<+*/%&|^-]=|\S/g;
const STARTUP_HOOK = /[(,:[]\s*(?:__)?(?:constructor|destructor)(?:__)?\s*[(),\]]/;
const STARTUP_SECTION = /\.(?:(?:pre)?init_array|ctors)\b/;
/** A static data member that is defined within its class. */
const INLINE_MEMBER = /\b(?:static\s+inline|inline\s+static)\b[^(;={]{0,200}[;={]/;
const MAIN_DEFINITION = /\bmain\s*\(/;
/** A longer declaration is cut short, and the file then counts as not understood. */
const LONGEST_DECLARATION = 1024;
const MOST_ALTERNATIVES = 8;

/** The tokens of a declaration so far, last first, so that the branches of an #if can share what came before it. */
interface Head {
  readonly term: Term;
  readonly before: Head | undefined;
  readonly length: number;
}

interface Block {
  readonly outer: Block | undefined;
  readonly global: boolean;
  readonly internal: boolean;
}

interface State {
  /** More than one if the declaration differs between the branches of an #if. */
  readonly heads: readonly (Head | undefined)[];
  /** The innermost namespace or `extern "C"` block. */
  readonly block: Block | undefined;
  /** How many braces of a body or initialiser are open. */
  readonly braces: number;
}

const NO_HEAD = [undefined];

/** What one C or C++ file seems to define, read without its headers and without expanding macros. */
export function scanCDefinitions(bytes: Buffer, language: 'c' | 'cxx'): CDefinitions {
  const collector = new DefinitionCollector(language === 'cxx');
  visitSegments(bytes, collector);
  return collector.finish();
}

class DefinitionCollector implements SegmentVisitor {
  readonly #isCxx: boolean;
  readonly #branches = new Branches<State>((first, others) => {
    const alike = others.filter((other) => other.braces === first.braces && other.block === first.block);
    const heads = new Set([first, ...alike].flatMap((state) => state.heads));
    return { ...first, heads: [...heads].slice(0, MOST_ALTERNATIVES) };
  });
  #state: State = { heads: NO_HEAD, block: undefined, braces: 0 };
  #oldStyle: (NonNullable<ReturnType<typeof oldStyleFunction>> & { terms: readonly Term[] }) | undefined;

  readonly #definitions = new Set<string>();
  #main: CDefinitions['main'] = 'no';
  #mainIsRenamed = false;
  #mentionsMain = false;
  #mayRunAtStartup = false;
  #understood = true;

  constructor(isCxx: boolean) {
    this.#isCxx = isCxx;
  }

  finish(): CDefinitions {
    const { braces, block, heads } = this.#state;
    const understood = this.#understood && braces === 0 && !block;
    for (const terms of this.#fold(heads)) this.#noteMacroCall(terms);
    let main = this.#main;
    if (main === 'no' ? !understood && this.#mentionsMain : this.#mainIsRenamed) main = 'conditional';
    return { main, definitions: [...this.#definitions], mayRunAtStartup: this.#mayRunAtStartup || !understood };
  }

  directive(directive: Directive): void {
    this.#state = this.#branches.follow(directive, this.#state);
    if (!this.#branches.live) return;
    const { name, operands } = directive;
    if (name === 'pragma') this.#mayRunAtStartup ||= /^(?:init|startup)\b/.test(operands);
    if (name !== 'define') return;
    this.#mayRunAtStartup ||= STARTUP_HOOK.test(operands) || STARTUP_SECTION.test(operands);
    if (/^main\b/.test(operands)) this.#mainIsRenamed = true;
    // A macro may give another function that name, or hold the whole definition.
    else if (/\smain$|\bint\s+main\s*\(/.test(operands) && this.#main === 'no') this.#main = 'conditional';
  }

  literal(text: string): void {
    if (!this.#branches.live) return;
    this.#mayRunAtStartup ||= STARTUP_SECTION.test(text);
    if (this.#state.braces === 0) this.#append('""');
  }

  code(text: string): void {
    if (!this.#branches.live) return;
    this.#mentionsMain ||= MAIN_DEFINITION.test(text);
    this.#mayRunAtStartup ||= text.includes('structor') && STARTUP_HOOK.test(text);
    this.#mayRunAtStartup ||= this.#isCxx && INLINE_MEMBER.test(text);
    for (const token of text.match(TOKEN) ?? []) {
      const { braces } = this.#state;
      if (braces > 0) {
        if (token === '{' || token === '}') this.#state = { ...this.#state, braces: braces + (token === '{' ? 1 : -1) };
      } else if (token === '{') this.#openBrace();
      else if (token === '}') this.#closeBlock();
      else if (token === ';') this.#endDeclaration();
      else this.#append(token);
    }
  }

  #append(text: string): void {
    const term = { text, conditional: this.#branches.conditional };
    const heads = this.#state.heads.map((before) => ({ term, before, length: (before?.length ?? 0) + 1 }));
    const fits = heads.every((head) => head.length <= LONGEST_DECLARATION);
    this.#understood &&= fits;
    this.#state = { ...this.#state, heads: fits ? heads : NO_HEAD };
  }

  #fold(heads: State['heads']): Term[][] {
    return heads.flatMap((last) => {
      const tokens: Term[] = [];
      for (let head = last; head; head = head.before) tokens.push(head.term);
      const terms = foldTerms(tokens.reverse(), this.#isCxx);
      return terms ? [terms] : [];
    });
  }

  #openBrace(): void {
    const { block: outer, heads } = this.#state;
    const isInitializer = heads.every((head) => head?.term.text === '=');
    const alternatives = isInitializer ? [] : this.#fold(heads);
    const [terms] = alternatives;
    const oldStyle = this.#oldStyle;
    this.#oldStyle = undefined;
    for (const alternative of alternatives) this.#noteMacroCall(alternative);

    const isNamespace = this.#isCxx && terms !== undefined && has(terms, 'namespace');
    if (isNamespace || (terms?.at(-1)?.text === '""' && terms.at(-2)?.text === 'extern')) {
      const global = !isNamespace && (outer?.global ?? true);
      const internal = terms.at(-1)?.text === 'namespace' || (outer?.internal ?? false);
      this.#state = { heads: NO_HEAD, block: { outer, global, internal }, braces: 0 };
      return;
    }

    const functions = alternatives.filter(opensFunctionBody);
    for (const heading of functions) this.#defineFunction(functionName(heading), heading, functions.length > 1);
    const isBare = alternatives.some((alternative) => alternative.length === 0);
    if (oldStyle && isBare) this.#defineFunction(oldStyle.declared, oldStyle.terms, false);
    if (functions.length === 0 && !isBare) this.#append('{}');
    else this.#state = { ...this.#state, heads: NO_HEAD };
    this.#state = { ...this.#state, braces: 1 };
  }

  #closeBlock(): void {
    const { block, heads } = this.#state;
    for (const terms of this.#fold(heads)) this.#noteMacroCall(terms);
    this.#understood &&= block !== undefined;
    this.#state = { heads: NO_HEAD, block: block?.outer, braces: 0 };
  }

  #endDeclaration(): void {
    const alternatives = this.#fold(this.#state.heads);
    // The semicolon is within the arguments of a macro.
    if (alternatives.length === 0) return this.#append(';');
    this.#state = { ...this.#state, heads: NO_HEAD };
    for (const terms of alternatives) {
      if (this.#oldStyle && declaresOnly(terms, this.#oldStyle.parameters)) continue;
      const oldStyle = this.#isCxx ? undefined : oldStyleFunction(terms);
      this.#oldStyle = oldStyle && { ...oldStyle, terms };
      if (oldStyle) continue;
      this.#noteMacroCall(terms);
      const { variables, unsure } = definedVariables(terms, this.#isCxx);
      this.#mayRunAtStartup ||= this.#isCxx && (unsure || variables.length > 0);
      for (const variable of variables) this.#define(variable, terms);
    }
  }

  /** A macro may hide anything. In C a function needs no return type, so only a name in capitals is taken for one. */
  #noteMacroCall(terms: readonly Term[]): void {
    if (!startsWithMacroCall(terms)) return;
    const name = terms.find((term) => isWord(term) && term.text !== 'static')?.text ?? '';
    this.#mayRunAtStartup ||= this.#isCxx || (terms.length > 1 && name === name.toUpperCase());
  }

  #defineFunction(declared: Declared | undefined, terms: readonly Term[], hasAlternatives: boolean): void {
    if (!declared || (this.#isCxx && terms[0] === declared.name && declared.name.text !== 'main')) return;
    const { name, qualified } = declared;
    const isMain = name.text === 'main' && !qualified && (this.#state.block?.global ?? true);
    if (!this.#define(declared, terms) || !isMain || this.#main === 'yes') return;
    const isStaticSomewhere = hasAlternatives && this.#fold(this.#state.heads).some((other) => has(other, 'static'));
    this.#main = name.conditional || isStaticSomewhere ? 'conditional' : 'yes';
  }

  #define({ name }: Declared, terms: readonly Term[]): boolean {
    if (has(terms, 'static') || this.#state.block?.internal) return false;
    this.#definitions.add(bytesToText(name.text));
    return true;
  }
}
