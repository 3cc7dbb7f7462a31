import { F90, INTEL, noEffect, type Row, unsupported } from '../row.ts';

const NO_PGO = 'Fornax has no profile-guided optimisation yet';

export const PGO: readonly Row[] = [
  unsupported(INTEL, '-prof-gen{,x,-sampling} | -prof-gen=<kinds>', 'Make the program record a profile.', NO_PGO, {
    topic: '-prof-gen',
  }),
  unsupported(
    INTEL,
    '-prof-use | -prof-use=<how> | -prof-use-sampling=<files>',
    'Optimise with recorded profiles.',
    NO_PGO,
    { topic: '-prof-use' },
  ),
  unsupported(
    INTEL,
    '-prof-{dir,file,src-root} <path> | -prof-src-{dir,root-cwd} | -prof-format-32 | -prof-value-profiling=<list>',
    'Where and how profiles are kept.',
    NO_PGO,
  ),
  unsupported(
    INTEL,
    '-prof-{data-order,func-order,func-groups} | -func-groups | -fnsplit | -fnsplit=<n> | -prof-hotness-threshold=<n>',
    'Lay out code and data by their use.',
    NO_PGO,
  ),
  noEffect(
    INTEL,
    '-no-prof-{gen,use,src-dir,data-order,func-order,func-groups} | -no-{func-groups,fnsplit}',
    'Do without that use of profiles.',
    'it is the default',
  ),
  unsupported(
    INTEL,
    '-profile-functions | -profile-loops={inner,outer,all} | -profile-loops-report=<n>',
    'Time procedures or loops.',
    'use -p and gprof, or perf',
  ),
  unsupported(F90, '-gen_feedback | -feedback <file>', 'Prepare for a profile, or optimise with one.', NO_PGO),
];
