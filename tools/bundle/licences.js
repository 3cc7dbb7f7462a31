import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from '../workspace.js';

/**
 * The licence of every third-party package that one of the bundled modules belongs to.
 * @param {string[]} modules
 */
export function thirdPartyLicences(modules) {
  const folders = new Set(modules.flatMap((id) => /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = readManifest(folder);
    const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
    if (!file && !license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
    const text = file ? readFileSync(join(folder, file), 'utf8').trim() : 'The package holds no licence text.';
    return `${name} ${version} (${license ?? 'see below'})\n\n${text}\n`;
  });
  return ['Fornax includes these packages.\n', ...notices.sort()].join(`\n${'-'.repeat(80)}\n\n`);
}
