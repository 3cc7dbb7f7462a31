/** `fornax check`, and the same checks within a build. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { checkPrograms, type SourceSet, summarize, toSarif, withinStack } from '@fornax/compiler/front-end';
import { type Diagnostic, plural } from '@fornax/config';
import type { BuildContext, CommandContext } from '@fornax/engine';
import type { Source } from '../sources/source.ts';
import { type Member, sourceSetOf, withProjectSources } from './project-sources.ts';

export interface CheckOptions {
  readonly paths: readonly string[];
  /** A file, or `-` for standard output. */
  readonly sarif?: string;
  readonly format: (diagnostic: Diagnostic) => string;
}

function findingsIn(sources: SourceSet<Member>): { faults: Diagnostic[]; mismatches: Diagnostic[] } {
  const faults: Diagnostic[] = [];
  const summaries = sources.members.flatMap((member) => {
    const analysis = sources.analyse(member);
    if (!('program' in analysis)) return (faults.push(analysis), []);
    const { path, report, tree, program } = analysis;
    faults.push(...report.diagnostics, ...tree.faults);
    // Without the declarations of a missing file, every name would seem to have its implicit type.
    for (const { name, ...at } of report.missingIncludes)
      faults.push({
        severity: 'warning',
        code: 'missing-include',
        message: `Cannot find ${name}, so ${path} is not checked`,
        ...at,
      });
    return report.missingIncludes.length > 0
      ? []
      : withinStack(
          path,
          () => [summarize(path, program)],
          (fault) => (faults.push(fault), []),
        );
  });
  return { faults, mismatches: checkPrograms(summaries) };
}

export async function checkCommand(context: CommandContext, { paths, sarif, format }: CheckOptions): Promise<number> {
  const { findings, files } = await withProjectSources(context, paths, (sources, isChosen) => {
    const { faults, mismatches } = findingsIn(sources);
    const findings = [...faults, ...mismatches].filter(
      ({ file, notes = [] }) => isChosen(file) || notes.some((note) => isChosen(note.file)),
    );
    return { findings, files: sources.members.filter(({ request }) => isChosen(request.path)).length };
  });
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const log = sarif === undefined ? undefined : toSarif(findings, context.root, FORNAX_VERSION);
  if (sarif === '-') context.print(JSON.stringify(log, undefined, 2), { type: 'sarif', log });
  else {
    for (const finding of findings) context.print(format(finding).trimEnd(), { type: 'diagnostic', ...finding });
    const warnings = findings.length - errors;
    context.print(`Checked ${plural(files, 'file')}: ${plural(errors, 'error')}, ${plural(warnings, 'warning')}.`, {
      type: 'check',
      files,
      errors,
      warnings,
    });
  }
  if (sarif !== undefined && sarif !== '-') {
    const path = resolve(context.directory, sarif);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${JSON.stringify(log, undefined, 2)}\n`);
  }
  return errors > 0 ? 1 : 0;
}

/** For `checkInterfaces`. The back end has said what is wrong within a file, and the program may be right all the same. */
export function warnOfMismatches(context: BuildContext, sources: readonly Source[]): void {
  const asking = new Set(
    sources.flatMap(({ path, includes, compiler }) => (compiler.settings.checkInterfaces ? [path, ...includes] : [])),
  );
  for (const finding of findingsIn(sourceSetOf(context, sources)).mismatches)
    if (asking.has(finding.file ?? '')) context.report({ ...finding, severity: 'warning' });
}
