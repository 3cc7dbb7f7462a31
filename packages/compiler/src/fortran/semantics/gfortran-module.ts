/** What a module offers, read from the file that gfortran wrote. Only the symbols that are asked for are parsed. */
import { gunzipSync } from 'node:zlib';
import { addComponent, writtenDummies } from './carriers.ts';
import {
  type Base,
  type Constant,
  type DerivedType,
  type Entity,
  type Exports,
  newEntity,
  type Signature,
  type Type,
} from './model.ts';

/** Strings keep their opening quote, which tells them from words. */
type Datum = string | number | Datum[];

const HEADER = /^GFORTRAN module version '1[56]'.*\n/;
const LARGEST_TEXT = 256 * 1024 * 1024;
/** Each starts a line; the first has the parenthesis of their list before it. */
const SYMBOL_START = /(\n|\n\n\()(\d+)\s'[^']*'\s'[^']*'\s'[^']*'\s\d+\s\(/g;
const [BLANK, QUOTE, OPEN, CLOSE, MINUS, NINE] = [32, 39, 40, 41, 45, 57];
/** In the order of the file's first list. */
const OPERATORS = '+ - + - * / ** // .and. .or. .eqv. .neqv. == == /= /= > > >= >= < < <= <= .not. ='.split(' ');
const BASES: Readonly<Record<string, Base>> = {
  INTEGER: 'integer',
  REAL: 'real',
  COMPLEX: 'complex',
  LOGICAL: 'logical',
};
const ATTRIBUTES = 'POINTER ALLOCATABLE OPTIONAL DUMMY VALUE ELEMENTAL PURE EXTERNAL SEQUENCE RESULT TARGET'.split(' ');
const SHAPES: Readonly<Record<string, Entity['shape']>> = { EXPLICIT: 'explicit', ASSUMED_SIZE: 'assumedSize' };

const list = (datum: Datum | undefined): Datum[] => (Array.isArray(datum) ? datum : []);
const text = (datum: Datum | undefined): string => (typeof datum === 'string' ? datum.slice(1) : '');

/** Undefined if it is in another format. */
export function readGfortranModule(bytes: Buffer): Exports | undefined {
  let content: string;
  try {
    content = gunzipSync(bytes, { maxOutputLength: LARGEST_TEXT }).toString('latin1');
  } catch {
    return undefined;
  }
  const header = HEADER.exec(content);
  return header ? new GfortranModule(content, header[0].length) : undefined;
}

class GfortranModule implements Exports {
  readonly #content: string;
  readonly #intrinsicOperators: Datum[];
  readonly #definedOperators: Datum[];
  readonly #generics = new Map<string, Datum[]>();
  readonly #exported = new Map<string, number>();
  readonly #entities = new Map<number, Entity>();
  readonly #types = new Map<number, DerivedType>();
  #starts: Map<number, number> | undefined;
  #at = 0;

  constructor(content: string, start: number) {
    this.#content = content;
    this.#at = start;
    this.#intrinsicOperators = list(this.#datum());
    this.#definedOperators = list(this.#datum());
    for (const generic of list(this.#datum()).map(list)) this.#generics.set(text(generic[0]), generic.slice(2));
    this.#at = content.lastIndexOf('\n\n(');
    const names = list(this.#datum());
    for (let index = 0; index < names.length; index += 3)
      this.#exported.set(text(names[index]), Number(names[index + 2]));
  }

  entity(name: string): Entity | undefined {
    const listed = this.#generics.get(name);
    if (!listed) return this.#entity(this.#exported.get(name));
    const specifics = () => this.#procedures(listed);
    // Every type has a generic of its name, which is the user's only if it holds more than the type.
    return listed.length === 1 && specifics().length === 0 ? undefined : { ...newEntity(name, 'generic'), specifics };
  }

  type(name: string): DerivedType | undefined {
    return this.#type(this.#exported.get(name.charAt(0).toUpperCase() + name.slice(1)));
  }

  operator(symbol: string): readonly Entity[] {
    const intrinsic = this.#intrinsicOperators.filter((_, index) => OPERATORS[index] === symbol).flatMap(list);
    const defined = this.#definedOperators.map(list).find(([name]) => `.${text(name)}.` === symbol);
    return this.#procedures([...intrinsic, ...(defined?.slice(2) ?? [])]);
  }

  mentionsOperator(symbol: string): boolean {
    const binding = new RegExp(`\\(\\s?'${symbol.slice(1, -1)}'\\s\\(\\s?[A-Z-]+\\s\\S+\\s\\S+\\sGENERIC`);
    return this.operator(symbol).length > 0 || binding.test(this.#content);
  }

  mayHide(name: string): boolean {
    return this.#exported.has(name) && !this.type(name);
  }

  #datum(): Datum | undefined {
    const content = this.#content;
    const outer: Datum[][] = [];
    let inner: Datum[] = [];
    let at = this.#at;
    do {
      let code = content.charCodeAt(at);
      while (code <= BLANK) code = content.charCodeAt(++at);
      const start = at++;
      if (code === OPEN) {
        outer.push(inner);
        inner.push((inner = []));
      } else if (code === CLOSE) inner = outer.pop() ?? [];
      else if (code === QUOTE) {
        do at = content.indexOf("'", at) + 2;
        while (at > 1 && content.charCodeAt(at - 1) === QUOTE);
        if (--at === 0) return undefined;
        inner.push(content.slice(start, at - 1));
      } else if (start >= content.length) return undefined;
      else {
        for (let next; (next = content.charCodeAt(at)) > BLANK && next !== OPEN && next !== CLOSE;) at++;
        const word = content.slice(start, at);
        inner.push(code >= MINUS && code <= NINE ? Number(word) : word);
      }
    } while (outer.length > 0);
    this.#at = at;
    return inner[0];
  }

  #startOf(id: Datum | undefined): number | undefined {
    if (!this.#starts) {
      this.#starts = new Map();
      for (const { 1: before = '', 2: number, index } of this.#content.matchAll(SYMBOL_START))
        this.#starts.set(Number(number), index + before.length);
    }
    return this.#starts.get(Number(id));
  }

  /** A type's record is long, and need not be read for this. */
  #nameOf(id: Datum | undefined): string {
    this.#at = this.#startOf(id) ?? this.#content.length;
    this.#datum();
    return text(this.#datum());
  }

  /** Its name, its attributes and its components, and then the rest from its type on. */
  #symbol(id: Datum | undefined): { name: string; flags: Datum[]; components: Datum[]; rest: Datum[] } | undefined {
    const start = this.#startOf(id);
    if (start === undefined) return undefined;
    this.#at = start;
    const [, name, , , , record] = Array.from({ length: 6 }, () => this.#datum());
    const [flags, components, ...rest] = list(record);
    return {
      name: text(name),
      flags: list(flags),
      components: list(components),
      rest: Array.isArray(rest[0]) ? rest : rest.slice(1),
    };
  }

  #procedures(ids: readonly Datum[]): Entity[] {
    return ids.flatMap((id) => this.#entity(id) ?? []).filter(({ role }) => role === 'procedure');
  }

  #entity(id: Datum | undefined): Entity | undefined {
    const known = this.#entities.get(Number(id));
    const symbol = known || !id ? undefined : this.#symbol(id);
    if (!symbol) return known;
    const { name, flags, rest } = symbol;
    const [type, , , dummies, ...others] = rest;
    const [flavor] = flags;
    if (!['VARIABLE', 'PARAMETER', 'PROCEDURE', 'NAMELIST'].includes(flavor as string)) return undefined;
    const value = flavor === 'PARAMETER' ? others.shift() : undefined;
    const entity = this.#described(name, flags, list(type), list(others[0]));
    this.#entities.set(Number(id), entity);
    if (flavor === 'PARAMETER') Object.assign(entity, { role: 'constant', value: constant(value) });
    else if (flavor === 'NAMELIST') entity.role = 'namelist';
    else if (flavor === 'PROCEDURE') {
      entity.role = flags.includes('INTRINSIC') ? 'intrinsic' : 'procedure';
      if (flags[2] === 'MODULE-PROC' && !flags.includes('EXTERNAL')) entity.attributes.add('contained');
      const isFunction = flags.includes('FUNCTION');
      const signature = (): Signature => ({
        isFunction,
        dummies: writtenDummies(list(dummies).map((dummy) => this.#entity(dummy) ?? newEntity('*'))),
        result: isFunction ? (others[1] !== id && this.#entity(others[1])) || entity : undefined,
      });
      const like = list(type)[2];
      if (like && like !== id) entity.signature = () => this.#entity(like)?.signature?.();
      else if (flags[3] !== 'UNKNOWN') entity.signature = signature;
    }
    return entity;
  }

  #described(name: string, flags: Datum[], type: Datum[], shape: Datum[]): Entity {
    // A polymorphic thing is a container, whose first component has the declared type and shape.
    const data = type[0] === 'CLASS' ? list(this.#symbol(type[1])?.components[0]) : undefined;
    const [rank = 0, , shapeWord, ...bounds] = data ? list(data[3]) : shape;
    const entity = newEntity(name);
    const declared = this.#typeOf(data ? list(data[2]) : type);
    entity.type = declared && data ? { ...declared, isPolymorphic: true } : declared;
    entity.rank = Number(rank) < 0 ? undefined : Number(rank);
    if (rank !== 0) entity.shape = SHAPES[shapeWord as string] ?? 'descriptor';
    const bound = (index: number) => constant(bounds[index]) as number | undefined;
    entity.bounds = Array.from({ length: entity.rank ?? 0 }, (_, index) => ({
      low: bound(2 * index),
      high: bound(2 * index + 1),
    }));
    for (const word of ATTRIBUTES) if (flags.includes(word)) entity.attributes.add(word.toLowerCase());
    if (data && !flags.includes('DUMMY')) entity.attributes.add('pointer');
    for (const [word, meaning] of [
      ['IS_BIND_C', 'bind'],
      ['IN_COMMON', 'inCommon'],
      ['PROC_POINTER', 'pointer'],
    ] as const)
      if (flags.includes(word)) entity.attributes.add(meaning);
    if (/^(IN|OUT|INOUT)$/.test(flags[1] as string)) entity.intent = (flags[1] as string).toLowerCase();
    return entity;
  }

  #typeOf([word, kind, , , , , length]: Datum[]): Type | undefined {
    if (word === 'CHARACTER') {
      const [stated] = list(length);
      return {
        base: 'character',
        kind: Number(kind),
        length: list(stated).length > 0 ? (constant(stated) as number | undefined) : undefined,
      };
    }
    if (word === 'ASSUMED' || (word === 'DERIVED' && this.#nameOf(kind) === 'STAR')) return { base: 'any' };
    if (word === 'DERIVED') return { base: 'derived', definition: () => this.#type(kind) };
    const base = BASES[word as string];
    return base && { base, kind: Number(kind) };
  }

  #type(id: Datum | undefined): DerivedType | undefined {
    const known = this.#types.get(Number(id));
    const symbol = known || !id ? undefined : this.#symbol(id);
    if (!symbol) return known;
    const { name, flags, components, rest } = symbol;
    if (flags[0] !== 'DERIVED' && flags[0] !== 'STRUCTURE') return undefined;
    const extendsAnother = flags[6] !== 0 && !flags.includes('IS_CLASS');
    const [finals, bindings] = list(rest[6]).map(list);
    const definition: DerivedType = {
      name: name.toLowerCase(),
      parent: extendsAnother ? this.#type(list(list(components[0])[2])[1]) : undefined,
      components: new Map(),
      bindings: new Map(),
      attributes: new Set([
        ...(flags.includes('SEQUENCE') ? ['sequence'] : []),
        ...(flags.includes('IS_BIND_C') ? ['bind'] : []),
        ...(flags[0] === 'STRUCTURE' ? ['structure'] : []),
        ...(finals?.length ? ['final'] : []),
      ]),
    };
    this.#types.set(Number(id), definition);
    this.#addComponents(definition, components.slice(extendsAnother ? 1 : 0));
    for (const [key, binding] of (bindings ?? []).map(list)) {
      const target = list(binding).at(-1);
      const specifics = (each: Datum) =>
        typeof each === 'string' ? (definition.bindings.get(text(each))?.() ?? newEntity('', 'procedure')) : [];
      definition.bindings.set(text(key), () =>
        Array.isArray(target) ? target.flatMap(specifics) : this.#procedures([target ?? 0]),
      );
    }
    return definition;
  }

  #addComponents(definition: DerivedType, components: readonly Datum[]): void {
    for (const [, name, type, shape, , , flags, , initial] of components.map(list)) {
      const [word, id] = list(type);
      if (word === 'UNION') {
        definition.attributes.add('union');
        for (const map of this.#symbol(id)?.components ?? [])
          this.#addComponents(definition, this.#symbol(list(list(map)[2])[1])?.components ?? []);
        continue;
      }
      const component = this.#described(text(name), list(flags), list(type), list(shape));
      if (list(initial).length > 0) component.attributes.add('initialized');
      if (list(flags)[0] === 'PROCEDURE') component.role = 'procedure';
      addComponent(definition, component);
    }
  }
}

function constant(expression: Datum | undefined): Constant | undefined {
  const [word, type, , value] = list(expression);
  if (word !== 'CONSTANT') return undefined;
  if (list(type)[0] === 'LOGICAL') return value !== 0;
  return list(type)[0] === 'INTEGER' && Number.isSafeInteger(Number(text(value))) ? Number(text(value)) : undefined;
}
