export type ScopeKind = 'program' | 'module' | 'submodule' | 'block-data' | 'procedure' | 'interface' | 'block';

/** How a name was met: as the target of a CALL, or with arguments in an expression. */
export type Usage = 'called' | 'applied';

/** A program unit, subprogram, interface block or BLOCK construct whose END has not come yet. */
export class Scope {
  readonly kind: ScopeKind;
  readonly parent: Scope | undefined;
  readonly depth: number;
  part: 'specification' | 'execution' | 'contains' = 'specification';
  /** Within a derived type, or this many DEC STRUCTUREs, declarations name components. */
  typeDepth = 0;
  isAbstract = false;
  /** Of a module: it has a bare PRIVATE statement. */
  isPrivate = false;
  hasSeparateProcedures = false;

  /** Names that mean something other than an external procedure here: arrays, dummies, imports, subprograms. */
  readonly locals = new Set<string>();
  /** Names declared EXTERNAL or PROCEDURE, with their binding labels. Those that are also locals are dummies or pointers. */
  readonly externals = new Map<string, string>();
  /** Kept apart from the locals, because a generic interface may share its name with one of its external procedures. */
  readonly generics = new Set<string>();
  readonly usages: Record<Usage, Set<string>> = { called: new Set(), applied: new Set() };
  #strings: Map<string, string> | undefined;

  constructor(kind: ScopeKind, parent: Scope | undefined) {
    this.kind = kind;
    this.parent = parent;
    this.depth = (parent?.depth ?? 0) + 1;
  }

  /** Character constants are kept because a binding label may be built from them. */
  defineString(name: string, value: string): void {
    (this.#strings ??= new Map()).set(name, value);
  }

  string(name: string): string | undefined {
    return this.#strings?.get(name) ?? this.parent?.string(name);
  }
}
