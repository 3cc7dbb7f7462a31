/** What the config and the environment say about Slurm. */
import { spawnSync } from 'node:child_process';
import { type Project, userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';

export interface Site {
  readonly root: string;
  /** Given inside an existing allocation. */
  readonly jobId?: string;
  /** This process is a step of that allocation, and may hold all of its cores. */
  readonly isInStep: boolean;
  readonly cores: number;
  readonly threads: number;
  readonly mpi?: string;
  /** For salloc. */
  readonly request: readonly string[];
}

const DEFAULT_CORES = 8;
const SINFO_MS = 3000;
/** The numbers from here on are those of a batch script and of salloc's shell. */
const FIRST_SPECIAL_STEP = 0xfffffff0;

/** As in `72(x2),36`. */
export function coresIn(list: string): number {
  return [...list.matchAll(/(\d+)(?:\(x(\d+)\))?/g)].reduce(
    (sum, [, cores, nodes = 1]) => sum + Number(cores) * Number(nodes),
    0,
  );
}

/** A request for more than the partition has would wait for ever. */
function usualCores(partition: string | undefined, env: NodeJS.ProcessEnv): number {
  const args = ['--noheader', '--format=%P %C', ...(partition === undefined ? [] : [`--partition=${partition}`])];
  const { stdout } = spawnSync('sinfo', args, { env, encoding: 'utf8', timeout: SINFO_MS }) as {
    stdout: string | null;
  };
  const sizes = [...(stdout ?? '').matchAll(/^(\S+) (\d+)\/(\d+)\//gm)].flatMap(([, name, busy, idle]) =>
    partition !== undefined || name?.endsWith('*') ? Number(busy) + Number(idle) : [],
  );
  return Math.min(DEFAULT_CORES, Math.max(0, ...sizes) || DEFAULT_CORES);
}

/** Undefined if Slurm is not to be used. */
export function siteOf(
  { root, config: { slurm } }: Pick<Project, 'root' | 'config'>,
  isAsked: boolean | undefined,
  env: NodeJS.ProcessEnv,
  warn: (text: string) => void,
): Site | undefined {
  if (!(isAsked ?? (slurm && slurm.enabled !== false))) return undefined;
  if (!(env.PATH ?? '').split(':').some((folder) => statIfPresent(`${folder}/srun`)?.isFile())) {
    if (isAsked)
      throw userError('slurm-missing', '--slurm needs srun, which is not on PATH', {
        remedy: "Load Slurm's module, or leave the option out.",
      });
    warn('the config has `slurm`, but srun is not on PATH, so everything runs here');
    return undefined;
  }
  const { partition, account, time, threads = 1, mpi, options = [] } = slurm ?? {};
  const jobId = env.SLURM_JOB_ID || undefined;
  const cores = (jobId && coresIn(env.SLURM_JOB_CPUS_PER_NODE ?? '')) || (slurm?.cores ?? usualCores(partition, env));
  const named = Object.entries({ partition, account, time }).flatMap(([key, value]) =>
    value === undefined ? [] : `--${key}=${value}`,
  );
  const shape = [`--ntasks=${Math.max(1, Math.floor(cores / threads))}`, `--cpus-per-task=${Math.min(threads, cores)}`];
  const step = Number(env.SLURM_STEP_ID ?? NaN);
  const isInStep = jobId !== undefined && step >= 0 && step < FIRST_SPECIAL_STEP;
  return {
    root,
    jobId,
    isInStep,
    cores,
    threads: Math.min(threads, cores),
    mpi,
    request: ['--job-name=fornax', ...shape, ...named, ...options],
  };
}
