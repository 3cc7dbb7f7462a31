/** The syntax of statements, and of the constructs and program units that they make up. */
import type { Directive, Statement } from '../source/statement.ts';
import type { Expression, Keyword, LoopControl, Name, Span, TypeSpec } from './expression-tree.ts';

/** One thing that a declaration names. */
export interface Declarator extends Span {
  readonly name: Name;
  readonly shape?: Shape;
  /** What follows a star: a length, or the bytes of a number. Its span includes the star. */
  readonly size?: Span & { readonly value: Expression };
  readonly initial?: Expression;
  /** Between slashes, as in DATA. */
  readonly values?: readonly DataValue[];
}

export interface Shape extends Span {
  readonly bounds: readonly Expression[];
}

export interface DataValue {
  readonly repeat?: Expression;
  readonly value: Expression;
}

export interface Attribute extends Span {
  readonly word: string;
  /** Of DIMENSION. */
  readonly shape?: Shape;
  /** The word in the parentheses of INTENT, PASS or EXTENDS. */
  readonly detail?: string;
  /** Of BIND. */
  readonly label?: Expression;
}

/** A COMMON block or a NAMELIST group. */
export interface NamedGroup extends Span {
  readonly name?: Name;
  readonly members: readonly Declarator[];
}

export interface ImplicitRule extends Span {
  readonly type: TypeSpec;
  readonly letters: readonly (Span & { readonly from: string; readonly to: string })[];
}

export interface Association {
  readonly name?: Name;
  readonly selector: Expression;
}

export interface ConcurrentHeader {
  readonly type?: TypeSpec;
  readonly indices: readonly Name[];
  readonly mask?: Expression;
}

/** A generic name, `=`, or an operator as expressions spell it. */
export interface GenericName {
  readonly name: string;
  readonly isOperator: boolean;
}

export interface Heading {
  readonly kind: 'procedure';
  readonly word: 'subroutine' | 'function' | 'entry';
  readonly name: Name;
  readonly prefixes: readonly string[];
  readonly type?: TypeSpec;
  /** As in REAL FUNCTION F*8. */
  readonly size?: Declarator['size'];
  /** A star stands for an alternate return. */
  readonly dummies: readonly Expression[];
  readonly parentheses?: Span;
  readonly result?: Name;
  readonly binding?: Attribute;
}

export interface InputOutput {
  readonly kind: 'io';
  readonly verb: string;
  readonly verbSpan: Span;
  /** In the short forms, such as PRINT, just the format or the unit. */
  readonly specifiers: readonly Expression[];
  readonly parentheses?: Span;
  /** As in READ (3'N). */
  readonly record?: Expression;
  readonly items: readonly Expression[];
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly type: TypeSpec;
  readonly attributes: readonly Attribute[];
  readonly declarators: readonly Declarator[];
}

export type Specification =
  | Heading
  | Declaration
  | { readonly kind: 'program' | 'module' | 'blockData' | 'separateProcedure'; readonly name?: Name }
  | { readonly kind: 'submodule'; readonly name: Name; readonly ancestor: Name; readonly parent?: Name }
  | {
      readonly kind: 'use';
      readonly module: Name;
      readonly isIntrinsic: boolean;
      readonly isOnly: boolean;
      readonly items: readonly { readonly local: GenericName; readonly remote: GenericName }[];
    }
  | { readonly kind: 'import' | 'enum' | 'union' | 'map' | 'sequence' | 'contains' | 'final' }
  | { readonly kind: 'implicit'; readonly rules: readonly ImplicitRule[]; readonly isNone: boolean }
  | { readonly kind: 'parameter'; readonly definitions: readonly Keyword[]; readonly isBare: boolean }
  | { readonly kind: 'enumerator'; readonly declarators: readonly Declarator[] }
  | {
      readonly kind: 'attribute';
      readonly attribute: Attribute;
      readonly declarators: readonly Declarator[];
      readonly blocks: readonly Name[];
      readonly isForAll: boolean;
    }
  | { readonly kind: 'records'; readonly declarations: readonly Declaration[] }
  | {
      readonly kind: 'procedures';
      readonly like?: Name;
      readonly type?: TypeSpec;
      readonly attributes: readonly Attribute[];
      readonly declarators: readonly Declarator[];
    }
  | { readonly kind: 'generic'; readonly generic: GenericName; readonly specifics: readonly Name[] }
  | { readonly kind: 'interface'; readonly generic?: GenericName; readonly isAbstract: boolean }
  | { readonly kind: 'common' | 'namelist'; readonly groups: readonly NamedGroup[] }
  | { readonly kind: 'equivalence'; readonly sets: readonly (readonly Expression[])[] }
  | {
      readonly kind: 'data';
      readonly sets: readonly { readonly objects: readonly Expression[]; readonly values: readonly DataValue[] }[];
    }
  | { readonly kind: 'integerPointer'; readonly pairs: readonly { pointer: Name; pointee: Declarator }[] }
  | { readonly kind: 'typeDefinition'; readonly name: Name; readonly attributes: readonly Attribute[] }
  | { readonly kind: 'structure'; readonly name?: Name; readonly fields: readonly Declarator[] }
  | { readonly kind: 'options'; readonly options: readonly string[] }
  | { readonly kind: 'format'; readonly body: Span }
  | { readonly kind: 'end'; readonly what: string };

export type Executable =
  | InputOutput
  | { readonly kind: 'assignment' | 'pointerAssignment'; readonly target: Expression; readonly value: Expression }
  | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
  | { readonly kind: 'if' | 'where'; readonly condition: Expression; readonly action?: Syntax & Span }
  | { readonly kind: 'else'; readonly condition?: Expression }
  | { readonly kind: 'arithmeticIf' | 'computedGoto' | 'selectCase'; readonly value: Expression }
  | {
      readonly kind: 'do';
      readonly terminal?: Span & { readonly label: number };
      readonly control?: LoopControl;
      readonly condition?: Expression;
      readonly header?: ConcurrentHeader;
    }
  | { readonly kind: 'forall'; readonly header: ConcurrentHeader; readonly action?: Syntax & Span }
  | { readonly kind: 'associate' | 'selectType' | 'selectRank'; readonly associations: readonly Association[] }
  | { readonly kind: 'case'; readonly values: readonly Expression[] }
  | { readonly kind: 'guard'; readonly type?: TypeSpec; readonly rank?: Expression }
  | { readonly kind: 'block' | 'critical' | 'changeTeam' }
  | { readonly kind: 'assign'; readonly target: number; readonly variable: Name }
  /** Those whose operands need no roles: GO TO, STOP, ALLOCATE, SYNC ALL and so on. */
  | { readonly kind: 'action'; readonly verb: string; readonly operands: readonly Expression[] };

export type Syntax = Specification | Executable | { readonly kind: 'unparsed' };

export type StatementNode = Syntax &
  Span & {
    readonly source: Statement;
    /** Every outermost expression, those of a logical IF's action too. */
    readonly expressions: readonly Expression[];
    /** Every name that is not a keyword. */
    readonly names: readonly Name[];
  };

export type StatementOf<Kind extends Syntax['kind']> = StatementNode & { readonly kind: Kind };

export interface DirectiveNode {
  readonly kind: 'directive';
  readonly source: Directive;
}

/** A program unit, a definition or an executable construct. ELSE, CASE and CONTAINS are part of its body. */
export interface Construct {
  readonly kind: 'construct';
  /** What follows END to close it. */
  readonly what: string;
  /** Absent for a main program with no PROGRAM statement. */
  readonly opener?: StatementNode;
  readonly body: Item[];
  /** Absent if it is missing, or if a DO loop ends on a statement of its body. */
  closer?: StatementNode;
}

export type Item = StatementNode | DirectiveNode | Construct;

export const PROGRAM_UNITS: ReadonlySet<string> = new Set([
  ...['program', 'module', 'submodule', 'blockdata'],
  ...['subroutine', 'function', 'procedure'],
]);

const EXECUTABLE: ReadonlySet<string> = new Set<Executable['kind']>([
  ...(['io', 'assignment', 'pointerAssignment', 'call', 'if', 'where', 'else', 'arithmeticIf', 'do'] as const),
  ...(['computedGoto', 'selectCase', 'forall', 'associate', 'selectType', 'selectRank', 'case', 'guard'] as const),
  ...(['block', 'critical', 'changeTeam', 'assign', 'action'] as const),
]);

export const isExecutable = ({ kind }: Syntax): boolean => EXECUTABLE.has(kind);

/** What a logical IF, a WHERE or a FORALL statement does; otherwise the statement itself. */
export function actionOf(statement: Syntax & Span): Syntax & Span {
  return 'action' in statement && statement.action ? actionOf(statement.action) : statement;
}

export function typeSpecsOf(statement: Syntax): TypeSpec[] {
  if (statement.kind === 'implicit') return statement.rules.map(({ type }) => type);
  return 'type' in statement && statement.type ? [statement.type] : [];
}

/** Those of an attribute statement or a type declaration. */
export function attributesOf(statement: Syntax): readonly Attribute[] {
  if (statement.kind === 'attribute') return [statement.attribute];
  return statement.kind === 'declaration' ? statement.attributes : [];
}
