import { createWriteStream, fstatSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { userError } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import { tell } from './wording.ts';

/** CI runners and editors leave a pipe open and never write to it, which must not hang the command. */
const PATIENCE_MS = 2000;
/** A pipe may never end. */
const MAX_PIPED_MIB = 512;
const REDIRECT = 'Save the input in a file, and redirect that.';

export function isStdinRedirected(): boolean {
  const stats = fstatSync(0);
  return stats.isFile() && stats.size > 0;
}

/** Copies piped or redirected standard input to `path`, from which every run can read it. Undefined if there is none. */
export async function saveStdin(context: CommandContext, path: string): Promise<string | undefined> {
  const stats = fstatSync(0);
  if (!stats.isFile() && !stats.isFIFO() && !stats.isSocket()) return undefined;
  const { stdin } = process;
  const state = await firstSign(stdin);
  if (state === 'silent') {
    const message = 'nothing arrived on standard input, so the runs get none';
    tell(context, { severity: 'note', code: 'stdin-silent', message, remedy: `Was it only slow? ${REDIRECT}` });
  }
  if (state !== 'data') return void stdin.destroy();
  async function* limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let room = stats.isFile() ? Infinity : MAX_PIPED_MIB * 1024 * 1024;
    for await (const chunk of chunks) {
      if ((room -= chunk.length) < 0)
        throw userError('stdin-too-long', `more than ${MAX_PIPED_MIB} MiB came through the pipe`, { remedy: REDIRECT });
      yield chunk;
    }
  }
  await pipeline(stdin, limited, createWriteStream(join(context.root, path)), { signal: context.signal });
  return path;
}

function firstSign(stdin: NodeJS.ReadStream): Promise<'data' | 'empty' | 'silent'> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve('silent'), PATIENCE_MS);
    const settle = (): void => {
      clearTimeout(timer);
      stdin.off('readable', settle).off('end', settle).off('error', settle);
      resolve(stdin.readableLength > 0 ? 'data' : 'empty');
    };
    stdin.on('readable', settle).on('end', settle).on('error', settle);
  });
}
