import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { normalizeSource, scanCDefinitions, scanFortran, sourceKindOf } from '@fornax/compiler';
import { BUILD_FOLDER, type SettingsLayer } from '@fornax/config';
import { type FpmPackage, listOf } from './manifest.ts';

const USUAL_SUFFIXES = ['.f90', '.f', '.c', '.cpp'];
const PROGRAM_STATEMENT = /(^|;)[ \t\d]*program\b/im;

/** Finds sources by fpm's rules. All paths are the manifest's own. */
export class Sources {
  readonly #pkg: FpmPackage;
  readonly #settings: SettingsLayer;
  readonly #includeDirs: readonly string[];
  readonly #macros: Readonly<Record<string, string>>;
  readonly #suffixes: ReadonlySet<string>;
  readonly #isProgram = new Map<string, boolean>();

  constructor(pkg: FpmPackage, settings: SettingsLayer & { defines: Record<string, string> }, includeDirs: string[]) {
    this.#pkg = pkg;
    this.#settings = settings;
    this.#macros = settings.defines;
    this.#includeDirs = includeDirs.map(pkg.path);
    const added = listOf(pkg.manifest.preprocess?.cpp?.suffixes).map((suffix) => suffix.replace(/^\.?/, '.'));
    this.#suffixes = new Set([...USUAL_SUFFIXES, ...added.map((suffix) => suffix.toLowerCase())]);
    for (const suffix of added.filter((each) => !/^\.(h|inc)/i.test(each) && !sourceKindOf(`file${each}`))) {
      pkg.warnings.push({
        severity: 'warning',
        code: 'fpm-suffix',
        message: `files that end in ${suffix} are not compiled`,
        ...pkg.locate(['preprocess', 'cpp', 'suffixes']),
        remedy: 'Give them a Fortran suffix such as .F90, or generate such files from them with a task.',
      });
    }
  }

  /** What Fornax could compile in a folder. fpm takes only some of it: see `isTaken`. */
  within(folder: string, recurse: boolean, above: readonly string[] = []): string[] {
    const { files, path } = this.#pkg;
    if (!files.isFolder(path(folder))) return [];
    // A link to a folder above would never end.
    const real = realpathSync(files.absolute(path(folder)));
    return (above.includes(real) ? [] : files.list(path(folder))).flatMap(({ name, kind }) => {
      const local = posix.join(folder, name);
      if (name.startsWith('.') || local === BUILD_FOLDER) return [];
      if (kind === 'file' || files.isFile(path(local))) return sourceKindOf(name) ? [local] : [];
      return recurse ? this.within(local, true, [...above, real]) : [];
    });
  }

  isTaken(file: string): boolean {
    return this.#suffixes.has(posix.extname(file).toLowerCase());
  }

  isProgram(file: string): boolean {
    if (!this.#isProgram.has(file)) this.#isProgram.set(file, this.#holdsProgram(this.#pkg.path(file)));
    return this.#isProgram.get(file) === true;
  }

  #holdsProgram(path: string): boolean {
    const { files } = this.#pkg;
    const [bytes, kind] = [files.read(path), sourceKindOf(path)];
    if (!bytes || !kind || kind.language === 'asm') return false;
    if (kind.language !== 'fortran') return scanCDefinitions(bytes, kind.language).main === 'yes';
    // Most files are modules, and a scan of each would slow every build.
    if (!PROGRAM_STATEMENT.test(normalizeSource(bytes).toString('latin1'))) return false;
    const options = {
      form: this.#settings.sourceForm ?? kind.form ?? 'free',
      fixedLineLength: 72,
      preprocess: this.#settings.preprocess ?? 'auto',
      flavor: 'gcc',
      macros: this.#macros,
      includeDirs: this.#includeDirs,
      openmp: this.#settings.openmp ?? false,
      debugLines: 'comment',
    } as const;
    return scanFortran(path, options, { read: (file) => files.read(file) }).program !== undefined;
  }
}
