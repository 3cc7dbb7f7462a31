import { controlDiagnostics, type WarningAction, type WarningKind, withKinds } from '../diagnostic-numbers.ts';
import {
  asInGcc,
  type Change,
  F90,
  type Given,
  ICC,
  IFORT,
  implemented,
  INTEL,
  noEffect,
  type Row,
  unsupported,
} from '../row.ts';
import { asInGxx } from './language.ts';

const KEYWORDS: Readonly<Record<string, readonly WarningKind[]>> = {
  alignments: ['alignment'],
  alignment: ['alignment'],
  argument_checking: ['argument-mismatch'],
  externals: ['undeclared-procedure'],
  interfaces: ['argument-mismatch'],
  interface: ['argument-mismatch'],
  truncated_source: ['truncated-line'],
  uncalled: ['unused-function'],
  uninitialized: ['uninitialized'],
  unused: ['unused-variable', 'unused-argument'],
  usage: ['usage', 'missing-return'],
};

const FORMS = '-W{,no-,error=,no-error=}';
const SHARED_WARNINGS =
  'address,array-bounds,attributes,cast-align,cast-qual,char-subscripts,comment,comments,conversion,deprecated,deprecated-declarations,disabled-optimization,div-by-zero,double-promotion,empty-body,endif-labels,extra,float-conversion,float-equal,format,format-nonliteral,format-security,ignored-qualifiers,inline,invalid-pch,long-long,main,missing-braces,missing-declarations,missing-field-initializers,missing-include-dirs,multichar,narrowing,overflow,packed,padded,parentheses,pedantic,pointer-arith,redundant-decls,return-type,sequence-point,shadow,sign-compare,sign-conversion,strict-aliasing,strict-overflow,switch,switch-default,switch-enum,trigraphs,type-limits,undef,uninitialized,unknown-pragmas,unreachable-code,unused,unused-but-set-variable,unused-function,unused-label,unused-local-typedefs,unused-parameter,unused-result,unused-value,unused-variable,variadic-macros,vla,write-strings';
const C_WARNINGS =
  'bad-function-cast,declaration-after-statement,implicit,implicit-function-declaration,implicit-int,incompatible-pointer-types,int-conversion,missing-prototypes,nested-externs,old-style-definition,pointer-sign,strict-prototypes';
const CXX_WARNINGS =
  'ctor-dtor-privacy,effc++,invalid-offsetof,non-virtual-dtor,old-style-cast,overloaded-virtual,reorder,sign-promo';

const NO_SUCH_WARNING = 'the back ends have no such warning';
const ALL_ERRORS: Change = { warningsAsErrors: true };
const NUMBERS = { example: '177' };

function warnOf({ value, settings }: Given): Change {
  const checks =
    /^(no)?interface/.test(value) || !(value.replace(/^no/, '') in KEYWORDS)
      ? { checkInterfaces: !value.startsWith('no') }
      : {};
  if (value.startsWith('no')) return { ...checks, ...withKinds('off', KEYWORDS[value.slice(2)] ?? []) };
  const kinds = KEYWORDS[value] ?? Object.values(KEYWORDS).flat();
  const open = kinds.filter((kind) => settings.warningKinds?.[kind] !== 'error');
  return {
    ...checks,
    ...withKinds('on', open),
    warnings: settings.warnings === 'none' ? 'default' : settings.warnings,
  };
}

const control =
  (action: WarningAction) =>
  ({ value }: Given) =>
    controlDiagnostics(action, value);
const errorLimit = ({ value }: Given): Change => ({ errorLimit: Number(value) });

export const DIAGNOSTICS: readonly Row[] = [
  implemented(INTEL, '-{w,w0,W0}', 'Show no warnings.', { warnings: 'none' }),
  implemented(IFORT, '-nowarn | -warn {none,nogeneral}', 'Show no warnings.', { warnings: 'none' }),
  implemented(IFORT, '-{W1,w1} | -warn general', "Show the back end's usual warnings, those of extensions too.", {
    warnings: 'default',
  }),
  implemented(IFORT, '-warn | -warn all', 'Turn on each kind of warning below.', warnOf),
  implemented(
    IFORT,
    `-warn {,no}{${Object.keys(KEYWORDS).join()}}`,
    'One kind of warning. `interfaces` checks calls across files.',
    warnOf,
  ),
  implemented(IFORT, '-cm', 'Do not warn of doubtful usage.', withKinds('off', ['usage', 'missing-return'])),
  implemented(
    IFORT,
    '-warn {,no}declarations | -{u,implicitnone}',
    'Whether undeclared names are errors.',
    ({ value }) => ({ implicitNone: value !== 'nodeclarations' }),
  ),
  implemented(IFORT, '-warn {,no}error{,s}', 'Whether warnings are errors.', ({ value }) => ({
    warningsAsErrors: !value.startsWith('no'),
  })),
  implemented(IFORT, '-warn {,no}stderror{,s}', 'Whether what is not standard is an error.', ({ value }) =>
    withKinds(value.startsWith('no') ? 'on' : 'error', ['standard']),
  ),
  implemented(IFORT, '-w{90,95}', 'Do not warn of what is not standard.', { standardWarnings: false }),
  implemented(F90, '-warning_severity {warning,error,errors}', 'Whether warnings are errors.', ({ value }) => ({
    warningsAsErrors: value !== 'warning',
  })),
  implemented(
    F90,
    '-warning_severity stderror{,s}',
    'What is not standard is an error.',
    withKinds('error', ['standard']),
  ),
  unsupported(IFORT, '-warn {ignore_loc,granularity,shape,hpf}', 'Further kinds of warning.', NO_SUCH_WARNING),
  noEffect(IFORT, '-warn no{ignore_loc,granularity,shape,hpf}', 'Do without that kind.', NO_SUCH_WARNING),
  implemented(
    IFORT,
    '-{,no,no-}gen-interfaces | -gen-interfaces {,no}source',
    'Write interfaces for -warn interfaces to check calls against.',
    ({ name, value }) => ({ generateInterfaces: value === 'nosource' ? 'without-source' : !name.startsWith('-no') }),
  ),
  implemented(IFORT, '-diag-enable {sv,sc}{,1,2,3}', 'Check calls and COMMON blocks across files.', {
    checkInterfaces: true,
  }),
  noEffect(IFORT, '-WB', 'A constant subscript out of bounds is only a warning.', 'gfortran never makes it an error'),

  implemented(ICC, '-{w1,W1}', 'Show the usual warnings.', { warnings: 'default' }),
  implemented(ICC, '-{w2,w3,Wall,Wremarks,Wcheck}', 'Show more warnings.', { warnings: 'all' }),
  implemented(ICC, '-{w4,w5}', 'Show still more.', { warnings: 'extra' }),
  implemented(ICC, '-Werror', 'Warnings are errors.', ALL_ERRORS),
  implemented(ICC, '-Werror-all', "Warnings are errors, the driver's too.", {
    ...ALL_ERRORS,
    ...withKinds('error', ['driver']),
  }),
  implemented(ICC, '-Wno-error', 'Warnings are not errors.', { warningsAsErrors: false }),
  implemented(
    ICC,
    `${FORMS}{${SHARED_WARNINGS}} | -W | -Wformat={0,1,2} | -W{,no-}fatal-errors | -pedantic{,-errors}`,
    'Single warnings, as in GCC.',
    asInGcc,
  ),
  implemented(ICC, `${FORMS}{${C_WARNINGS}}`, 'Single warnings for C, as in GCC.', ({ name }) => ({ cFlags: [name] })),
  implemented(ICC, `${FORMS}{${CXX_WARNINGS}}`, 'Single warnings for C++, as in GCC.', asInGxx),
  noEffect(
    ICC,
    '-W{,no-}{extra-tokens,pragma-once}',
    'Warn of text after a directive, or of a stray #pragma once.',
    'the back ends always do',
  ),
  unsupported(
    ICC,
    '-W{abi,p64,ic-pointer,shorten-64-to-32}',
    'Warn of what may not be portable.',
    'the back ends differ in these; -Wconversion comes nearest',
  ),
  noEffect(ICC, '-Wno-{abi,p64,ic-pointer,shorten-64-to-32}', 'Do without that warning.', 'it is off'),
  noEffect(ICC, '-Wbrief | -Wcontext-limit=<n>', 'Shorten messages.', "they have the back end's own form"),
  noEffect(
    INTEL,
    '-{,no-}diag-id-numbers',
    'Whether messages show their numbers.',
    "the back ends' messages have names, not numbers",
  ),

  implemented(
    INTEL,
    '-diag-disable <list>',
    'Turn off diagnostics, by number or as warn, remark or driver.',
    control('off'),
    NUMBERS,
  ),
  implemented(INTEL, '-diag-{enable,warning} <list>', 'Turn them on, as warnings.', control('on'), NUMBERS),
  implemented(INTEL, '-diag-remark <list>', 'Show them, but never fail for them.', control('remark'), NUMBERS),
  implemented(INTEL, '-diag-error <list>', 'Make them errors.', control('error'), NUMBERS),
  ...(
    [
      ['d', 'off', 'disable'],
      ['w', 'on', 'warning'],
      ['r', 'remark', 'remark'],
      ['e', 'error', 'error'],
    ] as const
  ).map(([letter, action, name]) =>
    implemented(ICC, `-w${letter}<list> | -w${letter} <list>`, `As -diag-${name}.`, control(action), {
      ...NUMBERS,
      unless: /^-w.[a-z]/i,
    }),
  ),
  unsupported(ICC, '-diag-enable {sv,sc}{,1,2,3}', 'Analyse the whole program.', 'Fornax has that only for Fortran'),
  unsupported(
    INTEL,
    '-diag-enable {sv,sc}-include | -diag-enable {thread,port-win,port-linux}',
    'Further analyses.',
    'Fornax has no such analysis',
  ),
  unsupported(
    INTEL,
    '-diag-once <list> | -wo<list>',
    'Show those diagnostics once only.',
    'the back ends show each occurrence',
    { ...NUMBERS, unless: /^-wo[a-z]/i },
  ),
  unsupported(INTEL, '-diag-dump', 'List the diagnostics that are on.', "the back ends do not have Intel's list"),
  implemented(
    INTEL,
    '-diag-file{,-append} | -diag-file{,-append}=<file>',
    "Write a compile's messages to that file, or to NAME.diag.",
    ({ name, value }) => ({
      driver: {
        diagnosticFile: {
          path: value === '' ? undefined : /\.[^/]*$/.test(value) ? value : `${value}.diag`,
          append: name.includes('append'),
        },
      },
    }),
  ),
  implemented(
    INTEL,
    '-{,diag-}error-limit <n> | -{,diag-}error-limit<n> | -wn<n> | -fmax-errors=<n>',
    'Stop after so many errors.',
    errorLimit,
  ),
  implemented(INTEL, '-no{,-,-diag-}error-limit', 'Report every error.', { errorLimit: 0 }),
];
