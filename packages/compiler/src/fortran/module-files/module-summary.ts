export type Digested = readonly [name: string, digest: string];

/**
 * What a module file offers, as digests that do not change with the rest of the file. Plain JSON data.
 * A digest vouches for all that its entity refers to, unless that is under `always`.
 */
export interface ModuleSummary {
  /** What every USE takes, even past ONLY. These names, like those of `operators` and `unnamed`, are for people. */
  readonly always: readonly Digested[];
  /** What a USE takes if it has no ONLY, or lists any operator, assignment or defined I/O. */
  readonly operators: readonly Digested[];
  /** What else a USE without ONLY takes, whether or not the source mentions it. */
  readonly unnamed: readonly Digested[];
  /** By the name that USE finds it under, in lower case. */
  readonly names: readonly Digested[];
  /** Those of `names` that are generic, and so merge with their namesakes from other modules. */
  readonly generics: readonly string[];
  /** Those of `names` that bring a binding label, which may clash with any global name. */
  readonly labelled: readonly string[];
}

/** Reads one compiler's module files. Gives nothing for another format or version, or on any doubt. */
export type ModuleReader = (bytes: Buffer) => ModuleSummary | undefined;
