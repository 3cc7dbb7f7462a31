import { describe, it } from 'vitest';
import { locate, SYSTEM_TOOLS } from '../../tools/setup/system-tools.js';

/** The names, from the table of system tools, that this machine lacks. */
export function missingTools(tools: readonly string[]): string[] {
  return tools.filter((name) => {
    const tool = SYSTEM_TOOLS[name];
    if (!tool) throw new Error(`Add "${name}" to tools/setup/system-tools.js, so that set-up installs it.`);
    return !locate(tool.probe);
  });
}

/** Stands in for what cannot run: a skipped test that names the tools, or under CI=true a failing one. */
function reportMissing(missing: readonly string[], name: string): void {
  const reason = `needs ${missing.join(', ')}`;
  it(`${name} (${reason})`, ({ skip }) => {
    if (process.env.CI === 'true') throw new Error(`This test ${reason}, and under CI=true it may not be skipped.`);
    process.stderr.write(`Skipped "${name}": it ${reason}.\n`);
    skip(reason);
  });
}

export function describeWith(tools: readonly string[], name: string, suite: () => void): void {
  const missing = missingTools(tools);
  if (missing.length > 0) reportMissing(missing, name);
  else describe(name, suite);
}

export function itWith(tools: readonly string[], name: string, test: () => unknown, timeout?: number): void {
  const missing = missingTools(tools);
  if (missing.length > 0) reportMissing(missing, name);
  else it(name, test, timeout);
}
