import { type Settings, userError } from '@fornax/config';
import type { Change } from './row.ts';

type Kinds = NonNullable<Settings['warningKinds']>;
export type WarningKind = keyof Kinds;
export type WarningAction = NonNullable<Kinds[WarningKind]>;

/** icc's numbers are below 5000, ifort's above, and their driver's from 10000. */
const NUMBERS: readonly (readonly [WarningKind, ...number[]])[] = [
  ['unused-variable', 177, 7712],
  ['unused-function', 177],
  ['unused-assignment', 593],
  ['unused-argument', 869, 6843, 7712],
  ['unused-value', 174],
  ['uninitialized', 592],
  ['missing-return', 117, 1011, 6178],
  ['conversion', 810, 2259],
  ['real-equality', 1572],
  ['undeclared-procedure', 266, 8889],
  ['argument-mismatch', 6075, 6633],
  ['truncated-line', 5194],
  ['alignment', 6375],
  ['unknown-pragma', 161, 3180],
  ['shadow', 1599],
  ['format', 181, 267, 268, 269],
  ['deprecated', 1478, 1786],
  ['pointer-type', 144, 167, 556],
  ['missing-prototype', 1418],
  ['constant-comparison', 186],
  ['undefined-macro', 193],
  ['nested-comment', 9],
  ['warning-directive', 1224],
  ['hidden-virtual', 654, 1125],
  ['unknown-option', 10006],
  ['unsupported-option', 10148],
];

const OTHER_GROUPS = /^(error|vec|par|openmp|thread|power|cpu-dispatch|port-\w+|s[cv]([123]|-[\w-]+)?)$/;

export function withKinds(action: WarningAction, kinds: readonly WarningKind[]): Change {
  return { warningKinds: Object.fromEntries(kinds.map((kind) => [kind, action])) };
}

/** For a list of Intel's numbers and groups. One that the back ends have no counterpart for changes nothing. */
export function controlDiagnostics(action: WarningAction, list: string): Change {
  const items = list
    .toLowerCase()
    .split(/\s*,\s*/)
    .filter(Boolean);
  const change = withKinds(action, items.flatMap(kindsOf));
  if (!items.some((item) => /^warn(ing)?$/.test(item))) return change;
  if (action === 'error') return { ...change, warningsAsErrors: true };
  return action === 'remark'
    ? { ...change, warningsAsErrors: false }
    : { ...change, warnings: action === 'off' ? 'none' : 'default' };
}

function kindsOf(item: string): WarningKind[] {
  if (/^\d+$/.test(item)) return NUMBERS.flatMap(([kind, ...numbers]) => (numbers.includes(Number(item)) ? kind : []));
  if (/^warn(ing)?$/.test(item)) return ['driver'];
  if (item === 'remark') return ['remarks'];
  if (item === 'driver') return ['driver', 'remarks'];
  if (OTHER_GROUPS.test(item)) return [];
  throw userError('bad-option', `'${item}' is neither the number of a diagnostic nor a group`, {
    remedy: 'Give numbers, or groups such as warn and remark, with commas between them.',
  });
}
