import { posix } from 'node:path';
import type { Flavor, Language } from '@fornax/compiler';
import { BUILD_FOLDER, PRIVATE_FOLDER, type Project, userError } from '@fornax/config';
import { type Action, digestOf } from '@fornax/engine';

/** A compile, as profiles know it. */
export interface Unit {
  readonly action: Action;
  readonly family: Flavor;
  readonly language: Language;
  readonly version: string;
  /** The source's path, from the project, which for a generated one leaves out the configuration. */
  readonly source: string;
  /** A digest of the options that shape its code. */
  readonly options: string;
  /** Differs between any two compiles of a build, and is the same in every checkout. */
  readonly key: string;
  /** The compiler reads it under the same name in every configuration. */
  readonly stablePath: boolean;
}

/** It exists while a build runs, whatever the configuration. */
export const SIDE_FOLDER = `${BUILD_FOLDER}/${PRIVATE_FOLDER}`;

/** Options that define or select code, or that change it before it is counted. */
const SHAPES_CODE = /^-([DUO]|std=|f(openmp|check=|sanitize=|default-|no-inline))/;

/** Undefined for any action but the compile of a file that can be counted. */
export function unitOf(action: Action, project: Project): Unit | undefined {
  const { family, language = 'asm', version = '' } = action.traits ?? {};
  if (action.source === undefined || language === 'asm' || (family !== 'gcc' && family !== 'llvm')) return undefined;
  const { args } = action.command;
  const source = portablePath(
    posix.isAbsolute(action.source) ? posix.relative(project.root, action.source) : action.source,
    project,
  );
  const options = shortDigest(args.filter((arg) => SHAPES_CODE.test(arg)).map((arg) => portablePath(arg, project)));
  const name = posix
    .basename(source)
    .replace(/[^\w-]/g, '_')
    .slice(0, 60);
  return {
    action,
    family,
    language: language as Language,
    version,
    source,
    options,
    key: `${name}-${shortDigest([portablePath(action.id, project), options])}`,
    stablePath: source === action.source,
  };
}

/** Stands in a profile for the output folder. */
export const ANY_OUTPUT = `${BUILD_FOLDER}/{config}/`;

/** The same for a configuration and its variants. */
export function portablePath(path: string, { outputDir }: Project): string {
  return path.replaceAll(`${outputDir}/`, ANY_OUTPUT);
}

function shortDigest(words: readonly string[]): string {
  return digestOf(JSON.stringify(words)).slice(0, 12);
}

export function withArguments(action: Action, added: readonly string[]): Action {
  return { ...action, command: { ...action.command, args: [...action.command.args, ...added] } };
}

/** Where a program that is run by hand leaves its counts. Relative to the project. */
export function countsFolderOf({ privateDir }: Project): string {
  return `${privateDir}/counts`;
}

export const FAMILY_NAMES: Readonly<Record<Flavor, string>> = { gcc: 'GCC', llvm: 'LLVM' };

export function refuseMixedFamilies(first: Unit, other: Unit): void {
  if (first.family === other.family) return;
  const [one, another] = [first, other].map(({ source, family }) => `${source} by ${FAMILY_NAMES[family]}`);
  throw userError(
    'mixed-toolchains',
    `a profile serves one family of compilers, but this build compiles ${one} and ${another}`,
    {
      remedy: 'Name compilers of one family in FC, CC and CXX, or choose one with --toolchain.',
    },
  );
}
