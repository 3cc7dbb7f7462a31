import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { CDT_PROJECT, CONFIG_FILE_NAMES, FPM_MANIFEST, VISUAL_STUDIO_FILE } from '@fornax/config';

const MARKERS = [...CONFIG_FILE_NAMES, FPM_MANIFEST, CDT_PROJECT];

/**
 * The nearest folder at or above `directory` that has a config, an fpm.toml or a .cproject, within the same repository;
 * otherwise `directory`. Visual Studio's files count only in `directory`, since they need not lie above their sources.
 * Links are resolved, so that a project is the same project however it is reached.
 */
export function findRoot(directory = '.'): string {
  const start = realpathSync.native(directory);
  for (let folder = start; ; folder = dirname(folder)) {
    if (MARKERS.some((name) => existsSync(`${folder}/${name}`))) return folder;
    if (folder === start && readdirSync(start).some((name) => VISUAL_STUDIO_FILE.test(name))) return start;
    if (existsSync(`${folder}/package.json`) && mayHoldConfig(readFileSync(`${folder}/package.json`))) return folder;
    if (folder === dirname(folder) || existsSync(`${folder}/.git`)) return start;
  }
}

/** A dependency on Fornax has a string for its value, and a config has an object. */
export function mayHoldConfig(packageJson: Buffer): boolean {
  return /"fornax"\s*:\s*\{/.test(packageJson.toString('latin1').replaceAll('\0', ''));
}
