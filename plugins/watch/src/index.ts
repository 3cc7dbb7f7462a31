import type { CommandBuild, CommandContext } from '@fornax/engine';
import { Changes } from './changes.ts';
import { RunningProgram } from './running-program.ts';

export interface WatchOptions {
  readonly targets: readonly string[];
  readonly run?: boolean;
  readonly poll?: boolean;
  /** Shapes each build, and goes on from it. */
  readonly follower?: { readonly request: CommandBuild; afterBuild(): Promise<unknown> };
}

/**
 * Builds on every change until Ctrl-C. Events only say when to look: each build checks every file as any other build
 * does, so a lost event can delay a build but never make it stale.
 */
export async function watch(
  context: CommandContext,
  { targets, run = false, poll = false, follower }: WatchOptions,
): Promise<number> {
  const builder = context.createBuilder({ targets, forRun: run, ...follower?.request });
  const changes = new Changes(context, builder, poll);
  const program = new RunningProgram(context);
  try {
    do {
      const { ok, products } = await builder.build(() => changes.settled());
      if (!builder.isOutdated && !context.signal.aborted) {
        await follower?.afterBuild();
        context.inform('Watching for changes.', { type: 'watching' });
        if (ok && run) await program.update(products);
      }
    } while (await changes.next());
  } finally {
    await Promise.all([changes.close(), program.stop()]);
  }
  return 0;
}
