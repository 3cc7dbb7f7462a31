import { userError } from '@fornax/config';
import type { ReportOptions, ReportPhase } from '../../../driver/driver-options.ts';
import { type Change, type Given, implemented, INTEL, noEffect, type Row, unsupported } from '../row.ts';

const HIGHEST_LEVEL = 7;
/** By the start of Intel's name for a phase, which may go on as in `ipo_inl`. The others have no counterpart. */
const PHASES: Readonly<Record<string, readonly ReportPhase[]>> = {
  all: ['vec', 'par', 'openmp', 'loop', 'ipo'],
  vec: ['vec'],
  par: ['par'],
  openmp: ['openmp'],
  loop: ['loop'],
  hlo: ['loop'],
  hpo: ['vec', 'par'],
  ipo: ['ipo'],
  ...Object.fromEntries(['cg', 'ecg', 'ilo', 'pgo', 'offload', 'tcollect', 'swp'].map((name) => [name, []])),
};

/** The spellings with a q came with the files NAME.optrpt. */
function says({ name }: Given, report: ReportOptions): Change {
  return { driver: { report: { ...(name.startsWith('-q') && { hasOwnFiles: true }), ...report } } };
}

function levelOf({ value }: Given, usual: number): number {
  if (Number(value) > HIGHEST_LEVEL) throw userError('usage', `a report's level is from 0 to ${HIGHEST_LEVEL}`);
  return value === '' ? usual : Number(value);
}

function phases(given: Given): Change {
  const named = given.value.split(',').flatMap((word) => {
    const name = word.toLowerCase().split('_')[0] ?? '';
    const known = Object.hasOwn(PHASES, name) ? PHASES[name] : undefined;
    if (known) return known;
    throw userError('usage', `there is no phase '${word}'`, {
      remedy: 'Choose from vec, par, openmp, loop, ipo and all.',
    });
  });
  return says(given, { phases: named });
}

const levelled = (name: string) => `${name} | ${name}<n> | ${name} <n>`;
const valued = (name: string, what: string) => `-{,q}opt-report-${name} <${what}> | -{,q}opt-report-${name}<${what}>`;

export const REPORTS: readonly Row[] = [
  implemented(INTEL, levelled('-vec-report'), 'List vectorised loops, and from level 2 the others too.', (given) =>
    says(given, { vec: levelOf(given, 1) }),
  ),
  implemented(INTEL, levelled('-par-report'), 'The same for the loops that -parallel threads.', (given) =>
    says(given, { par: levelOf(given, 1) }),
  ),
  implemented(INTEL, levelled('-{,q}openmp-report'), 'List the loops that OpenMP threads.', (given) =>
    says(given, { openmp: levelOf(given, 1) }),
  ),
  implemented(INTEL, levelled('-{,q}opt-report'), 'Report on loops and inlining. With q, in NAME.optrpt.', (given) =>
    says(given, { level: levelOf(given, 2) }),
  ),
  implemented(
    INTEL,
    '-{,q}opt-report-level | -{,q}opt-report-level{,=}{min,med,max}',
    'The same as levels 1, 2 and 3.',
    (given) =>
      says(given, { level: ['med', 'max'].findIndex((word) => (given.name + given.value).endsWith(word)) + 2 }),
  ),
  implemented(INTEL, valued('file', 'file'), 'Write the report there, or to stdout or stderr.', (given) =>
    says(given, { file: given.value }),
  ),
  implemented(INTEL, '-{,q}opt-report-stdout', 'Print the report on stdout.', (given) =>
    says(given, { file: 'stdout' }),
  ),
  implemented(INTEL, '-{,q}opt-report-per-object', 'Write NAME.optrpt beside each object.', (given) =>
    says(given, { hasOwnFiles: true }),
  ),
  implemented(INTEL, valued('phase', 'list'), 'Report only on these: vec, par, openmp, loop, ipo or all.', phases, {
    example: 'vec',
  }),
  implemented(
    INTEL,
    '-{,q}opt-report-routine | -{,q}opt-report-routine=<list> | -{,q}opt-report-routine<list>',
    'Report only on procedures whose names hold one of these.',
    (given) => says(given, { routines: given.value.split(',') }),
  ),
  implemented(
    INTEL,
    '-{,q}opt-report-filter=<list>',
    'Report only on these places, as in "a.f90,10-40;b.f90,solve".',
    (given) => says(given, { filter: given.value }),
  ),
  implemented(
    INTEL,
    '-{,q}opt-report-annotate | -{,q}opt-report-annotate={text,html}',
    'Also write each source with its remarks, as NAME.annot or NAME.annot.html.',
    (given) => says(given, { annotate: given.value === 'html' ? 'html' : 'text' }),
  ),
  noEffect(
    INTEL,
    '-{,q}opt-report-{format=text,names=unmangled} | -qopt-report-annotate-position=callee | -qno-opt-report-embed',
    'The usual form of the report.',
    'it is the default',
  ),
  unsupported(
    INTEL,
    '-{,q}opt-report-{format=vs,names=mangled,embed} | -qopt-report-annotate-position={caller,both}',
    'Other forms of the report.',
    'the report has one form',
  ),
  unsupported(INTEL, '-{,q}opt-report-help', 'List the phases.', 'they are vec, par, openmp, loop, ipo and all'),
  unsupported(
    INTEL,
    '-guide{,-vec,-par,-data-trans,-file,-file-append} | -guide{,-vec,-par,-data-trans,-file,-file-append,-opts}=<value>',
    'Advise on changes that would help the optimiser.',
    '-qopt-report=3 gives advice for each loop that is not vectorised',
  ),
];
