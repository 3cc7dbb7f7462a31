import { posix } from 'node:path';
import { type Diagnostic, FPM_MANIFEST, type Position } from '@fornax/config';
import { readTomlFile } from '@fornax/config/load';
import type { FileTracker } from '@fornax/engine';
import * as z from 'zod';

export type KeyPath = readonly PropertyKey[];

// Names become those of files, and of folders.
const name = z
  .string()
  .regex(/^[\p{L}\d][^/\\\p{Cc}]*$/u, 'use a name with no slash that starts with a letter or digit');
const text = z.string().regex(/^[^\0]+$/, 'use text that is not empty');
const list = z.union([text, z.array(text)]).optional();
const flag = z.boolean().optional();
const ignored = z.unknown().optional();

const preprocess = z
  .strictObject({ cpp: z.strictObject({ macros: list, suffixes: list, directories: list }).optional() })
  .optional();

const dependency = z.strictObject({
  path: text.optional(),
  git: text.optional(),
  rev: text.optional(),
  tag: text.optional(),
  branch: text.optional(),
  namespace: text.optional(),
  v: text.optional(),
  preprocess,
});
const dependencies = z.record(name, z.union([z.string(), dependency])).optional();

const program = z.strictObject({
  name,
  'source-dir': text.optional(),
  main: text.optional(),
  link: list,
  dependencies,
});
const programs = z.array(program).optional();
const libraryType = z.enum(['monolithic', 'static', 'shared']);

const DESCRIPTIVE_KEYS = 'license author maintainer copyright description keywords categories homepage extra';

const manifestSchema = z.strictObject({
  ...Object.fromEntries(DESCRIPTIVE_KEYS.split(' ').map((key) => [key, ignored])),
  name,
  version: text.optional(),
  build: z
    .strictObject({
      'auto-executables': flag,
      'auto-examples': flag,
      'auto-tests': flag,
      link: list,
      // These two only steer checks of fpm's own.
      'external-modules': list,
      'module-naming': z.union([z.boolean(), z.string()]).optional(),
    })
    .optional(),
  fortran: z
    .strictObject({
      'implicit-typing': flag,
      'implicit-external': flag,
      'source-form': z.enum(['free', 'fixed', 'default']).optional(),
    })
    .optional(),
  library: z
    .strictObject({
      'source-dir': text.optional(),
      'include-dir': list,
      type: z.union([libraryType, z.array(libraryType)]).optional(),
    })
    .optional(),
  install: z.strictObject({ library: flag, test: flag }).optional(),
  preprocess,
  dependencies,
  'dev-dependencies': dependencies,
  executable: programs,
  example: programs,
  test: programs,
});

export type Manifest = z.infer<typeof manifestSchema>;
export type DependencyTable = NonNullable<z.infer<typeof dependencies>>;
export type DependencyEntry = z.infer<typeof dependency>;

/** An fpm.toml, and the folder that it describes. */
export interface FpmPackage {
  readonly manifest: Manifest;
  readonly files: FileTracker;
  /** False for a dependency, of which only the library is built. */
  readonly isMain: boolean;
  readonly warnings: Diagnostic[];
  /** A path of the manifest's, as the build spells it. */
  readonly path: (local: string) => string;
  readonly locate: (keyPath: KeyPath) => Position;
}

export async function readPackage(files: FileTracker, directory: string, bytes: Uint8Array): Promise<FpmPackage> {
  const path = (local: string) => (posix.isAbsolute(local) ? local : posix.join(directory, local));
  const { value, locate, unknownKeys } = await readTomlFile(path(FPM_MANIFEST), bytes, manifestSchema);
  const warnings = unknownKeys.map(({ message, remedy, ...rest }) => ({
    ...rest,
    code: 'fpm-unknown-key',
    message: `Fornax ignores the ${message.replace(/^unknown /, '')}`,
    remedy: remedy?.startsWith('Did you mean')
      ? remedy
      : 'If it matters to the build, say the same in fornax.config.yaml.',
  }));
  return { manifest: value, files, isMain: directory === '.', warnings, path, locate };
}

/** fpm takes one value wherever it takes a list. */
export function listOf<Item>(value: Item | Item[] | undefined): Item[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/** Manifests that were written on Windows have backslashes. */
export function localPath(path: string): string {
  return posix.join(path.replaceAll('\\', '/'), '.');
}
