import { randomUUID } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { type Job, type JobResult, launchLocally } from '@fornax/engine';
import type { Site } from './site.ts';
import { stepOptions, withoutJobShape } from './steps.ts';

/** What Slurm says when a step ends for a reason that is not the program's. */
const LOST =
  /^(srun|slurmstepd\S*): .*(CANCELLED|[Nn]ode failure|Job step aborted|Task launch .* failed|Unable to (create step|confirm allocation))/m;

const MOST_CHUNKS_HELD = 1000;

/**
 * Runs a program of several processes or threads in a step of its own. Undefined if the step was lost. Output is held
 * until the end, so that a lost step leaves none.
 */
export async function runOwnStep(
  site: Site,
  jobId: string,
  job: Job,
  ranks: number | undefined,
): Promise<JobResult | undefined> {
  const mark = `${randomUUID()}\n`;
  const mpi = ranks === undefined ? 'none' : site.mpi;
  // More ranks than cores share them, as they would on one machine.
  const isCrowded = (ranks ?? 1) * site.threads > site.cores;
  const options = [
    ...stepOptions(site, jobId, ranks ?? 1, site.threads),
    '--kill-on-bad-exit',
    ...(isCrowded ? ['--overcommit'] : []),
  ];
  const announce = ['/bin/sh', '-c', `[ "$SLURM_PROCID" != 0 ] || echo ${mark.trim()} >&2; exec "$@"`, 'sh'];
  const chunks: [Buffer, 'stdout' | 'stderr'][] = [];
  let hasStarted = false;
  // A second attempt must read it from its start.
  const stdin = job.stdin === undefined ? undefined : openSync(`/proc/self/fd/${job.stdin}`, 'r');
  const result = await launchLocally({
    ...job,
    program: 'srun',
    args: [...options, ...(mpi ? [`--mpi=${mpi}`] : []), '--input=0', ...announce, job.program, ...job.args],
    env: { OMP_NUM_THREADS: String(site.threads), ...withoutJobShape(job.env) },
    stdin,
    onOutput(chunk, stream) {
      const at = hasStarted || stream === 'stdout' ? -1 : chunk.indexOf(mark);
      if (at >= 0) job.onStart?.();
      hasStarted ||= at >= 0;
      chunks.push([at < 0 ? chunk : Buffer.concat([chunk.subarray(0, at), chunk.subarray(at + mark.length)]), stream]);
      // A program that prints for ever must not fill the memory.
      if (chunks.length > MOST_CHUNKS_HELD) for (const each of chunks.splice(0)) job.onOutput?.(...each);
    },
  });
  if (stdin !== undefined) closeSync(stdin);
  const { ending } = result;
  const said = Buffer.concat(chunks.flatMap(([chunk, stream]) => (stream === 'stderr' ? chunk : []))).toString();
  // When one rank fails, Slurm cancels the others in the same words.
  const hasFailedItself = /^srun: error: .*tasks? [\d,-]+: (?!Killed|Terminated)/m.test(said);
  const isLost =
    ending.kind === 'killed' ||
    (ending.kind === 'exited' && ending.status !== 0 && LOST.test(said) && !hasFailedItself);
  if (isLost) return undefined;
  for (const each of chunks) job.onOutput?.(...each);
  return result;
}
