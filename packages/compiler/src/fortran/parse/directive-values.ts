import { Cursor, SyntaxFault } from './cursor.ts';
import { type Expression, parenthesised } from './expression-tree.ts';
import { expression } from './expressions.ts';

const LONGEST = 2000;
const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '**': (a, b) => Math.trunc(a ** b),
  '==': (a, b) => a === b,
  '/=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '.and.': (a, b) => a !== 0 && b !== 0,
  '.or.': (a, b) => a !== 0 || b !== 0,
  '.eqv.': (a, b) => !a === !b,
  '.neqv.': (a, b) => !a !== !b,
  '.xor.': (a, b) => !a !== !b,
};

/** The result of an operator of Fortran on two numbers, where 0 is false. Undefined if there is none. */
export function operate(operator: string, left: number, right: number): number | undefined {
  const result = Number(OPERATIONS[operator]?.(left, right));
  return Number.isSafeInteger(result) ? result : undefined;
}

/** The value of an expression in `!DEC$ IF` or `DEFINE`, or else why it has none. A symbol that is not defined is 0. */
export function evaluateDirectiveValue(text: string, valueOf: (symbol: string) => string | undefined): number | string {
  if (text.length > LONGEST) return `it has more than ${LONGEST} characters`;
  // Symbols may start with an underscore, as names may not.
  const named = text.replace(/defined([a-z_$][\w$]*)/g, 'defined($1)').replace(/(?<![\w$])_/g, '$$_');
  const symbol = (name: string) => valueOf(name.replace(/^\$_/, '_'));
  const evaluate = (node: Expression | undefined): number | undefined => {
    switch (node?.kind) {
      case 'literal':
        if (node.form === 'logical') return Number(node.value === 'true');
        return node.form === 'integer' || node.radix ? parseInt(node.value, node.radix) : undefined;
      case 'name':
        return /^[-+]?\d*$/.test(symbol(node.name) ?? '0') ? Number(symbol(node.name) ?? 0) : undefined;
      case 'group':
        return evaluate(parenthesised(node));
      case 'apply': {
        const [operand] = node.args;
        const isDefined = node.target.kind === 'name' && node.target.name === 'defined' && operand?.kind === 'name';
        return isDefined ? Number(symbol(operand.name) !== undefined) : undefined;
      }
      case 'unary': {
        const value = evaluate(node.operand);
        return value === undefined ? value : operate(node.operator === '.not.' ? '==' : node.operator, 0, value);
      }
      case 'binary': {
        const [left, right] = [evaluate(node.left), evaluate(node.right)];
        return left === undefined || right === undefined ? undefined : operate(node.operator, left, right);
      }
      default:
        return undefined;
    }
  };
  try {
    const cursor = new Cursor({ text: named, form: 'free' }, { isOperator: () => true });
    const tree = expression(cursor);
    if (!cursor.isAtEnd) cursor.fail('the end of the line');
    return evaluate(tree) ?? 'it is no integer or logical constant';
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    return error.message.replace(/^E/, 'e');
  }
}
