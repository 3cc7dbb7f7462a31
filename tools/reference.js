// Writes the generated pages of docs/. With --check, it only says which are out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { configReference } from './reference/config.js';
import { optionReference } from './reference/options.js';
import { root } from './workspace.js';

const PAGES = { 'docs/config-reference.md': configReference, 'docs/option-reference.md': optionReference };

for (const [page, generate] of Object.entries(PAGES)) {
  const filepath = join(root, page);
  const text = await format(await generate(), { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes('--check')) writeFileSync(filepath, text);
  else if (!existsSync(filepath) || readFileSync(filepath, 'utf8') !== text) {
    console.error(`${page} is out of date. Run: npm run docs`);
    process.exitCode = 1;
  }
}
