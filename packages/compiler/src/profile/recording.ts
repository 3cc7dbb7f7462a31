import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Flavor } from '../fortran/index.ts';
import type { ProfiledSource } from './profile.ts';

export interface RecordedSource extends Omit<ProfiledSource, 'share'> {
  /** Its instrumented object, from the working folder or absolute. It tells which procedures are this file's. */
  readonly object?: string;
}

/** The instrumented build that some runs were made with. */
export interface Recording {
  readonly family: Flavor;
  readonly version: string;
  /** One of its compilers, near which LLVM's tools are looked for. */
  readonly program?: string;
  readonly sources: readonly RecordedSource[];
  /** Its programs and shared libraries. With `ipo`, only they name GCC's procedures. */
  readonly products?: readonly string[];
  /** From `countedSymbolsOf`, where the objects and products may be gone. */
  readonly symbols?: ReadonlyMap<string, string>;
}

/** Runs a tool, which is looked for on PATH unless its name has a slash. `ok` is false too if there is none. */
export type RunTool = (
  program: string,
  args: readonly string[],
) => Promise<{ ok: boolean; stdout: string; stderr: string }>;

/** A folder of counts, and the whole number by which they are multiplied. */
export interface ScaledRun {
  readonly folder: string;
  readonly factor: number;
}

/** What a back end's counts come to. */
export interface Merged {
  readonly data: Map<string, Buffer>;
  readonly procedures: { readonly symbol: string; readonly source?: RecordedSource; readonly weight: number }[];
}

const SUFFIXES = { gcc: /\.gcda$/, llvm: /\.prof(raw|data)$/ };

/** The files of counts below a folder. A process that LLVM has instrumented leaves an empty one if it is killed. */
export function countFilesIn(folder: string, family: Flavor): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => SUFFIXES[family].test(name))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).size > 0);
}

/** Empty if it is gone: its procedures then go without a name or a source. */
export function readIfPresent(path: string | undefined): Buffer {
  return path !== undefined && statSync(path, { throwIfNoEntry: false })?.isFile()
    ? readFileSync(path)
    : Buffer.alloc(0);
}
