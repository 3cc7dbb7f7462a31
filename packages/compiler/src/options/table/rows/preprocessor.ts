import { userError } from '@fornax/config';
import { quotedForMake } from '../../../driver/make-rules.ts';
import { type Change, type Given, ICC, IFORT, implemented, INTEL, noEffect, refused, type Row } from '../row.ts';

function define(text: string): Change {
  const [, name = '', replacement = '1'] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  return { defines: { [name]: replacement } };
}

/** Options that are meant for the preprocessor itself. */
export function forPreprocessor(words: readonly string[], { front }: Given): Change {
  const change = { defines: {}, includeDirs: [] as string[] };
  const others: string[] = [];
  for (const word of words) {
    const [, letter, value = ''] = /^-([DUI])(.+)$/s.exec(word) ?? [];
    if (letter === 'D') Object.assign(change.defines, define(value).defines);
    else if (letter === 'U') Object.assign(change.defines, { [value]: false });
    else if (letter === 'I') change.includeDirs.push(value);
    else others.push(word);
  }
  if (others.length === 0) return change;
  return front === 'icc' ? { ...change, ...forC(`-Wp,${others.join()}`) } : { ...change, fppOptions: others };
}

const forC = (...words: string[]): Change => ({ cFlags: words, cxxFlags: words, asmFlags: words });

export const PREPROCESSOR: readonly Row[] = [
  implemented(INTEL, '-D <macro>', 'Define a macro: NAME or NAME=TEXT.', ({ value }) => {
    if (/^[A-Za-z_$]/.test(value)) return define(value);
    throw userError('bad-option', 'a macro name must start with a letter', { remedy: 'Write -DNAME or -DNAME=TEXT.' });
  }),
  implemented(INTEL, '-U <macro>', 'Undefine a macro.', ({ value }) => ({ defines: { [value]: false } })),
  implemented(INTEL, '-I <dir>', 'Search there for include and module files.', ({ value }) => ({
    includeDirs: [value],
  })),
  implemented(
    IFORT,
    '-isystem <dir> | -isystem<dir> | -idirafter <dir> | -idirafter<dir>',
    'Search there too.',
    ({ value }) => ({
      includeDirs: [value],
    }),
  ),
  implemented(
    ICC,
    '-i{system,dirafter,quote,prefix,withprefix,withprefixbefore} <dir> | -i{system,dirafter,quote}<dir>',
    'Further folders for headers, as in GCC.',
    ({ name, value }) => forC(name, value),
  ),
  implemented(ICC, '-{include,imacros} <header>', 'Read that file, or only its macros, first.', ({ name, value }) =>
    forC(name, value),
  ),
  implemented(ICC, '-{X,nostdinc}', "Do not search the system's folders for headers.", forC('-nostdinc')),
  implemented(ICC, '-nostdinc++', "Do not search the C++ library's folders.", { cxxFlags: ['-nostdinc++'] }),
  implemented(IFORT, '-{X,nostdinc,noinclude}', 'Do not search FPATH and /usr/include.', {
    driver: { withoutStandardDirs: true },
  }),
  noEffect(IFORT, '-assume source_include', "Search the source's folder for INCLUDE files.", 'it always is searched'),
  refused(
    IFORT,
    '-assume nosource_include',
    "Search the current folder for INCLUDE files, not the source's.",
    "the back ends always search the source's folder first",
  ),

  implemented(INTEL, '-E', 'Preprocess to stdout.', { preprocess: true, driver: { stopAfter: 'preprocess' } }),
  implemented(INTEL, '-EP', 'Preprocess to stdout, without line markers.', {
    preprocess: true,
    driver: { stopAfter: 'preprocess', withoutLineMarkers: true },
  }),
  implemented(INTEL, '-{P,F,preprocess-only}', 'Preprocess to NAME.i or NAME.i90, without line markers.', {
    preprocess: true,
    driver: { stopAfter: 'preprocess', withoutLineMarkers: true, preprocessToFile: true },
  }),
  implemented(IFORT, '-{fpp,cpp} | -fpp<n>', 'Preprocess, whatever the suffix.', ({ value }) => ({
    preprocess: value !== '0',
  })),
  implemented(IFORT, '-no{fpp,cpp}', 'Do not preprocess, whatever the suffix.', { preprocess: false }),
  implemented(IFORT, '-allow {,no}fpp_comments', 'Whether ! starts a comment in a directive.', ({ value }) => ({
    fppOptions: [`-f_com=${value === 'fpp_comments' ? 'yes' : 'no'}`],
  })),
  noEffect(IFORT, '-no{D,define}', 'Show -D macros to the preprocessor only.', 'nothing else sees them'),
  implemented(
    INTEL,
    '-Wp,<options>',
    'Options for the preprocessor.',
    (given) => forPreprocessor(given.value.split(','), given),
    { example: '-DNAME' },
  ),
  implemented(
    ICC,
    '-{C,dD,dM,dN,H,trigraphs,A-}',
    'As in GCC: keep comments, show macros or headers, read trigraphs.',
    ({ name }) => (name === '-A-' ? forC('-undef') : forC(name)),
  ),
  implemented(ICC, '-A <assertion>', 'Make an assertion for #if.', ({ value }) => forC(`-A${value}`), {
    example: 'fruit(orange)',
  }),

  implemented(INTEL, '-{M,MM}', 'Only write make rules; -MM leaves out system headers.', ({ name }) => ({
    driver: { stopAfter: 'dependencies', dependencies: name === '-M' ? 'all' : 'user' },
  })),
  implemented(INTEL, '-{MD,MMD}', 'Also write make rules, to NAME.d.', ({ name }) => ({
    driver: { dependencies: name === '-MD' ? 'all' : 'user' },
  })),
  implemented(INTEL, '-MF <file> | -MF<file>', 'Write the rules there.', ({ value }) => ({
    driver: { dependencyFile: value },
  })),
  implemented(
    INTEL,
    '-M{T,Q} <target> | -M{T,Q}<target>',
    "Name the rule's target; -MQ quotes it for make.",
    ({ name, value }) => ({
      driver: { dependencyTargets: [name === '-MQ' ? quotedForMake(value) : value] },
    }),
  ),
  implemented(INTEL, '-MP', 'Add an empty rule for each header.', { driver: { phonyHeaders: true } }),
  implemented(INTEL, '-MG', 'Take missing headers to be generated.', { driver: { missingHeadersAreGenerated: true } }),
  implemented(
    IFORT,
    '-gen-dep | -gen-dep=<file>',
    'Also write make rules for modules and includes, to stdout or the file.',
    ({ value }) => ({
      driver: { dependencies: 'user', dependencyFile: value || '-' },
    }),
  ),
  implemented(IFORT, '-no-gen-dep', 'Write no make rules.', { driver: { dependencies: undefined } }),
  noEffect(IFORT, '-gen-depformat=make | -gen-depshow=nointr_mod', 'The form of those rules.', 'that is their form'),
];
