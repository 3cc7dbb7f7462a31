import { availableParallelism } from 'node:os';
import type { Config } from '@fornax/config';
import {
  type Builder,
  type BuildResult,
  clean as cleanProject,
  createBuilder,
  diagnosticsOf,
  type Plugin,
} from '@fornax/engine';
import { loadProject, projectRoot } from './load-project.ts';
import { type BuildOptions, type CommandLine, snapshotKey } from './options.ts';

/** Builds a project. A failed build is a result with `ok: false`, not an exception. Prints nothing. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  try {
    return await builderFor(options).build();
  } catch (error) {
    const diagnostics = diagnosticsOf(error);
    if (!diagnostics) throw error;
    const summary = { ok: false, compiled: 0, restored: 0, upToDate: 0 };
    for (const diagnostic of diagnostics) options.onEvent?.({ type: 'diagnostic', ...diagnostic });
    options.onEvent?.({ type: 'summary', ...summary });
    return { ...summary, products: [], diagnostics };
  }
}

export function builderFor(options: CommandLine): Builder {
  const root = projectRoot(options);
  const { targets = [], forRun, dryRun, tests, runs, defaults, everything } = options;
  return createBuilder({
    root,
    configuration: options.config,
    request: { targets, forRun, dryRun, tests, runs, defaults, everything },
    jobs: jobsOf(options),
    joinMake: options.jobs === undefined,
    keepGoing: options.keepGoing ?? false,
    signal: options.signal,
    snapshotKey: tests || runs ? undefined : snapshotKey(root, options),
    load: (files) => loadProject(files, options),
    onEvent: options.onEvent ?? (() => undefined),
  });
}

export function jobsOf({ jobs }: BuildOptions): number {
  return Math.max(1, jobs ?? availableParallelism());
}

/** Removes what builds made: for `config`, or for every configuration. Gives the names of those that it removed. */
export async function clean(options: Pick<BuildOptions, 'directory' | 'config' | 'signal'> = {}): Promise<string[]> {
  return cleanProject(projectRoot(options), { configuration: options.config, signal: options.signal });
}

export type UserConfig = Omit<Config, 'plugins'> & {
  readonly plugins?: readonly (string | Plugin)[];
};

/** Gives a config file its types. `Sections` describes the keys that plugins add. */
export function defineConfig<Sections = unknown>(config: UserConfig & NoInfer<Sections>): UserConfig & Sections {
  return config;
}

/** Gives a plugin its types. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
