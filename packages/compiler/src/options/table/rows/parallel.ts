import { F90, ICC, IFORT, implemented, INTEL, noEffect, refused, type Row, unsupported } from '../row.ts';

const OWN_RUNTIME = "the back end's own OpenMP library is used";
const SERIAL_HPF = 'HPF programs run on one processor';
const SCHEDULES = 'auto,static,static-balanced,static-steal,dynamic,guided,guided-analytical,runtime';
const COARRAYS = { topic: '-coarray' };

export const PARALLEL: readonly Row[] = [
  implemented(
    INTEL,
    '-{,q,f,fi}openmp | -openmpP | -{q,f}openmp={parallel,libiomp5,libomp,libgomp}',
    'Obey OpenMP directives. Local arrays go on the stack.',
    { openmp: true, openmpStubs: false },
  ),
  implemented(F90, '-omp', 'Obey OpenMP directives. Local arrays go on the stack.', {
    openmp: true,
    openmpStubs: false,
  }),
  implemented(INTEL, '-{,q,f,fi}no-openmp', 'Take OpenMP directives as comments.', { openmp: false }),
  implemented(INTEL, '-{,q}openmp-stubs | -openmpS', "Ignore OpenMP directives, but link OpenMP's routines.", {
    openmp: false,
    openmpStubs: true,
  }),
  implemented(
    INTEL,
    '-{,q,f,fi}{,no-}openmp-simd',
    "Obey OpenMP's SIMD directives even without the rest.",
    ({ name }) => ({ openmpSimd: !name.includes('no-') }),
  ),
  implemented(
    IFORT,
    '-assume {,no}cc_omp',
    'Whether `!$` lines are code. It must agree with -openmp.',
    ({ value }) => ({ openmpConditionals: value === 'cc_omp' }),
  ),
  noEffect(
    INTEL,
    '-{,q}openmp-{lib,threadprivate} {compat,legacy} | -{,q}openmp-link dynamic',
    "Choose among Intel's OpenMP libraries.",
    OWN_RUNTIME,
  ),
  unsupported(INTEL, '-{,q}openmp-link static', 'Link the OpenMP library statically.', 'only -static does that'),
  noEffect(ICC, '-{,q}openmp-task omp', "Use OpenMP's tasks.", 'it is the default', { topic: '-openmp-task' }),
  refused(ICC, '-{,q}openmp-task intel', "Use Intel's task queues.", "no back end has them; use OpenMP's tasks", {
    topic: '-openmp-task',
  }),
  refused(
    INTEL,
    '-openmp-profile',
    "OpenMP, with a profile for Intel's tools.",
    'no such profile can be written; use -openmp',
  ),
  unsupported(
    INTEL,
    '-qopenmp-offload | -qopenmp-offload=<device> | -fopenmp-targets=<devices>',
    'Run target regions on a device.',
    'they run on the host',
  ),
  noEffect(INTEL, '-qno-openmp-offload | -{,q}no-offload', 'Run everything on the host.', 'it is the default'),
  refused(
    INTEL,
    '-cluster-openmp{,-profile}',
    'Spread OpenMP over several machines.',
    'no back end can; -openmp uses one machine',
  ),
  noEffect(
    INTEL,
    '-no-cluster-openmp{,-profile} | -{,no-}clomp-sharable-{argexprs,commons,info,localsaves,modvars,propagation}',
    'What Cluster OpenMP shares.',
    'the threads of one machine share all memory',
  ),

  implemented(
    INTEL,
    '-{,no-}parallel',
    'Run safe loops in 4 threads. OMP_THREAD_LIMIT lowers the number; OMP_NUM_THREADS does not.',
    ({ name }) => ({ parallelizeLoops: name === '-parallel' }),
  ),
  implemented(INTEL, '-par-num-threads=<n>', 'The number of threads for -parallel.', ({ value }) => ({
    parallelThreads: Math.max(1, Number(value)),
  })),
  noEffect(
    INTEL,
    '-par-threshold | -par-threshold<n> | -par-threshold=<n> | -{,no-}par-runtime-control | -par-runtime-control<n>',
    'When a loop is worth threads.',
    'the back end judges that by its length at run time',
  ),
  unsupported(
    INTEL,
    `-par-schedule-{${SCHEDULES}} | -par-schedule-{${SCHEDULES}}=<n>`,
    'How -parallel shares out iterations.',
    'each thread gets an equal block',
  ),
  unsupported(
    INTEL,
    '-par-affinity=<how>',
    'Bind threads to processors.',
    'set OMP_PROC_BIND and OMP_PLACES when the program runs',
  ),
  noEffect(
    INTEL,
    '-{,no-}parallel-source-info | -parallel-source-info=<n>',
    "Tell Intel's OpenMP library the source positions.",
    OWN_RUNTIME,
  ),

  refused(
    IFORT,
    '-coarray | -coarray={shared,distributed,coprocessor} | -coarray-config-file=<file> | -coarray-num-images=<n>',
    'Run several images.',
    'Fornax makes programs of one image, as -coarray=single does',
    COARRAYS,
  ),
  noEffect(
    IFORT,
    '-coarray={single,none} | -no-coarray | -coarray-num-images=1',
    'Run one image.',
    'it is the default',
    COARRAYS,
  ),

  implemented(F90, '-mp', 'Obey !$PAR directives, as OpenMP.', { openmp: true, parDirectives: true }),
  unsupported(
    F90,
    '-{wsf,hpf} | -{wsf,hpf} <n> | -pprof {i,s} | -hpf_target <kind>',
    'Run an HPF program on several processors.',
    SERIAL_HPF,
  ),
  noEffect(
    F90,
    '-nearest_neighbor | -nearest_neighbor <n> | -nonearest_neighbor | -no{wsf,hpf}_main | -{,no}hpf_matmul | -assume {,no}{bigarrays,zsize}',
    'Tune parallel HPF code.',
    SERIAL_HPF,
  ),
  noEffect(
    F90,
    '-show {hpf,hpf_all,hpf_comm,hpf_default,hpf_indep,hpf_near,hpf_nearest,hpf_punt,hpf_temps,wsfinfo}',
    'Report on parallel HPF code.',
    SERIAL_HPF,
  ),
];
