/** What the readers of .vfproj and .vcxproj both give. */
import type { Position, TargetConfig } from '@fornax/config';
import type { ToolLanguage, Word } from '@fornax/config/ide';
import type { Scene } from './scene.ts';

export interface Step {
  /** For cmd.exe, with its macros not expanded. So are the paths. */
  readonly command: string;
  readonly description?: string;
  readonly inputs?: string;
  readonly outputs?: string;
  readonly at: Position;
}

export interface ProjectFile {
  /** As it is written. */
  readonly name: string;
  readonly at: Position;
  /** Given if it has options of its own. They are complete. */
  readonly options?: () => readonly Word[];
  readonly step?: Step;
}

/** One configuration of a project. Options are spelled for ifort or icc on Linux. */
export interface Described {
  /** Undefined for a project that only runs commands. */
  readonly kind?: TargetConfig['kind'];
  readonly outputName: string;
  readonly languages: readonly ToolLanguage[];
  readonly options: (language: ToolLanguage) => readonly Word[];
  /** Those that are not excluded. */
  readonly files: readonly ProjectFile[];
  readonly link: LinkInputs;
  readonly before: readonly Step[];
  readonly after: readonly Step[];
  /** The project files that it refers to, as they are written. */
  readonly references: readonly Word[];
}

export interface LinkInputs {
  readonly flags: readonly Word[];
  /** As they are written, once macros are expanded. */
  readonly libraries: readonly Word[];
  readonly folders: readonly Word[];
  readonly linksDependencies: boolean;
}

export interface VisualProject {
  /** Absolute. */
  readonly path: string;
  readonly name: string;
  /** Such as `Debug|x64`. */
  readonly configurations: readonly { readonly name: string; readonly at: Position }[];
  readonly at: Position;
  describe(scene: Scene): Described;
}
