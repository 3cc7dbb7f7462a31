import { userError } from '@fornax/config';
import type { ProfileOptions } from '../../../driver/driver-options.ts';
import { type Change, F90, type Given, implemented, INTEL, noEffect, type Row, unsupported } from '../row.ts';

const says = (profile: ProfileOptions): Change => ({ driver: { profile } });
const isOn = ({ name }: Given) => !name.startsWith('-no-');
const RECORD = { records: true, uses: false } as const;
const USE = { records: false, uses: true } as const;

function hotPercent({ value }: Given): Change {
  if (Number(value) > 100) throw userError('usage', 'the threshold is a percentage, from 0 to 100');
  return says({ hotPercent: Number(value) });
}

export const PGO: readonly Row[] = [
  implemented(
    INTEL,
    '-prof-gen | -prof-gen={default,nosrcpos,noglobdata,nothreadsafe}',
    'Make each run of the program write a .dyn file.',
    ({ value }) => says({ ...RECORD, ...(value === 'nosrcpos' && { withPositions: false }) }),
  ),
  implemented(
    INTEL,
    '-prof-genx | -prof-gen={srcpos,globdata}',
    'The same, and write pgopti.spi for codecov and tselect.',
    says({ ...RECORD, withPositions: true }),
  ),
  implemented(
    INTEL,
    '-prof-gen=threadsafe',
    'The same, with counts that threads do not lose. OpenMP implies it.',
    says({ ...RECORD, isThreadSafe: true }),
  ),
  implemented(
    INTEL,
    '-prof-use | -prof-use={default,merge,nomerge,weighted}',
    'Merge the .dyn files into pgopti.dpi, and optimise with that.',
    ({ value }) =>
      says({ ...USE, ...(value === 'weighted' ? { isWeighted: true } : value && { merges: value !== 'nomerge' }) }),
  ),
  implemented(INTEL, '-no-prof-{gen,use}', 'Undo that option.', ({ name }) =>
    says(name.endsWith('gen') ? { records: false } : { uses: false }),
  ),
  implemented(INTEL, '-prof-dir <dir> | -prof-dir<dir>', 'The folder of the profile files.', ({ value }) =>
    says({ folder: value }),
  ),
  implemented(INTEL, '-prof-file <name>', 'Their name, in place of pgopti.', ({ value }) => says({ name: value })),
  implemented(
    INTEL,
    '-prof-src-root <dir> | -prof-src-root-cwd',
    'Know sources by their paths from this folder, so that it may move.',
    ({ value }) => says({ sourceRoot: value || '.' }),
  ),
  implemented(INTEL, '-{,no-}prof-src-dir', "Whether a source's folder counts in finding its profile.", (given) =>
    says({ foldersCount: isOn(given) }),
  ),
  implemented(INTEL, '-{,no-}prof-func-order', 'Link procedures in order of use, the hottest first.', (given) =>
    says({ ordersProcedures: isOn(given) }),
  ),
  implemented(INTEL, '-{,no-}{,prof-}func-groups', 'Keep hot procedures apart from cold ones.', (given) =>
    says({ groupsProcedures: isOn(given) }),
  ),
  implemented(INTEL, '-{,no-}fnsplit', 'Move the cold parts of procedures out of them.', (given) =>
    says({ splitsProcedures: isOn(given) }),
  ),
  implemented(
    INTEL,
    '-prof-hotness-threshold=<n>',
    'The percentage of procedures that the link puts together as hot.',
    hotPercent,
  ),
  unsupported(INTEL, '-fnsplit=<n>', 'Split procedures at this probability.', 'the back ends take none; use -fnsplit'),
  unsupported(INTEL, '-prof-data-order', 'Lay out data by its use.', 'the back ends do not count uses of data'),
  noEffect(INTEL, '-no-prof-data-order', 'Do not lay out data by its use.', 'it is the default'),
  noEffect(INTEL, '-prof-format-32', 'Count in 32 bits.', 'it was for older releases of the profile files'),
  unsupported(
    INTEL,
    '-prof-value-profiling=<list>',
    'Which values are recorded.',
    'the back ends choose that by themselves',
  ),
  unsupported(
    INTEL,
    '-prof-gen-sampling | -prof-use-sampling=<files>',
    "Take the profile from the processor's samples.",
    "that needs Intel's own tools; use -prof-gen and -prof-use",
  ),
  unsupported(
    INTEL,
    '-profile-functions | -profile-loops={inner,outer,all} | -profile-loops-report=<n>',
    'Time procedures or loops.',
    'use -p and gprof, or perf',
  ),
  implemented(F90, '-gen_feedback', 'Make each run write a .dyn file. It needs no pixie.', says(RECORD)),
  implemented(F90, '-feedback <file>', 'Merge the .dyn files into this one, and optimise with it.', ({ value }) =>
    says({ ...USE, summary: value }),
  ),
];
