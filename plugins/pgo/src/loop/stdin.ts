import { createWriteStream, fstatSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';

/** CI runners and editors leave a pipe open and never write to it, which must not hang the command. */
const PATIENCE_MS = 2000;

export function isStdinRedirected(): boolean {
  const stats = fstatSync(0);
  return stats.isFile() && stats.size > 0;
}

/** Copies piped or redirected standard input to a file, from which every run can read it. */
export async function saveStdin(path: string, signal: AbortSignal): Promise<'saved' | 'none' | 'silent'> {
  const stats = fstatSync(0);
  if (!stats.isFile() && !stats.isFIFO() && !stats.isSocket()) return 'none';
  const { stdin } = process;
  const state = await new Promise<'saved' | 'none' | 'silent'>((resolve) => {
    const timer = setTimeout(() => resolve('silent'), PATIENCE_MS);
    const settle = (): void => {
      clearTimeout(timer);
      stdin.off('readable', settle).off('end', settle);
      resolve(stdin.readableLength > 0 ? 'saved' : 'none');
    };
    stdin.on('readable', settle).on('end', settle);
  });
  if (state === 'saved') {
    mkdirSync(dirname(path), { recursive: true });
    await pipeline(stdin, createWriteStream(path), { signal });
  } else stdin.destroy();
  return state;
}
