import * as z from 'zod';

// Names become file and folder names, so they may not climb out of the build folder or look like options.
export const fileName = z
  .string()
  .regex(/^(?![.\-_])[^/\\\p{Cc}]+$/u, 'use a name with no slash that starts with a letter or digit');
export const text = z.string().regex(/^[^\0]+$/, 'use text that is not empty');
export const texts = z.array(text);
export const patterns = z.union([text, texts]);
export const command = z
  .union([text, z.array(z.string()).min(1)])
  .describe('A string is run by /bin/sh. A list is a program and its arguments, with no shell.');
export const environment = z
  .record(z.string().regex(/^[^=\0]+$/, 'use a name with no = in it'), z.union([z.string(), z.number(), z.boolean()]))
  .optional()
  .describe('Variables to add to the environment.');
