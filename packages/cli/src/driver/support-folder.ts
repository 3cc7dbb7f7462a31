import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { digestOf, errorCode, statIfPresent } from '@fornax/engine';
import { usualCacheFolder } from '../cache-folder.ts';
import type { Workspace } from './workspace.ts';

/** Headers that Fornax ships. Build tools record their folder, so it is named by its content, and is never evicted. */
export function supportFolder(files: Readonly<Record<string, string>>, workspace: Workspace): string {
  const folder = `${usualCacheFolder()}/include/${digestOf(JSON.stringify(files)).slice(0, 12)}`;
  const isWhole = () => Object.keys(files).every((name) => statIfPresent(`${folder}/${name}`));
  const write = (into: string) => {
    for (const [name, text] of Object.entries(files)) {
      const [path, temporary] = [`${into}/${name}`, `${into}/${name}.${process.pid}`];
      if (statIfPresent(path)) continue;
      mkdirSync(dirname(path), { recursive: true });
      try {
        writeFileSync(temporary, text);
        renameSync(temporary, path);
      } finally {
        rmSync(temporary, { force: true });
      }
    }
    return into;
  };
  try {
    return isWhole() ? folder : write(folder);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return write(workspace.newFolder());
  }
}
