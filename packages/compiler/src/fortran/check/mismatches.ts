/** Compares a call with a procedure, an interface with its definition, and two views of a COMMON block. */
import { type Diagnostic, plural, type Position } from '@fornax/config';
import type { Actual, CallSummary, CommonSummary, Dummy, ProcedureSummary, Slot, TypeSummary } from './summary.ts';

/** The codes of the findings, with what each is about. */
export const CHECKS = {
  'argument-count': 'A call has too many or too few arguments',
  'argument-type': 'An argument has another type or kind than the procedure expects',
  'argument-rank': 'An argument is an array where a scalar is expected, or the reverse',
  'argument-intent': 'A procedure may change an argument that cannot be changed',
  'procedure-kind': 'A function is called as a subroutine, or the reverse',
  'result-type': 'A function is declared with another type than it has',
  'missing-interface': 'A procedure that needs an explicit interface is called without one',
  'common-mismatch': 'Two declarations of a COMMON block disagree',
  syntax: 'A statement cannot be read',
} as const;

type Mismatch = readonly [code: keyof typeof CHECKS, message: string, at?: Position, severity?: Diagnostic['severity']];

const upper = (name: string) => name.toUpperCase();
const shapeOf = (rank: number | undefined) => (rank ? `an array of rank ${rank}` : 'a scalar');
const kindOf = ({ isFunction }: { isFunction: boolean }) => (isFunction ? 'function' : 'subroutine');

export function typeName({ base, kind, name }: TypeSummary): string {
  if (base === 'derived') return name === undefined ? 'a derived type' : `TYPE(${upper(name)})`;
  return upper(base) + (base === 'character' || kind === undefined ? '' : `(${kind})`);
}

function differ(a: TypeSummary | undefined, b: TypeSummary | undefined): boolean {
  if (!a || !b || [a, b].some(({ base }) => base === 'any' || base === 'typeless')) return false;
  return a.base !== b.base || (a.kind ?? b.kind) !== (b.kind ?? a.kind) || (a.name ?? b.name) !== (b.name ?? a.name);
}

const described = ({ form, type }: Slot) =>
  form === 'data' && type ? typeName(type) : form === 'label' ? 'an alternate return' : 'a procedure';

function slotsDiffer(a: Slot, b: Slot): boolean {
  if (a.form === 'unknown' || b.form === 'unknown') return false;
  return a.form === b.form ? a.form === 'data' && differ(a.type, b.type) : true;
}

function findings(
  mismatches: readonly Mismatch[],
  at: Position,
  other: ProcedureSummary,
  remedy: string,
): Diagnostic[] {
  const notes = [{ message: `${upper(other.name)} is declared here`, ...other.at }];
  return mismatches.map(([code, message, place = at, severity = 'error']) => ({
    severity,
    code,
    message,
    ...place,
    notes,
    remedy,
  }));
}

export function checkCall(call: CallSummary, procedure: ProcedureSummary): Diagnostic[] {
  return findings(callMismatches(call, procedure), call.at, procedure, 'Make the call agree with the procedure.');
}

function callMismatches(call: CallSummary, procedure: ProcedureSummary): Mismatch[] {
  const { args, result } = call;
  const { dummies } = procedure;
  const name = upper(call.name);
  if (call.isFunction !== procedure.isFunction)
    return [['procedure-kind', `${name} is a ${kindOf(procedure)}, but is called as a ${kindOf(call)}`]];
  const pairs = args.map(
    (actual, place) =>
      [actual, actual.keyword ? dummies.find((dummy) => dummy.name === actual.keyword) : dummies[place]] as const,
  );
  const stranger = pairs.find(([{ keyword }, dummy]) => keyword && !dummy)?.[0];
  if (stranger) return [['argument-count', `${name} has no argument ${upper(stranger.keyword ?? '')}`, stranger.at]];
  const isShort = dummies.some((dummy) => !(dummy.isOptional && call.seen) && !pairs.some((pair) => pair[1] === dummy));
  if (args.length > dummies.length || isShort)
    return [['argument-count', `${name} takes ${plural(dummies.length, 'argument')}, but is given ${args.length}`]];
  const mismatches = pairs.flatMap(([actual, dummy], place) =>
    dummy ? argumentMismatch(actual, dummy, `Argument ${place + 1} of ${name}`, call, procedure) : [],
  );
  if (!result || !procedure.result || !differ(result, procedure.result)) return mismatches;
  return [
    ['result-type', `${name} is ${typeName(procedure.result)}, but is taken here for ${typeName(result)}`],
    ...mismatches,
  ];
}

function argumentMismatch(
  actual: Actual,
  dummy: Dummy,
  subject: string,
  call: CallSummary,
  { isElemental }: ProcedureSummary,
): Mismatch[] {
  const { at, nature, type, rank } = actual;
  const name = upper(dummy.name);
  // A dummy that is only handed on may be a procedure, and an integer constant takes the kind that is wanted.
  const isHandedOn =
    actual.form === 'procedure' && dummy.form === 'data' && dummy.rank === 0 && !dummy.isChanged && !dummy.intent;
  const isConverted =
    nature === 'constant' &&
    type?.base === dummy.type?.base &&
    /^(integer|logical)$/.test(type?.base ?? '') &&
    (call.seen !== undefined || (type?.kind ?? 0) >= (dummy.type?.kind ?? 0));
  if (slotsDiffer(actual, dummy) && !isHandedOn && !isConverted)
    return [['argument-type', `${subject} is ${described(actual)}, but ${name} is ${described(dummy)}`, at]];
  if (actual.form !== 'data' || dummy.form !== 'data') return [];
  if (dummy.needsInterface && !call.seen)
    return [
      ['missing-interface', `${subject} cannot be passed without an explicit interface, as ${name} is declared`, at],
    ];
  const mayStartArray = nature === 'element' || type?.base === 'character' || type?.base === 'typeless';
  const isOtherRank = dummy.hasDescriptor
    ? rank !== dummy.rank
    : dummy.rank === 0
      ? rank !== 0 && !isElemental
      : rank === 0 && !mayStartArray;
  if (rank !== undefined && dummy.rank !== undefined && isOtherRank)
    return [['argument-rank', `${subject} is ${shapeOf(rank)}, but ${name} is ${shapeOf(dummy.rank)}`, at]];
  const what = { constant: 'a constant', expression: 'an expression', input: 'INTENT(IN)', variable: '', element: '' }[
    nature
  ];
  // A function that gives a pointer is a variable.
  if (what && dummy.intent?.endsWith('out') && !(nature === 'expression' && call.seen))
    return [['argument-intent', `${subject} is ${what}, but ${name} is INTENT(${upper(dummy.intent)})`, at]];
  return what && nature !== 'expression' && dummy.isChanged && !dummy.intent
    ? [['argument-intent', `${subject} is ${what}, but ${name} is assigned to`, at, 'warning']]
    : [];
}

export function checkInterface(stated: ProcedureSummary, procedure: ProcedureSummary): Diagnostic[] {
  return findings(
    interfaceMismatches(stated, procedure),
    stated.at,
    procedure,
    'Make the interface agree with the procedure.',
  );
}

function interfaceMismatches(stated: ProcedureSummary, procedure: ProcedureSummary): Mismatch[] {
  const name = upper(stated.name);
  const here = 'but its interface here';
  if (stated.isFunction !== procedure.isFunction)
    return [['procedure-kind', `${name} is a ${kindOf(procedure)}, ${here} is a ${kindOf(stated)}'s`]];
  if (stated.dummies.length !== procedure.dummies.length)
    return [
      [
        'argument-count',
        `${name} takes ${plural(procedure.dummies.length, 'argument')}, ${here} has ${stated.dummies.length}`,
      ],
    ];
  if (stated.result && procedure.result && differ(stated.result, procedure.result))
    return [['result-type', `${name} is ${typeName(procedure.result)}, ${here} says ${typeName(stated.result)}`]];
  return procedure.dummies.flatMap((dummy, place): Mismatch[] => {
    const said = stated.dummies[place] ?? dummy;
    const subject = `Argument ${place + 1} of ${name} is`;
    if (slotsDiffer(said, dummy))
      return [['argument-type', `${subject} ${described(dummy)}, ${here} says ${described(said)}`]];
    const how = (each: Dummy) => shapeOf(each.rank) + (each.hasDescriptor ? ' that brings its shape' : '');
    if (dummy.hasDescriptor || said.hasDescriptor ? how(dummy) !== how(said) : !dummy.rank !== !said.rank)
      return [['argument-rank', `${subject} ${how(dummy)}, ${here} says ${how(said)}`]];
    const isWrong =
      said.intent !== undefined &&
      (dummy.intent ? dummy.intent !== said.intent : said.intent === 'in' && dummy.isChanged);
    return isWrong
      ? [
          [
            'argument-intent',
            `${subject} ${dummy.intent ? `INTENT(${upper(dummy.intent)})` : 'assigned to'}, ${here} says INTENT(${upper(said.intent ?? '')})`,
          ],
        ]
      : [];
  });
}

export function checkCommon(block: CommonSummary, first: CommonSummary): Diagnostic[] {
  const title = block.name ? `COMMON /${upper(block.name)}/` : 'Blank COMMON';
  const placed = ({ members }: CommonSummary) => {
    let end = 0;
    return members.map((member) => ({ ...member, start: end, end: (end += member.bytes ?? NaN) }));
  };
  const [own, other] = [placed(block), placed(first)];
  const [size = NaN, otherSize = NaN] = [own, other].map((members) => members.at(-1)?.end);
  let message =
    block.name && Math.abs(size - otherSize) > 0
      ? `${title} has ${size} bytes here, and ${otherSize} elsewhere`
      : undefined;
  for (const mine of message ? [] : own) {
    const theirs = other.find(
      ({ start, end, type }) => start < mine.end && mine.start < end && differ(type, mine.type),
    );
    if (!mine.type || !theirs?.type) continue;
    message = `In ${title}, ${upper(mine.name)} is ${typeName(mine.type)}, but lies where ${upper(theirs.name)} is ${typeName(theirs.type)} elsewhere`;
    break;
  }
  const notes = [{ message: 'the other declaration', ...first.at }];
  return message
    ? [
        {
          severity: 'error',
          code: 'common-mismatch',
          message,
          ...block.at,
          notes,
          remedy: 'Declare the block once, in a file that each unit includes.',
        },
      ]
    : [];
}
