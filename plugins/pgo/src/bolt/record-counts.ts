import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { userError } from '@fornax/config';
import { type CommandContext, describeEnding, digestOfFile, endedWell, launchLocally } from '@fornax/engine';
import type { Built } from '../loop/builds.ts';
import { fingerprintOf } from '../loop/fingerprint.ts';
import { seconds } from '../loop/wording.ts';
import { noticingWrites } from '../measure/named-files.ts';
import { runFailure, runWorkload } from '../measure/workload.ts';
import { mergeCounts, type WeightedCounts } from './fdata.ts';
import { linkedPath } from './layout-build.ts';
import type { Layout } from './layout-file.ts';

export interface Program {
  readonly target: string;
  readonly path: string;
}

const WITHOUT = 'Leave out --bolt, and `pgo.bolt`.';

/**
 * Runs the training on BOLT's instrumented programs. For that time they take the places of the real ones, where scripts
 * and shared libraries are found. Should Fornax be killed meanwhile, the next build sees the change and links again.
 */
export async function recordCounts(
  context: CommandContext,
  { project, workloads }: Built,
  programs: readonly Program[],
  bolt: string,
): Promise<Layout> {
  const { root } = context;
  const scratch = mkdtempSync(join(root, project.privateDir, 'bolt-'));
  const countsFolder = join(scratch, 'counts');
  const parts = programs.map((): WeightedCounts[] => []);
  const digests: string[] = [];
  const swapped: [kept: string, path: string][] = [];
  const runs: Layout['runs'][number][] = [];
  try {
    for (const [index, { target, path }] of programs.entries()) {
      const [linked, counting, kept] = ['linked', 'counting', 'kept'].map((name) =>
        join(scratch, `${index}.${name}`),
      ) as [string, string, string];
      copyFileSync(join(root, linkedPath(project, target)), linked);
      digests.push(digestOfFile(linked));
      const file = `-instrumentation-file=${countsFolder}/${index}`;
      await runBolt(context, bolt, path, [
        linked,
        '-o',
        counting,
        '-instrument',
        file,
        '-instrumentation-file-append-pid',
      ]);
      renameSync(join(root, path), kept);
      swapped.push([kept, join(root, path)]);
      renameSync(counting, join(root, path));
    }
    // The place of the counts is fixed in each program, so only runs that take turns can be weighted.
    for (const workload of workloads.train) {
      const { name, weight } = workload;
      mkdirSync(countsFolder);
      const { result, written } = await noticingWrites(root, workload, () => runWorkload(context, workload));
      if (result.outcome !== 'passed')
        throw runFailure(context, workload, result, `BOLT was counting in them. ${WITHOUT}`);
      const { durationMs } = result;
      context.inform(`ran   ${name} (${seconds(durationMs)})`, {
        type: 'pgo-layout-run',
        name,
        durationMs: Math.round(durationMs),
      });
      for (const file of readdirSync(countsFolder))
        parts[parseInt(file)]?.push({ text: readFileSync(join(countsFolder, file), 'utf8'), weight });
      rmSync(countsFolder, { recursive: true });
      runs.push({ name, weight, fingerprint: fingerprintOf(root, workload, '', written) });
    }
  } finally {
    for (const [kept, path] of swapped) renameSync(kept, path);
    rmSync(scratch, { recursive: true, force: true });
  }
  const counted = programs.map(({ target }, index) => ({
    target,
    linked: digests[index] ?? '',
    counts: mergeCounts(parts[index] ?? []),
  }));
  if (counted.every(({ counts }) => counts === '')) {
    throw userError('bolt-failed', 'no training run left counts for BOLT', {
      remedy: `A program writes them only if it ends normally. ${WITHOUT}`,
    });
  }
  return { programs: counted, runs };
}

async function runBolt(
  { root, signal }: CommandContext,
  program: string,
  subject: string,
  args: string[],
): Promise<void> {
  const result = await launchLocally({ program, args, cwd: root, env: process.env, signal });
  signal.throwIfAborted();
  if (endedWell(result)) return;
  const lines = `${result.stdout}\n${result.stderr}`
    .split('\n')
    .filter((line) => line !== '' && !/^BOLT-IN/.test(line));
  const said = lines.slice(0, 10).map((line) => `\n  | ${line}`);
  throw userError(
    'bolt-failed',
    `${subject} cannot be laid out: ${describeEnding(program, result.ending)}${said.join('')}`,
    {
      remedy: WITHOUT,
    },
  );
}
