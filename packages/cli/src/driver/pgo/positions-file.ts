/**
 * A .spi file: a line of JSON for each compile under -prof-genx, with the format's version. Compiles append their lines,
 * each in one write, so that those of `make -j` need no lock. The last line for a key counts.
 */
import { appendFileSync, readFileSync } from 'node:fs';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import type { CountedSource } from './marks.ts';

export interface Positions extends CountedSource {
  /** Where the compile ran. */
  readonly folder: string;
  /** The source as that compile named it. */
  readonly given: string;
  /** GCC's notes, in base 64. LLVM's profile has no lines. */
  readonly notes?: string;
}

const START = '{"fornaxPositions":';

export function addPositions(path: string, { key, ...rest }: Positions): void {
  const line = `${JSON.stringify({ fornaxPositions: 1, key, ...rest })}\n`;
  const before = statIfPresent(path) ? ownBytes(path) : Buffer.alloc(0);
  const last = before.lastIndexOf(`${START}1,"key":"${key}"`);
  if (last < 0 || before.toString('utf8', last, last + Buffer.byteLength(line)) !== line) appendFileSync(path, line);
}

export function readPositions(path: string): Positions[] {
  if (!statIfPresent(path)?.isFile()) {
    throw userError('no-such-file', `there is no file '${path}'`, {
      remedy: 'Compile with -prof-genx, which writes it, or name it with -spi.',
    });
  }
  const byKey = new Map<string, Positions>();
  for (const [index, line] of ownBytes(path).toString().split('\n').entries()) {
    if (line.trim() === '') continue;
    const positions = positionsIn(line) ?? refuse(path, 'this line is damaged, or of another release', index + 1);
    byKey.set(positions.key, positions);
  }
  return [...byKey.values()];
}

function positionsIn(line: string): Positions | undefined {
  try {
    const positions = JSON.parse(line) as Positions;
    const { path, key, digest, folder, given, notes = '' } = positions;
    const isWhole = [path, key, digest, folder, given, notes].every((text) => typeof text === 'string');
    return isWhole && line.startsWith(`${START}1,`) ? positions : undefined;
  } catch {
    return undefined;
  }
}

function ownBytes(path: string): Buffer {
  const bytes = readFileSync(path);
  if (bytes.length === 0 || bytes.toString('latin1', 0, START.length) === START) return bytes;
  return refuse(path, "Fornax did not write this file, and cannot read Intel's own .spi files");
}

function refuse(file: string, message: string, line?: number): never {
  throw userError('bad-profile', message, { file, line, remedy: 'Remove it, and compile again with -prof-genx.' });
}
