import { mentionTest } from '../scan/mentions.ts';
import type { ModuleUsage } from '../scan/module-usage.ts';
import type { Digested, ModuleSummary } from './module-summary.ts';

/** What a file takes from one module. */
export interface Taken {
  readonly groups: readonly Digested[];
  /** A listed name that the module lacks has the digest 'absent'. */
  readonly names: readonly Digested[];
}

/** Names of the modules that compilers have built in. Importing one twice is an error even if it is never mentioned. */
const BUILT_IN_NAME = new RegExp(
  '^(?:(?:c|ieee|iso|omp|openmp|acc|openacc|atomic|stat|iostat|compiler)_|(?:u?int|real|logical)\\d+$)|' +
    '_(?:kinds|unit|storage_size|team)$|^(?:lock|event|team|notify)_type$',
);

const digestsByName = new WeakMap<ModuleSummary, ReadonlyMap<string, string>>();

function digestsOf(summary: ModuleSummary): ReadonlyMap<string, string> {
  let digests = digestsByName.get(summary);
  if (!digests) digestsByName.set(summary, (digests = new Map(summary.names)));
  return digests;
}

/**
 * Works out what a file takes from each module. A module that is missing from the result counts as a whole.
 * `summaryOf` knows the modules in `readable`; any others are built in, or defined by the file itself.
 */
export function takenSymbols(
  usage: ModuleUsage,
  readable: ReadonlySet<string>,
  summaryOf: (module: string) => ModuleSummary | undefined,
): Map<string, Taken> {
  const taken = new Map<string, Taken>();
  const matters = usage.mentions && matterTest(usage, mentionTest(usage.mentions), readable, summaryOf);
  for (const [module, reach, ...listed] of usage.modules) {
    if (!readable.has(module) || reach === 'everything' || (reach === 'mentioned' && !matters)) continue;
    const summary = summaryOf(module);
    if (!summary) continue;
    const digests = digestsOf(summary);
    const names = new Set(listed.filter((name) => !name.includes('(')));
    const groups = [...summary.always];
    if (reach === 'mentioned' || names.size < listed.length) groups.push(...summary.operators);
    // The module's own name is imported past ONLY, unless it is private.
    if (digests.has(module)) names.add(module);
    if (reach === 'mentioned') {
      groups.push(...summary.unnamed);
      for (const name of summary.labelled) names.add(name);
      for (const name of digests.keys()) if (matters?.(name)) names.add(name);
    }
    taken.set(module, { groups, names: [...names].map((name) => [name, digests.get(name) ?? 'absent']) });
  }
  return taken;
}

/** Whether a name that arrives without ONLY can affect the file. Undefined if an unreadable module hides the answer. */
function matterTest(
  { modules }: ModuleUsage,
  isMentioned: (name: string) => boolean,
  readable: ReadonlySet<string>,
  summaryOf: (module: string) => ModuleSummary | undefined,
): ((name: string) => boolean) | undefined {
  const open = modules.filter(([, reach]) => reach !== 'listed').map(([module]) => module);
  const summaries = open.filter((module) => readable.has(module)).map(summaryOf);
  if (!summaries.every((summary) => summary !== undefined)) return undefined;
  const opensBuiltIn = summaries.length < open.length;
  // Generics of one name are merged and checked against each other, whether or not anything calls them.
  const merged = new Set<string>();
  for (const summary of summaries) {
    for (const name of summary.generics) {
      const digest = digestsOf(summary).get(name);
      if (summaries.some((other) => (digestsOf(other).get(name) ?? digest) !== digest)) merged.add(name);
    }
  }
  return (name) => isMentioned(name) || merged.has(name) || (opensBuiltIn && BUILT_IN_NAME.test(name));
}
