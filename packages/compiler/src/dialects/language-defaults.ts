import type { Settings } from '@fornax/config';
import type { Language } from '../languages.ts';

/** Those that both back ends can honour. The translators add the ones that only GCC can. */
export function languageDefaults(settings: Settings, language: Language | undefined): Partial<Settings> {
  // In C23, an empty list of parameters would mean that there are none.
  if (language === 'c') return { commonSymbols: true, cStandard: 'gnu17' };
  if (language !== 'fortran') return {};
  const { standardWarnings = false, warningKinds, warningsAsErrors } = settings;
  const isHeld =
    warningKinds?.standard === 'error' || (warningsAsErrors && standardWarnings && !warningKinds?.standard);
  const fortranStandard = settings.fortranStandard ?? (isHeld ? standardWarnings || 'f2018' : 'legacy');
  return { fixedLineLength: 72, fortranStandard, decExtensions: fortranStandard === 'legacy' };
}
