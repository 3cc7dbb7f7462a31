import { bytesToText } from '../fortran/source/encoding.ts';
import { visitSegments, type Directive, type SegmentVisitor } from './segments.ts';

export interface CIncludes {
  /** From every branch: #include, #include_next, #import, #embed, __has_include(_next) and __has_embed. */
  includes: {
    name: string;
    angled: boolean;
    next: boolean;
    line: number;
    /** Under an #if other than the include guard, or only asked about. */
    conditional: boolean;
  }[];
  hasComputedInclude: boolean;
  /** Present if including it a second time does nothing. */
  isGuarded?: true;
  /** File names that macros stand for, which a computed include in any file may use. */
  macroNames: string[];
  usesTimeMacros: boolean;
  /** `.incbin` or `.include` in assembly text: reads files that no depfile names. */
  usesIncbin: boolean;
  hasOpenmpDirectives: boolean;
  needsNormalizing: boolean;
}

const INCLUDE_DIRECTIVES = new Set(['include', 'include_next', 'import', 'embed']);
const HEADER_NAME = /^(?:"([^"]*)"|<([^>]*)>)/;
const MACRO_FOR_HEADER = /^\w+\s*["<]([^"<>]+)[">]\s*$/;
const HEADER_QUERY = /\b__has_(?:include(_next)?|embed)\s*\(\s*/g;
const GUARD_TEST = /^!\s*defined\s*(?:\(\s*)?(\w+)(?:\s*\))?$/;
const TIME_MACRO = /\b__(?:DATE|TIME|TIMESTAMP)__\b/;
const ASSEMBLER_INCLUDE = /\.incbin\b|(?:^|[\s";:]|\\[nt])\.include[\s"\\]/i;
/** In code, `.include` is more likely a member; it counts only as a line of an assembly file. */
const ASSEMBLER_INCLUDE_LINE = /\.incbin\b|\.include\s+$/i;
const OPENMP_IN_CODE = /\b_Pragma\s*\(\s*"\s*omp\b|\[\[\s*(?:using\s+)?omp\s*:/;
const RARE_WORD = /__DATE__|__TIME|\.inc|\.INC|_Pragma|omp\s*:/;

/** What one C or C++ file asks of the file system, whichever of its branches are taken. */
export function scanCIncludes(bytes: Buffer): CIncludes {
  const collector = new IncludeCollector();
  const { needsNormalizing } = visitSegments(bytes, collector);
  return { ...collector.finish(), needsNormalizing };
}

class IncludeCollector implements SegmentVisitor {
  readonly #facts = { hasComputedInclude: false, usesTimeMacros: false, usesIncbin: false, hasOpenmpDirectives: false };
  readonly #includes: (Omit<CIncludes['includes'][number], 'conditional'> & { depth: number })[] = [];
  readonly #macroNames: string[] = [];
  #depth = 0;
  /** An include guard opens the file, defines the macro that it tests, and closes the file. */
  #guard: 'expected' | 'opened' | 'defined' | 'closed' | 'none' = 'expected';
  #guardMacro = '';
  #afterPragmaOperator = false;
  #isOnce = false;

  finish(): Omit<CIncludes, 'needsNormalizing'> {
    const unconditional = this.#guard === 'closed' ? 1 : 0;
    const includes = this.#includes.map(({ depth, ...include }) => ({
      ...include,
      conditional: depth > unconditional,
    }));
    const guarded = this.#guard === 'closed' || this.#isOnce ? ({ isGuarded: true } as const) : {};
    return { includes, macroNames: this.#macroNames, ...this.#facts, ...guarded };
  }

  code(text: string): void {
    if (this.#depth === 0 && this.#guard !== 'none' && /\S/.test(text)) this.#guard = 'none';
    this.#afterPragmaOperator = false;
    if (!RARE_WORD.test(text)) return;
    this.#facts.usesTimeMacros ||= TIME_MACRO.test(text);
    this.#facts.usesIncbin ||= ASSEMBLER_INCLUDE_LINE.test(text);
    this.#facts.hasOpenmpDirectives ||= OPENMP_IN_CODE.test(text);
    this.#afterPragmaOperator = /_Pragma\s*\(\s*$/.test(text);
  }

  literal(text: string): void {
    this.#facts.usesIncbin ||= ASSEMBLER_INCLUDE.test(text);
    if (this.#afterPragmaOperator) this.#facts.hasOpenmpDirectives ||= /^"\s*omp\b/.test(text);
  }

  directive(directive: Directive): void {
    const { name, operands } = directive;
    this.#followGuard(directive);
    this.#isOnce ||= name === 'pragma' && this.#depth === 0 && /^once\b/.test(operands);
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') this.#depth++;
    else if (name === 'endif') this.#depth = Math.max(0, this.#depth - 1);
    else if (name === 'pragma') this.#facts.hasOpenmpDirectives ||= /^omp\b/.test(operands);
    else if (INCLUDE_DIRECTIVES.has(name)) this.#add(operands, name === 'include_next', directive, this.#depth);

    if (operands.includes('__has_') && (name === 'if' || name === 'elif' || name === 'define')) {
      for (const { 0: query, 1: next, index } of operands.matchAll(HEADER_QUERY)) {
        // `#define __has_include(x) 0` is a fallback, not a question.
        if (name === 'define' && index === 0) continue;
        this.#add(operands.slice(index + query.length), next !== undefined, directive, Infinity);
      }
    }
    const headerName = name === 'define' ? MACRO_FOR_HEADER.exec(operands)?.[1] : undefined;
    if (headerName !== undefined) this.#macroNames.push(bytesToText(headerName));
    if (name === 'define' && RARE_WORD.test(operands)) {
      this.#facts.usesTimeMacros ||= TIME_MACRO.test(operands);
      this.#facts.usesIncbin ||= ASSEMBLER_INCLUDE.test(operands);
      this.#facts.hasOpenmpDirectives ||= OPENMP_IN_CODE.test(operands);
    }
  }

  #add(operand: string, next: boolean, directive: Directive, depth: number): void {
    const [, quoted, angled] = HEADER_NAME.exec(operand) ?? [];
    const name = quoted ?? angled;
    if (name === undefined) this.#facts.hasComputedInclude = true;
    else
      this.#includes.push({
        name: bytesToText(name),
        angled: angled !== undefined,
        next,
        line: directive.line(),
        depth,
      });
  }

  #followGuard({ name, operands }: Directive): void {
    if (this.#guard === 'none' || this.#depth > 1 || name === 'pragma') return;
    if (this.#depth === 0) {
      const macro = name === 'ifndef' ? operands : name === 'if' ? GUARD_TEST.exec(operands)?.[1] : undefined;
      this.#guard = this.#guard === 'expected' && macro ? 'opened' : 'none';
      this.#guardMacro = macro ?? '';
    } else if (name === 'define' && /^\w*/.exec(operands)?.[0] === this.#guardMacro) {
      this.#guard = 'defined';
    } else if (name === 'endif' || name.startsWith('el')) {
      this.#guard = name === 'endif' && this.#guard === 'defined' ? 'closed' : 'none';
    }
  }
}
