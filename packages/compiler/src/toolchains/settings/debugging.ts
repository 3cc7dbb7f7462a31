import type { Translator } from './translation.ts';

export const translateDebugSettings: Translator = (settings, { family, language }) => {
  if (language === undefined) return [];
  const { debug, debugDetail, dwarfVersion, traceback } = settings;
  const isFortran = language === 'fortran';
  // A traceback names lines only if the program has a table of them.
  const onlyLines = debugDetail === 'lines' || (traceback === true && !debug && !debugDetail && !dwarfVersion);
  const macros = family === 'gcc' ? ['-g3'] : ['-g', ...(isFortran ? [] : ['-fdebug-macro'])];
  return [
    { compile: dwarfVersion && [`-gdwarf-${dwarfVersion}`] },
    { compile: onlyLines ? ['-g1'] : debugDetail === 'macros' ? macros : [] },
    { compile: traceback === false && isFortran && family === 'gcc' ? ['-fno-backtrace'] : [] },
  ];
};
