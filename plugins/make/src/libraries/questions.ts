import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import type { Tool } from '@fornax/compiler';
import { type BuildContext, describeEnding, digestOf, endedWell } from '@fornax/engine';
import { PLAIN_MESSAGES } from '../toolchain-host.ts';

export interface Answer {
  readonly ok: boolean;
  /** What it printed or, on failure, its complaint. */
  readonly text: string;
}

/** All that an answer rests on, beyond the program itself. */
export interface Grounds {
  readonly variables: readonly string[];
  readonly files?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

/** Runs a program that describes a library. A good answer is kept until its grounds change. */
export async function ask(
  context: BuildContext,
  [program, ...own]: Tool,
  args: readonly string[],
  grounds: Grounds,
): Promise<Answer> {
  const { files, memo } = context;
  const key = `library ${JSON.stringify([program, own, args])}`;
  const salt = digestOf(
    JSON.stringify([
      realPathOf(context, program),
      ['PATH', ...grounds.variables].map((name) => files.variable(name)),
      [program, ...(grounds.files ?? [])].map((path) => [path, files.digest(path)]),
    ]),
  );
  const kept = memo.recall(key, salt) as string | undefined;
  if (kept !== undefined) return { ok: true, text: kept };
  const result = await context.query(program, [...own, ...args], { ...PLAIN_MESSAGES, ...grounds.env });
  if (endedWell(result)) return { ok: true, text: memo.record(key, salt).keep(result.stdout.trim()) };
  return { ok: false, text: result.stderr.trim() || describeEnding(posix.basename(program), result.ending) };
}

export function realPathOf({ files }: BuildContext, program: string): string {
  return realpathSync(files.absolute(program));
}

export function foldersIn({ files }: BuildContext, variable: string): string[] {
  return (files.variable(variable) ?? '').split(':').filter((folder) => folder !== '');
}
