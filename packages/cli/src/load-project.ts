import { statSync } from 'node:fs';
import { type Config, CONFIG_FILE_NAMES, type Overrides, Project, userError } from '@fornax/config';
import type { ConfigSource, ReadFile } from '@fornax/config/load';
import { FileTracker, Journal, type LoadedProject, type Plugin, PluginHost } from '@fornax/engine';
import { makePlugin } from '@fornax/plugin-make';
import { cacheSettings } from './cache-settings.ts';
import { findRoot, mayHoldConfig } from './find-root.ts';
import type { BuildOptions, CommandLine } from './options.ts';

const BUILT_IN_PLUGINS: readonly Plugin[] = [makePlugin];

export function projectRoot({ directory = '.' }: BuildOptions): string {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw userError('no-such-folder', `there is no folder '${directory}'`, { remedy: 'Check the path after -C.' });
  }
  return findRoot(directory);
}

export async function loadProject(files: FileTracker, options: CommandLine): Promise<LoadedProject> {
  const read: ReadFile = (path) => files.read(path);
  const packageJson = files.read('package.json');
  const hasConfig = CONFIG_FILE_NAMES.some((name) => files.isFile(name)) || (packageJson && mayHoldConfig(packageJson));
  // The parsers and the schema take longer to load than a small build takes to plan.
  const source = hasConfig ? await (await import('@fornax/config/load')).readConfig(files.root, read) : undefined;
  const userPlugins = source ? await loadPlugins(files.root, source, read) : [];
  const plugins = new PluginHost(userPlugins, [...BUILT_IN_PLUGINS, ...(options.observers ?? [])]);
  const config = await describeProject(files, source, plugins);
  const project = new Project(files.root, config, overridesOf(options), (keyPath) => source?.locate(keyPath));
  const cache = options.cache === false || config.cache === false ? undefined : cacheSettings(project);
  return { project, plugins, cache, declarative: !source?.executable && userPlugins.length === 0 };
}

/** For commands that need the config but build nothing. */
export function loadProjectAlone(options: CommandLine): Promise<LoadedProject> {
  return loadProject(new FileTracker(projectRoot(options), new Journal()), options);
}

async function describeProject(
  files: FileTracker,
  source: ConfigSource | undefined,
  host: PluginHost,
): Promise<Config> {
  const sections = host.plugins.flatMap(({ name, configSchema }) =>
    configSchema ? [[name, configSchema] as const] : [],
  );
  const own = source && (await import('@fornax/config/load')).validateConfig(source, Object.fromEntries(sections));
  if (own?.targets) return own;
  return { ...(await host.first('loadProject', files)), ...own };
}

function overridesOf({ config, toolchain, dialect, flags, ipo }: BuildOptions): Overrides {
  return { configuration: config, toolchain, dialect, settings: { flags, ipo: ipo === true ? true : undefined } };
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
