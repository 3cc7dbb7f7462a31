import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { userError } from '@fornax/config';
import { PAGE_MARK } from './frame.ts';

/** Replaces the pages of an earlier report in the folder, and touches no other file. */
export function writePages(folder: string, pages: ReadonlyMap<string, string>): void {
  const refuse = (file: string, message: string) =>
    userError('would-overwrite', message, { file, remedy: 'Choose another folder for the pages.' });
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw refuse(folder, 'this is not a folder');
  mkdirSync(folder, { recursive: true });
  const earlier = new Set(
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith('.html'))
      .map(({ name }) => name)
      .filter((name) => readFileSync(join(folder, name)).subarray(0, 200).includes(PAGE_MARK)),
  );
  const foreign = [...pages.keys()].find((name) => !earlier.has(name) && existsSync(join(folder, name)));
  if (foreign !== undefined) throw refuse(join(folder, foreign), 'this is there already, and Fornax did not write it');
  for (const name of earlier) if (!pages.has(name)) rmSync(join(folder, name));
  for (const [name, page] of pages) writeFileSync(join(folder, name), page);
}
