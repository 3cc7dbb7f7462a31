import { realpathSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import {
  type Config,
  CONFIG_FILE_NAMES,
  FornaxError,
  mergeConfigs,
  type Origin,
  type Overrides,
  Project,
  userError,
} from '@fornax/config';
import type { ConfigSource, ReadFile } from '@fornax/config/load';
import { FileTracker, Journal, type LoadedProject, type Plugin, PluginHost } from '@fornax/engine';
import { cdtPlugin } from '@fornax/plugin-cdt';
import { fpmPlugin } from '@fornax/plugin-fpm';
import { ipoChecksPlugin, ipoLinkPlugin, ipoPlugin, reportPlugin } from '@fornax/plugin-ipo';
import { makePlugin } from '@fornax/plugin-make';
import { pgoPlugin } from '@fornax/plugin-pgo';
import { remoteCachePlugin } from '@fornax/plugin-remote-cache';
import { vfprojPlugin } from '@fornax/plugin-vfproj';
import { cacheSettings } from './cache-settings.ts';
import { describeProject, warningsOf } from './describe-project.ts';
import { findRoot, mayHoldConfig } from './find-root.ts';
import type { BuildOptions, CommandLine } from './options.ts';

const BUILT_IN_PLUGINS: readonly Plugin[] = [
  fpmPlugin,
  cdtPlugin,
  vfprojPlugin,
  pgoPlugin,
  ipoPlugin,
  ipoChecksPlugin,
  ipoLinkPlugin,
  reportPlugin,
  remoteCachePlugin,
  makePlugin,
];

export interface DescribedProject extends LoadedProject {
  /** Set if another tool's project file has a part in the config. */
  readonly origin?: Origin;
  /** What that file says, and what the config file does. */
  readonly foreign?: Config;
  readonly source?: ConfigSource;
}

export function projectRoot({ directory = '.', project }: BuildOptions): string {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw userError('no-such-folder', `there is no folder '${directory}'`, { remedy: 'Check the path after -C.' });
  }
  return project === undefined ? findRoot(directory) : realpathSync.native(directory);
}

export async function loadProject(files: FileTracker, options: CommandLine): Promise<DescribedProject> {
  const source = options.configOnTrial ?? (await readSource(files, '.'));
  const userPlugins = source ? await loadPlugins(files.root, source, (path) => files.read(path)) : [];
  if (userPlugins.length > 0) files.markUnrepeatable();
  const plugins = new PluginHost(userPlugins, [
    ...(options.cluster ? [options.cluster] : []),
    ...BUILT_IN_PLUGINS,
    ...(options.observers ?? []),
  ]);
  const { config, locate, origin, foreign } = await describeProject(files, '.', source, plugins, options);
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
    return { ...described, warningsOf: (built: Project) => warningsOf(described.origin, built) };
  };
  return { project, plugins, cache, origin, source, foreign, warnings: warningsOf(origin, project), loadConfig };
}

/** For commands that need the config but build nothing. */
export function loadProjectAlone(options: CommandLine): Promise<DescribedProject> {
  return loadProject(new FileTracker(projectRoot(options), new Journal()), options);
}

export async function loadUserPlugins(options: CommandLine): Promise<Plugin[]> {
  const files = new FileTracker(projectRoot(options), new Journal());
  const source = await readSource(files, '.');
  return source ? loadPlugins(files.root, source, (path) => files.read(path)) : [];
}

export async function readSource(files: FileTracker, directory: string): Promise<ConfigSource | undefined> {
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
