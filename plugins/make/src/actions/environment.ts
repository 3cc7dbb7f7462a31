import type { Invocation } from '@fornax/compiler';
import type { Command, Fact, FileTracker } from '@fornax/engine';
import { PLAIN_MESSAGES } from '../toolchain-host.ts';

export function toolCommand({ program, args, placementArgs }: Invocation): Command {
  return { program, args, placementArgs, env: PLAIN_MESSAGES, takesResponseFile: true };
}

export function variableFacts(files: FileTracker, names: readonly string[]): Fact[] {
  return names.flatMap((name): Fact[] => {
    const value = files.variable(name);
    return value === undefined ? [] : [['variable', name, value]];
  });
}
