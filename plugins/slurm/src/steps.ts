/** How srun is called. */
import { quoteWord } from '@fornax/config';
import type { Job } from '@fornax/engine';
import type { Site } from './site.ts';

/** A step takes only its own cores, and no share of the job's memory, so that others can start beside it. */
export function stepOptions({ isInStep }: Site, jobId: string, tasks: number, cores: number): string[] {
  return [
    ...[`--jobid=${jobId}`, '--job-name=fornax', '--quiet', '--exact', '--mem=0', '--export=ALL'],
    ...[`--ntasks=${tasks}`, `--cpus-per-task=${cores}`, tasks === 1 ? '--nodes=1' : `--nodes=1-${tasks}`],
    ...(isInStep ? ['--overlap'] : []),
  ];
}

/** srun would take these, which describe the whole job or an outer step, as its own options. */
export function withoutJobShape(env: Job['env']): Job['env'] {
  const isShape = /^SLURM_(NTASKS\w*|NPROCS|CPUS_PER_TASK|TRES_PER_TASK|MEM_PER_\w+|CPU_BIND\w*|DISTRIBUTION|LABELIO)$/;
  return Object.fromEntries(Object.entries(env).filter(([name]) => !isShape.test(name)));
}

/** One line of sh. `env` would take a program with = in its name for a variable, so a shell starts it. */
export function shellCommand({ cwd, env, program, args }: Job): string {
  // Others on the node can read a command's words, so the shared cache's credentials stay here.
  const variables = Object.entries(env).flatMap(([name, value]) =>
    value === undefined || name.startsWith('FORNAX_REMOTE_CACHE') ? [] : `${name}=${value}`,
  );
  const words = ['env', '-i', '--', ...variables, '/bin/sh', '-c', 'exec "$@"', 'sh', program, ...args];
  return `cd ${quoteWord(cwd)} && exec ${words.map(quoteWord).join(' ')}`;
}
