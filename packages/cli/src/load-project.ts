import { statSync } from 'node:fs';
import { posix } from 'node:path';
import {
  type Config,
  CONFIG_FILE_NAMES,
  type Diagnostic,
  FornaxError,
  type Locate,
  mergeConfigs,
  type Overrides,
  Project,
  userError,
} from '@fornax/config';
import type { ConfigSource, ReadFile } from '@fornax/config/load';
import { FileTracker, Journal, type LoadedProject, type Plugin, PluginHost } from '@fornax/engine';
import { fpmPlugin } from '@fornax/plugin-fpm';
import { ipoChecksPlugin, ipoLinkPlugin, ipoPlugin, reportPlugin } from '@fornax/plugin-ipo';
import { makePlugin } from '@fornax/plugin-make';
import { pgoPlugin } from '@fornax/plugin-pgo';
import { cacheSettings } from './cache-settings.ts';
import { findRoot, mayHoldConfig } from './find-root.ts';
import type { BuildOptions, CommandLine } from './options.ts';

const BUILT_IN_PLUGINS: readonly Plugin[] = [
  fpmPlugin,
  pgoPlugin,
  ipoPlugin,
  ipoChecksPlugin,
  ipoLinkPlugin,
  reportPlugin,
  makePlugin,
];

export function projectRoot({ directory = '.' }: BuildOptions): string {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw userError('no-such-folder', `there is no folder '${directory}'`, { remedy: 'Check the path after -C.' });
  }
  return findRoot(directory);
}

export async function loadProject(files: FileTracker, options: CommandLine): Promise<LoadedProject> {
  const source = await readSource(files, '.');
  const userPlugins = source ? await loadPlugins(files.root, source, (path) => files.read(path)) : [];
  if (userPlugins.length > 0) files.markUnrepeatable();
  const plugins = new PluginHost(userPlugins, [...BUILT_IN_PLUGINS, ...(options.observers ?? [])]);
  const { config, locate, warnings } = await describeProject(files, '.', source, plugins);
  const onTrial = options.overrides?.configurations;
  const whole = onTrial ? { ...config, configurations: { ...config.configurations, ...onTrial } } : config;
  const project = new Project(files.root, whole, overridesOf(options), locate);
  const cache = options.cache === false || config.cache === false ? undefined : cacheSettings(project);
  const loadConfig = async (directory: string) => {
    const described = await describeProject(files, directory, await readSource(files, directory), plugins);
    if (described.config.plugins?.length) {
      throw userError(
        'dependency-plugins',
        "a dependency's plugins are not run, so it cannot be built as a part of another project",
        {
          ...described.locate(['plugins']),
          remedy: 'Install it with `fornax install`, and name its pkg-config file in `uses`.',
        },
      );
    }
    return described;
  };
  return { project, plugins, cache, warnings, loadConfig };
}

/** For commands that need the config but build nothing. */
export function loadProjectAlone(options: CommandLine): Promise<LoadedProject> {
  return loadProject(new FileTracker(projectRoot(options), new Journal()), options);
}

async function readSource(files: FileTracker, directory: string): Promise<ConfigSource | undefined> {
  const inFolder = (path: string) => (posix.isAbsolute(path) ? path : posix.join(directory, path));
  const packageJson = files.read(inFolder('package.json'));
  const hasConfig = CONFIG_FILE_NAMES.some((name) => files.isFile(inFolder(name)));
  // The parsers and the schema take longer to load than a small build takes to plan.
  if (!hasConfig && !(packageJson && mayHoldConfig(packageJson))) return undefined;
  const { readConfig } = await import('@fornax/config/load');
  const source = await readConfig(posix.resolve(files.root, directory), (path) => files.read(inFolder(path))).catch(
    (error: unknown) => {
      if (!(error instanceof FornaxError)) throw error;
      throw new FornaxError(error.diagnostics.map((each) => ({ ...each, file: each.file && inFolder(each.file) })));
    },
  );
  // Code can depend on anything, so it has to run on every build.
  if (source?.executable) files.markUnrepeatable();
  return (
    source && {
      ...source,
      locate: (keyPath) => ({ ...source.locate(keyPath), file: inFolder(source.locate(keyPath).file) }),
    }
  );
}

async function describeProject(
  files: FileTracker,
  directory: string,
  source: ConfigSource | undefined,
  host: PluginHost,
): Promise<{ config: Config; locate: Locate; warnings?: readonly Diagnostic[] }> {
  const sections = host.plugins.flatMap(({ name, configSchema }) =>
    configSchema ? [[name, configSchema] as const] : [],
  );
  const own = source && (await import('@fornax/config/load')).validateConfig(source, Object.fromEntries(sections));
  const listsTargets = Object.values(own?.targets ?? {}).some(({ sources, main }) => (sources ?? main) !== undefined);
  const foreign = listsTargets ? undefined : await host.first('loadProject', files, directory);
  const { origin, ...described } = foreign ?? {};
  const config = foreign ? mergeConfigs(described, own ?? {}) : (own ?? {});
  return {
    config,
    locate: (keyPath) => (origin?.locate && !isGiven(own, keyPath) ? origin.locate(keyPath) : source?.locate(keyPath)),
    warnings: origin?.warnings,
  };
}

/** Whether a config has a key, down to the field of a target or of a dependency. */
function isGiven(config: unknown, keyPath: readonly PropertyKey[]): boolean {
  const child = (value: unknown, key: PropertyKey) => (value as Record<PropertyKey, unknown> | undefined)?.[key];
  return keyPath.slice(0, keyPath[0] === 'targets' ? 3 : 2).reduce(child, config) !== undefined;
}

function overridesOf({ config, toolchain, dialect, flags, ipo, overrides = {} }: CommandLine): Overrides {
  const settings = mergeConfigs({ flags, ipo: ipo === true ? true : undefined }, overrides.settings ?? {});
  return {
    configuration: config,
    toolchain: overrides.toolchain ?? toolchain,
    dialect,
    settings,
    profile: overrides.profile,
    layout: overrides.layout,
  };
}

/** Before validation, since plugins add to what is valid. An entry of the wrong shape is left for validation to name. */
async function loadPlugins(root: string, source: ConfigSource, read: ReadFile): Promise<Plugin[]> {
  const listed = (source.data as { plugins?: unknown } | null)?.plugins;
  const plugins: Plugin[] = [];
  for (const [index, entry] of (Array.isArray(listed) ? (listed as unknown[]) : []).entries()) {
    if (typeof entry !== 'string') {
      if (isPlugin(entry)) plugins.push(entry);
      continue;
    }
    const exported = await (await import('@fornax/config/load')).importUserModule(root, entry, read);
    if (!isPlugin(exported)) {
      throw userError('plugin-invalid', `'${entry}' is not a plugin`, {
        ...source.locate(['plugins', index]),
        remedy: 'Its default export must be an object with a `name`.',
      });
    }
    plugins.push(exported);
  }
  return plugins;
}

function isPlugin(value: unknown): value is Plugin {
  return typeof value === 'object' && value !== null && 'name' in value && typeof value.name === 'string';
}
