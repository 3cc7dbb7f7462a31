/**
 * -gen-interfaces and -warn interfaces. Files that are compiled one at a time learn of each other through records in
 * the module folder, named so that a Makefile's `rm *.mod` or `rm *genmod*` removes them:
 *
 *   NAME__genmod.mod          one external procedure
 *   STEM__calls__genmod.mod   a source's calls, interfaces and COMMON blocks
 *
 * Each is JSON with a version, and counts only while its source is unchanged.
 */
import { mkdirSync, readdirSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { type Compiler, loweringOptions } from '@fornax/compiler';
import * as frontEnd from '@fornax/compiler/front-end';
import type { Diagnostic } from '@fornax/config';
import type { FileTracker } from '@fornax/engine';
import { within } from './module-inputs.ts';
import { deliverIfChanged } from './outputs.ts';
import type { Session } from './session.ts';

interface InterfaceRecord {
  readonly fornaxInterfaces: typeof VERSION;
  /** The source and its includes, by absolute path. */
  readonly digests: Readonly<Record<string, string | undefined>>;
  readonly summary: frontEnd.FileSummary;
}

const VERSION = 1;
const CALLS = '__calls__genmod.mod';
const NOTHING = { isProgram: false, modules: [], needs: [], definitions: [], interfaces: [], calls: [], commons: [] };

export function checkInterfaces(
  session: Session,
  source: frontEnd.SourceRequest,
  { settings, family }: Compiler,
  findModule: frontEnd.ModuleFileReader,
): void {
  const { path } = source;
  const { driver } = session.line;
  const read = () => {
    const { report, program } = frontEnd.analyseFortran(
      source,
      frontEnd.compiledModules(family, findModule),
      loweringOptions(settings, family, {}).kinds,
    );
    return report.missingIncludes.length > 0 ? undefined : { report, summary: frontEnd.summarize(path, program) };
  };
  // The compile itself tells of a source that cannot be read.
  const { report, summary } = frontEnd.withinStack(path, read, () => undefined) ?? {};
  if (!report || !summary || driver.showCommands === 'dry') return;
  const folder = driver.moduleDir ?? '.';
  const files = session.lookAfresh();
  // The back end checks the calls whose interface it sees.
  const own = { ...summary, calls: summary.calls.filter(({ seen }) => !seen) };

  if (settings.generateInterfaces !== false) {
    const digests = Object.fromEntries([path, ...report.includes].map((file) => [resolve(file), files.digest(file)]));
    const write = (name: string, part: Partial<frontEnd.FileSummary>) => {
      const record: InterfaceRecord = {
        fornaxInterfaces: VERSION,
        digests,
        summary: { path: resolve(path), ...NOTHING, ...part },
      };
      deliverIfChanged(within(folder, name), Buffer.from(JSON.stringify(record)));
    };
    mkdirSync(folder, { recursive: true });
    for (const procedure of own.definitions) {
      write(`${procedure.name}__genmod.mod`, { definitions: [procedure] });
      if (settings.generateInterfaces === true)
        deliverIfChanged(
          within(folder, `${procedure.name}__genmod.f90`),
          Buffer.from(frontEnd.interfaceText(procedure)),
        );
    }
    const { calls, interfaces, commons, isProgram } = own;
    if (calls.length + interfaces.length + commons.length > 0)
      write(posix.parse(path).name + CALLS, { calls, interfaces, commons, isProgram });
  }
  if (!settings.checkInterfaces) return;

  const others = (paths: readonly string[]) =>
    paths.flatMap((each) => readRecord(files, each) ?? []).filter((other) => other.path !== resolve(path));
  const callees = others(
    own.needs.flatMap((name) => [folder, ...settings.includeDirs].map((dir) => within(dir, `${name}__genmod.mod`))),
  );
  const callers = others(
    files.isFolder(folder)
      ? readdirSync(folder)
          .filter((name) => name.endsWith(CALLS))
          .map((name) => within(folder, name))
      : [],
  );
  const isOwn = (file = '') => [path, ...report.includes].includes(file);
  const isCompiledNow = (file = '') => driver.inputs.some((input) => input.kind === 'file' && input.path === file);
  const findings = frontEnd.checkTogether([
    ...callers.filter(({ isProgram }) => !(isProgram && own.isProgram)),
    ...callees,
    own,
  ]);
  // A caller that was compiled earlier may belong to another program, and COMMON is often laid over on purpose.
  const weighed = (finding: Diagnostic): Diagnostic =>
    finding.code !== 'common-mismatch' && (isOwn(finding.file) || isCompiledNow(finding.file))
      ? finding
      : { ...finding, severity: 'warning' };
  session.report(
    findings.filter(({ file, notes = [] }) => isOwn(file) || notes.some((note) => isOwn(note.file))).map(weighed),
  );
}

function readRecord(files: FileTracker, path: string): frontEnd.FileSummary | undefined {
  try {
    const { fornaxInterfaces, digests, summary } = JSON.parse(files.read(path)?.toString() ?? '{}') as InterfaceRecord;
    const isFresh =
      fornaxInterfaces === VERSION && Object.entries(digests).every(([file, digest]) => files.digest(file) === digest);
    return isFresh ? summary : undefined;
  } catch (error) {
    // Such as a file that Intel's compiler left.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
