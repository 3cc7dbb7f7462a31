/** A token of a declaration, or a bracketed group whose text is `()`, `[]` or `{}`. */
export interface Term {
  readonly text: string;
  /** It lies under an #if that may go either way. */
  readonly conditional: boolean;
  readonly inner?: Term[];
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** These and their parentheses say nothing about what is declared. */
const DECORATIONS = words(
  '__attribute__ __attribute __declspec alignas _Alignas asm __asm __asm__ noexcept throw _Pragma __extension__',
);
/** These and their parentheses stand for a type. */
const TYPE_OPERATORS = words('decltype typeof __typeof __typeof__ typeof_unqual _Atomic');
export const CLASS_KEYS = words('struct class union enum');
export const TYPE_WORDS = words(
  'void char short int long float double signed unsigned bool _Bool _Complex auto const volatile struct class union enum',
);

export const isWord = (term: Term | undefined): term is Term =>
  term !== undefined && /^[a-z_$\x80-\xff]/i.test(term.text);

/** Nests brackets and drops attributes and template arguments. Returns undefined if a bracket is still open. */
export function foldTerms(tokens: readonly Term[], hasTemplates: boolean): Term[] | undefined {
  const outer: Term[][] = [];
  let terms: Term[] = [];
  for (const token of tokens) {
    if (token.text === '(' || token.text === '[') {
      const inner: Term[] = [];
      terms.push({ ...token, text: token.text === '(' ? '()' : '[]', inner });
      outer.push(terms);
      terms = inner;
    } else if (token.text === ')' || token.text === ']') {
      terms = outer.pop() ?? terms;
    } else {
      terms.push(token);
    }
  }
  return outer.length > 0 ? undefined : withoutDecorations(terms, hasTemplates);
}

function withoutDecorations(terms: readonly Term[], hasTemplates: boolean): Term[] {
  const kept: Term[] = [];
  let angles = 0;
  let initialized = false;
  for (const [index, term] of terms.entries()) {
    const { text } = term;
    const previous = terms[index - 1];
    const isOperatorName = previous?.text === 'operator';
    if (text === '<' && hasTemplates && (angles > 0 || (!initialized && isWord(previous) && !isOperatorName))) angles++;
    else if (angles > 0) angles -= text === '>' ? 1 : 0;
    else if (text === '()' && previous && (DECORATIONS.has(previous.text) || TYPE_OPERATORS.has(previous.text)))
      continue;
    else if (!DECORATIONS.has(text) && !(text === '[]' && term.inner?.[0]?.text === '[]')) kept.push(term);
    if (angles === 0 && text === '=' && !isOperatorName) initialized = true;
  }
  return kept;
}
