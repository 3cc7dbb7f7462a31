import { INTEL, noEffect, type Row, unsupported } from '../row.ts';

const NO_REPORTS = 'Fornax has no optimisation reports yet';
const KINDS = '{vec,par,openmp,qopenmp,opt,qopt}';

export const REPORTS: readonly Row[] = [
  unsupported(
    INTEL,
    `-${KINDS}-report | -${KINDS}-report<n> | -${KINDS}-report <n>`,
    'Report what was vectorised, threaded or otherwise optimised.',
    NO_REPORTS,
  ),
  noEffect(INTEL, `-${KINDS}-report0 | -${KINDS}-report 0`, 'Write no report.', 'none is written'),
  unsupported(
    INTEL,
    '-{,q}opt-report-{file,phase,routine,filter,format,names}=<value> | -{,q}opt-report-{file,phase,routine,level}<value>',
    'What the report holds, and where it goes.',
    NO_REPORTS,
  ),
  unsupported(
    INTEL,
    '-{,q}opt-report-{level,routine,help,per-object,stdout,embed,annotate} | -qopt-report-annotate{,-position}=<value>',
    'Other forms of the report.',
    NO_REPORTS,
  ),
  noEffect(INTEL, '-qno-opt-report-embed', 'Put no report into the object.', 'none is written'),
  unsupported(
    INTEL,
    '-guide{,-vec,-par,-data-trans,-file,-file-append} | -guide{,-vec,-par,-data-trans,-file,-file-append,-opts}=<value>',
    'Advise on changes that would help the optimiser.',
    NO_REPORTS,
  ),
];
