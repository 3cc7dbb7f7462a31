/** Readers of what GCC's and LLVM's drivers print when asked about themselves. */
import { posix } from 'node:path';

export interface IncludeSearch {
  readonly quoteDirs: string[];
  readonly systemDirs: string[];
  /** Would be searched if they existed. */
  readonly absentDirs: string[];
}

/** From the output of `-E -v`. */
export function parseIncludeSearch(verbose: string): IncludeSearch {
  const section = (pattern: RegExp) =>
    [...(pattern.exec(verbose)?.[1] ?? '').matchAll(/^ (.+)$/gm)].map((match) => normalFolder(match[1]));
  return {
    quoteDirs: section(/^#include "\.\.\." search starts here:\n([^]*?)^#include </m),
    systemDirs: section(/^#include <\.\.\.> search starts here:\n([^]*?)^End of search list/m),
    absentDirs: [...verbose.matchAll(/^ignoring nonexistent directory "(.+)"$/gm)].map((match) =>
      normalFolder(match[1]),
    ),
  };
}

/** From the output of `-E -dM`. */
export function parseMacros(text: string): Record<string, string> {
  const definitions = text.matchAll(/^#define (\w+(?:\([^)]*\))?) ?(.*)$/gm);
  return Object.fromEntries([...definitions].map(([, name = '', replacement = '']) => [name, replacement]));
}

export function parsePathList(list: string | undefined): string[] {
  return [...new Set((list ?? '').split(':').filter(Boolean).map(normalFolder))];
}

function normalFolder(path = ''): string {
  return posix.join(path, '.');
}
