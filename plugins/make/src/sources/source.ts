import type { CDefinitions, Compiler, FortranLayout, FortranReadOptions, FortranScan } from '@fornax/compiler';
import type { Diagnostic } from '@fornax/config';

/** A file, scanned under one compiler and its settings. */
export interface Source {
  readonly path: string;
  readonly compiler: Compiler;
  readonly isProgram: boolean;
  /** For Fortran, all that it includes. For C and C++, the project's headers that any branch names. */
  readonly includes: readonly string[];
  /** Include folders that the settings lack and the tree supplied. */
  readonly quoteDirs: readonly string[];
  readonly lateDirs: readonly string[];
  readonly needsNormalizing: boolean;
  /** Told only if the file is needed. An error keeps it from being compiled. */
  readonly diagnostics: readonly Diagnostic[];
  readonly fortran?: {
    readonly scan: FortranScan;
    readonly layout: FortranLayout;
    /** Sources that it names in an include line of any branch, live or dead. */
    readonly namedSources: readonly string[];
    /** How it was read. */
    readonly reading: { readonly options: Omit<FortranReadOptions, 'form' | 'preprocess'>; readonly digest: string };
  };
  /** The precompiled header of its settings. */
  readonly header?: Source;
  /** A precompiled header that the build did not make lies where the compiler would take it. */
  readonly nearStrayPrecompiled?: boolean;
  /** It or a header has pragmas of icc's that the back end spells otherwise. */
  readonly hasLoopPragmas?: boolean;
  readonly assembly?: {
    /** What `.include` and `.incbin` plainly name. */
    readonly reads: readonly string[];
    readonly compiledFrom?: string;
  };
  /** For assembly too. */
  readonly c?: CDefinitions & { readonly usesIncbin: boolean };
}

/** Names a module, or a submodule as `ancestor:name`. */
export type ModuleKey = string;

export function providedKeys({ fortran }: Source): ModuleKey[] {
  if (!fortran) return [];
  const { modules, submodules } = fortran.scan;
  return [...modules.map(({ name }) => name), ...submodules.map(({ ancestor, name }) => `${ancestor}:${name}`)];
}

export function definitionOf({ path, fortran }: Source, key: ModuleKey): { file: string; line?: number } {
  const definition =
    fortran?.scan.modules.find(({ name }) => name === key) ??
    fortran?.scan.submodules.find(({ ancestor, name }) => `${ancestor}:${name}` === key);
  return { file: definition?.file ?? path, line: definition?.line };
}

export function describeKey(key: ModuleKey): string {
  const [ancestor, submodule] = key.split(':');
  return submodule === undefined ? `module '${key}'` : `submodule '${submodule}' of '${ancestor}'`;
}
