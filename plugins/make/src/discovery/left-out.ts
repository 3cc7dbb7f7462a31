/** Leaving a file out is never silent. And if the link then fails, why the file did not compile is the real error. */
import type { Diagnostic } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { type Blocked, isUnit, type Unit } from '../units/unit.ts';
import type { ClosureInputs } from './symbol-closure.ts';

const UNDEFINED_SYMBOL = /undefined (?:reference to [`']|symbol: )([^'(\n]+)/g;

const KNOWN_LIBRARIES: readonly (readonly [symbols: RegExp, library: string, remedy: string])[] = [
  [/^omp_/, 'OpenMP', 'Set `openmp: true`, or give --flags=-fopenmp.'],
  [/^mpi_/i, 'MPI', 'Add `uses: [mpi]` to the config.'],
  [/^(nf90|nf|nc)_/, 'NetCDF', 'Add `uses: [netcdf]` to the config.'],
  [
    /^[sdcz](axpy|copy|dot|nrm2|scal|(ge|gb|gt|po|sy|he|tr)(mm|mv|sm|svd?|ev|ls|tr[fis]|qrf))_$/,
    'BLAS or LAPACK',
    'Add `uses: [lapack]` to the config. On Debian or Ubuntu: sudo apt-get install liblapack-dev',
  ],
];

export function warnOfLeftOut(context: BuildContext, leftOut: Iterable<Unit | Blocked>): void {
  for (const planned of leftOut) {
    const [reason] = reasonsFor(context, planned);
    if (!reason) continue;
    context.report({
      severity: 'warning',
      code: 'left-out',
      message: 'this file cannot be built, and is left out',
      file: planned.source.path,
      notes: [{ file: reason.file, line: reason.line, message: reason.message }],
      remedy: 'If no program needs it, list it under `exclude` in fornax.config.yaml to silence this.',
    });
  }
}

export async function explainFailedLink(
  { context, resolver, definitions }: ClosureInputs,
  linkerOutput: string,
  leftOut: ReadonlySet<Unit | Blocked>,
): Promise<void> {
  const symbols = [...linkerOutput.matchAll(UNDEFINED_SYMBOL)].map(([, name = '']) => name.split('::').at(-1) ?? '');
  const suspects = new Set([
    ...symbols.flatMap((symbol) => definitions.ofSymbol(symbol)).map((source) => resolver.plan(source)),
    ...[...leftOut].filter(({ source }) => source.fortran?.scan.submodules.length),
  ]);
  const others = [...leftOut].filter((planned) => !suspects.has(planned));
  warnOfLeftOut(context, others);
  const tried: string[] = [];
  for (const planned of suspects) {
    if (!isUnit(planned)) for (const problem of planned.problems) context.report(problem());
    else if (context.resultOf(planned.id)) tried.push(planned.id);
  }
  // Requiring a compile whose failure was tolerated shows its output whole.
  await context.run(tried);
  if (/\.c\.o:.*\(\.bss.*multiple definition/.test(linkerOutput)) {
    const message = 'old C may define one variable in several files';
    context.report({ severity: 'note', code: 'common', message, remedy: 'If that is meant, give --flags=-fcommon.' });
  }
  for (const [pattern, library, remedy] of KNOWN_LIBRARIES) {
    const symbol = symbols.find((each) => pattern.test(each) && definitions.ofSymbol(each).length === 0);
    if (symbol)
      context.report({ severity: 'note', code: 'library', message: `${symbol} belongs to ${library}`, remedy });
  }
}

function reasonsFor(context: BuildContext, planned: Unit | Blocked): Diagnostic[] {
  if (!isUnit(planned)) return [...planned.problems].map((problem) => problem());
  const { diagnostics = [], faults = [] } = context.resultOf(planned.id) ?? {};
  return [...diagnostics, ...faults].filter(({ severity }) => severity === 'error');
}
