import { realpathSync } from 'node:fs';
import type { BuildResult } from '@fornax/engine';
import { buildFor } from '../api.ts';
import { interruptible } from '../interruption.ts';
import { projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { createReporter } from '../reporters/create.ts';

/** Builds, and tells the user how it goes. */
export function buildAloud(options: CommandLine): Promise<BuildResult> {
  const root = projectRoot(options);
  // The wording is make's, from which editors learn what the paths in messages are relative to.
  const isElsewhere = root !== realpathSync(options.directory ?? '.');
  if (isElsewhere && !options.json) process.stderr.write(`fornax: Entering directory '${root}'\n`);
  return interruptible((signal) =>
    buildFor({ ...options, signal, onEvent: createReporter({ ...options, signal }, root) }),
  );
}
