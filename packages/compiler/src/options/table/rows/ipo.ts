import { type Change, type Given, implemented, INTEL, type Row } from '../row.ts';

/** 0 leaves the choice to the back end. */
const countIn = ({ value }: Given): number | undefined => Number(value) || undefined;

/** -ipo-separate wins wherever it stands. */
const inParts = (given: Given): Change =>
  given.settings.ipoPartitions === 'per-file' ? { ipo: true } : { ipo: true, ipoPartitions: countIn(given) };

export const IPO: readonly Row[] = [
  implemented(INTEL, '-ipo | -flto | -flto={full,thin,auto}', 'Optimise across files at link time.', { ipo: true }),
  implemented(INTEL, '-ipo<n> | -ipo=<n>', 'The same, in so many parts. LLVM makes one for each file.', inParts),
  implemented(INTEL, '-ipo-separate', 'The same, in one part for each file.', { ipo: true, ipoPartitions: 'per-file' }),
  implemented(INTEL, '-ipo-jobs<n> | -ipo-jobs=<n>', 'The most parts that are compiled at once.', (given) => ({
    ipoJobs: countIn(given),
  })),
  implemented(INTEL, '-ipo-c', 'Optimise the inputs together into one object, ipo_out.o.', {
    ipo: true,
    driver: { mergesInto: 'object' },
  }),
  implemented(INTEL, '-ipo-S', 'Optimise the inputs together into one assembly file, ipo_out.s.', {
    ipo: true,
    driver: { mergesInto: 'assembly' },
  }),
  implemented(INTEL, '-r', 'Link into one object, for a later link.', { linkFlags: ['-r'] }),
  implemented(INTEL, '-no-ipo | -fno-lto', 'Optimise each file by itself.', {
    ipo: false,
    driver: { mergesInto: undefined },
  }),
  implemented(INTEL, '-ipo-obj | -ffat-lto-objects', 'Put ordinary code into the objects of -ipo too.', {
    fatObjects: true,
  }),
  implemented(INTEL, '-fno-fat-lto-objects', 'Put only intermediate code into the objects of -ipo.', {
    fatObjects: false,
  }),
  implemented(INTEL, '-{,no-}ip', 'Whether procedures are copied for constant arguments.', ({ name }) => ({
    cloneProcedures: name === '-ip',
  })),
  implemented(INTEL, '-ip-no-inlining', 'Inline nothing.', { inlining: 'none' }),
  implemented(INTEL, '-ip-no-pinlining', 'Do not inline parts of procedures.', { partialInlining: false }),
];
