import type { Front, Row } from './row.ts';
import { ADVANCED } from './rows/advanced.ts';
import { CODEGEN } from './rows/codegen.ts';
import { COMPATIBILITY } from './rows/compatibility.ts';
import { COMPONENTS } from './rows/components.ts';
import { DATA } from './rows/data.ts';
import { DEBUGGING } from './rows/debugging.ts';
import { DIAGNOSTICS } from './rows/diagnostics.ts';
import { FLOATING_POINT } from './rows/floating-point.ts';
import { INLINING } from './rows/inlining.ts';
import { IPO } from './rows/ipo.ts';
import { LANGUAGE } from './rows/language.ts';
import { LINKING } from './rows/linking.ts';
import { MISCELLANEOUS } from './rows/miscellaneous.ts';
import { OPTIMIZATION } from './rows/optimization.ts';
import { OUTPUT } from './rows/output.ts';
import { PARALLEL } from './rows/parallel.ts';
import { PGO } from './rows/pgo.ts';
import { PREPROCESSOR } from './rows/preprocessor.ts';
import { REPORTS } from './rows/reports.ts';
import { WINDOWS } from './rows/windows.ts';

export interface Category {
  /** As in `-help NAME`. */
  readonly name: string;
  readonly title: string;
  readonly rows: readonly Row[];
}

/** The one table of Intel's and DEC's options. Parsing, help, hints, -map-opts and the reference page derive from it. */
export const CATEGORIES: readonly Category[] = [
  { name: 'opt', title: 'Optimisation', rows: OPTIMIZATION },
  { name: 'codegen', title: 'Code generation', rows: CODEGEN },
  { name: 'ipo', title: 'Interprocedural optimisation', rows: IPO },
  { name: 'advanced', title: 'Advanced optimisation', rows: ADVANCED },
  { name: 'pgo', title: 'Profile-guided optimisation', rows: PGO },
  { name: 'reports', title: 'Optimisation reports', rows: REPORTS },
  { name: 'openmp', title: 'OpenMP and parallel processing', rows: PARALLEL },
  { name: 'float', title: 'Floating point', rows: FLOATING_POINT },
  { name: 'inline', title: 'Inlining', rows: INLINING },
  { name: 'output', title: 'Output and precompiled headers', rows: OUTPUT },
  { name: 'debug', title: 'Debugging and run-time checks', rows: DEBUGGING },
  { name: 'preproc', title: 'Preprocessor', rows: PREPROCESSOR },
  { name: 'component', title: 'Component control', rows: COMPONENTS },
  { name: 'language', title: 'Language', rows: LANGUAGE },
  { name: 'data', title: 'Data', rows: DATA },
  { name: 'diagnostics', title: 'Diagnostics', rows: DIAGNOSTICS },
  { name: 'compatibility', title: 'Compatibility', rows: COMPATIBILITY },
  { name: 'link', title: 'Linking', rows: LINKING },
  { name: 'misc', title: 'Miscellaneous', rows: MISCELLANEOUS },
  { name: 'windows', title: 'Windows', rows: WINDOWS },
];

export function rowsFor(front: Front, categories = CATEGORIES): Row[] {
  const fronts = front === 'f90' ? [front, 'ifort'] : [front];
  return categories.flatMap(({ rows }) => rows).filter((row) => row.fronts.some((each) => fronts.includes(each)));
}
