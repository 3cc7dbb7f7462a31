import { type Position, type Project, type SettingsLayer, userError } from '@fornax/config';
import type { Planning } from '../units/resolver.ts';

/** A library that is installed on the machine. Equal names give the same object. */
export interface OutsideLibrary {
  readonly name: string;
  /** Laid over the settings of its users' sources. */
  readonly compile: SettingsLayer;
  /** Laid over the settings of their link. */
  readonly link: SettingsLayer;
}

export interface LibraryRequest {
  /** The project whose config names it. */
  readonly project: Project;
  readonly user: string;
  readonly position?: Position;
  /** Targets and dependencies that a mistyped name may have meant. */
  readonly alternatives: readonly string[];
}

export class OutsideLibraries {
  readonly #planning: Planning;

  constructor(planning: Planning) {
    this.#planning = planning;
  }

  find(name: string, request: LibraryRequest): Promise<OutsideLibrary> {
    throw userError(
      'unknown-library',
      `'${request.user}' uses '${name}' in ${this.#planning.context.project.name}`,
      request.position,
    );
  }
}
