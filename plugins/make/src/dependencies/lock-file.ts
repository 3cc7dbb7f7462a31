/**
 * fornax.lock, version 1: TOML, with one [[dependency]] for each request for a git repository. An entry holds the
 * request as it was written, `via` (the dependency that made it, unless the main project did) and the commit.
 */
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { FornaxError, userError } from '@fornax/config';
import { readTomlFile } from '@fornax/config/load';
import type { FileTracker } from '@fornax/engine';
import * as z from 'zod';
import { type GitSource, REVISION_KEYS } from './git-source.ts';

export const LOCK_FILE = 'fornax.lock';
const VERSION = 1;
const REMEDY = 'Restore it from version control, or run `fornax update` to pin every dependency afresh.';

export interface Pin extends GitSource {
  readonly name: string;
  readonly via?: string;
  readonly commit: string;
}

const optional = z.string().optional();
const lockSchema = z.strictObject({
  version: z.literal(VERSION),
  dependency: z
    .array(
      z.strictObject({
        name: z.string(),
        via: optional,
        git: z.string(),
        rev: optional,
        tag: optional,
        branch: optional,
        commit: z.string().regex(/^([\da-f]{40}|[\da-f]{64})$/, "use a commit's full name"),
      }),
    )
    .default([]),
});

export async function parseLock(bytes: Uint8Array): Promise<Pin[]> {
  try {
    const head = await readTomlFile(LOCK_FILE, bytes, z.looseObject({ version: z.int() }));
    if (head.value.version > VERSION) {
      throw userError('lock-version', `${LOCK_FILE} has version ${head.value.version}, from a newer Fornax`, {
        ...head.locate(['version']),
        remedy: 'Upgrade Fornax, or delete the file to pin every dependency afresh.',
      });
    }
    const { value, locate, unknownKeys } = await readTomlFile(LOCK_FILE, bytes, lockSchema);
    if (unknownKeys.length > 0) throw new FornaxError(unknownKeys);
    const keys = value.dependency.map(keyOf);
    const twice = keys.findIndex((key, index) => keys.indexOf(key) !== index);
    if (twice < 0) return value.dependency;
    throw userError(
      'lock-damaged',
      `'${value.dependency[twice]?.name}' is pinned twice`,
      locate(['dependency', twice]),
    );
  } catch (error) {
    if (!(error instanceof FornaxError) || error.diagnostics[0]?.code === 'lock-version') throw error;
    throw new FornaxError(
      error.diagnostics.map((each) => {
        const remedy = each.message.includes('merge conflict')
          ? 'Keep one side and remove the markers, or run `fornax update` to pin every dependency afresh.'
          : REMEDY;
        return { ...each, severity: 'error', code: 'lock-damaged', remedy };
      }),
    );
  }
}

export function keyOf({ name, via = '' }: Pick<Pin, 'name' | 'via'>): string {
  return `${name}\0${via}`;
}

export function formatLock(pins: readonly Pin[]): string {
  // A JSON string is a TOML one, except that TOML wants DEL escaped too.
  const quote = (text: string) => JSON.stringify(text).replaceAll('\x7f', '\\u007f');
  const entries = pins
    .toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
    .flatMap((pin) => [
      '',
      '[[dependency]]',
      ...(['name', 'via', 'git', ...REVISION_KEYS, 'commit'] as const).flatMap((key) =>
        pin[key] === undefined ? [] : `${key} = ${quote(pin[key])}`,
      ),
    ]);
  const head = ['# Written by Fornax. Commit it; `fornax update` moves the pins.', `version = ${VERSION}`];
  return [...head, ...entries, ''].join('\n');
}

export function writeLock(files: FileTracker, pins: readonly Pin[]): void {
  const text = formatLock(pins);
  if (files.read(LOCK_FILE)?.toString() === text) return;
  const temporary = files.absolute(`.${LOCK_FILE}.new`);
  try {
    writeFileSync(temporary, text);
    renameSync(temporary, files.absolute(LOCK_FILE));
  } finally {
    rmSync(temporary, { force: true });
  }
  files.wrote(LOCK_FILE);
}
