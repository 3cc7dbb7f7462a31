/** Walks a file's tree, and gives each statement its scope. */
import {
  type Construct,
  type DirectiveNode,
  type Heading,
  isExecutable,
  type Item,
  PROGRAM_UNITS,
  type StatementNode,
  type StatementOf,
} from '../parse/statement-tree.ts';
import { type AttributesDirective, isVendorDirective, parseVendorDirective } from '../parse/vendor-directives.ts';
import { writtenDummies } from './carriers.ts';
import { declare, introduce, resized } from './declare.ts';
import { intrinsicModule } from './intrinsic-modules.ts';
import {
  type DefaultKinds,
  type DerivedType,
  type Entity,
  type Exports,
  type Modules,
  newEntity,
  type Signature,
} from './model.ts';
import { type DirectiveSite, isPure, type Program, type Site, type Unit } from './program.ts';
import { resolveReferences } from './references.ts';
import { Scope } from './scope.ts';
import { typeFromSpec } from './typing.ts';

type Context = Omit<Site, 'node'>;

interface Alignments {
  readonly records?: number;
  readonly commons?: number;
}

const UNREADABLE: Exports = {
  entity: () => undefined,
  type: () => undefined,
  operator: () => [],
  mentionsOperator: () => false,
  mayHide: () => true,
};

export interface BoundFile extends Program {
  /** The modules that it defines, and its submodules as `ancestor:name`. */
  readonly modules: ReadonlyMap<string, Scope>;
}

export function bind(items: readonly Item[], modules: Modules, kinds: DefaultKinds): BoundFile {
  const binder = new Binder(modules, kinds);
  binder.walk(items, undefined);
  resolveReferences(binder);
  return binder;
}

class Binder implements BoundFile {
  readonly units: Unit[] = [];
  readonly sites: Site[] = [];
  readonly directives: DirectiveSite[] = [];
  readonly options: StatementOf<'options'>[] = [];
  readonly modules = new Map<string, Scope>();
  readonly #outside: Modules;
  readonly #attributes = new Map<Unit, AttributesDirective[]>();
  #kinds: DefaultKinds;
  #options: readonly string[] = [];
  #pack: number | undefined;
  readonly #alignments: Alignments[] = [];

  constructor(outside: Modules, kinds: DefaultKinds) {
    this.#outside = outside;
    this.#kinds = kinds;
  }

  walk(items: readonly Item[], context: Context | undefined): void {
    for (const item of items) {
      if (item.kind === 'directive') this.#directive(item, context);
      else if (item.kind === 'construct' && PROGRAM_UNITS.has(item.what)) this.#unit(item, context);
      else if (item.kind === 'options') {
        this.options.push(item);
        this.#options = item.options;
      } else if (!context) continue;
      else if (item.kind === 'construct') this.#construct(item, context);
      else this.#statement(item, context);
    }
  }

  #site(node: StatementNode, context: Context): Site {
    const site = { node, ...context };
    this.sites.push(site);
    for (let index = this.directives.length - 1, above; (above = this.directives[index]) && !above.next; index--)
      above.next = node;
    context.unit.sites.push(site);
    return site;
  }

  #directive(node: DirectiveNode, context: Context | undefined): void {
    const vendor = isVendorDirective(node.source) ? parseVendorDirective(node.source) : undefined;
    this.directives.push({ node, unit: context?.unit, vendor });
    if (vendor?.kind === 'defaultKind') {
      if (context) context.scope.kinds = { ...context.scope.kinds, [vendor.base]: vendor.bytes };
      else this.#kinds = { ...this.#kinds, [vendor.base]: vendor.bytes };
    } else if (vendor?.kind === 'pack') this.#pack = vendor.records;
    else if (vendor?.kind === 'options') this.#alignments.push(vendor);
    else if (vendor?.kind === 'endOptions') this.#alignments.pop();
    else if (vendor?.kind === 'attributes' && context) this.#attributes.get(context.unit)?.push(vendor);
  }

  #alignment(of: keyof Alignments): number | undefined {
    return this.#alignments.findLast((each) => each[of])?.[of];
  }

  #unit(construct: Construct, outer: Context | undefined): void {
    const { opener, what } = construct;
    const block = outer?.construct.opener;
    const interfaceBlock = block?.kind === 'interface' ? block : undefined;
    const options = outer?.unit.options ?? this.#options;
    const integer = options.findLast((word) => /^(no)?i4$/.test(word));
    const kinds = outer?.scope.kinds ?? { ...this.#kinds, ...(integer && { integer: integer === 'i4' ? 4 : 2 }) };
    const host = opener?.kind === 'submodule' ? this.#hostOf(opener.ancestor.name, opener.parent?.name) : outer?.scope;
    const scope = new Scope(host, kinds, !interfaceBlock && what !== 'submodule');
    const name = (opener && 'name' in opener && opener.name?.name) || '';
    const unit: Unit = {
      construct,
      what,
      name,
      scope,
      parent: outer?.unit,
      interfaceBlock,
      procedures: [],
      sites: [],
      options,
    };
    const context = { unit, scope, construct };
    this.#options = [];
    this.units.push(unit);
    this.#attributes.set(unit, []);
    if (opener) this.#statement(opener, context);

    // What a contained procedure sees of its host must be settled first.
    const contains = construct.body.findIndex(({ kind }) => kind === 'contains');
    this.walk(contains < 0 ? construct.body : construct.body.slice(0, contains), context);
    this.#settle(unit);
    if (contains >= 0) this.walk(construct.body.slice(contains), context);
    for (const directive of this.#attributes.get(unit) ?? []) applyAttributes(directive, unit);
    if (construct.closer) this.#site(construct.closer, context);
    if (what === 'module') this.modules.set(name, scope);
    else if (opener?.kind === 'submodule') this.modules.set(`${opener.ancestor.name}:${name}`, scope);
  }

  #hostOf(ancestor: string, parent: string | undefined): Exports {
    return (
      this.modules.get(parent ? `${ancestor}:${parent}` : ancestor) ??
      this.#outside.host(ancestor, parent) ??
      UNREADABLE
    );
  }

  #settle(unit: Unit): void {
    const { scope, construct } = unit;
    const { opener } = construct;
    // The type before FUNCTION may use names that only the unit's own USE statements bring.
    if (opener?.kind === 'procedure' && opener.type)
      scope.own((opener.result ?? opener.name).name).type = resized(
        typeFromSpec(opener.type, scope),
        opener.size,
        scope,
      );
    for (const entity of scope.entities.values()) {
      if (entity.type || entity.role === 'generic' || entity.role === 'namelist' || entity.signature) continue;
      entity.type = scope.implicitType(entity.name);
      entity.isImplicit = true;
    }
    if (isPure(unit)) unit.procedures[0]?.entity.attributes.add('pure');
  }

  #heading(heading: Heading, site: Site): void {
    const { node, scope, unit } = site;
    const owner = unit.parent && !(heading.word === 'entry' && unit.interfaceBlock) ? (scope.host as Scope) : undefined;
    const isFunction = unit.what === 'function';
    const own = ({ name }: { name: string }, attribute: string) => {
      const entity = scope.own(name);
      entity.attributes.add(attribute);
      entity.place ??= {
        node,
        span: heading.dummies.find((each) => each.kind === 'name' && each.name === name) ?? heading.name,
      };
      return entity;
    };
    const dummies = heading.dummies.map((dummy) => (dummy.kind === 'name' ? own(dummy, 'dummy') : newEntity('*')));
    const result = isFunction ? own(heading.result ?? heading.name, 'result') : undefined;
    const { name } = heading.name;
    // A generic may have the name of one of its specifics.
    const isTaken = owner?.entities.get(name)?.role === 'generic';
    const entity = owner ? owner.own(isTaken ? `%specific/${name}` : name) : newEntity(name);
    const signature = (): Signature => ({ isFunction, dummies: writtenDummies(dummies), result });
    Object.assign(entity, {
      name,
      role: 'procedure',
      signature,
      type: undefined,
      isImplicit: false,
      place: { node, span: heading.name },
    });
    for (const word of heading.prefixes) entity.attributes.add(word);
    if (heading.binding) entity.attributes.add('bind');
    const isContained = unit.parent && (!unit.interfaceBlock || heading.prefixes.includes('module'));
    entity.attributes.add(isContained ? 'contained' : unit.interfaceBlock?.isAbstract ? 'abstract' : 'external');
    if (!owner && !scope.entities.has(name)) scope.entities.set(name, entity);
    unit.procedures.push({ entity, site });
  }

  #statement(node: StatementNode, context: Context): void {
    const site = this.#site(node, context);
    const { scope, definition, construct, unit } = context;
    if (node.kind === 'procedure') this.#heading(node, site);
    else if (node.kind === 'separateProcedure') {
      const entity = scope.host?.entity(unit.name);
      const { dummies = [], result } = entity?.signature?.() ?? {};
      for (const each of result ? [...dummies, result] : dummies) scope.entities.set(each.name, each);
      if (entity) unit.procedures.push({ entity, site });
    } else if (node.kind === 'use') {
      const { name } = node.module;
      const own = node.isIntrinsic ? undefined : this.modules.get(name)?.exports;
      scope.use(node, own ?? intrinsicModule(name) ?? this.#outside.module(name));
    } else if (node.kind === 'generic' && !definition) {
      addSpecifics(scope, node.generic, () => node.specifics.flatMap(({ name }) => specificNamed(scope, name)));
    } else if (definition && construct.body.some(({ kind }) => kind === 'contains') && isBinding(node)) {
      addBindings(node, definition, scope);
    } else if (construct.what !== 'interface' && !isExecutable(node)) {
      declare({ node, scope, definition, commonPacking: this.#alignment('commons') });
    }
  }

  #construct(construct: Construct, outer: Context): void {
    const { opener, what, body, closer } = construct;
    let context: Context = { ...outer, construct };
    if (opener?.kind === 'typeDefinition' || opener?.kind === 'structure')
      context = { ...context, definition: this.#define(opener, outer) };
    if (what === 'union') outer.definition?.attributes.add('union');
    const newScope = (): Context => ({ ...context, scope: new Scope(outer.scope, outer.scope.kinds) });
    if (opener) this.#site(opener, context);
    if (opener?.kind === 'selectType' || opener?.kind === 'selectRank') {
      // Each block has the selector with another type.
      let inner = context;
      for (const item of body) this.walk([item], item.kind === 'guard' ? (inner = newScope()) : inner);
    } else this.walk(body, what === 'block' || what === 'associate' ? (context = newScope()) : context);
    if (closer) this.#site(closer, context);
    if (opener?.kind === 'interface' && opener.generic) {
      const names = body.flatMap((item) => {
        if (item.kind === 'procedures') return item.declarators.map(({ name }) => name.name);
        return item.kind === 'construct' && item.opener?.kind === 'procedure' ? item.opener.name.name : [];
      });
      addSpecifics(outer.scope, opener.generic, () => names.flatMap((name) => specificNamed(outer.scope, name)));
    }
  }

  #define(opener: StatementNode & { kind: 'typeDefinition' | 'structure' }, outer: Context): DerivedType {
    const { scope } = outer;
    const listed = opener.kind === 'structure' ? [] : opener.attributes;
    const parent = listed.find(({ word }) => word === 'extends')?.detail;
    const definition: DerivedType = {
      name: opener.name?.name ?? '',
      parent: parent === undefined ? undefined : scope.type(parent),
      components: new Map(),
      bindings: new Map(),
      attributes: new Set(opener.kind === 'structure' ? ['structure'] : listed.map(({ word }) => word)),
      packing: this.#alignment('records') ?? this.#pack,
    };
    if (opener.name) scope.types.set(definition.name, definition);
    for (const { word } of listed)
      if (word === 'public' || word === 'private') scope.access.set(definition.name, word === 'public');
    if (opener.kind === 'structure' && outer.definition)
      for (const field of opener.fields)
        introduce(field, { ...outer, node: opener }, { base: 'derived', definition: () => definition });
    return definition;
  }
}

const isBinding = (node: StatementNode): node is StatementNode & { kind: 'generic' | 'procedures' } =>
  node.kind === 'generic' || (node.kind === 'procedures' && !node.attributes.some(({ word }) => word === 'pointer'));

function addBindings(
  node: StatementNode & { kind: 'generic' | 'procedures' },
  { bindings }: DerivedType,
  scope: Scope,
): void {
  if (node.kind === 'generic') {
    const { name, isOperator } = node.generic;
    const earlier = bindings.get(name);
    const listed = node.specifics.filter((specific) => specific.name !== name);
    // One that is inherited stands as a procedure of which nothing is known.
    const own = () =>
      listed.flatMap((specific) => bindings.get(`%specific/${specific.name}`)?.() ?? newEntity('', 'procedure'));
    bindings.set(name, () => [...(earlier?.() ?? []), ...own()]);
    if (isOperator && !scope.operators.has(name)) scope.operators.set(name, () => []);
    return;
  }
  for (const { name, initial } of node.declarators) {
    const target = node.like ?? (initial?.kind === 'name' ? initial : name);
    for (const key of [name.name, `%specific/${name.name}`]) bindings.set(key, () => specificNamed(scope, target.name));
  }
}

function specificNamed(scope: Scope, name: string): Entity[] {
  const entity = scope.entity(`%specific/${name}`) ?? scope.entity(name);
  return entity?.role === 'procedure' ? [entity] : [newEntity(name, 'procedure')];
}

function addSpecifics(
  scope: Scope,
  { name, isOperator }: { name: string; isOperator: boolean },
  more: () => Entity[],
): void {
  const namesake = scope.entities.get(name);
  if (!isOperator && namesake?.role === 'procedure') {
    scope.entities.set(`%specific/${name}`, namesake);
    scope.entities.delete(name);
  }
  const earlier = isOperator ? scope.operators.get(name) : scope.entities.get(name)?.specifics;
  const specifics = () => [...(earlier?.() ?? []), ...more()];
  if (isOperator) scope.operators.set(name, specifics);
  else Object.assign(scope.own(name), { role: 'generic', specifics });
}

function applyAttributes({ words, alias, names }: AttributesDirective, { scope, procedures }: Unit): void {
  for (const name of names) {
    const subject = name.startsWith('/')
      ? scope.commons.get(name.replaceAll('/', ''))
      : (procedures.find(({ entity }) => entity.name === name)?.entity ??
        scope.entities.get(`%specific/${name}`) ??
        scope.entities.get(name) ??
        scope.commons.get(name) ??
        (scope.entity(name)
          ? undefined
          : Object.assign(scope.own(name), { type: scope.implicitType(name), isImplicit: true })));
    if (!subject) continue;
    subject.vendor = new Set([...(subject.vendor ?? []), ...words]);
    subject.alias = alias ?? subject.alias;
  }
}
