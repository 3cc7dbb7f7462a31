import type { Product } from '@fornax/engine';
import { isInSideFolder } from '../sources/nearness.ts';
import type { Problem, Unit } from '../units/unit.ts';
import type { Spec } from './package.ts';
import type { Usage } from './usage.ts';

/** What a target waits for. Optional compiles are guesses at what a program will need, and may fail. */
export interface Wave {
  readonly required: readonly string[];
  readonly optional: readonly string[];
}

/** What can be named on the command line. */
export interface Candidate {
  readonly name: string;
  readonly kind: string;
  /** The file of its main program, by which users may also name it. */
  readonly mainFile?: string;
  /** A test, an example or a wrapper of another program: not what a bare `run` means, and not installed. */
  readonly isSecondary: boolean;
  readonly isTest: boolean;
  /** Built when no target is named. */
  readonly isDefault: boolean;
}

export interface Target extends Product, Candidate {
  readonly spec: Spec;
  readonly usage: Usage;
  /** Reasons why it cannot be built. */
  readonly problems: ReadonlySet<Problem>;
  /** The compiles that are known to go into it. */
  readonly units: readonly Unit[];
  /** Gives the actions to bring up to date, wave by wave: a later wave may depend on what an earlier one made. */
  waves(): AsyncGenerator<Wave>;
  /** Called once its waves have ended, well or not. */
  conclude(): void | Promise<void>;
}

export function candidateOf({ name, kind, config, pkg }: Spec, mainFile?: string): Candidate {
  const files =
    mainFile === undefined ? [config.main ?? config.sources ?? []].flat() : [pkg.project.localPath(mainFile)];
  const isProgramIn = (folders: RegExp) => kind === 'executable' && files.some((file) => folders.test(`${file}/`));
  const isTest = config.test ?? isProgramIn(/^(\.\/)?tests?\//);
  return {
    name,
    kind,
    mainFile: mainFile ?? (config.main && pkg.project.path(config.main)),
    isTest,
    isSecondary:
      config.install === false ||
      isTest ||
      (config.install !== true && files.some((file) => kind === 'executable' && isInSideFolder(`${file}/`))),
    isDefault: config.default ?? true,
  };
}
