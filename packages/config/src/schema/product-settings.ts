import * as z from 'zod';
import { texts } from './basics.ts';

/** What goes into objects and programs besides the code. */
export const productSettings = {
  staticLink: z.boolean().optional().describe('Link no shared library.'),
  staticRuntime: z.boolean().optional().describe('Link the Fortran run-time library statically.'),
  mkl: z
    .enum(['sequential', 'parallel', 'cluster'])
    .optional()
    .describe("Link MKL or, where it is not installed, the system's BLAS and LAPACK."),
  recordOptions: z.boolean().optional().describe("Keep the back end's options in objects and programs."),
  annotateAssembly: z.boolean().optional().describe('Put comments into assembly output.'),
  fppOptions: texts.optional().describe('In the intel and dec dialects: options for the Fortran preprocessor.'),
};
