/** Constant expressions, as far as kinds, lengths and bounds need them. */
import { operate } from '../parse/directive-values.ts';
import { type Apply, argumentAt, type Expression, parenthesised, withoutKeyword } from '../parse/expression-tree.ts';
import { LIMITS } from '../source/faults.ts';
import { elementCount } from './layout.ts';
import type { Constant } from './model.ts';
import type { Scope } from './scope.ts';
import { entityOf, intrinsicName, LOGICAL_OPERATORS, RELATIONS, typeOf } from './typing.ts';

const INTEGER_RANGES = { 1: 2, 2: 4, 4: 9, 8: 18, 16: 38 };
/** Digits and decimal range. Intel has no 10-byte kind, but the back ends choose it. */
const REAL_MODELS = { 4: [6, 37], 8: [15, 307], 10: [18, 4931], 16: [33, 4931] } as const;

export function integerValue(node: Expression, scope: Scope): number | undefined {
  const value = constantValue(node, scope);
  return typeof value === 'number' ? value : undefined;
}

/** Of an integer, logical or character scalar. */
export function constantValue(node: Expression | undefined, scope: Scope, depth = 0): Constant | undefined {
  if (!node || depth > LIMITS.expressionDepth) return undefined;
  const valueOf = (inner: Expression | undefined) => constantValue(inner, scope, depth + 1);
  switch (node.kind) {
    case 'literal': {
      if (node.form === 'logical') return node.value === 'true';
      if (node.form === 'character') return node.value;
      const value = node.form === 'integer' || node.radix ? parseInt(node.value, node.radix) : undefined;
      return Number.isSafeInteger(value) ? value : undefined;
    }
    case 'name':
      return scope.entity(node.name)?.value;
    case 'keyword':
      return valueOf(node.value);
    case 'group':
      return valueOf(parenthesised(node));
    case 'unary': {
      const value = valueOf(node.operand);
      if (typeof value === 'number') return operate(node.operator, 0, value);
      return typeof value === 'boolean' && node.operator === '.not.' ? !value : undefined;
    }
    case 'binary': {
      const right = valueOf(node.right);
      const left = right === undefined ? undefined : valueOf(node.left);
      if (typeof left === 'string' && typeof right === 'string')
        return node.operator === '//' ? left + right : undefined;
      const wanted = LOGICAL_OPERATORS.has(node.operator) ? 'boolean' : 'number';
      if (typeof left !== wanted || typeof right !== wanted) return undefined;
      const result = operate(node.operator, Number(left), Number(right));
      return result !== undefined && (wanted === 'boolean' || RELATIONS.has(node.operator)) ? result !== 0 : result;
    }
    case 'apply':
      return intrinsicValue(node, scope, valueOf);
    default:
      return undefined;
  }
}

function intrinsicValue(
  node: Apply,
  scope: Scope,
  valueOf: (node: Expression | undefined) => Constant | undefined,
): Constant | undefined {
  const name = intrinsicName(node, scope);
  const { args } = node;
  const first = args[0] && withoutKeyword(args[0]);
  if (name === undefined || !first) return undefined;
  const inquired = () => typeOf(first, scope);
  const model = () => REAL_MODELS[inquired()?.kind as keyof typeof REAL_MODELS] as readonly number[] | undefined;
  const integers = (combine: (...values: number[]) => number) => {
    const values = args.map(valueOf);
    const result = values.every((value) => typeof value === 'number') ? combine(...values) : undefined;
    return Number.isSafeInteger(result) ? result : undefined;
  };
  switch (name) {
    case 'kind':
      return inquired()?.kind;
    case 'len': {
      const length = inquired()?.length;
      return length === '*' ? undefined : length;
    }
    case 'size': {
      const entity = args.length === 1 ? entityOf(first, scope) : undefined;
      return entity && elementCount(entity);
    }
    case 'precision':
      return model()?.[0];
    case 'range':
      return inquired()?.base === 'integer'
        ? INTEGER_RANGES[inquired()?.kind as keyof typeof INTEGER_RANGES]
        : model()?.[1];
    case 'bit_size':
      return operate('*', 8, inquired()?.kind ?? NaN);
    case 'huge':
      return inquired()?.base === 'integer' ? operate('-', 2 ** (8 * (inquired()?.kind ?? NaN) - 1), 1) : undefined;
    case 'selected_int_kind':
      return integers((range) => Number(Object.entries(INTEGER_RANGES).find(([, most]) => range <= most)?.[0] ?? -1));
    case 'selected_real_kind': {
      const [digits, range] = [argumentAt(args, 0, 'p'), argumentAt(args, 1, 'r')].map((each) =>
        each ? valueOf(each) : 0,
      );
      if (typeof digits !== 'number' || typeof range !== 'number') return undefined;
      return Number(Object.entries(REAL_MODELS).find(([, most]) => digits <= most[0] && range <= most[1])?.[0] ?? -1);
    }
    case 'merge': {
      const mask = valueOf(args[2]);
      return typeof mask === 'boolean' ? valueOf(args[mask ? 0 : 1]) : undefined;
    }
    case 'int':
      return typeof valueOf(first) === 'number' ? valueOf(first) : undefined;
    case 'max':
    case 'min':
    case 'abs':
      return integers((...values) => Math[name](...(values as [number])));
    case 'mod':
      return integers((a = 0, b = 0) => a % b);
    default:
      return undefined;
  }
}
