/** Gathers the remarks of a build that has just ended. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { profilePathOf, readProfile } from '@fornax/compiler/profile';
import { assembleReport, hasLto, readRemarks, type Report } from '@fornax/compiler/remarks';
import { type BuildContext, endedWell, launchLocally, statIfPresent } from '@fornax/engine';

export interface Collected {
  readonly report: Report;
  /** What a reader must know to judge it. */
  readonly notices: readonly string[];
}

const DONE = new Set<string | undefined>(['up-to-date', 'restored', 'ran']);

export function readerIn(root: string): (path: string) => Buffer | undefined {
  return (path) => (statIfPresent(resolve(root, path))?.isFile() ? readFileSync(resolve(root, path)) : undefined);
}

export async function collect(build: BuildContext): Promise<Collected> {
  const { project } = build;
  const read = readerIn(project.root);
  const ended = build.actions.filter(
    ({ id, traits }) => traits?.remarks !== undefined && DONE.has(build.resultOf(id)?.outcome),
  );
  const compiles = ended.filter(({ source }) => source !== undefined);
  const links = ended.filter(({ source }) => source === undefined);
  const records = [...compiles, ...links].map(({ traits, source }) => {
    const bytes = read(traits?.remarks ?? '');
    return {
      family: traits?.family === 'llvm' ? 'llvm' : 'gcc',
      source,
      remarks: bytes ? readRemarks(bytes) : [],
    } as const;
  });
  const profilePath = profilePathOf(project, compiles[0]?.traits?.family === 'llvm' ? 'llvm' : 'gcc');
  const stored = project.profiling === 'use' ? read(profilePath) : undefined;
  const report = await assembleReport(records, {
    root: project.root,
    compiles: new Map(compiles.map(({ source = '', command }) => [source, command.args])),
    read,
    profile: stored && readProfile(stored, profilePath, 'Record a new one with `fornax pgo`.').procedures,
    async run(program, args) {
      const result = await launchLocally({ program, args, cwd: project.root, env: process.env });
      return { ...result, ok: endedWell(result) };
    },
  });
  const levels = compiles.map(({ command }) => command.args.findLast((arg) => arg.startsWith('-O')) ?? '-O0');
  const low = levels.filter((level) => /^-O[01g]?$/.test(level)).length;
  const notices = [
    low > 0 &&
      `${low} of ${levels.length} files are compiled below \`optimize: 2\`, where the compiler hardly looks at loops.`,
    links.length === 0 &&
      compiles.some(({ command }) => hasLto(command.args)) &&
      'With `ipo`, loops are optimised when a program or shared library is linked, and no link has reported.',
  ];
  return { report, notices: notices.filter((notice) => notice !== false) };
}
