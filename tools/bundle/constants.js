import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { productFolders, readManifest, root } from '../workspace.js';

/** @param {string} folder */
function filesUnder(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name}`)
    .filter((file) => statSync(join(root, file), { throwIfNoEntry: false })?.isFile());
}

/** A digest of everything that decides the bundle's contents. */
export function buildId() {
  const files = [
    'package.json',
    'pnpm-lock.yaml',
    'tsconfig.json',
    ...filesUnder('tools/bundle'),
    ...productFolders().flatMap((folder) => [`${folder}/package.json`, ...filesUnder(`${folder}/src`)]),
  ];
  const hash = createHash('sha256');
  for (const file of files.sort()) {
    const bytes = readFileSync(join(root, file));
    hash.update(`${file}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex').slice(0, 32);
}

/** The constants of globals.d.ts, as source text. */
export function globalConstants(id = buildId()) {
  return { FORNAX_BUILD_ID: JSON.stringify(id), FORNAX_VERSION: JSON.stringify(readManifest(root).version) };
}
