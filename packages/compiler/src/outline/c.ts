import { assemble, type Extent, type Outline, type Piece, usesLineNumbers, withoutBodies } from './outline.ts';

const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//(?:\\\n|[^\n])*`;
const LITERAL = String.raw`"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?`;
const TOKEN = new RegExp(
  [
    COMMENT,
    String.raw`#(?:${COMMENT}|${LITERAL}|\\\n|[^\n])*`,
    String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)`,
    LITERAL,
    String.raw`\d(?:'?[\w.])*|[\w$]+|[-+*&|<>=!:%^.]+|\s+|[^]`,
  ].join('|'),
  'g',
);
/** Line markers, digraphs and trigraphs, and lines joined within a word. */
const CHANGES_READING = /^\s*#\s*(?:line\b|\d)|^\s*%:|\?\?[<>=/]|[/*]\\\n[/*]/m;
/** The compiler may run such a function, or take a type from its body, without any call being counted. */
const COMPILE_TIME = /^(?:constexpr|consteval|auto|decltype|template|_*(?:always_|force)inline_*)$/;
const CONTAINERS = /^(?:namespace|class|struct|union|extern)$/;
const AFTER_PARAMETERS = /^(?:const|volatile|noexcept|override|final|&&?)$/;
/** In a body, these act whether it is entered or not. */
const ASSEMBLY = /^(?:asm|__asm(?:__)?|_Pragma|section|__section__)$/;

/** Reads all branches of #if, and expands no macro. */
export function outlineC(text: string, linesMatter: boolean): Outline {
  if (CHANGES_READING.test(text)) return withoutBodies(text);
  const pieces: Piece[] = [];
  const extents: Extent[] = [];
  const conditionals: number[] = [];
  /** For each open brace, whether functions may be defined within it. */
  const braces: boolean[] = [];
  let head: string[] = [];
  let open: (Omit<Extent, 'last'> & { depth: number; from: number }) | undefined;
  let [line, afterLastBody] = [1, 1];
  let gap = '';

  for (const [token] of text.matchAll(TOKEN)) {
    const at = line;
    for (let end = token.indexOf('\n'); end >= 0; end = token.indexOf('\n', end + 1)) line++;
    if (/^(?:\s|\/[*/])/.test(token)) {
      gap = line > at || gap === '\n' ? '\n' : ' ';
      continue;
    }
    const isDirective = token.startsWith('#');
    const isShared = isDirective && !/^#\s*pragma\s+(?:omp|acc|ivdep|simd|unroll)\b/.test(token);
    pieces.push({ line: at, text: gap + token, body: open && extents.length, isShared });
    gap = '';
    if (isDirective) {
      const branch = /^#\s*(if|el|endif)/.exec(token)?.[1];
      // A branch that opens or closes a brace makes the structure depend on macros.
      if (branch && branch !== 'if' && conditionals.pop() !== braces.length) return withoutBodies(text);
      if (branch && branch !== 'endif') conditionals.push(braces.length);
    } else if (token === '{') {
      const mayDefine = !open && braces.at(-1) !== false;
      const name = mayDefine ? functionName(head) : undefined;
      if (name !== undefined) {
        const first = Math.min(afterLastBody, at);
        open = { name, isMain: name === 'main', first, opened: at, depth: braces.length, from: pieces.length };
      }
      braces.push(mayDefine && !open && isContainer(head));
      head = [];
    } else if (token === '}') {
      if (braces.pop() === undefined) return withoutBodies(text);
      if (open?.depth === braces.length) {
        const { name, isMain, first, opened, from } = open;
        const own = pieces.splice(from);
        const actsAlways = own.some((piece) => ASSEMBLY.test(piece.text.trim()));
        for (const piece of own) pieces.push(actsAlways ? { ...piece, isShared: true } : piece);
        extents.push({ name, isMain, first, opened, last: at });
        open = undefined;
      }
      if (!open) afterLastBody = at + 1;
      head = [];
    } else if (token === ';') head = [];
    else if (!open) head.push(token);
  }
  return braces.length > 0 ? withoutBodies(text) : assemble(pieces, extents, [], linesMatter || usesLineNumbers(text));
}

function functionName(head: readonly string[]): string | undefined {
  // In old-style C, the declarations of the parameters end just before the brace.
  if (head.length === 0) return 'a function';
  if (head.findLast((token) => !AFTER_PARAMETERS.test(token)) !== ')') return undefined;
  const initialises = head.some((token, index) => token === '=' && head[index - 1] !== 'operator');
  if (initialises || head.some((token) => COMPILE_TIME.test(token) || /^(?:class|namespace)$/.test(token)))
    return undefined;
  const name = head.find((token, index) => head[index + 1] === '(' && !/^(?:__\w+__|alignas|\W+)$/.test(token));
  return name ?? (head.includes('operator') ? 'an operator' : undefined);
}

function isContainer(head: readonly string[]): boolean {
  return head.some((token) => CONTAINERS.test(token)) && !head.some((token) => /^(?:=|\(|template)$/.test(token));
}
