/** Lays a folder's own config over what another tool's project file says. */
import { posix } from 'node:path';
import {
  BUILT_IN_CONFIGURATIONS,
  type Config,
  type Diagnostic,
  listsSources,
  type Locate,
  mergeConfigs,
  type Origin,
  type Project,
  userError,
} from '@fornax/config';
import type { ConfigSource, StandardSchemaLike } from '@fornax/config/load';
import type { FileTracker, ForeignProject, Plugin, PluginHost } from '@fornax/engine';

/** `named` is the project file from the command line. */
export async function describeProject(
  files: FileTracker,
  directory: string,
  source: ConfigSource | undefined,
  host: PluginHost,
  { project: named, isImport }: { project?: string; isImport?: boolean } = {},
): Promise<{ config: Config; locate: Locate; origin?: Origin; foreign?: Config }> {
  const own = source && (await import('@fornax/config/load')).validateConfig(source, sectionsOf(host.plugins));
  const from = named ?? own?.from;
  const foreign =
    from === false || (from === undefined && own && listsTargets(own))
      ? undefined
      : await host.first('loadProject', files, directory, { from, hasConfig: own !== undefined, isImport });
  if (!foreign) {
    if (from) throw unreadable(files, posix.join(directory, from), named ? undefined : source?.locate(['from']));
    return { config: own ?? {}, locate: (keyPath) => source?.locate(keyPath) };
  }
  const { origin, ...described } = foreign;
  return {
    config: mergeConfigs(described, basedOnRelease(own ?? {}, foreign)),
    locate: (keyPath) => (origin?.locate && !isGiven(own, keyPath) ? origin.locate(keyPath) : source?.locate(keyPath)),
    origin,
    foreign: described,
  };
}

export function sectionsOf(plugins: readonly Plugin[]): Record<string, StandardSchemaLike> {
  return Object.fromEntries(plugins.flatMap(({ name, configSchema }) => (configSchema ? [[name, configSchema]] : [])));
}

/** What could not be followed in the project file, as far as it concerns this configuration. */
export function warningsOf(origin: Origin | undefined, { lineage }: Project): Diagnostic[] {
  return [...(origin?.warnings ?? []), ...lineage.flatMap((name) => origin?.byConfiguration?.get(name) ?? [])];
}

export function listsTargets(config: Config): boolean {
  return [config, ...Object.values(config.configurations ?? {})].some(listsSources);
}

/** An IDE keeps its options and sources in its configurations, so one that extends none of them would have neither. */
function basedOnRelease(own: Config, { configurations: given = {} }: ForeignProject): Config {
  if (!Object.hasOwn(given, 'release') || !own.configurations) return own;
  const entries = Object.entries(own.configurations).map(([name, configuration]) => {
    const isKnown = Object.hasOwn(given, name) || BUILT_IN_CONFIGURATIONS.has(name);
    return [name, isKnown ? configuration : { extends: 'release', ...configuration }] as const;
  });
  return { ...own, configurations: Object.fromEntries(entries) };
}

function unreadable(files: FileTracker, path: string, position: ReturnType<Locate>): Error {
  const message = files.isFile(path)
    ? `'${path}' is not a project file that Fornax reads`
    : `there is no file '${path}'`;
  return userError('no-project-file', message, {
    ...position,
    remedy: "Name a .sln, a .vfproj, a .cproject, or the fpm.toml of the project's own folder.",
  });
}

/** Whether a config has a key, down to the field of a target or of a dependency. */
function isGiven(config: unknown, keyPath: readonly PropertyKey[]): boolean {
  const child = (value: unknown, key: PropertyKey) => (value as Record<PropertyKey, unknown> | undefined)?.[key];
  if (keyPath[0] === 'configurations' && keyPath.length > 2)
    return isGiven(keyPath.slice(0, 2).reduce(child, config), keyPath.slice(2));
  return keyPath.slice(0, keyPath[0] === 'targets' ? 3 : 2).reduce(child, config) !== undefined;
}
