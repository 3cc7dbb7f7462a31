import { type DependencyConfig, userError } from '@fornax/config';
import { definesOf } from './macros.ts';
import { type DependencyEntry, type DependencyTable, type FpmPackage, type KeyPath, localPath } from './manifest.ts';

/** Metapackages that are libraries of the machine. The BLAS libraries that fpm prefers hold LAPACK too. */
const INSTALLED = new Map([
  ['openmp', ['openmp']],
  ['mpi', ['mpi']],
  ['hdf5', ['hdf5']],
  ['netcdf', ['netcdf']],
  ['blas', ['lapack', 'blas']],
]);
/** Metapackages that stand for a repository. */
const FETCHED = new Map<string, DependencyConfig>([
  ['stdlib', { git: 'https://github.com/fortran-lang/stdlib', branch: 'stdlib-fpm' }],
  ['minpack', { git: 'https://github.com/fortran-lang/minpack', tag: 'v2.0.0-rc.1' }],
]);
const EXTERNAL_BLAS = { STDLIB_EXTERNAL_BLAS: '1', STDLIB_EXTERNAL_LAPACK: '1' };

/** Gathers a manifest's tables of dependencies into the one of a config. */
export class Dependencies {
  readonly entries = new Map<string, DependencyConfig>();
  /** Where each name, of a dependency or of a library of the machine, is first given. */
  readonly keyPaths = new Map<string, KeyPath>();
  readonly #pkg: FpmPackage;

  constructor(pkg: FpmPackage) {
    this.#pkg = pkg;
  }

  /** Gives the names for `uses`. */
  add(table: DependencyTable | undefined, tablePath: KeyPath): string[] {
    return Object.entries(table ?? {}).flatMap(([name, given]) => {
      const keyPath = [...tablePath, name];
      const installed = typeof given === 'string' ? INSTALLED.get(name) : undefined;
      if (typeof given === 'string') this.#checkMetapackage(name, given, keyPath);
      const names = installed ?? [name];
      for (const each of names) if (!this.keyPaths.has(each)) this.keyPaths.set(each, keyPath);
      if (!installed) this.#declare(name, this.#entryOf(name, given, keyPath), keyPath);
      return names;
    });
  }

  #checkMetapackage(name: string, version: string, keyPath: KeyPath): void {
    const known = [...INSTALLED.keys(), ...FETCHED.keys()];
    const position = this.#pkg.locate(keyPath);
    if (!known.includes(name)) {
      throw userError('fpm-dependency', `'${name}' is not one of fpm's metapackages: ${known.join(', ')}`, {
        ...position,
        remedy: `Say where it is: ${name} = { git = "URL" } or { path = "FOLDER" }.`,
      });
    }
    if (version === '*') return;
    const message = `the version "${version}" of the metapackage '${name}' is ignored`;
    this.#pkg.warnings.push({
      severity: 'warning',
      code: 'fpm-dependency',
      message,
      ...position,
      remedy: 'Write "*".',
    });
  }

  /** One from a registry has no source here. That is an error once it is needed, unless the main project redirects it. */
  #entryOf(name: string, given: string | DependencyEntry, keyPath: KeyPath): DependencyConfig {
    if (typeof given === 'string') {
      const usesBlas = name === 'stdlib' && typeof this.#pkg.manifest.dependencies?.blas === 'string';
      return { ...FETCHED.get(name), ...(usesBlas && { defines: EXTERNAL_BLAS }) };
    }
    const { git, path, rev, tag, branch, preprocess } = given;
    const cpp = preprocess?.cpp;
    // fpm hands all three to git as they are, so manifests have tags under `branch`.
    const isOneRevision = git !== undefined && [rev, tag, branch].filter((each) => each !== undefined).length === 1;
    return {
      git,
      path: path && localPath(path),
      ...(isOneRevision ? { rev: rev ?? tag ?? branch } : { rev, tag, branch }),
      ...(cpp && { preprocess: true, defines: definesOf(this.#pkg, cpp.macros, keyPath) }),
    };
  }

  #declare(name: string, entry: DependencyConfig, keyPath: KeyPath): void {
    const first = this.entries.get(name);
    if (!first) this.entries.set(name, entry);
    if (!first || JSON.stringify(first) === JSON.stringify(entry)) return;
    this.#pkg.warnings.push({
      severity: 'warning',
      code: 'fpm-dependency',
      message: `the dependency '${name}' is given twice, and this entry is ignored`,
      ...this.#pkg.locate(keyPath),
      notes: [{ ...this.#pkg.locate(this.keyPaths.get(name) ?? []), message: 'this one is used' }],
      remedy: 'Make the two the same.',
    });
  }
}
