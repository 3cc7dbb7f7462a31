import type { CommandContext } from '@fornax/engine';
import { Changes } from './changes.ts';
import { RunningProgram } from './running-program.ts';

export interface WatchOptions {
  readonly targets: readonly string[];
  readonly run?: boolean;
  readonly poll?: boolean;
}

/**
 * Builds on every change until Ctrl-C. Events only say when to look: each build checks every file as any other build
 * does, so a lost event can delay a build but never make it stale.
 */
export async function watch(
  context: CommandContext,
  { targets, run = false, poll = false }: WatchOptions,
): Promise<number> {
  const builder = context.createBuilder({ targets, forRun: run });
  const changes = new Changes(context, builder, poll);
  const program = new RunningProgram(context);
  try {
    do {
      const { ok, products } = await builder.build(() => changes.settled());
      if (!builder.isOutdated && !context.signal.aborted) {
        context.inform('Watching for changes.', { type: 'watching' });
        if (ok && run) await program.update(products);
      }
    } while (await changes.next());
  } finally {
    await Promise.all([changes.close(), program.stop()]);
  }
  return 0;
}
