import type { Settings } from '@fornax/config';
import type { Language } from '../languages.ts';
import { languageDefaults } from './language-defaults.ts';
import { optimizationDefaults } from './optimization-defaults.ts';

export type Dialect = NonNullable<Settings['dialect']>;

/** Fills in what Intel's and DEC's compilers do unless told otherwise. `language` is undefined for the link. */
export function withDialectDefaults(given: Settings, dialect: Dialect, language: Language | undefined): Settings {
  let settings: Settings = { ...given, dialect, optimize: given.optimize ?? (given.debug ? 0 : 2) };
  for (const defaultsFor of [optimizationDefaults, languageDefaults]) {
    const open = Object.entries(defaultsFor(settings, language)).filter(
      ([key]) => settings[key as keyof Settings] === undefined,
    );
    settings = { ...settings, ...Object.fromEntries(open) };
  }
  return settings;
}
