import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {string} [license]
 * @property {string} [packageManager]
 */

/** @param {string} folder */
export function readManifest(folder) {
  /** @type {unknown} */
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return /** @type {Manifest} */ (manifest);
}

/** The folders of the packages and plugins that make up the product, relative to the root. */
export function productFolders() {
  return ['packages', 'plugins']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .sort();
}

/** The workspace folders that hold tests. */
export function testedFolders() {
  return [...productFolders(), 'tools'].filter((folder) => existsSync(join(root, folder, 'test'))).concat('e2e');
}

/**
 * Where a folder's test task leaves Vitest's report.
 * @param {string} folder
 */
export function reportFile(folder) {
  return `.reports/${folder.replace('/', '-')}.json`;
}
