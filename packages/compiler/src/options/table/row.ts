import type { Settings } from '@fornax/config';
import type { DriverOptions } from '../../driver/driver-options.ts';

/** Whose command line it is. `f90` also takes those of ifort's options that it has no row for. */
export type Front = 'ifort' | 'icc' | 'f90';

export const IFORT: readonly Front[] = ['ifort'];
export const ICC: readonly Front[] = ['icc'];
export const INTEL: readonly Front[] = ['ifort', 'icc'];
export const F90: readonly Front[] = ['f90'];

/** What an option says. Lists of flags and folders append, maps merge, and any other value replaces the earlier one. */
export type Change = Partial<Settings> & { readonly driver?: Partial<DriverOptions> };

export interface Given {
  /** The spelling that matched, as the row has it but with its braces resolved, and without any placeholder. */
  readonly name: string;
  /** The text of the placeholder, or the keyword as the row spells it; otherwise empty. */
  readonly value: string;
  readonly front: Front;
  /** What the options before it came to. */
  readonly settings: Settings;
}

export type Support =
  | { readonly status: 'implemented'; readonly change: Change | ((given: Given) => Change) }
  | { readonly status: 'no effect here'; readonly reason: string }
  | { readonly status: 'unsupported'; readonly reason: string; readonly changesResults: boolean };

export type Row = Support & {
  readonly fronts: readonly Front[];
  /** In the notation of spelling.ts. */
  readonly spellings: string;
  readonly help: string;
  /** A later option with the same topic withdraws the complaint about this one. The default follows from its name. */
  readonly topic?: string;
  /** Words that fit a spelling, but are more likely some other option. */
  readonly unless?: RegExp;
  /** A value for the placeholder, for tests, where the usual one for its name will not do. */
  readonly example?: string;
};

type Extras = Pick<Row, 'topic' | 'unless' | 'example'>;
type Fronts = readonly Front[];

export function implemented(
  fronts: Fronts,
  spellings: string,
  help: string,
  change: Change | ((given: Given) => Change),
  extras?: Extras,
): Row {
  return { status: 'implemented', fronts, spellings, help, change, ...extras };
}

/** Accepted in silence. */
export function noEffect(fronts: Fronts, spellings: string, help: string, reason: string, extras?: Extras): Row {
  return { status: 'no effect here', fronts, spellings, help, reason, ...extras };
}

/** A warning: the program's results are the same without it. */
export function unsupported(fronts: Fronts, spellings: string, help: string, reason: string, extras?: Extras): Row {
  return { status: 'unsupported', changesResults: false, fronts, spellings, help, reason, ...extras };
}

/** An error: without it the program would give other results, or a file that was asked for would be missing. */
export function refused(fronts: Fronts, spellings: string, help: string, reason: string, extras?: Extras): Row {
  return { status: 'unsupported', changesResults: true, fronts, spellings, help, reason, ...extras };
}

/** For an option that GCC and clang spell as icc does, and mean the same by. */
export function asInGcc({ name, value }: Given): Change {
  const word = name.endsWith(value) ? name : name + value;
  return { cFlags: [word], cxxFlags: [word] };
}

/** For an option that has a form with `no`. `meaning` is what the rule is under the other form. */
export function vendorRule(rule: keyof NonNullable<Settings['vendorRules']>, meaning = true): (given: Given) => Change {
  return ({ name, settings }) => ({
    vendorRules: { ...settings.vendorRules, [rule]: /[- ]no/.test(name) !== meaning },
  });
}
