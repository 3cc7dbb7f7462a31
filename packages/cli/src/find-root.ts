import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { CONFIG_FILE_NAMES, FPM_MANIFEST } from '@fornax/config';

/**
 * The nearest folder at or above `directory` that has a config or an fpm.toml, within the same repository; otherwise `directory`.
 * Links are resolved, so that a project is the same project however it is reached.
 */
export function findRoot(directory = '.'): string {
  const start = realpathSync.native(directory);
  for (let folder = start; ; folder = dirname(folder)) {
    if ([...CONFIG_FILE_NAMES, FPM_MANIFEST].some((name) => existsSync(`${folder}/${name}`))) return folder;
    if (existsSync(`${folder}/package.json`) && mayHoldConfig(readFileSync(`${folder}/package.json`))) return folder;
    if (folder === dirname(folder) || existsSync(`${folder}/.git`)) return start;
  }
}

/** A dependency on Fornax has a string for its value, and a config has an object. */
export function mayHoldConfig(packageJson: Buffer): boolean {
  return /"fornax"\s*:\s*\{/.test(packageJson.toString('latin1').replaceAll('\0', ''));
}
