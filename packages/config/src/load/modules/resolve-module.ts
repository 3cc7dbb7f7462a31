import { resolve as resolveImport } from 'import-meta-resolve';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isTypeScript } from './parse-module.ts';

const EXTENSIONS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json'];

export function isPathSpecifier(specifier: string): boolean {
  return /^(\.\.?(\/|$)|file:)/.test(specifier) || isAbsolute(specifier);
}

/** The files that a path in an import may mean, in TypeScript's manner: `./x.js` and `./x` both find `x.ts`. */
export function candidateFiles(specifier: string, importer: string): string[] {
  const path = specifier.startsWith('file:') ? fileURLToPath(specifier) : resolve(dirname(importer), specifier);
  const candidates = new Set([
    path,
    path.replace(/\.([cm]?)js$/, '.$1ts'),
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ]);
  return [...candidates].filter((file) => !isFolder(file));
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The URL of a package or of one of Node's modules, as `import` would find it. */
export function resolvePackage(specifier: string, importer: string): string | undefined {
  try {
    const url = resolveImport(specifier, pathToFileURL(importer).href);
    return url.startsWith('file:') ? pathToFileURL(realpathSync(new URL(url))).href : url;
  } catch {
    return undefined;
  }
}

/** Node itself could not load a package that is written in TypeScript, or that expects its host to supply `fornax`. */
export function needsOurLoader(path: string): boolean {
  if (isTypeScript(path) || path.endsWith('.json')) return true;
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return /"peerDependencies"\s*:\s*\{[^}]*"fornax"/.test(readFileSync(manifest, 'utf8'));
  }
  return false;
}
