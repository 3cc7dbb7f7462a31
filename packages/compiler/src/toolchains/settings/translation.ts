import type { Settings } from '@fornax/config';
import type { Flavor } from '../../fortran/index.ts';
import type { Language } from '../../languages.ts';

export interface Destination {
  readonly family: Flavor;
  /** Undefined for the link's own settings. */
  readonly language: Language | undefined;
}

/** A setting that a compiler has no way to honour: an error if results would differ, and otherwise a warning. */
export interface Loss {
  readonly setting: keyof Settings;
  readonly changesResults: boolean;
}

export interface Translation {
  readonly compile?: readonly string[];
  /** For the link of whatever holds such an object. */
  readonly link?: readonly string[];
  readonly lost?: readonly Loss[];
}

/** Turns one area of the settings into a back end's flags. A setting that is not given adds nothing. */
export type Translator = (settings: Settings, destination: Destination) => readonly Translation[];
