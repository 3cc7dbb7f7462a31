import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findIn, searchPath } from '@fornax/compiler';
import { BUILT_IN_CONFIGURATIONS, CDT_PROJECT, Project } from '@fornax/config';
import { type CommandContext, FileTracker, Journal } from '@fornax/engine';
import { type DescribedProject, loadProject } from '../load-project.ts';
import type { CommandLine } from '../options.ts';

/** All files are worked out before any is written, so that a fault in one leaves the others alone. */
export async function exportToEditor(
  context: CommandContext,
  options: CommandLine,
  format: 'cdt' | 'vscode',
): Promise<number> {
  const files = new FileTracker(context.root, new Journal());
  const described = await loadProject(files, options);
  const isOnPath = findIn(files, searchPath(files), 'fornax') !== undefined;
  const command = [isOnPath ? 'fornax' : realpathSync(process.argv[1] ?? ''), ...optionsToRepeat(options)];
  const configurations = configurationsToExport(described);
  const contents =
    format === 'cdt'
      ? await forEclipse(files, described, configurations, command)
      : await (
          await import('@fornax/plugin-make/export-vscode')
        ).exportVscode(context, { files, configurations, command });
  if (!contents) return 1;
  for (const [file, content] of options.dryRun ? [] : contents) {
    const path = existsSync(join(context.root, file))
      ? realpathSync(join(context.root, file))
      : join(context.root, file);
    if (existsSync(path) && readFileSync(path).equals(content)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}.new`, content);
    renameSync(`${path}.${process.pid}.new`, path);
  }
  const written = [...contents.keys()];
  const lines = [
    `${options.dryRun ? 'Would write' : 'Wrote'} ${written.join(' and ')}.`,
    ...(format === 'cdt' ? ['In Eclipse: File > Import > General > Existing Projects into Workspace.'] : []),
    ...(isOnPath ? [] : [`fornax is not on PATH, so they name ${command[0]}.`]),
  ];
  context.print(lines.join('\n'), {
    type: 'exported',
    path: join(context.root, written.at(-1) ?? ''),
    files: written,
    foreign: [],
  });
  return 0;
}

function optionsToRepeat({ project, toolchain, dialect, flags, ipo }: CommandLine): string[] {
  const given = Object.entries({ project, toolchain, dialect, flags });
  return [
    ...given.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)),
    ...(ipo ? ['--ipo'] : []),
  ];
}

/** The default comes first. An IDE's own configurations leave no need for the built-in ones. */
function configurationsToExport({ project, origin }: DescribedProject): [string, ...string[]] {
  const ofIde = origin?.byConfiguration;
  const declared = Object.keys(project.declared.configurations ?? {}).filter(
    (name) =>
      !ofIde || (ofIde.get(name)?.every(({ severity }) => severity !== 'error') ?? !BUILT_IN_CONFIGURATIONS.has(name)),
  );
  const others = new Set([...(ofIde ? [] : ['release', 'debug']), ...declared]);
  others.delete(project.configuration);
  return [project.configuration, ...others];
}

async function forEclipse(
  files: FileTracker,
  { project, origin, source }: DescribedProject,
  [first, ...others]: readonly [string, ...string[]],
  command: readonly string[],
): Promise<Map<string, Buffer>> {
  const { exportCdt } = await import('@fornax/plugin-cdt/export');
  const through = (configuration: string) => new Project(project.root, project.declared, { configuration });
  // A copy of what is worked out by a program, or read from another tool's file, would go out of date unseen.
  const isPlain = !source?.executable && !project.declared.plugins?.length;
  const config = isPlain && !origin ? (source?.data ?? {}) : undefined;
  return exportCdt({
    files,
    projects: [through(first), ...others.map(through)],
    config,
    keepsCopy: origin?.file === CDT_PROJECT,
    command,
  });
}
