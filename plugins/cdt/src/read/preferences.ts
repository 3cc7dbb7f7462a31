/** Eclipse's .prefs files, of a project and of the workspace. */
import { posix } from 'node:path';
import { decodeText, type Position } from '@fornax/config';
import type { Disk } from '@fornax/engine/disk';
import { Pair, parseLines } from 'dot-properties';

export type Preferences = ReadonlyMap<string, { readonly value: string; readonly at: Position }>;

export function projectPreferences(disk: Disk, folder: string, plugin: string): Preferences {
  const path = posix.join(folder, '.settings', `${plugin}.prefs`);
  const text = decodeText(disk.read(path) ?? Buffer.alloc(0)).replace(/\r\n?/g, '\n');
  const pairs = parseLines(text, true).filter((node) => node instanceof Pair);
  const file = disk.tracked(path);
  let [line, counted] = [1, 0];
  return new Map(
    pairs.map(({ key, value, range = [counted] }) => {
      line += text.slice(counted, range[0]).split('\n').length - 1;
      counted = range[0];
      return [key, { value, at: { file, line } }];
    }),
  );
}

export function workspacePreferences(disk: Disk, folder: string, plugin: string): Preferences {
  return projectPreferences(disk, posix.join(folder, '.metadata/.plugins/org.eclipse.core.runtime'), plugin);
}
