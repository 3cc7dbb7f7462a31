import type { Settings } from '@fornax/config';
import type { Flavor } from '../../fortran/index.ts';
import type { Translation, Translator } from './translation.ts';

/** Flags by setting and value. A value that is not listed needs none. */
type Spellings = {
  readonly [Key in keyof Settings]?: Readonly<Record<string, readonly string[] | 'error' | 'warning'>>;
};

const BSS: Spellings = { zeroesInBss: { false: ['-fno-zero-initialized-in-bss'] } };

const BOTH_FORTRANS: Spellings = {
  backslashEscapes: { true: ['-fbackslash'] },
  reallocateOnAssignment: { false: ['-fno-realloc-lhs'] },
  underscore: { false: ['-fno-underscoring'] },
  integerKind: { 8: ['-fdefault-integer-8'] },
  heapArrays: { true: ['-fno-stack-arrays'], false: ['-fstack-arrays'] },
  byteOrder: { big: ['-fconvert=big-endian'], little: ['-fconvert=little-endian'] },
};
/** Old programs index past an array into its neighbours in COMMON, and the vendors' optimisers let them. */
const PAST_BOUNDS = ['-fno-aggressive-loop-optimizations', '-funconstrained-commons'];
const REAL_8 = ['-fdefault-real-8', '-fdefault-double-8'];

const FORTRAN: Readonly<Record<Flavor, Spellings>> = {
  gcc: {
    ...BOTH_FORTRANS,
    ...BSS,
    decExtensions: { true: ['-fdec', '-fno-range-check'] },
    padSource: { false: ['-fno-pad-source'] },
    signedZero: { false: ['-fno-sign-zero'] },
    secondUnderscore: { true: ['-fsecond-underscore'] },
    realKind: { 8: REAL_8, 16: ['-fdefault-real-16', '-fdefault-double-8'] },
    localStorage: { automatic: ['-frecursive'], static: ['-fno-automatic'] },
    initialValue: {
      zero: ['-finit-local-zero'],
      nan: ['-finit-real=nan'],
      // These follow the floating-point model's flags, which would let the optimiser fold the NaN away.
      trap: ['-finit-real=snan', '-fsignaling-nans', '-fno-associative-math', '-ffpe-trap=invalid'],
    },
    alignCommons: { false: ['-fno-align-commons'] },
    // -fpack-struct would also pack what is handed to the run-time library.
    fieldAlignment: { 1: ['-fpack-derived'], 2: 'error', 4: 'error', 8: 'warning' },
  },
  llvm: {
    ...BOTH_FORTRANS,
    debugLines: { true: ['-fd-lines-as-code'] },
    decExtensions: { true: ['-falternative-parameter-statement', '-fxor-operator'] },
    padSource: { false: 'error' },
    signedZero: { false: 'error' },
    secondUnderscore: { true: 'error' },
    realKind: { 8: REAL_8, 16: 'error' },
    localStorage: { 'static-arrays': 'error', static: ['-fno-automatic'] },
    initialValue: { zero: 'error', nan: 'warning', trap: 'warning' },
    alignCommons: { false: 'error' },
    fieldAlignment: { 1: 'error', 2: 'error', 4: 'error', 8: 'warning' },
    zeroesInBss: { false: 'warning' },
  },
};

const ONLY_IN_DIALECTS: Spellings = {
  ...Object.fromEntries(
    [
      'oneTripLoops',
      'fortran66',
      'doubleConstants',
      'wideIntegerConstants',
      'writableConstants',
      'parDirectives',
      'vms',
    ].map((key) => [key, { true: 'error' }]),
  ),
  numberFormat: Object.fromEntries(['cray', 'fdx', 'fgx', 'ibm', 'vaxd', 'vaxg'].map((format) => [format, 'error'])),
  carriageControl: { fortran: 'error', none: 'error' },
  integerKind: { 2: 'error' },
  doubleKind: { 16: 'error' },
  alignCommons: { 4: 'error' },
  alignSequences: { false: 'error' },
  logicals: { 'low-bit': 'error' },
  externalNames: { uppercase: 'error', 'as-is': 'error' },
  stringLengths: { mixed: 'error' },
};

const C_FAMILY: Spellings = {
  ...BSS,
  fieldAlignment: Object.fromEntries([1, 2, 4, 8].map((bytes) => [bytes, [`-fpack-struct=${bytes}`]])),
};
const C: Spellings = { ...C_FAMILY, commonSymbols: { true: ['-fcommon'], false: ['-fno-common'] } };

export const translateLanguageSettings: Translator = (settings, { family, language }) => {
  if (language === 'c') return spell(settings, C);
  if (language === 'cxx') return spell(settings, C_FAMILY);
  if (language !== 'fortran') return [];
  const localStorage = storageOf(settings);
  if (!settings.dialect)
    return [
      ...spell({ ...settings, localStorage }, FORTRAN[family]),
      ...spell(settings, ONLY_IN_DIALECTS),
      { lost: settings.vendorRules ? [{ setting: 'vendorRules', changesResults: true }] : [] },
    ];
  const {
    padSource = false,
    signedZero = false,
    alignCommons,
    fieldAlignment,
    initialValue,
    externalNames = 'lowercase',
  } = settings;
  // What is left out here is the front end's work.
  const own: Partial<Settings> =
    family === 'gcc'
      ? {
          padSource,
          signedZero,
          localStorage,
          alignCommons: alignCommons === true,
          fieldAlignment: fieldAlignment === 1 ? 1 : undefined,
        }
      : {
          ...{
            padSource: undefined,
            signedZero: undefined,
            localStorage: undefined,
            alignCommons: undefined,
            fieldAlignment: undefined,
          },
          initialValue: initialValue === 'zero' ? undefined : initialValue,
        };
  const naming = externalNames === 'lowercase' ? {} : { underscore: undefined, secondUnderscore: undefined };
  return [
    ...spell({ ...settings, ...own, ...naming }, FORTRAN[family]),
    { compile: family === 'gcc' ? PAST_BOUNDS : [] },
  ];
};

/** The default kinds that the flags here give a back end. */
export function backEndKinds({ integerKind, realKind = 4 }: Settings): {
  integer: number;
  real: number;
  double: number;
} {
  return { integer: integerKind === 8 ? 8 : 4, real: realKind, double: 8 };
}

/** Recursion and threads need arrays of their own. */
export function storageOf({ localStorage, recursive, openmp }: Settings): Settings['localStorage'] {
  return recursive || (openmp && localStorage === 'static-arrays') ? 'automatic' : localStorage;
}

function spell(settings: Settings, spellings: Spellings): Translation[] {
  return (Object.keys(spellings) as (keyof Settings)[]).map((setting) => {
    const value = settings[setting];
    const spelled = typeof value === 'object' ? undefined : spellings[setting]?.[String(value)];
    return typeof spelled === 'string'
      ? { lost: [{ setting, changesResults: spelled === 'error' }] }
      : { compile: spelled };
  });
}
