import type { Settings } from '@fornax/config';
import type { Language } from '../languages.ts';

export function languageDefaults(_settings: Settings, _language: Language | undefined): Partial<Settings> {
  return {};
}
