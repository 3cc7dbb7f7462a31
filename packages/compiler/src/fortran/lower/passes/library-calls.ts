/** Intrinsics whose results differ from the back ends' are the run-time library's, and the main program starts it. */
import { isLibraryModule, privateRoutines } from '@fornax/runtime';
import { type Apply, argumentAt, type Expression, type Span, withoutKeyword } from '../../parse/expression-tree.ts';
import { actionOf } from '../../parse/statement-tree.ts';
import { callsOf, definitionsIn } from '../../semantics/calls.ts';
import { isLibraryRoutine } from '../../semantics/library-routines.ts';
import { firstExecutable, isPure, type Site, type Unit } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { intrinsicName, typeOf } from '../../semantics/typing.ts';
import { modesText, routine } from '../library.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { renameCall } from './intrinsics.ts';

type Call = Span & { readonly callee: Expression; readonly args: readonly Expression[] };
/** The statements that stand for a call. None leaves it to the back end. */
type Rewriter = (lowering: Lowering, site: Site, call: Call) => string[];

const FUNCTIONS = new Set(['eof', 'fp_class', 'ran', 'secnds']);

const renamed =
  (name: string): Rewriter =>
  (lowering, site, { args }) => [
    `call ${routine(lowering, site, name)}(${args.map((each) => lowering.edit(site).of(each)).join()})`,
  ];

const intoBytes =
  (name: string): Rewriter =>
  (lowering, site, { args }) =>
    args
      .map((each) => lowering.edit(site).of(withoutKeyword(each)))
      .map((each) => `call ${routine(lowering, site, name)}(int(loc(${each}),8),int(sizeof(${each}),8))`);

/** Sets each argument that is there to what the library gives for its place. */
function assigned(
  lowering: Lowering,
  site: Site,
  { args }: Call,
  keywords: string,
  value: (place: number) => string,
): string[] {
  return keywords.split(' ').flatMap((keyword, place) => {
    const argument = argumentAt(args, place, keyword);
    if (!argument || argument.kind === 'omitted') return [];
    const text = lowering.edit(site).of(argument);
    const isOptional = argument.kind === 'name' && site.scope.entity(argument.name)?.attributes.has('optional');
    return `${isOptional ? `if (present(${text})) ` : ''}${text} = ${value(place)}`;
  });
}

const SUBROUTINES: Readonly<Record<string, Rewriter>> = {
  random_number: renamed('random_number'),
  randu: renamed('randu'),
  idate: renamed('idate'),
  date: intoBytes('date_at'),
  time: intoBytes('time_at'),
  random_seed(lowering, site, call) {
    const kind = call.args.map((each) => typeOf(each, site.scope)?.kind).find(Boolean) ?? site.scope.kinds.integer;
    return renamed(`seed_${kind}`)(lowering, site, call);
  },
  random_init(lowering, site, { args }) {
    const repeatable = argumentAt(args, 0, 'repeatable');
    return repeatable
      ? [`call ${routine(lowering, site, 'restart_random')}(logical(${lowering.edit(site).of(repeatable)},4))`]
      : [];
  },
  system_clock(lowering, site, call) {
    const kinds = call.args.flatMap((each) =>
      [typeOf(each, site.scope)].flatMap((type) =>
        type?.base === 'real' ? [] : `kind(${lowering.edit(site).of(withoutKeyword(each))})`,
      ),
    );
    const kind = kinds.length > 1 ? `min(${kinds.join()})` : (kinds[0] ?? '8');
    return assigned(
      lowering,
      site,
      call,
      'count count_rate count_max',
      (place) => `${routine(lowering, site, 'system_clock')}(${place}_4,int(${kind},4))`,
    );
  },
  errsns: (lowering, site, call) => [
    ...assigned(
      lowering,
      site,
      call,
      'io_err sys_err stat unit cond',
      (place) => `${routine(lowering, site, 'last_error')}(${place}_4)`,
    ),
    `call ${routine(lowering, site, 'forget_error')}()`,
  ],
  getarg(lowering, site, { args }) {
    const [number, text, status] = args.map((each) => lowering.edit(site).of(withoutKeyword(each)));
    return status ? [`${status} = ${routine(lowering, site, 'argument')}(int(${number},4),${text})`] : [];
  },
};

export const lowerLibraryCalls: Pass = (lowering) => {
  const { program } = lowering;
  for (const site of program.sites) {
    const { node, scope } = site;
    if (node.kind === 'use' && isLibraryModule(node.module.name)) lowering.note('vendor-library', site, node.module);
    for (const each of nodesOf(site)) if (each.kind === 'apply') lowerFunction(lowering, site, each);
    for (const { callee, entity } of callsOf(site, program))
      if (
        entity &&
        !entity.signature &&
        (isLibraryRoutine(entity.name) || entity.name.endsWith('qq')) &&
        !definitionsIn(program).has(entity.name)
      )
        lowering.note('vendor-library', site, callee);
    const action = actionOf(node);
    // flang would let a command's output overtake the program's.
    if (
      lowering.options.flavor === 'llvm' &&
      action.kind === 'call' &&
      action.callee.kind === 'name' &&
      /^(system|execute_command_line)$/.test(action.callee.name) &&
      !isPure(site.unit)
    )
      lowering.edit(site).before.push(`call ${routine(lowering, site, 'flush_units')}()`);
    if (action.kind !== 'call' || action.callee.kind !== 'name' || !Object.hasOwn(SUBROUTINES, action.callee.name))
      continue;
    const entity = scope.entity(action.callee.name);
    if (entity && entity.role !== 'intrinsic') continue;
    const statements = SUBROUTINES[action.callee.name]?.(lowering, site, action) ?? [];
    const last = statements.pop();
    if (last === undefined) continue;
    if (!/^(random_|system_clock|getarg)/.test(action.callee.name))
      lowering.note('vendor-library', site, action.callee);
    // The action of a logical IF cannot be another.
    const isNested = node.kind === 'if' && last.startsWith('if');
    lowering.edit(site).before.push(...statements, ...(isNested ? [last] : []));
    lowering.edit(site).replace(action, isNested ? 'continue' : last);
  }
  for (const unit of program.units) if (unit.what === 'program') start(lowering, unit);
};

function lowerFunction(lowering: Lowering, site: Site, node: Apply): void {
  const name = intrinsicName(node, site.scope) ?? '';
  const [argument] = node.args;
  if (!FUNCTIONS.has(name) || !argument) return;
  const edits = lowering.edit(site);
  renameCall(lowering, site, node, routine(lowering, site, name));
  const [only, other] = privateRoutines(name);
  if (argument.kind === 'keyword') edits.replace(argument, edits.of(argument.value));
  if (!other) edits.wrap(withoutKeyword(argument), only?.dummies[0]?.type === 'r4' ? 'real(' : 'int(', ',4)');
}

/** A directive belongs to the statement below it, so the call goes after the last declaration. */
function start(lowering: Lowering, unit: Unit): void {
  const first = firstExecutable(unit);
  const [before, after] = [unit.sites[first - 1], unit.sites[first]];
  if (!after || (!before && lowering.program.directives.some(({ next }) => next === after.node))) return;
  const call = `call ${routine(lowering, { unit }, 'start')}(${modesText(lowering, { unit }, [])})`;
  lowering.afterPasses.push(() => (before ? lowering.edit(before).below : lowering.edit(after).above).push(call));
}
