/**
 * How arguments are passed under !DEC$ ATTRIBUTES and -mixed-str-len-arg. Where a string's length does not go last, it
 * becomes an argument of its own. The back ends still append theirs, which the callee then has no use for.
 */
import { type Expression, withoutKeyword } from '../../parse/expression-tree.ts';
import type { Heading } from '../../parse/statement-tree.ts';
import { type Call, callsOf, definitionsIn, isLinkedByName } from '../../semantics/calls.ts';
import { lengthName } from '../../semantics/carriers.ts';
import { isLibraryRoutine } from '../../semantics/library-routines.ts';
import { type Entity, hasAny } from '../../semantics/model.ts';
import type { Procedure, Site } from '../../semantics/program.ts';
import { dummyFor, entityOf, valueOf } from '../../semantics/typing.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { renameEntity } from '../renaming.ts';
import { backEndSymbol, isBoundInModule, symbolOf } from '../symbol-names.ts';

interface Passing {
  readonly byValue: boolean;
  readonly length?: 'mixed' | 'last';
}

const says = (entity: Entity | undefined, ...words: string[]) => words.some((word) => entity?.vendor?.has(word));
const isString = (dummy: Pick<Entity, 'type' | 'role'>) =>
  dummy.type?.base === 'character' && dummy.role === 'variable';

export const lowerConventions: Pass = (lowering) => {
  const { program } = lowering;
  const changed = new Set<Entity>();
  for (const { procedures } of program.units)
    for (const procedure of procedures) if (lowerInterface(lowering, procedure)) changed.add(procedure.entity);
  for (const site of program.sites) {
    for (const call of callsOf(site, program)) {
      const { entity, dummies } = call;
      if (entity && !entity.signature) lowerImplicitCall(lowering, site, call, entity, changed);
      else if (dummies?.some(({ lengthArgument }) => lengthArgument)) passLengths(lowering, site, call, dummies);
      if (lowering.options.mixedLengths)
        for (const actual of call.args) checkPassedProcedure(lowering, site, withoutKeyword(actual));
    }
  }
};

function isMixed({ options }: Lowering, procedure: Entity): boolean {
  const followsOptions = !says(procedure, 'default', 'nomixed_str_len_arg') && !hasAny(procedure, 'bind', 'contained');
  return says(procedure, 'mixed_str_len_arg', 'cvf') || (options.mixedLengths && followsOptions);
}

function passing(
  lowering: Lowering,
  procedure: Entity,
  dummy: Pick<Entity, 'type' | 'role' | 'rank' | 'vendor'>,
): Passing {
  const isByReference = dummy.vendor?.has('reference') ?? false;
  const isPlain = dummy.role === 'variable' && dummy.rank === 0 && dummy.type !== undefined;
  const byValue =
    isPlain &&
    (dummy.vendor?.has('value') ||
      (says(procedure, 'c', 'stdcall') && !says(procedure, 'reference') && !isByReference));
  if (byValue || !isString(dummy)) return { byValue };
  const isBare = isByReference || (says(procedure, 'c', 'stdcall') && !says(procedure, 'reference'));
  return { byValue, length: isMixed(lowering, procedure) ? 'mixed' : isBare ? undefined : 'last' };
}

/** Returns whether it now differs from what its callers see without an interface. */
function lowerInterface(lowering: Lowering, { entity, site }: Procedure): boolean {
  const { unit, node } = site;
  const dummies = entity.signature?.()?.dummies ?? [];
  if (
    node.kind !== 'procedure' ||
    !(entity.vendor || lowering.options.mixedLengths || dummies.some(({ vendor }) => vendor))
  )
    return false;
  if (says(entity, 'varying') && unit.interfaceBlock)
    lowering.refuse(
      site,
      node.name,
      'An interface cannot have the attribute VARYING',
      'Declare the procedure EXTERNAL, with its attributes, and leave the interface out.',
    );
  const ways = dummies.map((dummy) =>
    hasAny(dummy, 'pointer', 'allocatable')
      ? { byValue: false, length: isString(dummy) ? ('last' as const) : undefined }
      : passing(lowering, entity, dummy),
  );
  const isBound = isBoundInModule(lowering, unit, entity);
  const lastPlace = ways.findLastIndex(({ length }) => length);
  const areLengthsStated =
    isBound ||
    ways.some(
      ({ length }, place) => length === 'mixed' || (!length && place < lastPlace && isString(dummies[place] ?? entity)),
    );
  const trailing: string[] = [];
  for (const [place, dummy] of dummies.entries()) {
    const { byValue, length } = ways[place] ?? { byValue: false };
    const written = node.dummies[place];
    if (byValue && !dummy.attributes.has('value')) passByValue(lowering, site, dummy);
    if (says(entity, 'no_arg_check') || says(dummy, 'no_arg_check')) uncheck(lowering, site, dummy);
    if (length && areLengthsStated && written) {
      const name = (dummy.lengthArgument = lengthName(dummy.name));
      dummy.vendor = new Set([...(dummy.vendor ?? []), ...(length === 'mixed' ? ['mixed_str_len_arg'] : [])]);
      lowering.declare(unit, `integer(8), value :: ${name}`);
      if (length === 'mixed') lowering.edit(site).wrap(written, '', `, ${name}`);
      else trailing.push(`, ${name}`);
    }
    if (isBound) makeInteroperable(lowering, site, dummy, byValue);
    else if (isString(dummy) && byValue) giveLength(lowering, site, dummy, '1');
    else if (isString(dummy) && dummy.type?.length === '*' && dummy.lengthArgument)
      giveLength(lowering, site, dummy, `(${dummy.lengthArgument})`);
    else if (isString(dummy) && dummy.type?.length === '*' && !length && !unit.interfaceBlock)
      lowering.refuse(
        site,
        written,
        `${dummy.name.toUpperCase()} is passed with no length, so it cannot be CHARACTER*(*)`,
        'Give it a length.',
      );
  }
  finishHeading(
    lowering,
    site,
    node,
    trailing.join(''),
    isBound ? symbolOf(lowering.options, entity, node.source.text.slice(node.name.start, node.name.end)) : undefined,
  );
  return ways.some(({ byValue }) => byValue) || dummies.some(({ lengthArgument }) => lengthArgument);
}

function finishHeading(
  lowering: Lowering,
  site: Site,
  { parentheses, name }: Heading,
  dummies: string,
  label: string | undefined,
): void {
  if (dummies === '' && label === undefined) return;
  const binding = label === undefined ? '' : ` bind(c, name='${label}')`;
  if (parentheses) lowering.edit(site).wrap({ start: parentheses.end - 1, end: parentheses.end }, dummies, binding);
  else lowering.edit(site).wrap(name, '', `()${binding}`);
}

function passByValue(lowering: Lowering, site: Site, dummy: Entity): void {
  if (dummy.attributes.has('optional') || dummy.intent?.endsWith('out')) {
    const attribute = dummy.intent?.endsWith('out') ? `INTENT(${dummy.intent.toUpperCase()})` : 'OPTIONAL';
    return lowering.refuse(
      site,
      dummy.place?.span,
      `${dummy.name.toUpperCase()} is passed by value, so it cannot be ${attribute}`,
      `Add !DEC$ ATTRIBUTES REFERENCE :: ${dummy.name}.`,
    );
  }
  lowering.declare(site.unit, `value :: ${dummy.name}`);
}

function uncheck(lowering: Lowering, site: Site, { name, declaration, role }: Entity): void {
  if (role !== 'variable' || !site.unit.interfaceBlock) return;
  const directive =
    lowering.options.flavor === 'gcc' ? `!gcc$ attributes no_arg_check :: ${name}` : `!dir$ ignore_tkr ${name}`;
  if (declaration) lowering.edit(declaration).below.push(directive);
  else lowering.declare(site.unit, directive);
}

function giveLength(lowering: Lowering, { unit }: Site, { name, declaration }: Entity, length: string): void {
  if (!declaration) return lowering.declare(unit, `character*${length} ${name}`);
  const { span } = declaration;
  if (span.size) lowering.edit(declaration).replace(span.size, `*${length}`);
  else lowering.edit(declaration).wrap(span, '', `*${length}`);
}

/** BIND(C) is what carries an alias to the users of a module, and it takes only some kinds of argument. */
function makeInteroperable(lowering: Lowering, site: Site, dummy: Entity, byValue: boolean): void {
  const { name, type, declaration, rank } = dummy;
  if (dummy.shape === 'descriptor' || hasAny(dummy, 'pointer', 'allocatable') || type?.isPolymorphic) {
    const message = `In a module, an interface with an external name of its own cannot pass ${name.toUpperCase()} by descriptor`;
    return lowering.refuse(
      site,
      dummy.place?.span,
      message,
      'Move the interface into the procedures that call it, or give both sides BIND(C).',
    );
  }
  const isForeign = type?.base === 'derived' && !byValue && type.definition?.()?.attributes.has('bind') === false;
  if ((!isString(dummy) && !isForeign) || declaration?.node.kind !== 'declaration') return;
  const { node, span } = declaration;
  const edits = lowering.edit(declaration);
  const kept = node.attributes.filter(({ word, detail }) => word !== 'dimension' && !(isForeign && detail === 'out'));
  const shape = !byValue && (rank !== 0 || !isForeign) ? '(*)' : '';
  lowering.drop(declaration, node.declarators, span);
  edits.below.push(
    `${isForeign ? 'type(*)' : 'character(len=1)'}${kept.map((each) => `, ${edits.of(each)}`).join('')} :: ${name}${shape}`,
  );
}

function passLengths(lowering: Lowering, site: Site, { args, span, callee }: Call, dummies: readonly Entity[]): void {
  const edits = lowering.edit(site);
  let trailing = '';
  for (const dummy of dummies.filter(({ lengthArgument }) => lengthArgument)) {
    const actual = args.find((each, place) => dummyFor(dummies, each, place) === dummy);
    const length = actual ? `len(${edits.asIs(withoutKeyword(actual))},8)` : '0_8';
    if (actual && actual.kind !== 'keyword' && says(dummy, 'mixed_str_len_arg')) edits.wrap(actual, '', `, ${length}`);
    else trailing += `, ${dummy.lengthArgument}=${length}`;
  }
  const listed = args.length > 0 ? trailing : trailing.slice(1);
  if (callee.end < span.end) edits.wrap({ start: span.end - 1, end: span.end }, listed);
  else edits.wrap(callee, '', `(${listed})`);
}

function lowerImplicitCall(
  lowering: Lowering,
  site: Site,
  { args, isFunction }: Call,
  entity: Entity,
  changed: ReadonlySet<Entity>,
): void {
  const { options, program } = lowering;
  const defined = isLinkedByName(entity) ? definitionsIn(program).get(entity.name)?.entity : undefined;
  // The back ends refuse a call that disagrees with a definition in the same file, which another name hides from them.
  const isAtOdds =
    defined &&
    (changed.has(defined) || (options.canRenameSymbols && defined.signature?.()?.isFunction === true && !isFunction));
  if (isAtOdds && !lowering.renamed.has(entity)) {
    const hidden = renameEntity(lowering, entity);
    lowering.renamedSymbols.set(
      backEndSymbol(options, hidden),
      symbolOf(options, entity.vendor ? entity : defined, entity.name),
    );
  }
  if (!entity.vendor && (!options.mixedLengths || (!defined && isLibraryRoutine(entity.name)))) return;
  for (const actual of args) {
    if (
      actual.kind === 'builtIn' ||
      actual.kind === 'returnLabel' ||
      actual.kind === 'omitted' ||
      entityOf(actual, site.scope)?.role === 'procedure'
    )
      continue;
    const { type, rank } = valueOf(actual, site.scope);
    const { byValue, length } = passing(lowering, entity, { type, rank, role: 'variable' });
    const matters = isMixed(lowering, entity) ? !type : says(entity, 'c', 'stdcall') && (!type || rank === undefined);
    if (matters)
      lowering.refuse(
        site,
        actual,
        'The type of this argument is not known, and decides how it is passed',
        'Assign it to a variable, and pass that.',
      );
    else if (byValue && type?.base === 'character') lowering.edit(site).wrap(actual, '%val(ichar(transfer(', ",' ')))");
    else if (byValue) lowering.edit(site).wrap(actual, '%val(', ')');
    else if (length === 'mixed')
      lowering.edit(site).wrap(actual, '', `, %val(len(${lowering.edit(site).asIs(actual)},8))`);
  }
}

/** A module's procedures keep the usual convention, which a caller without their interface would not use. */
function checkPassedProcedure(lowering: Lowering, site: Site, actual: Expression): void {
  const passed = entityOf(actual, site.scope);
  const dummies = passed?.attributes.has('contained') ? (passed.signature?.()?.dummies ?? []) : [];
  if (dummies.slice(0, -1).some((dummy) => isString(dummy) && !dummy.lengthArgument))
    lowering.refuse(
      site,
      actual,
      'With lengths after their strings, a contained procedure that takes a string cannot be an argument',
      'Make it an external procedure.',
    );
}
