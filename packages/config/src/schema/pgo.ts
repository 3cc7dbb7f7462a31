import * as z from 'zod';
import { patterns, text, texts } from './basics.ts';
import { test } from './parts.ts';

const regularExpression = text.refine((source) => {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}, 'use a regular expression, with a backslash before any of ( ) [ ] * + ? that is meant as text');

const { run, dependsOn, args, stdin, env, cwd, status, ranks, tolerance } = test.shape;

export const workload = z.strictObject({
  name: text.optional().describe('Its name in reports. The default is its number in the list.'),
  target: text.optional().describe('The program to run. The default is the one that `fornax run` starts.'),
  run,
  dependsOn,
  args,
  stdin,
  inputs: patterns.optional().describe('Data that it reads, beyond `stdin` and the files that its arguments name.'),
  outputs: texts.optional().describe('Files that it writes, to compare as well as what it prints.'),
  env,
  cwd,
  timeout: z
    .number()
    .positive()
    .optional()
    .describe('Seconds after which it is stopped, and fails. The default is no limit.'),
  status,
  ranks,
});

const trainingRun = workload.extend({
  weight: z.number().positive().optional().describe('Its counts are multiplied by this. The default is 1.'),
});

export const pgo = z.strictObject({
  train: z.array(trainingRun).min(1).optional().describe('The runs to learn from. The default is the tests.'),
  evaluate: z.array(workload).min(1).optional().describe('The runs to time. The default is the training runs.'),
  tolerance: tolerance.describe("How far the optimised program's numbers may differ from the plain one's."),
  ignore: z
    .union([regularExpression, z.array(regularExpression)])
    .optional()
    .describe('Regular expressions for lines of output that are not compared, such as timings.'),
  dir: text.optional().describe('The folder of the profiles. The default is `profiles`.'),
  bolt: z
    .boolean()
    .optional()
    .describe('Lay the programs out with BOLT after linking. `false` ignores a recorded layout.'),
  retrain: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe('Watch mode trains again once edited files hold more than this share of the counts, such as 0.2.'),
});
