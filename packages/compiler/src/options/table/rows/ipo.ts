import { implemented, INTEL, noEffect, refused, type Row, unsupported } from '../row.ts';

export const IPO: readonly Row[] = [
  implemented(
    INTEL,
    '-ipo | -ipo<n> | -ipo=<n> | -flto | -flto={full,thin,auto}',
    'Optimise across files at link time, in as many parts as the back end likes.',
    { ipo: true },
  ),
  implemented(INTEL, '-no-ipo | -fno-lto', 'Optimise each file by itself.', { ipo: false }),
  noEffect(INTEL, '-{,no-}ip', 'Optimise more across the procedures of a file.', 'the optimisation level decides that'),
  implemented(INTEL, '-ip-no-inlining', 'Inline nothing.', { inlining: 'none' }),
  unsupported(INTEL, '-ip-no-pinlining', 'Do not inline parts of procedures.', 'Fornax has no such setting yet'),
  refused(
    INTEL,
    '-ipo-{c,S}',
    'Make one optimised object or assembly file of all the inputs.',
    'Fornax has no such output yet',
  ),
  unsupported(
    INTEL,
    '-ipo-separate | -ipo-jobs<n> | -ipo-jobs=<n>',
    'Divide the work of the link.',
    'Fornax leaves that to the back end',
  ),
  unsupported(
    INTEL,
    '-ipo-obj | -ffat-lto-objects',
    'Put ordinary code into the objects of -ipo too.',
    'Fornax has no such objects yet',
  ),
  noEffect(INTEL, '-fno-fat-lto-objects', 'Put only intermediate code into the objects of -ipo.', 'it is the default'),
];
