import type { InputLanguage } from '../../../driver/driver-options.ts';
import { F90, ICC, IFORT, implemented, INTEL, noEffect, type Row } from '../row.ts';

const LANGUAGES: Readonly<Record<string, InputLanguage | 'none'>> = {
  c: 'c',
  'c++': 'cxx',
  'c-header': 'c-header',
  'c++-header': 'cxx-header',
  'cpp-output': 'c-preprocessed',
  'c++-cpp-output': 'cxx-preprocessed',
  assembler: 'asm',
  'assembler-with-cpp': 'asm-with-cpp',
  none: 'none',
};

const CATEGORIES =
  'advanced,codegen,compatibility,component,data,debug,deprecated,diagnostics,float,help,inline,ipo,language,link,misc,openmp,opt,output,pgo,preproc,reports,windows';

export const MISCELLANEOUS: readonly Row[] = [
  implemented(
    INTEL,
    `-{,-}help | -help {${CATEGORIES}}`,
    'List the options, or those of one category.',
    ({ value }) => ({
      driver: { query: { kind: 'help', category: value || undefined } },
    }),
  ),
  implemented(ICC, '-help-pragma', 'List the pragmas.', { driver: { query: { kind: 'help', category: 'pragma' } } }),
  implemented(INTEL, '-map-opts', "Show each option's other spellings and what it becomes; compile nothing.", {
    driver: { query: { kind: 'map-options' } },
  }),
  implemented(INTEL, '--version', 'Print the version.', { driver: { query: { kind: 'version' } } }),
  implemented(F90, '-version', 'Print the version.', { driver: { query: { kind: 'version' } } }),
  implemented(INTEL, '-{V,logo,what}', 'Print the banner on stderr.', { driver: { banner: true } }),
  implemented(INTEL, '-nologo', 'Print no banner.', { driver: { banner: false } }),
  implemented(
    INTEL,
    '-dump{version,machine} | -print-{multi-lib,multiarch,search-dirs,multi-os-directory,libgcc-file-name}',
    "The back end's answer.",
    ({ name }) => ({
      driver: { query: { kind: 'back-end', option: name } },
    }),
  ),
  implemented(INTEL, '-print-{prog,file}-name=<name>', "The back end's answer.", ({ name, value }) => ({
    driver: { query: { kind: 'back-end', option: name + value } },
  })),
  implemented(INTEL, '-v', 'Show the commands as they run.', { driver: { showCommands: 'run' } }),
  implemented(INTEL, '-{dryrun,#,###}', 'Show the commands, and run none.', { driver: { showCommands: 'dry' } }),
  implemented(
    IFORT,
    '-watch | -watch {all,cmd,source,none,nocmd,nosource} | -nowatch',
    'Show commands, sources or both.',
    ({ name, value }) => {
      const isOn = !/no/.test(name);
      return {
        driver: {
          ...(value.endsWith('source') ? {} : { showCommands: isOn ? 'run' : undefined }),
          ...(value.endsWith('cmd') ? {} : { showSources: isOn }),
        },
      };
    },
  ),
  implemented(
    IFORT,
    '-Tf <source> | -Tf<source>',
    'Compile that file as Fortran, whatever its suffix.',
    ({ value }) => ({
      driver: { inputs: [{ kind: 'file', path: value, language: 'fortran' }] },
    }),
  ),
  implemented(ICC, `-x {${Object.keys(LANGUAGES).join()}}`, 'The language of the files that follow.', ({ value }) => ({
    driver: { language: LANGUAGES[value] },
  })),
  implemented(ICC, '-Kc++', 'Compile all sources as C++.', { driver: { language: 'cxx' } }),
  implemented(
    INTEL,
    '-multiple-processes | -multiple-processes=<n>',
    'Compile that many sources at once.',
    ({ value }) => ({
      driver: { jobs: value === '' ? Infinity : Number(value) },
    }),
  ),
  noEffect(IFORT, '-{q,}override-limits', "Lift the optimiser's limits.", 'the back ends have none of that kind'),
];
