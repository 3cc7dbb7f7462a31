import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import type { Compiler } from '@fornax/compiler';
import { errorCode, type FileTracker } from '@fornax/engine';
import { cached } from '../groups.ts';

/** Built into every compiler, with or without a module file. */
export const INTRINSIC_MODULES: ReadonlySet<string> = new Set([
  'iso_fortran_env',
  'iso_c_binding',
  'ieee_arithmetic',
  'ieee_exceptions',
  'ieee_features',
]);

const MODULE_FILE = /\.s?mod$/;

/** Module files that the build did not write: prebuilt ones in include folders, and strays beside the sources. */
export class ModuleFolders {
  readonly #files: FileTracker;
  readonly #names = new Map<string, ReadonlySet<string>>();
  readonly #prebuilt = new Map<Compiler, ReadonlyMap<string, string>>();

  constructor(files: FileTracker) {
    this.#files = files;
  }

  prebuilt(compiler: Compiler, fileName: string): string | undefined {
    return cached(this.#prebuilt, compiler, () => {
      const dirs = compiler.language === 'fortran' ? [...compiler.settings.includeDirs, ...compiler.moduleDirs] : [];
      return new Map(
        dirs.toReversed().flatMap((dir) => [...this.namesIn(dir)].map((name) => [name, posix.join(dir, name)])),
      );
    }).get(fileName);
  }

  /** Compilers look in their working folder, and gfortran beside the source, before any folder that they are told of. */
  strays(sourcePath: string, fileName: string): string[] {
    const dirs = new Set(['.', posix.dirname(sourcePath)]);
    return [...dirs].filter((dir) => this.namesIn(dir).has(fileName)).map((dir) => posix.join(dir, fileName));
  }

  /** For a folder that the build itself writes to, whose listing must not be remembered. */
  namesOnDisk(folder: string): string[] {
    try {
      return readdirSync(this.#files.absolute(folder)).filter((name) => MODULE_FILE.test(name));
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return [];
      throw error;
    }
  }

  namesIn(folder: string): ReadonlySet<string> {
    return cached(this.#names, folder, () => {
      return new Set(this.#files.list(folder).flatMap(({ name }) => (MODULE_FILE.test(name) ? [name] : [])));
    });
  }
}
