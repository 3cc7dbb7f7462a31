import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { BUILD_FOLDER, CONFIG_FILE_NAMES, userError } from '@fornax/config';
import { FileTracker, Journal, listFiles } from '@fornax/engine';
import { mayHoldConfig } from '../find-root.ts';
import type { CommandLine } from '../options.ts';
import { answer } from './answer.ts';
import { configText, starterFiles } from './templates.ts';

/** Writes a config file, and a first program if the folder has no sources. It never overwrites anything. */
export function initCommand(options: CommandLine, folder = '.', template?: string): number {
  const root = resolve(options.directory ?? '.', folder);
  const files = new FileTracker(root, new Journal());
  const packageJson = files.read('package.json');
  const existing =
    packageJson && mayHoldConfig(packageJson) ? 'package.json' : CONFIG_FILE_NAMES.find((name) => files.isFile(name));
  if (existing !== undefined) {
    throw userError('already-initialised', 'this project already has a config', {
      file: join(folder, existing),
      remedy: 'Edit it instead.',
    });
  }
  const name = basename(root).replace(/^[^\p{L}\d]+|[\p{Cc}\\]/gu, '') || 'project';
  const isEmpty = !listFiles(files, '.').some(sourceKindOf);
  const contents =
    template === undefined && !isEmpty ? { 'fornax.config.yaml': configText(name) } : starterFiles(name, template);
  const taken = Object.keys(contents).find((path) => files.isFile(path));
  if (template !== undefined && (!isEmpty || taken !== undefined)) {
    throw userError('already-initialised', 'a template is for a new project, and this folder has sources', {
      file: taken === undefined ? undefined : join(folder, taken),
      remedy: 'Name a new folder, or leave out --template.',
    });
  }
  for (const [path, text] of Object.entries(contents)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { flag: 'wx' });
  }
  const written = [...Object.keys(contents), ...(ignoreBuildFolder(root) ? ['.gitignore'] : [])];
  const next = `fornax ${isEmpty ? 'run' : 'build'}`;
  answer(
    options,
    { type: 'initialised', root, files: written },
    `Wrote ${written.join(', ')} in ${root}.\nNext, in that folder: ${next}`,
  );
  return 0;
}

function ignoreBuildFolder(root: string): boolean {
  const path = join(root, '.gitignore');
  const text = existsSync(path) ? readFileSync(path, 'latin1') : '';
  if (new RegExp(`^/?${BUILD_FOLDER}[/*]*\\r?$`, 'm').test(text)) return false;
  appendFileSync(path, `${text === '' || text.endsWith('\n') ? '' : '\n'}/${BUILD_FOLDER}/\n`);
  return true;
}
