import type { ConfigSource } from '@fornax/config/load';
import type { BuildEvent, CommandBuild, Plugin } from '@fornax/engine';

/** The common options of the command line, which the library takes too. */
export interface BuildOptions {
  /** The project's folder, or one below it. The default is the current folder. */
  readonly directory?: string;
  /** The default is all. */
  readonly targets?: readonly string[];
  /** The default is the project's `defaultConfiguration`, or `release`. */
  readonly config?: string;
  /** Another tool's project file to build from, relative to the project's folder. */
  readonly project?: string;
  readonly toolchain?: 'gcc' | 'llvm';
  readonly dialect?: 'native' | 'intel' | 'dec';
  /** Raw compiler options, split as a shell would split them. */
  readonly flags?: string;
  readonly ipo?: boolean;
  /** How many commands run at once. The default is the number of cores. */
  readonly jobs?: number;
  readonly keepGoing?: boolean;
  /** `false` builds without the cache. */
  readonly cache?: boolean;
  /** Whether to compile on Slurm. The default is as the config says. */
  readonly slurm?: boolean;
  /** Say what would run, and run nothing. */
  readonly dryRun?: boolean;
  /** Aborting stops the running commands, and the build ends as not ok. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: BuildEvent) => void;
}

export interface CommandLine extends BuildOptions, Pick<CommandBuild, 'runs' | 'defaults' | 'overrides'> {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly forRun?: boolean;
  readonly tests?: readonly string[];
  readonly everything?: boolean;
  readonly timings?: boolean;
  readonly oneLineErrors?: boolean;
  /** Stands in for the project's config file, so that a change can be tried before it is written. */
  readonly configOnTrial?: ConfigSource;
  /** `fornax import` is asking. */
  readonly isImport?: boolean;
  /** Launches on Slurm, for all the builds of one command. */
  readonly cluster?: Plugin;
  /** Fornax's own, by which a command looks at the graph when the build ends. */
  readonly observers?: readonly Plugin[];
}

/** Names everything about a request that can change its result. */
export function snapshotKey(root: string, options: CommandLine): string {
  const { targets = [], config, toolchain, dialect, flags, ipo = false, forRun = false } = options;
  return JSON.stringify([
    root,
    targets,
    config,
    options.project,
    toolchain,
    dialect,
    flags,
    ipo,
    forRun,
    options.everything,
    options.overrides,
  ]);
}
