import {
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
  vendorRule,
} from '../row.ts';

const IS_SO = 'that is how it is';
const POWERSTATION = {
  general: 'powerStation',
  ioformat: 'powerStationFormats',
  ldio_spacing: 'powerStationSpacing',
  filesfromcmd: 'filesFromCommand',
} as const;

function powerStation({ name, settings }: Given): Change {
  const isOn = !name.includes('no');
  const rules = Object.fromEntries(Object.values(POWERSTATION).map((rule) => [rule, isOn]));
  return { vendorRules: { ...settings.vendorRules, ...rules }, logicals: isOn ? 'non-zero' : 'low-bit' };
}

export const COMPATIBILITY: readonly Row[] = [
  implemented(IFORT, '-{f66,66,nof77}', "FORTRAN 66's rules, by which every DO loop runs at least once.", {
    fortran66: true,
  }),
  implemented(IFORT, '-{onetrip,1}', 'Run every DO loop at least once.', { oneTripLoops: true }),
  implemented(IFORT, '-{nof66,f77}', "FORTRAN 77's rules.", { fortran66: false }),
  implemented(IFORT, '-noonetrip', 'A DO loop may run no times.', { oneTripLoops: false }),
  implemented(IFORT, '-{,no}f77rtl', "Whether input and output follow FORTRAN 77's rules.", vendorRule('fortran77')),
  implemented(
    IFORT,
    '-{,no}vms',
    "Whether to follow OpenVMS's rules for constants, INCLUDE, and input and output.",
    ({ name }) => ({ vms: name === '-vms' }),
  ),
  implemented(IFORT, '-fpscomp | -fpscomp all', 'Behave as Fortran PowerStation.', powerStation),
  implemented(IFORT, '-nofpscomp | -fpscomp none', 'Do not behave as Fortran PowerStation.', powerStation),
  implemented(
    IFORT,
    '-fpscomp {,no}general',
    "PowerStation's direct access, scratch files, INQUIRE and STOP.",
    vendorRule(POWERSTATION.general),
  ),
  implemented(
    IFORT,
    '-fpscomp {,no}ioformat',
    "PowerStation's list-directed fields and unformatted records.",
    vendorRule(POWERSTATION.ioformat),
  ),
  implemented(
    IFORT,
    '-fpscomp {,no}ldio_spacing',
    'No blank between a number and a string in list-directed output.',
    vendorRule(POWERSTATION.ldio_spacing),
  ),
  implemented(
    IFORT,
    '-fpscomp {,no}filesfromcmd',
    'A file with no name takes the next argument of the command.',
    vendorRule(POWERSTATION.filesfromcmd),
  ),
  noEffect(
    IFORT,
    '-fpscomp {,no}libs',
    'Whether the portability library is linked.',
    'its routines are taken only where nothing else defines them',
  ),
  implemented(IFORT, '-fpscomp logicals', '.TRUE. is 1, and every number but 0 is true.', { logicals: 'non-zero' }),
  implemented(IFORT, '-fpscomp nologicals', '.TRUE. is -1, and odd numbers are true.', { logicals: 'low-bit' }),

  implemented(
    IFORT,
    '-assume {,no}byterecl',
    'Whether RECL counts bytes in unformatted files, or words of four.',
    vendorRule('byteRecl'),
  ),
  implemented(IFORT, '-assume none', 'Turn every -assume off.', ({ settings }) => ({
    vendorRules: { ...settings.vendorRules, byteRecl: false, buffered: false },
    ...{ signedZero: false, backslashEscapes: false, underscore: false, secondUnderscore: false },
    ...{ overlappingArguments: false, writableConstants: true },
  })),
  implemented(
    IFORT,
    '-assume {,no}buffered_io',
    'What INQUIRE says of buffering. The back ends always gather writes to files.',
    vendorRule('buffered'),
  ),
  noEffect(
    IFORT,
    '-assume {,no}buffered_stdout',
    'Whether writes to the terminal are gathered.',
    'what is written is the same',
  ),
  implemented(
    IFORT,
    '-assume {,no}old_unit_star',
    'Whether unit * stays on the terminal when unit 5 or 6 is opened.',
    vendorRule('starFollowsUnits', false),
  ),
  implemented(
    IFORT,
    '-assume {,no}old_ldout_format',
    'Whether list-directed numbers have fields of fixed width.',
    vendorRule('narrowLists', false),
  ),
  implemented(
    IFORT,
    '-assume {,no}old_ldout_zero',
    'Whether a list-directed zero has an exponent.',
    vendorRule('plainZero', false),
  ),
  implemented(
    IFORT,
    '-assume {,no}old_complex_align',
    'Whether list-directed complex numbers have fields of fixed width.',
    vendorRule('alignedComplex'),
  ),
  implemented(
    IFORT,
    '-assume {,no}old_logical_ldio',
    'Whether list-directed input converts between logicals and numbers.',
    vendorRule('mixedListInput'),
  ),
  implemented(
    IFORT,
    '-assume {,no}old_inquire_recl',
    'Whether INQUIRE gives 0 as the RECL of a unit that has none.',
    vendorRule('oldInquireRecl'),
  ),
  implemented(
    IFORT,
    '-assume {,no}old_boz',
    'Whether REAL takes a bit constant as an integer.',
    vendorRule('oldBitConstants'),
  ),
  implemented(
    IFORT,
    '-assume {,no}old_maxminloc',
    'Whether MAXLOC and MINLOC of nothing give 1.',
    vendorRule('oldEmptyLocations'),
  ),
  refused(
    IFORT,
    '-assume old_logical_assign',
    "Keep all of an integer's bits when it is assigned to a logical.",
    "the back ends' logicals hold only 0 and 1",
  ),
  unsupported(
    IFORT,
    '-assume old_e0g0_format',
    'Pad the exponents of E0 and G0.',
    'the back ends write the shortest field',
  ),
  unsupported(
    IFORT,
    '-assume nostd_minus0_rounding',
    'Drop the sign of a number that rounds to zero.',
    'that follows -assume minus0, and is so without it',
  ),
  noEffect(IFORT, '-assume nostd_value', 'Pass a VALUE argument as C does.', 'the back ends do'),
  noEffect(
    IFORT,
    '-assume noold_{e0g0_format,logical_assign} | -assume std_{value,minus0_rounding,intent_in}',
    "The standard's behaviour.",
    IS_SO,
  ),
  refused(
    IFORT,
    '-assume nostd_intent_in',
    'Let procedures change INTENT(IN) arguments.',
    'the back ends rely on the intent',
  ),
  noEffect(IFORT, '-assume old_xor', '.XOR. is an intrinsic operator.', IS_SO),
  unsupported(
    IFORT,
    '-assume noold_xor',
    'Leave .XOR. for the program to define.',
    'the back ends keep it, and report a clash',
  ),
  implemented(
    IFORT,
    '-assume {,no}std_mod_proc_name',
    'Whether a module procedure is known to C as module_MP_name_, and not module_mp_name_.',
    ({ value }) => ({ standardModuleNames: !value.startsWith('no') }),
  ),
  noEffect(
    IFORT,
    '-assume {,no}{contiguous_assumed_shape,contiguous_pointer,failed_images,protect_allocates}',
    'Promises about arrays and images.',
    'the back ends do not rely on them',
  ),
  noEffect(
    IFORT,
    '-assume {,no}{ieee_fpe_flags,ieee_compares,fpe_summary}',
    "Details of IEEE's flags.",
    'the back ends follow the standard in these',
  ),
  implemented(
    IFORT,
    '-ccdefault {default,list,fortran,none}',
    'What starts a new line: each record, column 1 on a terminal, or nothing.',
    ({ value }) => ({
      carriageControl: (['list', 'fortran', 'none'] as const).find((each) => each === value),
    }),
  ),
  implemented(
    IFORT,
    '-{,no,no-}wrap-margin',
    'Whether list-directed output wraps at column 80.',
    vendorRule('wrapLists'),
  ),
  noEffect(
    F90,
    '-assume {,no}pthreads_lock',
    'Which locks parallel code uses.',
    "the back ends' libraries have their own",
  ),
  noEffect(
    F90,
    '-assume {,no}gfullpath',
    'Whether debug information has full paths.',
    'it has paths as they were given',
  ),

  noEffect(ICC, '-{gcc,icc}', "Define GCC's macros, or Intel's.", IS_SO),
  unsupported(ICC, '-{no-gcc,gcc-sys}', "Do not define GCC's macros.", "the system's headers need them", {
    topic: '-gcc',
  }),
  implemented(ICC, '-no-icc', "Do not define Intel's macros.", { defines: { __ICC: false, __INTEL_COMPILER: false } }),
  unsupported(ICC, '-gcc-version=<n>', 'Behave as that release of GCC.', 'the back end is the release that it is'),
  noEffect(ICC, '-fabi-version=0', "Use C++'s newest binary interface.", IS_SO),
  unsupported(
    ICC,
    '-fabi-version=<n>',
    'Use an older binary interface for C++.',
    "the system's C++ library has the newest",
  ),
];
