import { LIMITS } from '../source/faults.ts';
import type { PreprocessorFlavor } from '../source/options.ts';

export interface ConditionContext {
  readonly flavor: PreprocessorFlavor;
  isDefined(name: string): boolean;
  /** `operand` is `"file"` or `<file>`. */
  hasInclude(operand: string, next: boolean): boolean;
}

/** A 64-bit integer, as in C's intmax_t and uintmax_t. */
interface Value {
  readonly number: bigint;
  readonly unsigned: boolean;
}

class Malformed extends Error {}

const TOKEN =
  /(?<=__has_include(?:_next)?\s{0,9}\(\s{0,9})<[^>]*>|"[^"]*"|'(?:\\.|[^'\\]){1,16}'|\.[a-z]+\.|\w+|&&|\|\||<<|>>|\*\*|\/\/|[<>=!/]=|\S/gi;

const PRECEDENCE = new Map(
  [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!='],
    ['<', '>', '<=', '>='],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
  ].flatMap((operators, index) => operators.map((operator) => [operator, index + 1] as const)),
);
const POWER_PRECEDENCE = PRECEDENCE.size;
const NOT_PRECEDENCE = 3;

const FORTRAN_SPELLINGS = new Map(
  Object.entries({
    '.true.': '1',
    '.false.': '0',
    '.and.': '&&',
    '.or.': '||',
    '.eq.': '==',
    '.ne.': '!=',
    '/=': '!=',
    '.lt.': '<',
    '.le.': '<=',
    '.gt.': '>',
    '.ge.': '>=',
    '.eqv.': '==',
    '.neqv.': '!=',
    '.xor.': '^',
  }),
);

const ESCAPES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

const wrap = (number: bigint, unsigned: boolean): Value => ({
  number: unsigned ? BigInt.asUintN(64, number) : BigInt.asIntN(64, number),
  unsigned,
});
const truth = (holds: boolean): Value => ({ number: holds ? 1n : 0n, unsigned: false });

/** Evaluates the operand of #if once its macros are expanded. */
export function evaluateCondition(text: string, context: ConditionContext): boolean | { fault: string } {
  try {
    return new ConditionParser(text, context).evaluate();
  } catch (error) {
    if (error instanceof Malformed) return { fault: error.message };
    throw error;
  }
}

class ConditionParser {
  readonly #tokens: string[];
  readonly #context: ConditionContext;
  readonly #fortran: boolean;
  #index = 0;
  #depth = 0;

  constructor(text: string, context: ConditionContext) {
    this.#context = context;
    this.#fortran = context.flavor !== 'gcc';
    const tokens = text.match(TOKEN) ?? [];
    this.#tokens = this.#fortran ? tokens.map((token) => FORTRAN_SPELLINGS.get(token.toLowerCase()) ?? token) : tokens;
  }

  evaluate(): boolean {
    const value = this.#list(true);
    const extra = this.#tokens[this.#index];
    const isComment = this.#fortran && (extra === '//' || extra === '!');
    if (extra !== undefined && !isComment) throw new Malformed(`unexpected ${extra}`);
    return value.number !== 0n;
  }

  #accept(token: string): boolean {
    if (this.#tokens[this.#index] !== token) return false;
    this.#index++;
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw new Malformed(`${token} is missing`);
  }

  #next(): string {
    const token = this.#tokens[this.#index++];
    if (token === undefined) throw new Malformed('an operand is missing');
    return token;
  }

  #nested(parse: () => Value): Value {
    if (++this.#depth > LIMITS.expressionDepth)
      throw new Malformed(`it nests more than ${LIMITS.expressionDepth} deep`);
    const value = parse();
    this.#depth--;
    return value;
  }

  /** `live` is false in an operand that short-circuiting skips, where dividing by zero is no fault. */
  #list(live: boolean): Value {
    let value = this.#choice(live);
    while (this.#accept(',')) value = this.#choice(live);
    return value;
  }

  #choice(live: boolean): Value {
    const test = this.#binary(1, live);
    if (!this.#accept('?')) return test;
    const holds = test.number !== 0n;
    const yes = this.#nested(() => this.#list(live && holds));
    this.#expect(':');
    const no = this.#nested(() => this.#choice(live && !holds));
    return wrap((holds ? yes : no).number, yes.unsigned || no.unsigned);
  }

  #binary(lowest: number, live: boolean): Value {
    let left = this.#unary(live);
    for (;;) {
      const operator = this.#tokens[this.#index] ?? '';
      const precedence = this.#fortran && operator === '**' ? POWER_PRECEDENCE : (PRECEDENCE.get(operator) ?? 0);
      if (precedence < lowest) return left;
      this.#index++;
      const decided = operator === (left.number === 0n ? '&&' : '||');
      left = apply(operator, left, this.#binary(precedence + 1, live && !decided), live);
    }
  }

  #unary(live: boolean): Value {
    const token = this.#next();
    if (token === '(') {
      const value = this.#nested(() => this.#list(live));
      this.#expect(')');
      return value;
    }
    if (this.#fortran && token.toLowerCase() === '.not.') {
      return truth(this.#nested(() => this.#binary(NOT_PRECEDENCE, live)).number === 0n);
    }
    if (token === '!' || token === '~' || token === '-' || token === '+') {
      const { number, unsigned } = this.#nested(() => this.#unary(live));
      if (token === '!') return truth(number === 0n);
      return wrap(token === '~' ? ~number : token === '-' ? -number : number, unsigned);
    }
    if (/^\d/.test(token)) return integer(token);
    if (/^'.+'$/.test(token)) return character(token);
    if (/^\w/.test(token)) return this.#word(token);
    throw new Malformed(`unexpected ${token}`);
  }

  #word(word: string): Value {
    const isHasInclude = word === '__has_include' || word === '__has_include_next';
    if (word !== 'defined' && !isHasInclude) return truth(false);
    const parenthesised = this.#accept('(');
    const operand = this.#next();
    if (parenthesised) this.#expect(')');
    if (isHasInclude) return truth(this.#context.hasInclude(operand, word.endsWith('next')));
    if (!/^[a-z_]/i.test(operand)) throw new Malformed('defined needs a name');
    return truth(this.#context.isDefined(operand));
  }
}

function integer(token: string): Value {
  const [, digits, suffix = ''] =
    /^(0x[\da-f]{1,99}|0b[01]{1,99}|0[0-7]{0,99}|[1-9]\d{0,99})([ul]*)$/i.exec(token) ?? [];
  if (digits === undefined) throw new Malformed(`${token} is not an integer`);
  // Traditional cpp keeps a constant signed however large it is.
  return wrap(BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits), /u/i.test(suffix));
}

function character(token: string): Value {
  let number = 0n;
  const characters = [...token.slice(1, -1).matchAll(/\\x([\da-f]{1,2})|\\([0-7]{1,3})|\\(.)|(.)/gi)];
  for (const [, hex, octal, escaped, plain = ''] of characters) {
    let code = escaped ? (ESCAPES.get(escaped) ?? escaped.charCodeAt(0)) : plain.charCodeAt(0);
    if (hex ?? octal) code = hex ? parseInt(hex, 16) : parseInt(octal ?? '', 8);
    number = BigInt.asIntN(32, (number << 8n) | BigInt(code & 0xff));
  }
  return wrap(characters.length === 1 ? BigInt.asIntN(8, number) : number, false);
}

function apply(operator: string, left: Value, right: Value, live: boolean): Value {
  if (operator === '<<' || operator === '>>') {
    const count = operator === '<<' ? right.number : -right.number;
    return wrap(left.number << (count > 64n ? 64n : count < -64n ? -64n : count), left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  const a = wrap(left.number, unsigned).number;
  const b = wrap(right.number, unsigned).number;
  if ((operator === '/' || operator === '%') && b === 0n) {
    if (live) throw new Malformed('division by zero');
    return wrap(0n, unsigned);
  }
  const result = OPERATIONS[operator]?.(a, b) ?? false;
  return typeof result === 'boolean' ? truth(result) : wrap(result, unsigned);
}

const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '||': (a, b) => a !== 0n || b !== 0n,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => (b < 0n ? 0n : a ** (b > 64n ? 64n : b)),
};
