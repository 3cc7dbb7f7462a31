import type { BuildEvent, BuildResult } from '@fornax/engine';
import type { CommandLine } from '../options.ts';
import { TextReporter } from './text-reporter.ts';

export function createReporter(options: CommandLine, root: string): (event: BuildEvent) => void {
  if (options.json) return (event) => void process.stdout.write(`${JSON.stringify(event)}\n`);
  const reporter = new TextReporter(options, root);
  return (event) => reporter.report(event);
}

/** Tells a result that is known without building. */
export function replay(options: CommandLine, root: string, result: Omit<BuildResult, 'products'>): void {
  const report = createReporter(options, root);
  const { ok, compiled, restored, upToDate, diagnostics } = result;
  for (const diagnostic of diagnostics) report({ type: 'diagnostic', ...diagnostic });
  report({ type: 'summary', ok, compiled, restored, upToDate });
}
