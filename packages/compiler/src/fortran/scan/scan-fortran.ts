import type { Diagnostic } from '@fornax/config';
import { unobeyedDirective } from '../../dialects/vendor-directives.ts';
import type { FortranReadOptions, SourceFiles } from '../source/options.ts';
import { readStatements } from '../source/read-statements.ts';
import type { FortranScan } from './fortran-scan.ts';
import { UnitScanner } from './unit-scanner.ts';

/** Fixed form allows blanks anywhere. */
const ALLOCATABLE = /a\s*l\s*l\s*o\s*c\s*a\s*t\s*a\s*b\s*l\s*e/i;

const MAX_DIALECT_WARNINGS = 10;

/** Finds what a source file provides and needs. Faults in the input are diagnostics in the result, never exceptions. */
export function scanFortran(path: string, options: FortranReadOptions, files: SourceFiles): FortranScan {
  const units = new UnitScanner();
  let hasOpenmpDirectives = false;
  let hasAllocatables = false;
  const dialectWarnings: Diagnostic[] = [];
  const report = readStatements(path, options, files, (item) => {
    units.usage.read(item);
    hasAllocatables ||= ALLOCATABLE.test(item.text);
    if (item.kind === 'statement') units.read(item);
    else if (item.sentinel.startsWith('$omp')) hasOpenmpDirectives = true;
    else if (dialectWarnings.length < MAX_DIALECT_WARNINGS)
      dialectWarnings.push(...[unobeyedDirective(item) ?? []].flat());
  });
  units.finish();
  const { linkage, program } = units;
  if (report.missingIncludes.length > 0 || report.diagnostics.length > 0) units.usage.doubt();
  const usage = units.usage.finish(options.form, units.submodules.length > 0);
  return {
    modules: units.modules,
    submodules: units.submodules,
    uses: [...units.uses.values()],
    ...(usage && { usage }),
    ...(program && { program }),
    definitions: [...linkage.definitions],
    blockDataCommons: [...linkage.blockDataCommons],
    references: linkage.references,
    hasOpenmpDirectives,
    hasCoarrays: linkage.hasCoarrays,
    hasAllocatables: hasAllocatables || report.missingIncludes.length > 0,
    ...(dialectWarnings.length > 0 && { dialectWarnings }),
    ...report,
  };
}
