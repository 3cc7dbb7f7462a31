import type { ConfigurationConfig, Diagnostic, SettingsLayer } from '@fornax/config';
import type { XmlElement } from '@fornax/config/xml';
import type { FileTracker } from '@fornax/engine';

export interface ToolContext {
  /** Replaces Eclipse's `${variables}`. */
  expand(text: string, at: XmlElement): string;
  /** Expands a path that starts in the IDE's build folder, and gives it from the project's folder, or absolute. */
  path(text: string, at: XmlElement): string;
  /** Each scope is read anew, so the same diagnostic may come several times. */
  report(diagnostic: Diagnostic): void;
  /** Tells where a setting was given, for `fornax config show`. */
  note(setting: string, at: XmlElement): void;
  readonly natures: readonly string[];
  readonly files: FileTracker;
}

export interface CdtToolchain {
  readonly settings: Pick<ConfigurationConfig, 'toolchain' | 'dialect' | 'compilers'>;
  readonly suitsMachine: boolean;
}

/** `linkFlagsOf` puts these in Eclipse's order. Paths start in the project's folder. */
export interface LinkOptions {
  readonly libraryDirs: readonly string[];
  readonly flags: readonly string[];
  /** Objects and archives that are named by their paths. */
  readonly objects: readonly string[];
  /** Names without the -l. */
  readonly libraries: readonly string[];
  readonly soname?: string;
}

/** A command that stands in for a file's compiler. Its variables are not expanded. */
export interface CustomStep {
  readonly command: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly description?: string;
  /** With `override`, the file is not compiled. */
  readonly order: 'before' | 'after' | 'override';
  readonly at: XmlElement;
}

export type ToolLanguage = 'c' | 'cxx' | 'fortran' | 'assembly';

/** A language has a layer if the project has a tool for it. Raw options are in that language's own list, such as `cFlags`. */
export interface ToolSettings extends Partial<Readonly<Record<ToolLanguage, SettingsLayer>>> {
  readonly link: LinkOptions;
  /** For the target's `uses`: what pkg-config and MPI's wrappers stood for. */
  readonly uses: readonly string[];
  /** Those of the innermost scope, if it is a file. */
  readonly customSteps: readonly CustomStep[];
}
