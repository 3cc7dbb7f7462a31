import type { Diagnostic } from '@fornax/config';
import { FileTracker, type Job, Journal, launchLocally, lockProject } from '@fornax/engine';
import { type PinChange, updateDependencies } from '@fornax/plugin-make/dependencies';
import { interruptible } from '../interruption.ts';
import { loadProject, projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { createReporter } from '../reporters/create.ts';
import { answer } from './answer.ts';

export function updateCommand(options: CommandLine, names: readonly string[]): Promise<number> {
  return interruptible(async (signal) => {
    const root = projectRoot(options);
    const { dryRun = false } = options;
    const emit = createReporter(options, root);
    const lock = await lockProject(root, { signal });
    try {
      const files = new FileTracker(root, new Journal());
      const host = {
        ...(await loadProject(files, options)),
        files,
        request: { targets: [] },
        report: (diagnostic: Diagnostic) => emit({ type: 'diagnostic', ...diagnostic }),
        query: (program: string, args: readonly string[], env?: Job['env']) =>
          launchLocally({ program, args, cwd: root, env: { ...process.env, ...env }, signal }),
      };
      const changes = await updateDependencies(host, names, dryRun);
      const lines = changes.map((change) => `${dryRun ? 'would change ' : ''}${describeChange(change)}`);
      answer(options, { type: 'updated', changes, dryRun }, lines.join('\n') || 'No pin has changed.');
      return 0;
    } catch (error) {
      if (signal.aborted) return 1;
      throw error;
    } finally {
      lock.release();
    }
  });
}

function describeChange({ name, from, to }: PinChange): string {
  return `${name}: ${from?.slice(0, 12) ?? 'new'} → ${to?.slice(0, 12) ?? 'removed'}`;
}
