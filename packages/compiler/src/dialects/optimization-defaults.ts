import type { Settings } from '@fornax/config';
import type { Language } from '../languages.ts';

/** Flush-to-zero is not here: it depends on all the parts of a program, so its link settles it. */
export function optimizationDefaults(settings: Settings, language: Language | undefined): Partial<Settings> {
  const { dialect, optimize } = settings;
  if (optimize === 0 || language === undefined || language === 'asm') return {};
  return {
    ...(optimize === 2 || optimize === 3 ? { vectorize: true } : {}),
    // DEC's compilers reorder arithmetic only when asked to.
    floatingPoint: dialect === 'dec' ? 'precise' : 'fast',
    ...(language === 'fortran' ? {} : { strictAliasing: false, mathErrno: false }),
  };
}
