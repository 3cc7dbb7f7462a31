import { isVendorDirective, parseVendorDirective } from '../parse/vendor-directives.ts';
import type { FortranReadOptions, SourceFiles } from '../source/options.ts';
import { readStatements } from '../source/read-statements.ts';
import type { FortranScan } from './fortran-scan.ts';
import { UnitScanner } from './unit-scanner.ts';

/** Attributes for which the front end may rename symbols. */
const NAMING = /^(alias|c|stdcall|cvf|default|extern|value|reference|mixed_str_len_arg)$/;

/** Finds what a source file provides and needs. Faults in the input are diagnostics in the result, never exceptions. */
export function scanFortran(path: string, options: FortranReadOptions, files: SourceFiles): FortranScan {
  const units = new UnitScanner();
  let hasOpenmpDirectives = false;
  let hasFixedForm = false;
  let namesSymbols = false;
  const aliases: string[] = [];
  const report = readStatements(path, options, files, (item) => {
    units.usage.read(item);
    hasFixedForm ||= item.kind === 'statement' && item.form === 'fixed';
    if (item.kind === 'statement') units.read(item);
    else if (item.sentinel.startsWith('$omp')) hasOpenmpDirectives = true;
    else if (options.vendor && isVendorDirective(item)) {
      const directive = parseVendorDirective(item);
      namesSymbols ||= directive.kind === 'attributes' && directive.words.some((word) => NAMING.test(word));
      if (directive.kind === 'attributes' && directive.alias) aliases.push(directive.alias);
    }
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
    // An alias may name either, and the objects' symbols will tell.
    definitions: [...linkage.definitions, ...aliases],
    blockDataCommons: [...linkage.blockDataCommons],
    references: [...linkage.references, ...aliases],
    hasOpenmpDirectives,
    hasCoarrays: linkage.hasCoarrays,
    ...(report.hasVendorLines && hasFixedForm ? { hasFixedForm: true } : {}),
    ...(namesSymbols ? { namesSymbols: true } : {}),
    ...report,
  };
}
