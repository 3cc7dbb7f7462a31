import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { userError } from '../../diagnostic.ts';
import type { ReadFile } from '../config-source.ts';

/**
 * The default export of a user's plugin: a JavaScript or TypeScript file, or a package installed for the project.
 * The plugin and the files it imports are read through `readFile`, if one is given.
 */
export async function importUserModule(root: string, specifier: string, readFile?: ReadFile): Promise<unknown> {
  const { ModuleLoader } = await import('./module-loader.ts');
  const { isPathSpecifier, resolvePackage } = await import('./resolve-module.ts');
  const realRoot = realpathSync(root);
  const readFromDisk: ReadFile = (file) => {
    const path = resolve(realRoot, file);
    return existsSync(path) ? readFileSync(path) : undefined;
  };
  const loader = new ModuleLoader(realRoot, readFile ?? readFromDisk);
  const importer = join(realRoot, 'package.json');
  const path = isPathSpecifier(specifier) ? specifier : resolvePackage(specifier, importer);
  const source = path === undefined ? undefined : loader.find(path, importer);
  if (source) return loader.run(source);
  throw userError('module-not-found', `cannot find the plugin "${specifier}"`, {
    remedy: isPathSpecifier(specifier)
      ? "Give its path from the project's root."
      : `Install the package in the project, or write "./${specifier}" for a file.`,
  });
}
