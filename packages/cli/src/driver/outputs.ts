import { chmodSync, readFileSync, renameSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { STANDARD_STREAM } from '@fornax/compiler/driver';
import { userError } from '@fornax/config';
import { errorCode, statIfPresent } from '@fornax/engine';

/** Setting up process.stdout takes longer than most of the driver's work. */
export function print(descriptor: 1 | 2, content: string | Buffer): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) === 'EPIPE') return;
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** A file appears whole or not at all, so that make never takes half of one for up to date. */
export function deliver(path: string, bytes: Buffer): void {
  if (path === STANDARD_STREAM || path === '/dev/stdout') return print(1, bytes);
  const before = statIfPresent(path);
  if (before && (!before.isFile() || /^\/(dev\/(fd\/|stderr)|proc\/)/.test(path))) return writeFileSync(path, bytes);
  const temporary = `${dirname(path)}/.fornax-${process.pid}`;
  try {
    writeFileSync(temporary, bytes);
    if (before) chmodSync(temporary, before.mode & 0o666);
    renameSync(temporary, path);
  } catch (error) {
    if (statIfPresent(temporary)) rmSync(temporary);
    if (statIfPresent(dirname(path))?.isDirectory()) throw Object.assign(error as Error, { dest: path });
    throw userError('no-such-folder', `cannot write ${path}: there is no folder ${dirname(path)}`, {
      remedy: 'Make it first.',
    });
  }
}

/** Whatever depends on an unchanged module file need not be compiled again. */
export function deliverIfChanged(path: string, bytes: Buffer): void {
  if (statIfPresent(path)?.size !== bytes.length || !readFileSync(path).equals(bytes)) deliver(path, bytes);
}
