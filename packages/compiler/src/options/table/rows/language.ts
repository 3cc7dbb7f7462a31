import type { Settings } from '@fornax/config';
import {
  asInGcc,
  type Change,
  F90,
  type Given,
  ICC,
  IFORT,
  implemented,
  noEffect,
  refused,
  type Row,
  unsupported,
} from '../row.ts';

type Standard = Exclude<Settings['standardWarnings'], false | undefined>;

/** Fortran 90 and 2023 are held to the nearest standard that the back ends know. */
const FORTRAN_STANDARDS: Readonly<Record<string, Standard>> = { 90: 'f95', 95: 'f95', '03': 'f2003', '08': 'f2008' };
const standardIn = (name: string): Standard => FORTRAN_STANDARDS[name.slice(-2)] ?? 'f2018';

const C_YEARS = {
  89: '89',
  90: '89',
  99: '99',
  '9x': '99',
  11: '11',
  '1x': '11',
  17: '17',
  18: '17',
  '2x': '23',
  23: '23',
} as const;
const CXX_YEARS = {
  98: '98',
  '03': '03',
  '0x': '11',
  11: '11',
  '1y': '14',
  14: '14',
  '1z': '17',
  17: '17',
  '2a': '20',
  20: '20',
  '2b': '23',
  23: '23',
} as const;

const familyOf = (value: string) => (value.startsWith('gnu') ? 'gnu' : 'c');
const cStandard = ({ value }: Given): Change => ({
  cStandard: `${familyOf(value)}${C_YEARS[value.slice(-2) as keyof typeof C_YEARS]}`,
});
const cxxStandard = ({ value }: Given): Change => ({
  cxxStandard: `${familyOf(value)}++${CXX_YEARS[value.slice(-2) as keyof typeof CXX_YEARS]}`,
});

/** For an option that GCC and clang spell as icc does, and that only their C++ compilers take. */
export const asInGxx = (given: Given): Change => ({ cxxFlags: asInGcc(given).cxxFlags });

const IS_SO = 'that is how it is';

function standardRules({ vendorRules }: Given['settings'], isOn: boolean): Given['settings']['vendorRules'] {
  return { ...vendorRules, byteRecl: isOn, starFollowsUnits: isOn, narrowLists: isOn, plainZero: isOn };
}

export const LANGUAGE: readonly Row[] = [
  implemented(IFORT, '-{free,FR,nofixed}', 'Free source form, whatever the suffix.', { sourceForm: 'free' }),
  implemented(IFORT, '-{fixed,FI,nofree}', 'Fixed source form, whatever the suffix.', { sourceForm: 'fixed' }),
  implemented(
    IFORT,
    '-extend-source | -extend-source {72,80,132} | -{72,80,132}',
    'The last column of fixed form; 132 if none is named.',
    ({ name }) => ({ fixedLineLength: Number(/\d+/.exec(name)?.[0] ?? 132) }),
  ),
  implemented(IFORT, '-no{,-}extend-source', 'Fixed form ends at column 72.', { fixedLineLength: 72 }),
  implemented(F90, '-col72', 'Fixed form ends at column 72.', { fixedLineLength: 72 }),
  implemented(
    IFORT,
    '-{d-lines,DD} | -no{,-}d-lines',
    'Whether lines with a D in column 1 are compiled.',
    ({ name }) => ({ debugLines: !name.startsWith('-no') }),
  ),
  implemented(IFORT, '-{,no,no-}pad-source', 'Whether short fixed-form lines are padded with blanks.', ({ name }) => ({
    padSource: name === '-pad-source',
  })),
  implemented(
    IFORT,
    '-assume {,no}bscc | -nbs',
    'Whether a backslash in a character constant is an escape.',
    ({ value }) => ({ backslashEscapes: value === 'bscc' }),
  ),
  noEffect(IFORT, '-{altparam,dps}', 'Accept PARAMETER without parentheses.', IS_SO, { topic: 'altparam' }),
  noEffect(
    IFORT,
    '-no{,-}{altparam,dps}',
    'Do without PARAMETER without parentheses.',
    'a program that has none is the same',
    { topic: 'altparam' },
  ),
  implemented(
    IFORT,
    '-{stand,std} | -{stand,std}{90,95,03,08,15,18,23} | -{stand,std} f{90,95,03,08,15,18,23}',
    'Warn of extensions and deleted features, though not of what later standards added.',
    ({ name }) => ({ standardWarnings: standardIn(name) }),
  ),
  implemented(IFORT, '-no{stand,std} | -stand none', 'Do not warn of extensions.', { standardWarnings: false }),
  implemented(IFORT, '-e{90,95,03,08,15,18,23}', 'Refuse what is not in that standard.', ({ name }) => ({
    standardWarnings: standardIn(name),
    warningKinds: { standard: 'error' },
  })),
  implemented(
    IFORT,
    '-{,no,no-}standard-semantics',
    "Follow the standard where Intel's defaults do not.",
    ({ name, settings }) =>
      name.startsWith('-no')
        ? {
            signedZero: undefined,
            recursive: undefined,
            logicals: undefined,
            standardModuleNames: undefined,
            vendorRules: standardRules(settings, false),
          }
        : {
            vendorRules: standardRules(settings, true),
            protectParentheses: true,
            signedZero: true,
            reallocateOnAssignment: true,
            recursive: true,
            logicals: 'non-zero',
            standardModuleNames: true,
          },
  ),
  implemented(
    IFORT,
    '-assume {,no}realloc_lhs | -{,no,no-}standard-realloc-lhs',
    'Whether an assignment reallocates its left side.',
    ({ name }) => ({ reallocateOnAssignment: !/[- ]no/.test(name) }),
  ),
  implemented(IFORT, '-assume {,no}minus0', 'Whether SIGN and output show the sign of zero.', ({ value }) => ({
    signedZero: value === 'minus0',
  })),
  implemented(
    IFORT,
    '-assume {,no}underscore | -{us,nus}',
    'Whether external names end in an underscore.',
    ({ name }) => ({ underscore: !/nus|nounder/.test(name) }),
  ),
  implemented(IFORT, '-assume {,no}2underscores', 'Whether names that hold an underscore end in two.', ({ value }) => ({
    secondUnderscore: value === '2underscores',
  })),
  implemented(IFORT, '-names lowercase | -lowercase', 'External names are in lower case.', {
    externalNames: 'lowercase',
  }),
  implemented(
    IFORT,
    '-names {uppercase,as_is} | -uppercase',
    'External names are in upper case, or as written.',
    ({ value }) => ({ externalNames: value === 'as_is' ? 'as-is' : 'uppercase' }),
  ),
  implemented(IFORT, '-nomixed-str-len-arg', 'Pass the lengths of strings after all arguments.', {
    stringLengths: 'last',
  }),
  implemented(IFORT, '-mixed-str-len-arg', 'Pass the length of each string right after it.', {
    stringLengths: 'mixed',
  }),

  implemented(
    ICC,
    `-std={c,gnu}{${Object.keys(C_YEARS).join()}} | -std=iso9899:{1990,1999,2011,2017}`,
    'The C standard.',
    cStandard,
  ),
  implemented(ICC, `-std={c,gnu}++{${Object.keys(CXX_YEARS).join()}}`, 'The C++ standard.', cxxStandard),
  implemented(ICC, '-{,no-}c99', 'C99, or C89, with extensions.', ({ name }) => ({
    cStandard: name === '-c99' ? 'gnu99' : 'gnu89',
  })),
  implemented(ICC, '-ansi', 'C89 and C++98.', { cStandard: 'c89', cxxStandard: 'c++98' }),
  implemented(ICC, '-strict-ansi', 'C89 and C++98, with warnings of extensions.', {
    cStandard: 'c89',
    cxxStandard: 'c++98',
    cFlags: ['-pedantic'],
    cxxFlags: ['-pedantic'],
  }),
  implemented(ICC, '-{,no,no-}restrict', 'Whether `restrict` is a keyword in C89 and C++ too.', ({ name }) => ({
    defines: { restrict: name === '-restrict' && '__restrict__' },
  })),
  implemented(
    ICC,
    '-f{,no-}{signed-char,unsigned-char,short-enums,short-wchar,asm,ms-extensions,dollars-in-identifiers} | -f{freestanding,signed-bitfields}',
    'Variants of the language, as in GCC.',
    asInGcc,
  ),
  implemented(ICC, '-fno-freestanding', 'The standard library is there.', { cFlags: ['-fhosted'] }),
  implemented(ICC, '-funsigned-bitfields', 'Plain bit-fields are unsigned. Only GCC does it.', asInGcc),
  implemented(ICC, '-fno-unsigned-bitfields', 'Plain bit-fields are signed.', {
    cFlags: ['-fsigned-bitfields'],
    cxxFlags: ['-fsigned-bitfields'],
  }),
  implemented(ICC, '-f{,no-}gnu89-inline', "Whether `inline` has GNU C89's meaning.", ({ name }) => ({
    cFlags: [name],
  })),
  implemented(
    ICC,
    '-f{,no-}{rtti,permissive,gnu-keywords,operator-names,threadsafe-statics,access-control,elide-constructors} | -fno-implicit-templates',
    'Variants of C++, as in GCC.',
    asInGxx,
  ),
  noEffect(
    ICC,
    '-f{,no-}implicit-inline-templates | -fimplicit-templates',
    'Whether templates are instantiated where they are used.',
    'inline ones always are, and the linker merges the copies',
  ),
  implemented(ICC, '-ftemplate-depth-<n> | -ftemplate-depth=<n>', 'How deeply templates may nest.', ({ value }) => ({
    cxxFlags: [`-ftemplate-depth=${value}`],
  })),
  noEffect(
    ICC,
    '-{,no-}early-template-check',
    'When templates are checked.',
    'the back ends check what they can at the definition',
  ),
  noEffect(ICC, '-f{no-non-lvalue-assign,no-writable-strings,for-scope}', 'Standard behaviour.', IS_SO),
  unsupported(ICC, '-fnon-lvalue-assign', 'Let casts be assigned to.', 'the back ends report each such assignment'),
  refused(ICC, '-fwritable-strings', 'Let string literals be changed.', 'the back ends keep them in read-only memory'),
  unsupported(ICC, '-{use-msasm,fasm-blocks}', "Accept Microsoft's inline assembly.", 'GCC reports each such block'),
  noEffect(
    ICC,
    '-{,no-}multibyte-chars',
    'Whether sources may hold multibyte characters.',
    'the back ends always take them',
  ),
  noEffect(
    ICC,
    '-{,no-}intel-extensions | -long-double',
    "Intel's extensions, and an 80-bit long double.",
    'the back ends have no such choice, and long double has 80 bits',
  ),
];
