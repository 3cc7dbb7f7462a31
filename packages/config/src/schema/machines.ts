/** What reaches beyond this machine. */
import * as z from 'zod';
import { text } from './basics.ts';

export const remoteCache = z.union([
  text,
  z.strictObject({
    url: text.optional().describe('An http or https address, or a shared folder. FORNAX_REMOTE_CACHE wins over this.'),
    readOnly: z.boolean().optional().describe('Upload nothing. FORNAX_REMOTE_CACHE_READ_ONLY wins over this.'),
    timeout: z.number().positive().optional().describe('Seconds to wait for an answer. The default is 5.'),
  }),
]);

export const slurm = z.strictObject({
  enabled: z.boolean().optional().describe('`false` leaves Slurm unused unless --slurm is given.'),
  partition: text.optional().describe('The partition in which to ask for an allocation.'),
  account: text.optional().describe('The account to charge.'),
  time: z
    .union([
      z.int().positive(),
      z.string().regex(/^(\d+-)?\d+(:\d+){0,2}$/, "write minutes, or a time as Slurm does, such as '1:30:00'"),
    ])
    .optional()
    .describe('The time limit to ask for: minutes, or as Slurm writes it.'),
  cores: z
    .int()
    .positive()
    .optional()
    .describe('How many cores to ask for. The default is 8, or all that a smaller partition has.'),
  threads: z
    .int()
    .positive()
    .optional()
    .describe('Cores for each process of a test or a training run. The default is 1.'),
  mpi: text.optional().describe("What srun is given as --mpi, such as pmix. The default is the site's."),
  options: z.array(text).optional().describe('Further options for salloc, such as --qos=debug.'),
});
