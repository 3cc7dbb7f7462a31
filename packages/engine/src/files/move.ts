import { copyFileSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode, statIfPresent } from './status.ts';

/** Makes a whole file appear at once, and its folder if need be. */
export function moveIntoPlace(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (errorCode(error) === 'EXDEV') {
      copyFileSync(from, `${to}.new`);
      renameSync(`${to}.new`, to);
    } else if (errorCode(error) === 'ENOENT' && statIfPresent(from)) {
      mkdirSync(dirname(to), { recursive: true });
      renameSync(from, to);
    } else {
      throw error;
    }
  }
}
