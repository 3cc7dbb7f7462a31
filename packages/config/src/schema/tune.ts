import * as z from 'zod';
import { test } from './parts.ts';

export const tune = z.strictObject({
  budget: z.number().positive().optional().describe('Seconds that it may take, builds included. The default is 600.'),
  fastMath: z.boolean().optional().describe('Also try options that change floating-point results.'),
  tolerance: test.shape.tolerance.describe("How far a candidate's numbers may differ. The default is `pgo.tolerance`."),
  without: z
    .array(z.enum(['optimize', 'native', 'ipo', 'pgo', 'bolt']))
    .optional()
    .describe('What not to try.'),
});
