/** What names mean. Whatever is undefined here is unknown, and nothing is concluded from it. */
import type { Span } from '../parse/expression-tree.ts';
import type { Declarator, StatementNode } from '../parse/statement-tree.ts';

export type Base = 'integer' | 'real' | 'complex' | 'logical' | 'character' | 'derived' | 'typeless' | 'any';

export interface Type {
  readonly base: Base;
  readonly kind?: number;
  readonly length?: number | '*';
  /** Looked up late, since a pointer may name a type that is defined further down. */
  readonly definition?: () => DerivedType | undefined;
  readonly isPolymorphic?: boolean;
}

/** What an expression gives. */
export interface Value {
  readonly type?: Type;
  readonly rank?: number;
}

export type Constant = number | boolean | string;

export interface Place {
  readonly node: StatementNode;
  readonly span: Span;
}

export interface Bounds {
  readonly low?: number;
  readonly high?: number;
}

export interface Signature {
  readonly isFunction: boolean;
  /** An alternate return is named `*`. */
  readonly dummies: readonly Entity[];
  readonly result?: Entity;
}

export interface Entity {
  readonly name: string;
  role: 'variable' | 'constant' | 'procedure' | 'generic' | 'intrinsic' | 'statementFunction' | 'namelist';
  type?: Type;
  isImplicit?: boolean;
  rank: number | undefined;
  shape?: 'explicit' | 'assumedSize' | 'descriptor';
  bounds?: readonly Bounds[];
  /** Its bounds may depend on variables. */
  isAdjustable?: boolean;
  /** Fortran's, and also `dummy`, `result`, `initialized`, `pointee`, `contained` and `inNamelist`. */
  readonly attributes: Set<string>;
  intent?: string;
  value?: Constant;
  signature?: () => Signature | undefined;
  specifics?: () => readonly Entity[];
  common?: CommonBlock;
  /** Where this file first names it, and where it gives it a type. */
  place?: Place;
  declaration?: Place & { readonly span: Declarator };
  /** The words of its !DEC$ ATTRIBUTES. */
  vendor?: Set<string>;
  alias?: string;
  /** For a component of a packed type that is held as characters: the name of those. */
  heldAs?: string;
  heldAlignment?: number;
  /** For a character argument: the argument that carries its length, where that is not left to the back end. */
  lengthArgument?: string;
}

export interface DerivedType {
  readonly name: string;
  readonly parent?: DerivedType;
  /** In order. Those of unions are among them. */
  readonly components: Map<string, Entity>;
  /** The procedures that each binding may call. */
  readonly bindings: Map<string, () => readonly Entity[]>;
  /** `sequence`, `bind`, `structure`, `union` and `final`. */
  readonly attributes: Set<string>;
  /** The largest alignment that directives allow its components. */
  readonly packing?: number;
}

export interface CommonBlock {
  /** Empty for blank common. */
  readonly name: string;
  readonly members: Entity[];
  readonly place: Place;
  readonly packing?: number;
  vendor?: Set<string>;
  alias?: string;
}

/** What a module offers. */
export interface Exports {
  entity(name: string): Entity | undefined;
  type(name: string): DerivedType | undefined;
  /** The specifics of an operator, or of `=`. */
  operator(symbol: string): readonly Entity[];
  /** Also by a type's binding, or in a module that it uses. */
  mentionsOperator(symbol: string): boolean;
  /** Whether it may offer a name that it cannot describe. */
  mayHide(name: string): boolean;
}

export interface Modules {
  module(name: string): Exports | undefined;
  /** All that a submodule sees of its ancestor, or of the submodule that is its parent. */
  host(ancestor: string, parent: string | undefined): Exports | undefined;
}

export interface DefaultKinds {
  readonly integer: number;
  readonly real: number;
  readonly double: number;
}

export const newEntity = (name: string, role: Entity['role'] = 'variable'): Entity => ({
  name,
  role,
  rank: 0,
  attributes: new Set(),
});

export const isNumeric = (type: Type | undefined): boolean =>
  type?.base === 'integer' || type?.base === 'real' || type?.base === 'complex';

export const hasAny = ({ attributes }: { attributes: ReadonlySet<string> }, ...words: string[]): boolean =>
  words.some((word) => attributes.has(word));

export function componentOf(type: DerivedType | undefined, name: string): Entity | undefined {
  if (!type) return undefined;
  const { parent } = type;
  if (parent?.name === name) return { ...newEntity(name), type: { base: 'derived', definition: () => parent } };
  return type.components.get(name) ?? componentOf(parent, name);
}

export function allComponents({ parent, components }: DerivedType): Entity[] {
  return [...(parent ? allComponents(parent) : []), ...components.values()];
}

export function bindingOf(type: DerivedType | undefined, name: string): readonly Entity[] | undefined {
  return type && (type.bindings.get(name)?.() ?? bindingOf(type.parent, name));
}
