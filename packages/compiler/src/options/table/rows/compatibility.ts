import { F90, ICC, IFORT, implemented, noEffect, refused, type Row, unsupported } from '../row.ts';

const IS_SO = 'that is how it is';
const NO_RUN_TIME = 'Fornax has no run-time library of its own yet';
const NO_FRONT_END = 'Fornax has no Fortran front end of its own yet';
const POWERSTATION = '{filesfromcmd,general,ioformat,ldio_spacing}';
const OLD_IO = 'old_{unit_star,ldout_format,ldout_zero,logical_ldio,e0g0_format,inquire_recl,complex_align}';
const OLD_LANGUAGE = 'old_{boz,maxminloc,logical_assign}';

export const COMPATIBILITY: readonly Row[] = [
  implemented(IFORT, '-{f66,66,nof77}', "FORTRAN 66's rules, by which every DO loop runs at least once.", {
    fortran66: true,
  }),
  implemented(IFORT, '-{onetrip,1}', 'Run every DO loop at least once.', { oneTripLoops: true }),
  implemented(IFORT, '-{nof66,f77}', "FORTRAN 77's rules.", { fortran66: false }),
  implemented(IFORT, '-noonetrip', 'A DO loop may run no times.', { oneTripLoops: false }),
  refused(IFORT, '-{f77rtl,vms}', "FORTRAN 77's, or OpenVMS's, input and output.", NO_RUN_TIME),
  noEffect(IFORT, '-no{f77rtl,vms}', 'The usual input and output.', IS_SO),
  refused(IFORT, '-fpscomp | -fpscomp all', 'Behave as Fortran PowerStation.', NO_RUN_TIME, { topic: 'fpscomp' }),
  noEffect(IFORT, '-nofpscomp | -fpscomp none', 'Do not behave as Fortran PowerStation.', IS_SO, { topic: 'fpscomp' }),
  refused(IFORT, `-fpscomp ${POWERSTATION}`, "PowerStation's input and output.", NO_RUN_TIME),
  noEffect(
    IFORT,
    `-fpscomp no${POWERSTATION} | -fpscomp nolibs`,
    "Do without that part of PowerStation's ways.",
    IS_SO,
  ),
  unsupported(IFORT, '-fpscomp libs', "Link PowerStation's portability library.", NO_RUN_TIME),
  implemented(IFORT, '-fpscomp logicals', '.TRUE. is 1, and every number but 0 is true.', { logicals: 'non-zero' }),
  implemented(IFORT, '-fpscomp nologicals', '.TRUE. is -1, and odd numbers are true.', { logicals: 'low-bit' }),

  noEffect(IFORT, '-assume byterecl', 'RECL counts bytes in unformatted files too.', IS_SO),
  refused(IFORT, '-assume nobyterecl', 'RECL counts words of 4 bytes in unformatted files.', NO_RUN_TIME),
  refused(IFORT, '-assume none', 'Turn every -assume off.', `that includes byterecl, and ${NO_RUN_TIME}`),
  noEffect(
    IFORT,
    '-assume {,no}buffered_{io,stdout}',
    'Whether writes are gathered.',
    'the back ends gather writes to files, and what is written is the same',
  ),
  refused(IFORT, `-assume ${OLD_IO}`, "Intel's older input and output.", NO_RUN_TIME),
  refused(
    IFORT,
    `-assume ${OLD_LANGUAGE} | -assume nostd_{value,minus0_rounding}`,
    "Intel's older meanings.",
    NO_FRONT_END,
  ),
  noEffect(
    IFORT,
    `-assume no${OLD_IO} | -assume no${OLD_LANGUAGE} | -assume std_{value,minus0_rounding,intent_in}`,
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
  noEffect(IFORT, '-ccdefault {default,list}', 'Each record is one line.', IS_SO, { topic: 'ccdefault' }),
  refused(IFORT, '-ccdefault {fortran,none}', 'Column 1 controls the carriage, or nothing does.', NO_RUN_TIME, {
    topic: 'ccdefault',
  }),
  noEffect(IFORT, '-no{,-}wrap-margin', 'Do not wrap list-directed output.', 'gfortran never wraps it'),
  refused(IFORT, '-wrap-margin', 'Wrap list-directed output at column 80.', NO_RUN_TIME),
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
