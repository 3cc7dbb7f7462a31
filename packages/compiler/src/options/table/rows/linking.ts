import {
  type Change,
  F90,
  type Given,
  ICC,
  IFORT,
  implemented,
  INTEL,
  noEffect,
  refused,
  type Row,
  unsupported,
} from '../row.ts';

const asItIs = ({ name }: Given): Change => ({ linkFlags: [name] });
const withItsValue = ({ name, value }: Given): Change => ({ linkFlags: [name, value] });
const joined = ({ name, value }: Given): Change => ({ linkFlags: [name + value] });

const mkl = ({ value }: Given): Change => ({ mkl: value === 'sequential' || value === 'cluster' ? value : 'parallel' });

export const LINKING: readonly Row[] = [
  implemented(INTEL, '-L <dir>', 'Search there for libraries.', joined),
  implemented(INTEL, '-l <library>', "Link a library. Intel's own names mean their equivalents.", joined),
  implemented(INTEL, '-Wl,<options>', 'Options for the linker.', joined, { example: '-s' }),
  implemented(INTEL, '-Xlinker <option>', 'An option for the linker.', withItsValue, { example: '-s' }),
  implemented(INTEL, '-T <script>', 'A linker script.', withItsValue),
  implemented(ICC, '-u <symbol>', 'Link what defines the symbol.', withItsValue, { unless: /^-(un|use)/ }),
  implemented(INTEL, '-z <keyword>', "The linker's -z.", ({ value }) => ({ linkFlags: [`-Wl,-z,${value}`] }), {
    example: 'now',
    unless: /^-z./,
  }),
  implemented(INTEL, '-fuse-ld=<linker>', 'Use that linker.', joined, { example: 'bfd' }),
  implemented(INTEL, '-B{static,dynamic}', 'Link the libraries that follow in that way.', ({ name }) => ({
    linkFlags: [`-Wl,${name}`],
  })),
  implemented(INTEL, '-dynamic-linker <file>', 'The loader that starts the program.', ({ value }) => ({
    linkFlags: ['-Xlinker', `--dynamic-linker=${value}`],
  })),
  implemented(INTEL, '-shared', 'Make a shared library.', { driver: { shared: true } }),
  implemented(INTEL, '-static', 'Link no shared library.', { staticLink: true }),
  implemented(F90, '-{non_shared,no_so}', 'Link no shared library.', { staticLink: true }),
  implemented(F90, '-{call_shared,so_archive,no_archive}', 'Prefer shared libraries.', { staticLink: false }),
  implemented(INTEL, '-{static-intel,i-static}', "Link the compiler's run-time libraries statically.", {
    staticRuntime: true,
  }),
  implemented(INTEL, '-{shared-intel,i-dynamic}', "Link the compiler's run-time libraries dynamically.", {
    staticRuntime: false,
  }),
  implemented(
    INTEL,
    '-{static,shared}-libgcc | -static-libstdc++ | -{pie,no-pie,rdynamic,s} | -no{startfiles,stdlib,defaultlibs}',
    'As in GCC.',
    asItIs,
  ),
  noEffect(INTEL, '-{static,shared}-libcxa', "How to link Intel's C++ support library.", 'it is not used'),
  implemented(INTEL, '-pthread', 'Use POSIX threads.', { flags: ['-pthread'] }),
  implemented(INTEL, '-cxxlib | -cxxlib-{gcc,icc} | -cxxlib=<dir> | -cxxlib-gcc=<dir>', 'Link the C++ library.', {
    driver: { cxxLibrary: true },
  }),
  implemented(INTEL, '-no-{cxxlib,cpprt}', 'Do not link the C++ library.', { driver: { cxxLibrary: false } }),
  implemented(ICC, '-cxxlib-nostd', 'Use neither the headers nor the code of the C++ library.', {
    cxxFlags: ['-nostdinc++'],
    driver: { cxxLibrary: false },
  }),
  implemented(IFORT, '-nofor-main', 'The main program is not in Fortran.', { driver: { foreignMain: true } }),
  implemented(
    INTEL,
    '-{,q}mkl | -{,q}mkl={parallel,sequential,cluster}',
    "Link MKL or, without it, the system's BLAS and LAPACK.",
    mkl,
  ),
  refused(
    ICC,
    '-{,q}{ipp,tbb,daal}',
    "Link one of Intel's other libraries.",
    'name its folder and libraries with -I, -L and -l',
  ),
  noEffect(
    IFORT,
    '-Vaxlib',
    'Link GETARG, SYSTEM and the other Unix routines.',
    'the back ends always have the common ones',
  ),
  noEffect(IFORT, '-{,no}threads', 'Link thread-safe run-time libraries.', 'they always are'),
  unsupported(F90, '-{om,cord}', 'Optimise the linked program.', 'these were passes for Alpha programs'),
];
