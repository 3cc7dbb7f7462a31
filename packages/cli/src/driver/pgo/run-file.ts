/**
 * A .dyn file: the counts of one process, as recorder.c writes them.
 *
 *   file   = "Fornax run 1" newline, record..., "end 0" newline
 *   record = "part" SIZE newline, a `Description` in JSON          for the program and for each shared library
 *          | "counts" SIZE NAME newline, a file of the back end's
 */
import { userError } from '@fornax/config';
import type { CountedSource, RecordingMark } from './marks.ts';

export interface Description extends Pick<RecordingMark, 'family' | 'version'> {
  readonly sources: readonly CountedSource[];
}

export interface Run extends Description {
  readonly path: string;
  readonly counts: readonly (readonly [name: string, bytes: Buffer])[];
}

const MAX_LINE_BYTES = 300;

export function isRunFile(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 11) === 'Fornax run ';
}

export function readRun(bytes: Buffer, path: string): Run {
  const fail = (message: string): never => {
    throw userError('bad-profile', message, {
      file: path,
      remedy: "Remove it, and run a program that Fornax's compilers have built with -prof-gen.",
    });
  };
  const damaged = () => fail('this profile is damaged or cut short');
  let at = 0;
  const take = (size: number) => (at + size <= bytes.length ? bytes.subarray(at, (at += size)) : damaged());
  const line = () => {
    const end = bytes.subarray(at, at + MAX_LINE_BYTES).indexOf('\n');
    return end < 0 ? damaged() : take(end + 1).toString('utf8', 0, end);
  };
  if (bytes.length === 0) damaged();
  if (!isRunFile(bytes)) fail("Fornax did not write this profile, and cannot read Intel's own .dyn files");
  if (line() !== 'Fornax run 1') fail('another release of Fornax wrote this profile');
  const parts: Description[] = [];
  const counts: [string, Buffer][] = [];
  for (let head = line(); head !== 'end 0'; head = line()) {
    const [, size, name] = /^part (\d+)$/.exec(head) ?? /^counts (\d+) (\w[\w.-]*)$/.exec(head) ?? damaged();
    const content = take(Number(size));
    if (name === undefined) parts.push(descriptionIn(content) ?? damaged());
    else counts.push([name, content]);
  }
  const [first = damaged()] = parts;
  if (at < bytes.length) damaged();
  return { ...first, path, counts, sources: parts.flatMap(({ sources }) => sources) };
}

function descriptionIn(bytes: Buffer): Description | undefined {
  try {
    const description = JSON.parse(bytes.toString()) as Description;
    const { family, version, sources } = description;
    const texts = [version, ...sources.flatMap(({ path, key, digest }) => [path, key, digest])];
    return /^(gcc|llvm)$/.test(family) && texts.every((text) => typeof text === 'string') ? description : undefined;
  } catch {
    return undefined;
  }
}
