import type { Settings } from '@fornax/config';
import type { Flavor } from '../../fortran/index.ts';
import type { Translation, Translator } from './translation.ts';

type Kinds = NonNullable<Settings['warningKinds']>;
/** A compiler's names for each kind, separated by blanks. A kind that is not listed does not arise in its language. */
type Names = Readonly<Partial<Record<keyof Kinds, string>>>;

const GFORTRAN: Names = {
  'unused-variable': 'unused-variable',
  'unused-argument': 'unused-dummy-argument',
  'unused-function': 'unused-function',
  uninitialized: 'uninitialized',
  'missing-return': 'return-type',
  conversion: 'conversion',
  'real-equality': 'compare-reals',
  'undeclared-procedure': 'implicit-procedure',
  'truncated-line': 'line-truncation',
  alignment: 'align-commons',
  usage: 'aliasing ampersand intrinsic-shadow undefined-do-loop',
};

const FLANG: Names = {
  'unused-variable': 'unused-variable',
  uninitialized: 'used-undefined-variable',
  'missing-return': 'undefined-function-result',
  'argument-mismatch': 'external-interface-mismatch',
};

const C_FAMILY: Names = {
  'unused-variable': 'unused-variable',
  'unused-assignment': 'unused-but-set-variable',
  'unused-argument': 'unused-parameter',
  'unused-function': 'unused-function',
  'unused-value': 'unused-value',
  uninitialized: 'uninitialized',
  'missing-return': 'return-type',
  conversion: 'conversion',
  'real-equality': 'float-equal',
  'unknown-pragma': 'unknown-pragmas',
  shadow: 'shadow',
  format: 'format',
  deprecated: 'deprecated-declarations',
  'constant-comparison': 'type-limits',
  'undefined-macro': 'undef',
  'nested-comment': 'comment',
  'warning-directive': 'cpp',
};
const C: Names = {
  ...C_FAMILY,
  'undeclared-procedure': 'implicit-function-declaration',
  'pointer-type': 'incompatible-pointer-types int-conversion',
  'missing-prototype': 'missing-prototypes',
};
const CXX: Names = { ...C_FAMILY, 'hidden-virtual': 'overloaded-virtual' };

/** Old C and C++ that icc only warns of, and that newer back ends refuse. */
const OLD_C = ['implicit-function-declaration', 'implicit-int', 'int-conversion', 'incompatible-pointer-types'];
const OLD_CODE = {
  gcc: { c: OLD_C, cxx: ['narrowing'] },
  llvm: { c: [...OLD_C, 'return-type'], cxx: ['narrowing', 'register', 'reserved-user-defined-literal'] },
} as const;

const FORTRAN_KINDS = [...Object.keys(GFORTRAN), 'argument-mismatch'];

export const translateWarningSettings: Translator = (settings, { family, language }) => {
  if (language === undefined || language === 'asm') return [];
  const { warningKinds = {}, errorLimit, dialect, warningsAsErrors } = settings;
  const limit = errorLimit === undefined ? [] : [`-f${family === 'gcc' ? 'max-errors' : 'error-limit'}=${errorLimit}`];
  if (language === 'fortran') {
    const own =
      family === 'gcc' ? [{ compile: [...kindFlags(warningKinds, GFORTRAN), ...limit] }] : flangKinds(settings);
    return [{ compile: extensionFlags(settings, family) }, ...own];
  }
  const lenient = dialect && !warningsAsErrors ? OLD_CODE[family][language] : [];
  return [
    { compile: lenient.map((name) => `-Wno-error=${name}`) },
    { compile: [...kindFlags(warningKinds, language === 'c' ? C : CXX), ...limit] },
  ];
};

function namesIn(kinds: Kinds, names: Names) {
  return Object.entries(kinds).flatMap(
    ([kind, action]) => names[kind as keyof Kinds]?.split(' ').map((name) => ({ name, action })) ?? [],
  );
}

function kindFlags(kinds: Kinds, names: Names): string[] {
  return namesIn(kinds, names).flatMap(({ name, action }) => {
    if (action === 'remark') return [`-W${name}`, `-Wno-error=${name}`];
    return `-W${{ off: 'no-', on: '', error: 'error=' }[action]}${name}`;
  });
}

/** flang can make errors only of all its warnings, and has no limit on errors. */
function flangKinds({ warningKinds = {}, warningsAsErrors, errorLimit }: Settings): Translation[] {
  const hasErrors = askedKinds(warningKinds).includes('error') && !warningsAsErrors;
  return [
    { compile: namesIn(warningKinds, FLANG).map(({ name, action }) => `-W${action === 'off' ? 'no-' : ''}${name}`) },
    { lost: hasErrors ? [{ setting: 'warningKinds', changesResults: false }] : [] },
    { lost: errorLimit ? [{ setting: 'errorLimit', changesResults: false }] : [] },
  ];
}

function askedKinds(kinds: Kinds): string[] {
  return Object.entries(kinds).flatMap(([kind, action]) =>
    action !== 'off' && FORTRAN_KINDS.includes(kind) ? action : [],
  );
}

function extensionFlags(settings: Settings, family: Flavor): string[] {
  const { dialect, warnings, warningsAsErrors, warningKinds = {}, standardWarnings, fortranStandard } = settings;
  // Otherwise calls of GETARG and its kin would not link.
  if (fortranStandard?.startsWith('f')) return dialect && family === 'gcc' ? ['-fall-intrinsics'] : [];
  if (standardWarnings && warningKinds.standard !== 'off') {
    return family === 'gcc' ? ['-std=gnu', '-pedantic'] : ['-pedantic'];
  }
  // Only -w stops the back ends from warning of some extensions that the dialects take in silence.
  const isAsked = warnings !== undefined || warningsAsErrors === true || askedKinds(warningKinds).length > 0;
  return dialect && !isAsked ? ['-w'] : [];
}
