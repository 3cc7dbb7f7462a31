import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { userError } from '@fornax/config';
import { type CommandContext, statIfPresent } from '@fornax/engine';
import { survey } from '../list.ts';
import { planOf } from '../plan.ts';
import { MARK, Makefile } from './makefile.ts';

const WITHOUT_DIALECT =
  "Warning: it has the dialect's options, but the back end's own language and run-time library, so results may differ.";

export async function exportMakeCommand(
  context: CommandContext,
  { output, dryRun }: { output?: string; dryRun?: boolean },
): Promise<number> {
  if (dryRun) {
    throw userError(
      'usage',
      'a Makefile cannot be written from a dry run: what a program links is known only once it is built',
      {
        remedy: 'Leave out -n.',
      },
    );
  }
  const { profiling, configuration, profileName } = await context.loadProject();
  if (profiling) {
    const plain = profileName === 'coverage' ? 'debug' : `${profileName}.plain`;
    throw userError(
      'cannot-export',
      `the configuration '${configuration}' records or uses counts, which a Makefile cannot keep track of`,
      {
        remedy: `Export one that does not, such as --config ${plain}.`,
      },
    );
  }
  const path = output === undefined ? resolve(context.root, 'Makefile') : resolve(context.directory, output);
  const shown = relative(context.directory, path);
  const existing = statIfPresent(path);
  if (existing && !(existing.isFile() && readFileSync(path, 'utf8').startsWith(MARK))) {
    throw userError('would-overwrite', 'this file is there already, and Fornax did not write it', {
      file: shown,
      remedy: 'Move it away, or name another with -o.',
    });
  }
  let surveyed = await survey(context);
  if (surveyed.ok && !surveyed.isComplete) {
    if (!(await context.build()).ok) return 1;
    surveyed = await survey(context);
  }
  if (!surveyed.ok || !surveyed.listing) return 1;
  const { targets, tasks } = surveyed.listing;
  let written: ReturnType<Makefile['write']> | undefined;
  const { ok } = await context.build({
    targets: [...targets, ...tasks.filter((task) => task.default)].map(({ name }) => name),
    async onEnd(result, build) {
      const plan = planOf(build);
      if (!result.ok || !plan) return;
      // The other tasks are planned but not run: one may publish a release.
      await plan.planner.tasks.add(plan.root.tasks.all);
      written = new Makefile(build, plan).write();
    },
  });
  if (!ok || !written) return 1;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}.new`, written.text);
  renameSync(`${path}.${process.pid}.new`, path);
  const { foreign, losesDialect } = written;
  const preferred = ['GNUmakefile', 'makefile'].find((name) => statIfPresent(resolve(context.root, name)));
  const lines = [
    `Wrote ${shown}.`,
    ...(losesDialect ? [WITHOUT_DIALECT] : []),
    ...(preferred && output === undefined ? [`A plain make reads ${preferred} instead, so use: make -f Makefile`] : []),
    ...(foreign.length > 0
      ? [`It also reads sources in these folders, which must go with it: ${foreign.join(', ')}`]
      : []),
  ];
  context.print(lines.join('\n'), { type: 'exported', path, foreign, losesDialect });
  return 0;
}
