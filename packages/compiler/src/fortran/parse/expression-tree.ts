/** The syntax of expressions. Offsets count within the text of one statement. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Span {
  readonly kind: 'name';
  /** In lower case, without blanks. */
  readonly name: string;
}

export interface Literal extends Span {
  readonly kind: 'literal';
  /** `bits` is typeless, as Z'FF' is. `radix` is an integer in another base, as 16#FF and VMS's "377 are. */
  readonly form: 'integer' | 'real' | 'logical' | 'character' | 'cString' | 'hollerith' | 'bits' | 'radix';
  /** The digits, the word or the characters, without quotes and kind. */
  readonly value: string;
  readonly radix?: number;
  readonly kindParameter?: Name | number;
}

/** A call, a subscript or a substring, which only the declarations tell apart. */
export interface Apply extends Span {
  readonly kind: 'apply' | 'coindex';
  readonly target: Expression;
  readonly args: readonly Expression[];
}

export interface Component extends Span {
  readonly kind: 'component';
  readonly target: Expression;
  readonly field: Name;
  /** Given if a period stands for the percent sign. */
  readonly period?: Span;
}

/** Relations are spelled with symbols, and other dotted operators with their periods. */
export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: string;
  readonly operand: Expression;
}

export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: string;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

/** One item is a parenthesised expression, and two may be a complex constant. With `control` it is an implied DO. */
export interface Group extends Span {
  readonly kind: 'group';
  readonly items: readonly Expression[];
  readonly control?: LoopControl;
}

export interface LoopControl {
  readonly variable: Expression;
  readonly first: Expression;
  readonly last: Expression;
  readonly step?: Expression;
}

export interface ArrayConstructor extends Span {
  readonly kind: 'array';
  readonly type?: TypeSpec;
  readonly items: readonly Expression[];
}

export interface Range extends Span {
  readonly kind: 'range';
  readonly low?: Expression;
  readonly high?: Expression;
  readonly stride?: Expression;
}

export interface Keyword extends Span {
  readonly kind: 'keyword';
  readonly keyword: Name;
  readonly value: Expression;
}

/** `*`, `..`, an argument that is left out, or an alternate return such as `*10`. */
export interface Placeholder extends Span {
  readonly kind: 'star' | 'anyRank' | 'omitted' | 'returnLabel';
}

/** %VAL, %REF, %LOC or %DESCR. */
export interface BuiltIn extends Span {
  readonly kind: 'builtIn';
  readonly name: string;
  readonly operand: Expression;
}

export type Expression =
  | Name
  | Literal
  | Apply
  | Component
  | Unary
  | Binary
  | Group
  | ArrayConstructor
  | Range
  | Keyword
  | Placeholder
  | BuiltIn;

export type TypeWord =
  | ('integer' | 'real' | 'complex' | 'logical' | 'character' | 'doubleprecision' | 'doublecomplex' | 'byte')
  | ('type' | 'class' | 'record');

export interface TypeSpec extends Span {
  readonly word: TypeWord;
  readonly kindSelector?: Expression;
  /** As in REAL*8. */
  readonly bytes?: number;
  readonly length?: Expression;
  /** Absent for TYPE(*) and CLASS(*). */
  readonly derived?: Name;
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'apply':
    case 'coindex':
      return [node.target, ...node.args];
    case 'component':
      return [node.target];
    case 'unary':
    case 'builtIn':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'group':
      return node.control ? [...node.items, ...partsOf(node.control)] : node.items;
    case 'array':
      return node.items;
    case 'range':
      return [node.low, node.high, node.stride].filter((part) => part !== undefined);
    case 'keyword':
      return [node.value];
    default:
      return [];
  }
}

export function partsOf({ variable, first, last, step }: LoopControl): Expression[] {
  return step ? [variable, first, last, step] : [variable, first, last];
}

export const withoutKeyword = (argument: Expression): Expression =>
  argument.kind === 'keyword' ? argument.value : argument;

/** The name that a variable such as `a(i)%b` starts with. */
export function rootName(node: Expression): Name | undefined {
  while (node.kind === 'apply' || node.kind === 'coindex' || node.kind === 'component') node = node.target;
  return node.kind === 'name' ? node : undefined;
}

/** What stands inside parentheses that only group. */
export function parenthesised(node: Expression): Expression | undefined {
  return node.kind === 'group' && !node.control && node.items.length === 1 ? node.items[0] : undefined;
}

/** The argument with that keyword, or else the one at that place. */
export function argumentAt(args: readonly Expression[], place: number, keyword: string): Expression | undefined {
  const named = args.find((each) => each.kind === 'keyword' && each.keyword.name === keyword);
  if (named) return withoutKeyword(named);
  return args[place]?.kind === 'keyword' ? undefined : args[place];
}

/** Each expression comes after those within it. */
export function nodesWithin(roots: readonly Expression[]): Expression[] {
  const nodes: Expression[] = [];
  for (let waiting = [...roots], next; (next = waiting.pop());) {
    nodes.push(next);
    for (const child of childrenOf(next)) waiting.push(child);
  }
  return nodes.reverse();
}
