import type { StatementOf } from '../parse/statement-tree.ts';
import {
  type CommonBlock,
  type DefaultKinds,
  type DerivedType,
  type Entity,
  type Exports,
  newEntity,
  type Type,
} from './model.ts';

interface Use {
  /** Undefined if the module cannot be read. */
  readonly exports: Exports | undefined;
  readonly isOnly: boolean;
  /** The module's name for each local one. */
  readonly remote: ReadonlyMap<string, string>;
  readonly renamed: ReadonlySet<string>;
}

/** The names of a program unit, or of a construct that has its own. */
export class Scope implements Exports {
  readonly host: Exports | undefined;
  readonly entities = new Map<string, Entity>();
  readonly types = new Map<string, DerivedType>();
  readonly operators = new Map<string, () => readonly Entity[]>();
  readonly commons = new Map<string, CommonBlock>();
  /** By first letter, as IMPLICIT statements say. */
  readonly implicitTypes = new Map<string, Type>();
  readonly access = new Map<string, boolean>();
  kinds: DefaultKinds;
  isImplicitNone = false;
  isPrivate = false;
  savesAll = false;
  isAllAutomatic = false;
  /** Whose implicit rules it starts with. */
  readonly #ruler: Scope | undefined;
  readonly #uses: Use[] = [];
  readonly #imported = new Map<string, Entity | undefined>();

  constructor(host: Exports | undefined, kinds: DefaultKinds, inheritsRules = true) {
    this.host = host;
    this.kinds = kinds;
    this.#ruler = inheritsRules && host instanceof Scope ? host : undefined;
  }

  use({ isOnly, items }: StatementOf<'use'>, exports: Exports | undefined): void {
    const remote = new Map(items.map((item) => [item.local.name, item.remote.name]));
    this.#uses.push({ exports, isOnly, remote, renamed: new Set(remote.values()) });
    this.#imported.clear();
  }

  /** The scope's own entity of that name, which is made if need be. */
  own(name: string): Entity {
    let entity = this.entities.get(name);
    if (!entity) this.entities.set(name, (entity = newEntity(name)));
    return entity;
  }

  entity(name: string): Entity | undefined {
    const own = this.entities.get(name);
    if (own && own.role !== 'generic') return own;
    const outer = this.imported(name) ?? this.host?.entity(name);
    return own && outer?.role === 'generic' ? merged([own, outer]) : (own ?? outer);
  }

  imported(name: string): Entity | undefined {
    if (this.#uses.length === 0) return undefined;
    if (!this.#imported.has(name)) {
      const found = this.#through(name, (exports, remote) => exports?.entity(remote));
      const generics = found.filter(({ role }) => role === 'generic');
      this.#imported.set(name, generics.length > 1 ? merged(generics) : found[0]);
    }
    return this.#imported.get(name);
  }

  type(name: string): DerivedType | undefined {
    return (
      this.types.get(name) ??
      this.#through(name, (exports, remote) => exports?.type(remote))[0] ??
      this.host?.type(name)
    );
  }

  operator(symbol: string): readonly Entity[] {
    const imported = this.#through(symbol, (exports, remote) => exports?.operator(remote)).flat();
    return [...(this.operators.get(symbol)?.() ?? []), ...imported, ...(this.host?.operator(symbol) ?? [])];
  }

  mentionsOperator(symbol: string): boolean {
    return (
      this.operators.has(symbol) ||
      this.#uses.some(({ exports, remote }) => remote.has(symbol) || exports?.mentionsOperator(symbol)) ||
      (this.host?.mentionsOperator(symbol) ?? false)
    );
  }

  mayHide(name: string): boolean {
    const isListed = this.#uses.some(({ remote }) => remote.has(name));
    const hiding = this.#through(name, (exports, remote) => (exports?.mayHide(remote) ?? true) || undefined);
    return isListed || hiding.length > 0 || (this.host?.mayHide(name) ?? false);
  }

  /** The rule of an IMPLICIT statement for that letter. Null under IMPLICIT NONE. */
  statedType(letter: string): Type | null | undefined {
    return this.implicitTypes.get(letter) ?? (this.isImplicitNone ? null : this.#ruler?.statedType(letter));
  }

  implicitType(name: string): Type | undefined {
    const stated = this.statedType(name.charAt(0));
    if (stated !== undefined) return stated ?? undefined;
    const base = /^[i-n$]/.test(name) ? 'integer' : 'real';
    return { base, kind: this.kinds[base] };
  }

  /** What USE can reach of a module's scope. */
  get exports(): Exports {
    const isPublic = (name: string) => this.access.get(name) ?? !this.isPrivate;
    return {
      entity: (name) => (isPublic(name) ? this.entity(name) : undefined),
      type: (name) => (isPublic(name) ? this.type(name) : undefined),
      operator: (symbol) => this.operator(symbol),
      mentionsOperator: (symbol) => this.mentionsOperator(symbol),
      mayHide: (name) => isPublic(name) && this.mayHide(name),
    };
  }

  #through<Found>(name: string, find: (exports: Exports | undefined, remote: string) => Found | undefined): Found[] {
    const all: Found[] = [];
    for (const { exports, isOnly, remote, renamed } of this.#uses) {
      const meant = remote.get(name) ?? (isOnly || renamed.has(name) ? undefined : name);
      const found = meant === undefined ? undefined : find(exports, meant);
      if (found !== undefined) all.push(found);
    }
    return all;
  }
}

function merged(generics: readonly Entity[]): Entity {
  const specifics = () => [...new Set(generics.flatMap((generic) => generic.specifics?.() ?? []))];
  return { ...newEntity(generics[0]?.name ?? '', 'generic'), specifics };
}
