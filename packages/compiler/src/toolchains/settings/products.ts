import type { Translation, Translator } from './translation.ts';

export const translateProductSettings: Translator = (settings, { family, language }) => {
  const isFlang = family === 'llvm' && language === 'fortran';
  const parts: Translation[] = [];
  if (language === undefined) return settings.staticLink ? [{ link: ['-static'] }] : [];
  if (settings.recordOptions) {
    parts.push({ compile: [family === 'gcc' ? '-frecord-gcc-switches' : '-frecord-command-line'] });
  }
  if (settings.annotateAssembly && !isFlang) parts.push({ compile: ['-fverbose-asm'] });
  return parts;
};
