import { readFileSync, type Stats, statSync } from 'node:fs';

/** What the file system tells without reading a file. The change time cannot be set back, unlike the write time. */
export type Signature = readonly [size: number, writeTime: number, changeTime: number, inode: number];

export const ABSENT: Signature = [-1, 0, 0, 0];

export function signatureOf(stats: Stats | undefined): Signature {
  return stats ? [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino] : ABSENT;
}

export function sameSignature(a: Signature, b: Signature): boolean {
  return a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3];
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const UNREACHABLE = new Set(['ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'EACCES', 'ERR_INVALID_ARG_VALUE']);
const QUIET = { throwIfNoEntry: false };

/** Undefined for a path that a compiler would not find either. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, QUIET);
  } catch (error) {
    if (UNREACHABLE.has(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

export function inRoot(root: string, path: string): string {
  return path.startsWith('/') ? path : `${root}/${path}`;
}

/** Stands for the processor wherever the name of an environment variable is expected. */
export const PROCESSOR = '<processor>';

export function readVariable(name: string): string | undefined {
  if (name !== PROCESSOR) return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  const description = statIfPresent('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'latin1') : '';
  const firstCore = description.split('\n\n', 1)[0] ?? '';
  return firstCore.match(/^(model name|flags|Features|CPU part|cpu)\s*:.*$/gm)?.join('\n');
}
