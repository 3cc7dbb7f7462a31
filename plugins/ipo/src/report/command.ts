import { realpathSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { INDEX_PAGE, writePages } from '@fornax/compiler/pages';
import { groupBy, partOf, reportPages, reportText, totalsOf } from '@fornax/compiler/remarks';
import { BUILD_FOLDER, PRIVATE_FOLDER, type Project } from '@fornax/config';
import { type CommandContext, Ownership, statIfPresent } from '@fornax/engine';
import { collect, type Collected, readerIn } from './collect.ts';

export interface ReportOptions {
  /** Targets, files and folders. */
  readonly subjects: readonly string[];
  readonly all?: boolean;
  readonly html?: string;
  readonly dryRun?: boolean;
}

export async function reportCommand(context: CommandContext, options: ReportOptions): Promise<number> {
  const { root, directory } = context;
  const project = await context.loadProject();
  const { targets, paths } = sortSubjects(context, project, options.subjects);
  const ended: { collected?: Collected } = {};
  const { ok } = await context.build({
    targets,
    // A named file may belong to a test or an example.
    everything: paths.length > 0,
    dryRun: options.dryRun,
    configuration: project.reportVariant,
    async onEnd(result, build) {
      if (result.ok && !options.dryRun) ended.collected = await collect(build);
    },
  });
  if (!ok || !ended.collected) return ok ? 0 : 1;

  const { report: whole } = ended.collected;
  const isIn = (path: string, file: string) => `${resolve(root, file)}/`.startsWith(`${path}/`);
  const report = paths.length === 0 ? whole : partOf(whole, ({ file }) => paths.some((path) => isIn(path, file)));
  const silent = paths.filter((path) => ![...report.loops, ...report.calls].some(({ file }) => isIn(path, file)));
  const notices = [
    ...ended.collected.notices,
    ...silent.map((path) => `The compiler said nothing of any loop or call in ${relative(directory, path) || '.'}.`),
  ];

  const title = `${project.name}: optimisation in ${project.configuration}`;
  const pages = reportPages(report, { title, read: readerIn(root), notices });
  const outputDir = join(BUILD_FOLDER, project.reportVariant);
  const folder = options.html === undefined ? join(root, outputDir, 'html') : resolve(directory, options.html);
  // What goes to its default place is for `clean` to remove.
  const ownership = options.html === undefined && new Ownership(join(root, outputDir, PRIVATE_FOLDER), 'reports');
  if (ownership) for (const name of pages.keys()) ownership.claim(join(outputDir, 'html', name));
  writePages(folder, pages);

  const page = join(folder, INDEX_PAGE);
  const text = reportText(report, options.all === true || paths.length > 0);
  const { loops, calls, hasProfile } = report;
  context.print(`\n${text}`, { type: 'report-items', loops, calls });
  context.print([...notices, `Wrote ${relative(directory, page)}.`].join('\n'), {
    type: 'report',
    configuration: project.configuration,
    hasProfile,
    ...totalsOf(report),
    notices,
    page,
  });
  return 0;
}

/** A word is a path if there is one, unless the config has a target of that name. */
function sortSubjects({ directory }: CommandContext, project: Project, subjects: readonly string[]) {
  const isPath = (word: string) =>
    !Object.hasOwn(project.config.targets ?? {}, word) && statIfPresent(resolve(directory, word)) !== undefined;
  const words = groupBy(subjects, isPath);
  return {
    targets: words.get(false) ?? [],
    paths: (words.get(true) ?? []).map((word) => resolve(realpathSync(directory), word)),
  };
}
