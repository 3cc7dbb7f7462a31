import { posix } from 'node:path';
import { groupBy } from '../groups.ts';

/** A program is named after its file. Where that clashes, folders are put in front, and at last the suffix behind. */
export function programNames(paths: readonly string[]): Map<string, string> {
  const programs = paths.map((path, index) => {
    const { dir, name, ext } = posix.parse(path);
    const folders = dir.split('/').filter((part) => part !== '' && part !== '..');
    return { path, name, folders, endings: [ext.slice(1)], number: String(index + 1) };
  });
  for (;;) {
    const clashes = [...groupBy(programs, ({ name }) => [name]).values()].filter((group) => group.length > 1);
    if (clashes.length === 0) return new Map(programs.map(({ path, name }) => [path, name]));
    for (const clash of clashes) {
      const deeper = clash.filter(({ folders }) => folders.length > 0);
      for (const program of deeper) program.name = `${program.folders.pop()}-${program.name}`;
      if (deeper.length > 0) continue;
      for (const program of clash) program.name += `-${program.endings.pop() ?? program.number}`;
    }
  }
}
