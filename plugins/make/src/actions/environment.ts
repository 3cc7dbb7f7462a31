import type { Compiler, Invocation } from '@fornax/compiler';
import { type Command, digestOf, type Fact, type FileTracker } from '@fornax/engine';
import { PLAIN_MESSAGES } from '../toolchain-host.ts';

export function toolCommand({ program, args, placementArgs, wrapper }: Invocation): Command {
  return { program, args, placementArgs, wrapper, env: PLAIN_MESSAGES, takesResponseFile: true };
}

export function variableFacts(files: FileTracker, names: readonly string[]): Fact[] {
  return names.flatMap((name): Fact[] => {
    const value = files.variable(name);
    return value === undefined ? [] : [['variable', name, value]];
  });
}

export function compilerTraits({ family, version, tool, programDirs }: Compiler): Record<string, string> {
  return { family, version, program: tool[0], programDir: programDirs[0] ?? '' };
}

export function compilerFact({ version, identity }: Compiler): Fact {
  return ['compiler', '', `${version} ${digestOf(identity).slice(0, 32)}`];
}
