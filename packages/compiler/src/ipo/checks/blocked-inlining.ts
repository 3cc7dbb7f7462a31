/** Finds calls between objects whose options keep the back end from inlining them. */
import type { Diagnostic } from '@fornax/config';
import type { LinkedObject, Taken } from './inputs.ts';
import type { CodeOptions } from './object-facts.ts';
import type { Places } from './places.ts';

/** What the caller's file has, and what the callee's has. */
type Clash = readonly [caller: string, callee: string];
type Form = 'gcc' | 'llvm';

const LEVELS = ['x86-64', 'x86-64-v2', 'x86-64-v3', 'x86-64-v4'];
const BASELINE = new Set(['cmov', 'cx8', 'fxsr', 'mmx', 'sse', 'sse2', 'x87']);
const NO_ERRNO = '-fno-math-errno';

/** One warning for the link, with an example of each kind. */
export function blockedInlining({ taken, definers }: Taken, places: Places): Diagnostic[] {
  const examples = new Map<string, string>();
  let file: string | undefined;
  const compare = (caller: LinkedObject, callee: LinkedObject, symbol: string): void => {
    const [{ form, options: from }, { options: to }] = [caller.facts, callee.facts];
    if (!from || !to || form !== callee.facts.form || (form !== 'gcc' && form !== 'llvm')) return;
    // gfortran's default is not among the options that its objects record.
    const mindsErrno = !places.isFortran(caller) && !places.isFortran(callee);
    const clashes = {
      processor: processorClash(form, from, to),
      'floating-point': arithmeticClash(form, from, to, mindsErrno),
    };
    for (const [kind, clash] of Object.entries(clashes)) {
      if (!clash || examples.has(kind) || !callee.facts.procedures.includes(symbol)) continue;
      file ??= places.fileOf(caller);
      examples.set(kind, `${places.fileOf(callee)} (${clash[1]}) into ${places.fileOf(caller)} (${clash[0]})`);
    }
  };
  if (new Set(taken.flatMap(({ facts }) => (facts.options ? JSON.stringify(facts.options) : []))).size < 2) return [];
  for (const caller of taken) {
    for (const symbol of caller.facts.undefined) {
      const callee = definers.get(symbol);
      if (callee) compare(caller, callee, symbol);
    }
  }
  if (examples.size === 0) return [];
  const settings = [
    ...(examples.has('processor') ? ['`cpu` and `tuneFor` (-x, -march, -mtune)'] : []),
    ...(examples.has('floating-point') ? ['`floatingPoint` (-fp-model) and other floating-point options'] : []),
  ];
  return [
    {
      severity: 'warning',
      code: 'inlining-blocked',
      file,
      message: `differing ${[...examples.keys()].join(' and ')} settings block inlining between files, as from ${[...examples.values()].join(', and from ')}`,
      remedy: `Give both files the same ${settings.join(', and ')}. If they must differ, turn IPO off for one of them.`,
    },
  ];
}

export function processorClash(form: Form, caller: CodeOptions, callee: CodeOptions): Clash | undefined {
  if (!caller.cpu || !callee.cpu) return undefined;
  const [from, to] = [LEVELS.indexOf(caller.cpu), LEVELS.indexOf(callee.cpu)];
  const extra = callee.features.find((each) => !BASELINE.has(each) && !caller.features.includes(each));
  if (caller.cpu === callee.cpu) {
    // flang lists no instruction sets where the processor implies them.
    const isKnown = from === 0 || (form === 'llvm' && caller.features.length > 0);
    if (extra && isKnown) return [`no -m${extra}`, `-m${extra}`];
  } else {
    // LLVM asks only that the caller has the callee's instructions. GCC knows such an order only among the levels.
    const areListed = caller.features.length > 0 && callee.features.length > 0;
    const isBlocked =
      form === 'gcc' ? to < 0 || from < to : areListed ? extra !== undefined : from >= 0 && (to < 0 || from < to);
    if (isBlocked) return [`-march=${caller.cpu}`, `-march=${callee.cpu}`];
  }
  return caller.tune === callee.tune ? undefined : [`-mtune=${caller.tune}`, `-mtune=${callee.tune}`];
}

export function arithmeticClash(
  form: Form,
  caller: CodeOptions,
  callee: CodeOptions,
  mindsErrno: boolean,
): Clash | undefined {
  const only = (own: CodeOptions, other: CodeOptions) =>
    own.arithmetic.filter((flag) => !other.arithmetic.includes(flag) && (mindsErrno || flag !== NO_ERRNO));
  // LLVM makes code strict as it goes into a strict caller.
  const from = only(caller, callee).find((flag) => form === 'gcc' || flag.startsWith('-'));
  const [to] = only(callee, caller);
  if (from === undefined && to === undefined) return undefined;
  return [from === undefined ? `without ${to}` : `with ${from}`, to === undefined ? `without ${from}` : `with ${to}`];
}
