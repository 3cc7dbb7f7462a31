import { CLASS_KEYS, isWord, TYPE_WORDS, type Term } from './terms.ts';

export interface Declared {
  readonly name: Term;
  /** Written as `Scope::name`. */
  readonly qualified: boolean;
}

export const has = (terms: readonly Term[], text: string): boolean => terms.some((term) => term.text === text);

function upTo(terms: readonly Term[], text: string): readonly Term[] {
  const index = terms.findIndex((term) => term.text === text);
  return index < 0 ? terms : terms.slice(0, index);
}

function declaredAt(terms: readonly Term[], index: number): Declared | undefined {
  const name = terms[index];
  if (!isWord(name) || TYPE_WORDS.has(name.text)) return undefined;
  return { name, qualified: terms[index - 1]?.text === '::' || terms[index - 1]?.text === '~' };
}

/** The name in a declarator, however many parentheses wrap it: `f(…)`, `(*f)(…)`, `(*f(…))(…)`, `a[…]`. */
function declaredName(declarator: readonly Term[]): Declared | undefined {
  for (let terms = declarator; ;) {
    const group = terms.findLastIndex((term) => term.text === '()');
    if (group < 0) return declaredAt(terms, terms.findLastIndex(isWord));
    const wrapper =
      terms[group - 1]?.text === '()'
        ? terms[group - 1]
        : isPointerGroup(terms[group]) && terms[group + 1]?.text === '[]' && terms[group];
    if (!wrapper) return declaredAt(terms, group - 1);
    terms = wrapper.inner ?? [];
  }
}

const isPointerGroup = (term: Term | undefined) => term?.text === '()' && /^[*&]$/.test(term.inner?.[0]?.text ?? '');

/** Whether a `{` after these terms opens the body of a function, and not of a class or an initialiser. */
export function opensFunctionBody(terms: readonly Term[]): boolean {
  if (has(terms, 'operator')) return has(terms, '()');
  if (has(terms, '=')) return false;
  const group = terms.findLastIndex((term) => term.text === '()');
  if (group < 0) return false;
  const key = terms.findLastIndex((term) => CLASS_KEYS.has(term.text));
  // `MACRO(x) struct s {` and `struct ALIGNED(8) s {`
  if (key >= 0 && key >= group - 2) return false;
  // In `Point::Point() : x{0} {` and `T a(1), b{2}` the brace starts an initialiser.
  return !((has(terms, ':') || has(terms, ',')) && isWord(terms.at(-1)));
}

export function functionName(terms: readonly Term[]): Declared | undefined {
  return has(terms, 'operator') ? undefined : declaredName(upTo(upTo(terms, ':'), '->'));
}

/** Whether the terms start with, or are nothing but, what only a macro can be: a name that has no type before it. */
export function startsWithMacroCall(terms: readonly Term[]): boolean {
  const [first, second] = terms[0]?.text === 'static' ? terms.slice(1) : terms;
  if (!isWord(first) || TYPE_WORDS.has(first.text) || /^(?:static_assert|_Static_assert|main)$/.test(first.text))
    return false;
  return second === undefined || (second.text === '()' && !isPointerGroup(second));
}

/** The start of an old-style definition up to its first semicolon: `int f(a, b) int a`. */
export function oldStyleFunction(terms: readonly Term[]): { declared: Declared; parameters: Set<string> } | undefined {
  const group = terms.findIndex((term, index) => term.text === '()' && isWord(terms[index + 1]));
  const list = terms[group]?.inner ?? [];
  if (list.length === 0 || !list.every((term, index) => (index % 2 === 0 ? isWord(term) : term.text === ',')))
    return undefined;
  const parameters = new Set(list.filter(isWord).map((term) => term.text));
  const declared = declaredName(terms.slice(0, group + 1));
  return declared && declaresOnly(terms.slice(group + 1), parameters) ? { declared, parameters } : undefined;
}

export function declaresOnly(terms: readonly Term[], names: ReadonlySet<string>): boolean {
  return splitAtCommas(terms).every((declarator) => names.has(declaredName(declarator)?.name.text ?? ''));
}

function splitAtCommas(terms: readonly Term[]): Term[][] {
  const parts: Term[][] = [[]];
  for (const term of terms) {
    if (term.text === ',') parts.push([]);
    else parts.at(-1)?.push(term);
  }
  return parts;
}

/** The variables that a declaration defines. `unsure` is for C++'s `T a(b);`, which is a variable or a prototype. */
export function definedVariables(terms: readonly Term[], isCxx: boolean): { variables: Declared[]; unsure: boolean } {
  const variables: Declared[] = [];
  let unsure = false;
  const skipped = isCxx ? ['typedef', 'using', 'namespace', 'concept', 'operator', 'static_assert'] : ['typedef'];
  if (skipped.some((word) => has(terms, word))) return { variables, unsure };

  for (const [position, part] of splitAtCommas(withoutClassSpecifier(terms)).entries()) {
    const declarator = upTo(upTo(part, '='), '{}');
    const initialized = declarator.length < part.length;
    const declared = declaredName(declarator);
    if (!declared || (position === 0 && declared.name === declarator[0])) continue;
    if (has(terms, 'extern') && !initialized) continue;

    const group = declarator.findIndex((term) => term.text === '()');
    const isPointer = isPointerGroup(declarator[group]) && !has(declarator[group]?.inner ?? [], '()');
    const last = declarator.findLast((term) => term.text === '()')?.inner ?? [];
    if (group < 0 || (isPointer && declarator[group + 1]?.inner)) variables.push(declared);
    else if (!isCxx || initialized || looksLikeParameters(last)) continue;
    else if (last.some((term) => /^["\d]/.test(term.text))) variables.push(declared);
    else unsure ||= !has(declarator, 'void') || has(declarator, '*');
  }
  return { variables, unsure };
}

/** Leaves just the key of `struct tag : Base { … }`, so that only declarators follow it. */
function withoutClassSpecifier(terms: readonly Term[]): readonly Term[] {
  const head = upTo(terms, '=');
  const key = head.findIndex((term) => CLASS_KEYS.has(term.text));
  if (key < 0) return terms;
  let end = head.findIndex((term) => term.text === '{}');
  if (end < 0) {
    if (has(head, ':')) return [];
    end = CLASS_KEYS.has(terms[key + 1]?.text ?? '') ? key + 2 : key + 1;
    while (terms[end + 1]?.text === '::') end += 2;
  }
  return [...terms.slice(0, key + 1), ...terms.slice(end + 1)];
}

/** No expression is empty, starts with a type, sets two words side by side or ends in a pointer mark. */
function looksLikeParameters(list: readonly Term[]): boolean {
  if (list.length === 0 || (TYPE_WORDS.has(list[0]?.text ?? '') && list[1]?.text !== '()')) return true;
  return list.some((term, index) => {
    const next = list[index + 1];
    if (term.text === '*' || term.text === '&') return next === undefined || next.text === ',';
    return isWord(term) && isWord(next) && term.text !== 'new' && term.text !== 'sizeof';
  });
}
