/** The names that ALIAS, C and EXTERN give to procedures, variables and COMMON blocks. */
import { isLinkedByName } from '../../semantics/calls.ts';
import type { Entity } from '../../semantics/model.ts';
import type { Unit } from '../../semantics/program.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { backEndSymbol, hasOwnName, isBoundInModule, symbolOf } from '../symbol-names.ts';

const KNOWN_WORDS = new Set(
  (
    'alias c cvf stdcall default decorate extern reference value varying mixed_str_len_arg nomixed_str_len_arg no_arg_check ' +
    // These change no result, or let through only what the back end reports.
    'dllexport dllimport inline noinline forceinline align code_align vector novector offload optimization_parameter ' +
    'allow_null ignore_loc allocatable noclone concurrency_safe fastmem address64'
  ).split(' '),
);

export const lowerExternalNames: Pass = (lowering) => {
  const { program, options } = lowering;
  for (const site of program.directives) {
    for (const word of site.vendor?.kind === 'attributes' ? site.vendor.words : [])
      if (!KNOWN_WORDS.has(word))
        lowering.refuse(
          site,
          undefined,
          `The attribute ${word.toUpperCase()} is not supported`,
          'Take it out, if the program does not rely on it.',
        );
  }
  for (const unit of program.units) {
    const own = unit.procedures.map(({ entity }) => entity);
    for (const entity of own)
      if (hasOwnName(entity) && !isBoundInModule(lowering, unit, entity)) nameProcedure(lowering, unit, entity);
    for (const entity of unit.scope.entities.values()) {
      if (!entity.vendor || own.includes(entity)) continue;
      if (entity.role === 'variable' && !entity.attributes.has('dummy')) nameVariable(lowering, unit, entity);
      else if (hasOwnName(entity) && isLinkedByName(entity) && !entity.signature) {
        if (unit.what !== 'module' || !entity.place) nameProcedure(lowering, unit, entity);
        else
          lowering.refuse(
            entity.place,
            entity.place.span,
            `In a module, ${entity.name.toUpperCase()} needs an interface for its attributes`,
            'Write an interface block for it.',
          );
      }
    }
    for (const block of unit.scope.commons.values()) {
      if (!hasOwnName(block)) continue;
      const symbol = symbolOf(options, block, block.name);
      if (unit.what === 'module') lowering.edit(block.place).below.push(`bind(c, name='${symbol}') :: /${block.name}/`);
      else lowering.renamedSymbols.set(backEndSymbol(options, block.name), symbol);
    }
  }
  if (options.externalNames === 'as-is') for (const unit of program.units) checkSpellings(lowering, unit);
};

const spellingOf = ({ place, name }: Entity) => place?.node.source.text.slice(place.span.start, place.span.end) ?? name;

function moduleSymbol({ options }: Lowering, module: string, { name, role }: Entity): string {
  return options.flavor === 'gcc' ? `__${module}_MOD_${name}` : `_QM${module}${role === 'variable' ? 'E' : 'P'}${name}`;
}

function nameProcedure(lowering: Lowering, { parent }: Unit, entity: Entity): void {
  const { options } = lowering;
  const symbol = symbolOf(options, entity, spellingOf(entity));
  if (isLinkedByName(entity)) lowering.renamedSymbols.set(backEndSymbol(options, entity.name), symbol);
  else if (entity.attributes.has('contained') && parent?.what === 'module') {
    // Other Fortran files go on calling it by the back end's name.
    lowering.aliasedSymbols.set(
      moduleSymbol(lowering, parent.name, entity),
      entity.alias ? symbol : `${parent.name}${options.moduleInfix}${symbol}`,
    );
    keepVisible(lowering, parent, entity);
  }
}

function nameVariable(lowering: Lowering, unit: Unit, entity: Entity): void {
  const isExtern = entity.vendor?.has('extern') === true;
  if (!isExtern && !hasOwnName(entity)) return;
  const { name } = entity;
  const symbol = symbolOf(lowering.options, entity, spellingOf(entity));
  if (unit.what === 'module' && !isExtern) {
    lowering.aliasedSymbols.set(moduleSymbol(lowering, unit.name, entity), symbol);
    keepVisible(lowering, unit, entity);
  } else if (isExtern) {
    // A COMMON block is a symbol that another object may define.
    const block = lowering.freshName('extern');
    lowering.declare(unit, `common /${block}/ ${name}`);
    if (unit.what === 'module') lowering.declare(unit, `bind(c, name='${symbol}') :: /${block}/`);
    else lowering.renamedSymbols.set(backEndSymbol(lowering.options, block), symbol);
  }
}

/** gfortran gives a private thing no symbol, so it is made public. */
function keepVisible(lowering: Lowering, module: Unit, { name }: Entity): void {
  if (module.scope.isPrivate && !module.scope.access.has(name)) lowering.declare(module, `public :: ${name}`);
}

/** Names that differ only in case would be different things, which the back ends cannot keep apart. */
function checkSpellings(lowering: Lowering, { sites, scope }: Unit): void {
  const spellings = new Map<Entity, string>();
  for (const site of sites) {
    for (const name of site.node.kind === 'end' ? [] : site.node.names) {
      const entity = scope.entities.get(name.name);
      const isComponent =
        /[%.]\s*$/.test(site.node.source.text.slice(Math.max(0, name.start - 3), name.start)) || site.definition;
      const isKeyword =
        /^\s*=[^=]/.test(site.node.source.text.slice(name.end, name.end + 4)) && site.node.kind !== 'assignment';
      if (!entity || entity.role === 'intrinsic' || isComponent || isKeyword) continue;
      const spelling = site.node.source.text.slice(name.start, name.end).replace(/\s/g, '');
      const earlier = spellings.get(entity) ?? spelling;
      spellings.set(entity, spelling);
      if (earlier !== spelling)
        lowering.refuse(
          site,
          name,
          `With names as they are, ${earlier} and ${spelling} are two things, which Fornax cannot keep apart`,
          'Spell them alike, or rename one.',
        );
    }
  }
}
