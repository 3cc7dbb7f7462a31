import { BUILT_IN_CONFIGURATIONS } from '@fornax/config';
import type { BuildContext, CommandContext } from '@fornax/engine';
import { planOf } from './plan.ts';
import { productFilesOf } from './targets/products.ts';
import { candidateOf } from './targets/target.ts';
import { allTestsOf } from './testing/cases.ts';

export interface Listing {
  targets: { name: string; kind: string; path?: string; default: boolean }[];
  tasks: { name: string; description?: string; default: boolean }[];
  tests: string[];
  configurations: string[];
}

/** Runs nothing. It is incomplete while sources that the plan rests on have not been generated. */
export async function survey(
  context: Pick<CommandContext, 'build'>,
  look?: (build: BuildContext, listing: Listing) => void,
): Promise<{ ok: boolean; isComplete: boolean; listing?: Listing }> {
  let listing: Listing | undefined;
  let isComplete = false;
  const { ok } = await context.build({
    everything: true,
    dryRun: true,
    quiet: true,
    onEnd(_, build) {
      const plan = planOf(build);
      if (!plan) return;
      const { config } = build.project;
      const { specs } = plan.root;
      isComplete = plan.candidates.length > 0;
      const candidates = isComplete ? plan.candidates : [...specs.values()].map((spec) => candidateOf(spec));
      const pathOf = (name: string, spec = specs.get(name)) =>
        (spec ? productFilesOf(spec) : plan.planner.targets.get(name))?.path;
      listing = {
        targets: candidates
          .filter(({ kind }) => kind !== 'task')
          .map(({ name, kind, isDefault }) => ({ name, kind, path: pathOf(name), default: isDefault })),
        tasks: Object.entries(config.tasks ?? {}).map(([name, task]) => ({
          name,
          description: task.description,
          default: candidates.find((each) => each.name === name)?.isDefault ?? task.default ?? false,
        })),
        tests: isComplete ? allTestsOf(build, candidates).map(({ name }) => name) : Object.keys(config.tests ?? {}),
        configurations: [...new Set([...BUILT_IN_CONFIGURATIONS.keys(), ...Object.keys(config.configurations ?? {})])],
      };
      look?.(build, listing);
    },
  });
  return { ok, isComplete, listing };
}

export async function listCommand(context: CommandContext): Promise<number> {
  const { ok, isComplete, listing } = await survey(context);
  if (!listing || (!ok && !isComplete)) return 1;
  const sections = {
    Targets: listing.targets.map(({ name, kind, path = '' }) => [name, `${kind.padEnd(16)}${path}`] as const),
    Tasks: listing.tasks.map(({ name, description = '' }) => [name, description.trim().replace(/\s+/g, ' ')] as const),
    Tests: listing.tests.map((name) => [name, ''] as const),
    Configurations: listing.configurations.map((name) => [name, ''] as const),
  };
  const width = Math.max(...[...sections.Targets, ...sections.Tasks].map(([name]) => name.length), 0);
  const lines = Object.entries(sections).flatMap(([title, rows]) =>
    rows.length === 0
      ? []
      : [`${title}:`, ...rows.map(([name, detail]) => `  ${name.padEnd(width)}  ${detail}`.trimEnd())],
  );
  context.print(lines.join('\n'), { type: 'list', ...listing, complete: isComplete });
  return ok ? 0 : 1;
}
