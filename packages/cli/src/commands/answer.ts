import type { CommandLine } from '../options.ts';

type Event = { readonly type: string } & Record<string, unknown>;

/** The outcome of a command that is not a build: an event for `--json`, and otherwise words. */
export function answer(options: CommandLine, event: Event, text: string): void {
  process.stdout.write(`${options.json ? JSON.stringify(event) : text}\n`);
}

/** For what is not an outcome. The words go to stderr, since stdout may be a program's. */
export function inform(options: CommandLine, event: Event, text: string): void {
  if (options.json) answer(options, event, text);
  else process.stderr.write(`${text}\n`);
}
