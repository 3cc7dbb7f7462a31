/** Where the profile files lie, and what they call a source. */
import { realpathSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import type { ProfileOptions } from '@fornax/compiler/driver';
import { userError } from '@fornax/config';
import { digestOf, statIfPresent } from '@fornax/engine';

export function namedFolder({ folder }: ProfileOptions): string | undefined {
  return [folder, process.env.PROF_DIR].find(Boolean);
}

export function profileFolder(options: ProfileOptions): string {
  const folder = namedFolder(options) ?? '.';
  if (statIfPresent(folder)?.isDirectory()) return folder;
  throw userError('no-such-folder', `there is no folder '${folder}' for the profile files`, {
    remedy: `Make it first, or correct ${options.folder ? '-prof-dir' : 'PROF_DIR'}.`,
  });
}

function profileFile(options: ProfileOptions, suffix: string): string {
  const name = (options.name ?? 'pgopti').replace(/\.[ds]pi$/, '') + suffix;
  return name.includes('/') ? name : join(namedFolder(options) ?? '.', name);
}

export function summaryFile(options: ProfileOptions): string {
  return [options.summary, options.name ? '' : process.env.PROF_DPI].find(Boolean) ?? profileFile(options, '.dpi');
}

export function positionsFile(options: ProfileOptions): string {
  return profileFile(options, '.spi');
}

/** The same however the command line spells it. */
export function sourcePath(given: string, { sourceRoot }: ProfileOptions): string {
  const real = (path: string) => (statIfPresent(path) ? realpathSync(path) : resolve(path));
  return sourceRoot === undefined ? real(given) : relative(real(sourceRoot), real(given));
}

/** A file name. One source may be compiled twice for a program, as for single and double precision. */
export function unitKey(path: string, variant: unknown): string {
  const name = basename(path).replace(/\W/g, '_').slice(0, 60);
  return `${name}-${digestOf(path).slice(0, 10)}-${digestOf(JSON.stringify(variant)).slice(0, 6)}`;
}
