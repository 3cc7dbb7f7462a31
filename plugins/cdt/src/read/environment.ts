/** The environment variables that a configuration sets, in the workspace's and the project's settings. */
import type { Position } from '@fornax/config';
import { type Preferences, projectPreferences, workspacePreferences } from './preferences.ts';
import type { EclipseConfiguration, EclipseProject } from './project.ts';
import type { Workspace } from './workspace.ts';

export interface EnvironmentChange {
  readonly name: string;
  readonly operation: string;
  /** Its variables are not expanded. */
  readonly value: string;
  readonly delimiter: string;
  readonly at: Position;
}

const PLUGIN = 'org.eclipse.cdt.core';

/** Widest first. */
export function environmentOf(
  { disk, folder }: Workspace,
  project: EclipseProject,
  { id }: EclipseConfiguration,
): EnvironmentChange[] {
  const own = projectPreferences(disk, project.folder, PLUGIN);
  return [
    ...changesUnder(workspacePreferences(disk, folder, PLUGIN), 'environment/workspace/'),
    ...changesUnder(own, 'environment/project/'),
    ...changesUnder(own, `environment/project/${id}/`),
  ];
}

function changesUnder(preferences: Preferences, prefix: string): EnvironmentChange[] {
  const names = [...preferences.keys()].flatMap((key) =>
    key.startsWith(prefix) ? (/^([A-Za-z_]\w*)\/(?:value|operation)$/.exec(key.slice(prefix.length))?.[1] ?? []) : [],
  );
  return [...new Set(names)].map((name) => {
    const field = (key: string) => preferences.get(`${prefix}${name}/${key}`);
    return {
      name,
      operation: field('operation')?.value ?? 'replace',
      value: field('value')?.value ?? '',
      delimiter: field('delimiter')?.value ?? '',
      at: (field('value') ?? field('operation'))?.at ?? { file: '.settings' },
    };
  });
}
