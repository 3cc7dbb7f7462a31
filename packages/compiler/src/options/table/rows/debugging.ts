import type { Check } from '@fornax/config';
import {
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
  vendorRule,
} from '../row.ts';

const ALL_CHECKS: readonly Check[] = ['bounds', 'pointers', 'temporaries'];
const DWARF_VERSIONS = [2, 3, 4, 5] as const;
const NO_CHECK = 'the back ends have no such check';
const UNCHECKED = '{assume,contiguous,udio_iostat,overflow,underflow,power,omp_bindings}';

/** The option turns the checks off if it says no. */
function switching(...checks: Check[]) {
  return ({ name, settings }: Given): Change => {
    const others = settings.checks.filter((check) => !checks.includes(check));
    return { checks: /[- ]no/.test(name) ? others : [...others, ...checks] };
  };
}

function switchingAll(...checks: Check[]) {
  return (given: Given): Change => {
    const isOn = !/[- ]no/.test(given.name);
    return {
      ...switching(...checks)(given),
      vendorRules: { ...given.settings.vendorRules, checkFormats: isOn, checkOutput: isOn },
    };
  };
}

export const DEBUGGING: readonly Row[] = [
  implemented(
    INTEL,
    '-g{,2} | -debug | -debug {full,all,extended}',
    'Write debug information. The default becomes -O0.',
    { debug: true, debugDetail: undefined },
  ),
  implemented(INTEL, '-g1 | -debug minimal | -gline-tables-only', 'Write only line numbers.', {
    debug: false,
    debugDetail: 'lines',
  }),
  implemented(INTEL, '-g3', 'Write debug information, with macros.', { debug: true, debugDetail: 'macros' }),
  implemented(F90, '-g3', 'Write debug information, and optimise as usual.', { debug: false, debugDetail: 'macros' }),
  implemented(ICC, '-ggdb{,2,3}', 'Write debug information.', ({ name }) => ({
    debug: true,
    debugDetail: name.endsWith('3') ? 'macros' : undefined,
  })),
  implemented(INTEL, '-g0 | -debug none | -nodebug', 'Write no debug information.', {
    debug: false,
    debugDetail: undefined,
    dwarfVersion: undefined,
  }),
  implemented(INTEL, '-gdwarf-{2,3,4,5}', 'Write it in that version of DWARF.', ({ name }) => ({
    dwarfVersion: DWARF_VERSIONS.find((version) => name.endsWith(`${version}`)),
  })),
  noEffect(
    INTEL,
    '-debug {,no}{inline_debug_info,semantic_stepping,variable_locations,emit_column,expr_source_pos,macros,pubnames,parallel}',
    'Details of debug information.',
    'with -g, the back ends record what their debuggers use',
  ),
  noEffect(
    IFORT,
    '-{,no}debug-parameters | -debug-parameters {all,used,none}',
    'Which named constants the debugger knows.',
    'with -g, the back ends choose that',
  ),
  noEffect(
    INTEL,
    '-f{,no-}{merge-debug-strings,eliminate-unused-debug-types,var-tracking,var-tracking-assignments} | -g{,no-}record-gcc-switches',
    'Details of debug information.',
    'with -g, the back ends choose them',
  ),
  noEffect(F90, '-ladebug', 'Write debug information for Ladebug.', '-g writes what debuggers read today'),
  implemented(
    INTEL,
    '-{,no,no-}traceback',
    'Whether a failing Fortran program shows its calls, with files and lines.',
    ({ name }) => ({ traceback: name === '-traceback' }),
  ),

  implemented(
    IFORT,
    '-{check,C} | -check all',
    'Check bounds, pointers and formats, and report copied arguments.',
    switchingAll(...ALL_CHECKS),
  ),
  implemented(
    IFORT,
    '-nocheck | -check none',
    'Make no run-time checks.',
    switchingAll(...ALL_CHECKS, 'uninitialized'),
  ),
  implemented(
    IFORT,
    '-CB | -check {,no}bounds | -{,no}check-bounds',
    "Check subscripts and shapes. A dummy array's last extent is not checked if it is 1.",
    switching('bounds'),
  ),
  implemented(IFORT, '-CS | -check shape', 'Check shapes, and subscripts with them.', switching('bounds')),
  noEffect(IFORT, '-check noshape', 'Do not check shapes.', 'they are checked only with bounds'),
  implemented(
    IFORT,
    '-CA | -check {,no}pointer{,s}',
    'Check that pointers and allocatables are there when passed.',
    switching('pointers'),
  ),
  implemented(IFORT, '-check {,no}arg_temp_created', 'Report arguments that are copied.', switching('temporaries')),
  implemented(
    IFORT,
    '-{CU,RTCu} | -check {,no}uninit',
    'Start local variables with values that stand out.',
    switching('uninitialized'),
  ),
  implemented(
    ICC,
    '-{,no-}check-uninit | -check={,no}uninit | -ftrapuv',
    'Start local variables with values that stand out.',
    ({ name, ...rest }) => switching('uninitialized')({ ...rest, name: name.replace('=', ' ') }),
  ),
  implemented(
    IFORT,
    '-ftrapuv',
    'Stop the program when it uses a local REAL that has no value. The default becomes -O0.',
    ({ settings }) => ({ initialValue: 'trap', optimize: settings.optimize ?? 0 }),
  ),
  implemented(IFORT, '-check {,no}stack', 'Check stack frames for overruns.', ({ value }) => ({
    stackProtector: value === 'stack' ? 'all' : undefined,
  })),
  implemented(
    IFORT,
    '-check {,no}format',
    'Whether an item that does not suit its edit descriptor is error 61.',
    vendorRule('checkFormats'),
  ),
  implemented(
    IFORT,
    '-check {,no}output_conversion',
    'Whether a number that does not fit its field is error 63.',
    vendorRule('checkOutput'),
  ),
  unsupported(IFORT, `-check ${UNCHECKED}`, 'Further run-time checks.', NO_CHECK),
  noEffect(IFORT, `-check no${UNCHECKED}`, 'Do without that check.', NO_CHECK),
  unsupported(
    ICC,
    '-check={stack,conversions} | -check-pointers=<mode> | -fmudflap',
    'Check pointers, the stack or conversions.',
    '-fsanitize=address,undefined comes nearest',
  ),
  implemented(
    INTEL,
    '-f{,no-}sanitize={address,undefined}',
    'Find faults with memory, or undefined behaviour.',
    ({ name, value, settings }) => {
      const others = settings.checks.filter((check) => check !== value);
      return { checks: name.startsWith('-fno') ? others : [...others, value === 'address' ? value : 'undefined'] };
    },
  ),
];
