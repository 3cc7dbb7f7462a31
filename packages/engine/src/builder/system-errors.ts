import { type Diagnostic, FornaxError } from '@fornax/config';
import { errorCode } from '../files/status.ts';

const FREE_SPACE = 'Free some space and build again. Nothing was lost.';
const CHECK_RIGHTS = 'Check who owns it and what its permissions are.';
const MOVE_ASIDE = 'Something else is in its place: rename or remove that.';

const CAUSES: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOSPC: ['the disk is full', FREE_SPACE],
  EDQUOT: ['the disk quota is used up', FREE_SPACE],
  EFBIG: ['a file passed the size limit', 'Raise the limit (ulimit -f).'],
  EACCES: ['permission denied', CHECK_RIGHTS],
  EPERM: ['permission denied', CHECK_RIGHTS],
  EROFS: ['the file system is read-only', 'Make `build` a link to a folder that can be written.'],
  EEXIST: ['a folder cannot be made', MOVE_ASIDE],
  ENOTDIR: ['a folder cannot be made', MOVE_ASIDE],
  EISDIR: ['a file cannot be written', MOVE_ASIDE],
  ERR_FS_EISDIR: ['a file cannot be written', MOVE_ASIDE],
  ENOENT: ['a file or folder went missing', 'Build again.'],
  ENAMETOOLONG: ['a path is too long', 'Shorten the names, or move the project higher up.'],
  EMFILE: ['too many files are open', 'Lower -j, or raise the limit (ulimit -n).'],
  EIO: ['the disk reported an error', 'Check the disk or the network file system.'],
};

/** What to tell the user about an exception; undefined if it is a bug. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] | undefined {
  if (error instanceof FornaxError) return error.diagnostics;
  const known = CAUSES[errorCode(error) ?? ''];
  if (!known) return undefined;
  const { path, dest } = error as { path?: string; dest?: string };
  return [{ severity: 'error', code: 'file-system', message: known[0], file: dest ?? path, remedy: known[1] }];
}
