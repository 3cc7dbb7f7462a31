/** Gives the back end other names for some of the user's things. */
import type { Name } from '../parse/expression-tree.ts';
import { isExecutable } from '../parse/statement-tree.ts';
import { GENERATED } from '../semantics/carriers.ts';
import { type Entity, hasAny } from '../semantics/model.ts';
import type { Site } from '../semantics/program.ts';
import { nodesOf } from '../semantics/references.ts';
import { intrinsicNamed } from '../semantics/typing.ts';
import { typeText } from './fortran-text.ts';
import type { Lowering, Pass } from './lowering.ts';

const CALLED = /(?<![%\w$])([a-z]\w*)\(/g;

/** The new name starts as the old one does, which keeps its implicit type. */
export function renameEntity(lowering: Lowering, entity: Entity): string {
  const renamed = `${entity.name.slice(0, 50)}_${GENERATED.slice(0, -1)}`;
  lowering.renamed.set(entity, renamed);
  for (const site of lowering.program.sites) {
    if (site.scope.entity(entity.name) !== entity) continue;
    for (const name of entityNames(site)) if (name.name === entity.name) lowering.edit(site).replace(name, renamed);
  }
  for (const { node, unit } of lowering.program.directives) {
    const { sentinel, text } = node.source;
    if (sentinel === '$omp' && unit?.scope.entity(entity.name) === entity) {
      const [line = `$omp ${text}`] = lowering.directives.get(node) ?? [];
      lowering.directives.set(node, [
        line.replace(/[\w$]+(?=\s*[,)])/g, (word) => (word.toLowerCase() === entity.name ? renamed : word)),
      ]);
    }
  }
  return renamed;
}

/** The names in a statement, but for those of components, keywords and COMMON blocks. */
function entityNames(site: Site): Name[] {
  const { node } = site;
  const isDefining = node.kind === 'parameter' || 'header' in node;
  const others = new Set<Name | undefined>([
    ...nodesOf(site).map((each) =>
      each.kind === 'component' ? each.field : each.kind === 'keyword' && !isDefining ? each.keyword : undefined,
    ),
    ...(site.definition && 'declarators' in node ? node.declarators.map(({ name }) => name) : []),
    ...(node.kind === 'common' ? node.groups.map(({ name }) => name) : []),
  ]);
  return node.names.filter((name) => !others.has(name));
}

export const withoutLeadingDollar = (name: string): string => name.replace(/^\$/, `${GENERATED}d_`);

/** The back ends allow a dollar sign in a name, but not first. */
export const lowerDollarNames: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    const { node } = site;
    for (const name of node.source.text.includes('$') ? node.names : []) {
      if (name.name.includes('$')) lowering.note('dollar-name', site, name);
      if (name.name.startsWith('$')) lowering.edit(site).replace(name, withoutLeadingDollar(name.name));
    }
    for (const rule of node.kind === 'implicit' ? node.rules : []) {
      for (const range of rule.letters.filter(({ to }) => to === '$')) {
        if (range.from !== '$') lowering.edit(site).replace(range, `${range.from}-z`);
        else
          lowering.drop(
            site,
            rule.letters,
            range,
            () => node.kind === 'implicit' && lowering.drop(site, node.rules, rule),
          );
      }
    }
  }
  for (const unit of lowering.program.units) {
    for (const entity of unit.scope.entities.values()) {
      const { name, type, place, isImplicit } = entity;
      if (!name.startsWith('$')) continue;
      if (place && entity.attributes.has('inNamelist'))
        lowering.refuse(place, place.span, 'A name that starts with $ cannot be in a namelist', 'Rename it.');
      if (isImplicit && type && !entity.attributes.has('subroutine'))
        lowering.declare(unit, `${typeText(type)} :: ${name}`);
    }
  }
};

/** What the passes wrote calls intrinsics, whose names the user may have taken for other things. */
export const uncoverIntrinsics: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    const edits = lowering.edits.get(site.node);
    const called = new Set(
      edits?.written.flatMap((text) => [...text.replace(/'[^']*'/g, '').matchAll(CALLED)].map(([, name = '']) => name)),
    );
    for (const name of called) {
      const entity = intrinsicNamed(name) ? site.scope.entity(name) : undefined;
      if (!edits || !entity || entity.role === 'intrinsic' || entity.role === 'generic' || lowering.renamed.has(entity))
        continue;
      const owner = lowering.program.units.find(({ scope }) => scope.entities.get(name) === entity);
      const isLocal =
        (owner ? owner.what !== 'module' : entity.place !== undefined && entity.attributes.has('associated')) &&
        entity.role !== 'procedure';
      const isSimple =
        isExecutable(site.node) && site.node !== site.construct.opener && !/^(else|case|guard)$/.test(site.node.kind);
      if (isLocal && !hasAny(entity, 'inNamelist', 'result')) renameEntity(lowering, entity);
      else if (isSimple && !site.node.names.some((each) => each.name === name)) uncover(lowering, site, name);
      else
        lowering.refuse(
          site,
          undefined,
          `This statement needs the intrinsic ${name.toUpperCase()}, whose name the program has taken`,
          `Rename your ${name.toUpperCase()}.`,
        );
    }
  }
};

/** The statement goes into a BLOCK, where gfortran would make a variable of its own of any that is not declared yet. */
function uncover(lowering: Lowering, site: Site, intrinsic: string): void {
  lowering.edit(site).uncovered.push(intrinsic);
  for (const { name } of entityNames(site)) {
    const { isImplicit, type, role, attributes } = site.unit.scope.entities.get(name) ?? {};
    if (isImplicit && type && role === 'variable' && !attributes?.has('dummy'))
      lowering.declare(site.unit, `${typeText(type)} :: ${name}`);
  }
}
