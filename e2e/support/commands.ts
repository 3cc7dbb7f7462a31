import { expect } from 'vitest';
import type { TestProject } from './project.ts';

/** What a build would run, by label. Nothing may have been built yet. */
export async function plannedCommands(project: TestProject, ...options: string[]): Promise<Record<string, string>> {
  const { status, events, diagnostics } = await project.build('-n', '--no-cache', ...options);
  expect(status, JSON.stringify(diagnostics)).toBe(0);
  const planned = events.filter(({ command }) => command !== undefined);
  return Object.fromEntries(planned.map(({ label, command }) => [label as string, [command].flat().join(' ')]));
}
