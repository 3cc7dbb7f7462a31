import { asInGcc, F90, ICC, IFORT, implemented, INTEL, noEffect, type Row, unsupported } from '../row.ts';

export const OPTIMIZATION: readonly Row[] = [
  implemented(INTEL, '-O0', 'Do not optimise. The default with -g.', { optimize: 0 }),
  implemented(INTEL, '-O1', 'Optimise, without much growth of the code.', { optimize: 1 }),
  implemented(INTEL, '-O{,2}', 'Optimise and vectorise. The default.', { optimize: 2 }),
  implemented(INTEL, '-O{3,4,5}', 'Also transform loops.', { optimize: 3 }),
  implemented(INTEL, '-Os', 'Optimise for size.', { optimize: 'size' }),
  implemented(F90, '-O{3,4}', 'Optimise and vectorise. The default.', { optimize: 2 }),
  implemented(INTEL, '-Ofast', 'The same as -O3 -no-prec-div -fp-model fast=2.', {
    optimize: 3,
    exactDivision: false,
    floatingPoint: 'fastest',
  }),
  implemented(INTEL, '-fast', 'The same as -O3 -ipo -no-prec-div -static -xHost.', {
    optimize: 3,
    ipo: true,
    exactDivision: false,
    staticLink: true,
    cpu: 'native',
  }),
  implemented(F90, '-fast', 'Optimise for this processor, reorder arithmetic and pad COMMON blocks.', {
    alignCommons: true,
    optimize: 2,
    cpu: 'native',
    floatingPoint: 'fast',
    exactDivision: false,
    vectorMathFunctions: true,
  }),
  implemented(
    ICC,
    '-f{,no-}builtin | -fno-builtin-<function>',
    "Expand the C library's functions in line, or do not.",
    asInGcc,
    {
      example: 'memcpy',
    },
  ),
  noEffect(ICC, '-fbuiltin-<function>', 'Expand that function in line.', 'it is the default', { example: 'memcpy' }),
  implemented(ICC, '-nolib-inline', "Do not expand the library's functions in line.", {
    cFlags: ['-fno-builtin'],
    cxxFlags: ['-fno-builtin'],
  }),
  unsupported(
    IFORT,
    '-nolib-inline',
    'Do not expand intrinsic procedures in line.',
    'the back ends choose for themselves',
  ),
  implemented(
    ICC,
    '-f{,no-}{optimize-sibling-calls,delete-null-pointer-checks,strict-overflow} | -fwrapv',
    'As in GCC.',
    asInGcc,
  ),
  noEffect(
    ICC,
    '-pragma-optimization-level={Intel,GCC}',
    'How far `#pragma optimization_level` reaches.',
    'that pragma is not acted on',
  ),
];
