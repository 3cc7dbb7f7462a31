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
import { Slurm } from '@fornax/plugin-slurm';
import { loadProject, projectRoot } from './load-project.ts';
import { type BuildOptions, type CommandLine, snapshotKey } from './options.ts';

/** Builds a project. A failed build is a result with `ok: false`, not an exception. Prints nothing. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  try {
    const tell = (message: string, isWarning = false) =>
      options.onEvent?.({ type: 'diagnostic', severity: isWarning ? 'warning' : 'note', code: 'slurm', message });
    return await withSlurm(options, tell, (slurm) => builderFor({ ...options, cluster: slurm.plugin }).build());
  } catch (error) {
    const diagnostics = diagnosticsOf(error);
    if (!diagnostics) throw error;
    const summary = { ok: false, compiled: 0, restored: 0, upToDate: 0 };
    for (const diagnostic of diagnostics) options.onEvent?.({ type: 'diagnostic', ...diagnostic });
    options.onEvent?.({ type: 'summary', ...summary });
    return { ...summary, products: [], diagnostics };
  }
}

/** Whatever was asked of Slurm is given back before this ends. */
export async function withSlurm<Result>(
  options: BuildOptions,
  tell: (text: string, isWarning?: boolean) => void,
  work: (slurm: Slurm) => Promise<Result>,
): Promise<Result> {
  const slurm = new Slurm(options.slurm, tell);
  try {
    return await work(slurm);
  } finally {
    await slurm.close();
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
