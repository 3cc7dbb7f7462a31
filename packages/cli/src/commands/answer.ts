import type { CommandLine } from '../options.ts';

/** The outcome of a command that is not a build: an event for `--json`, and otherwise words. */
export function answer(
  options: CommandLine,
  event: { readonly type: string } & Record<string, unknown>,
  text: string,
): void {
  process.stdout.write(`${options.json ? JSON.stringify(event) : text}\n`);
}
