/**
 * A run's fingerprint is the same in every checkout and configuration. It is a digest of its command, code and data,
 * followed by a short digest of the path of each file that it names but was seen to write, and which is thus no data.
 */
import { isAbsolute, resolve } from 'node:path';
import { type Action, type BuildContext, digestOf, digestOfFile } from '@fornax/engine';
import { textDigest } from '../build/staleness.ts';
import { unitOf } from '../build/units.ts';
import { stampNamedFiles } from '../measure/named-files.ts';
import { portable, type Workload } from '../measure/workload.ts';

/** A digest of the sources, headers and options from which some products were made. */
export function codeDigest(build: BuildContext, products: readonly string[]): string {
  const { project } = build;
  const reached = new Set<Action>(
    build.actions.filter(({ outputs }) => outputs.some(({ path }) => products.includes(path))),
  );
  for (const action of reached) for (const { on } of build.dependenciesOf(action.id)) reached.add(on);
  const isOwn = (path: string) => !isAbsolute(path) && !path.startsWith(`${project.privateDir}/`);
  const compiles = [...reached]
    .filter(({ kind }) => kind === 'compile' || kind === 'preprocess')
    .map((action) => {
      const { key, version } = unitOf(action, project) ?? {};
      const read = [...action.inputs, ...(action.mayRead ?? [])].filter(
        (path) => path === action.source || isOwn(path),
      );
      return JSON.stringify([key, version, read.map((path) => textDigest(build, path))]);
    });
  return digestOf(compiles.sort().join());
}

/** `written` are the files that the run was seen to write. */
export function fingerprintOf(root: string, workload: Workload, code: string, written: readonly string[]): string {
  const marks = written.map((path) => markOf(root, workload, path));
  return withMarks(root, workload, code, [...new Set(marks)].sort());
}

/** Whether a fingerprint that was taken earlier still holds. */
export function stillHolds(root: string, workload: Workload, code: string, fingerprint: string): boolean {
  return withMarks(root, workload, code, fingerprint.split(' ').slice(1)) === fingerprint;
}

/** Changes when any of the programs is built differently. */
export function programsDigest(root: string, products: readonly string[]): string {
  return digestOf([...new Set(products)].map((path) => contentOf(root, path)).join());
}

function withMarks(root: string, workload: Workload, code: string, marks: readonly string[]): string {
  const { command, stdin, ranks, status, outputDir } = workload;
  const neutral = (text: string) => portable(text, root, outputDir);
  const data = [...stampNamedFiles(root, workload).keys()]
    .filter((path) => path !== stdin && !marks.includes(markOf(root, workload, path)))
    .map((path) => [neutral(path), contentOf(root, path)]);
  const words = [command.program, ...command.args, command.cwd ?? '.', ...Object.entries(command.env ?? {}).flat()];
  const facts = [code, words.map((word) => neutral(`${word}/`)), ranks, status, stdin && contentOf(root, stdin), data];
  return [digestOf(JSON.stringify(facts)), ...marks].join(' ');
}

function markOf(root: string, { outputDir }: Workload, path: string): string {
  return digestOf(portable(path, root, outputDir)).slice(0, 8);
}

function contentOf(root: string, path: string): string {
  try {
    return digestOfFile(resolve(root, path));
  } catch {
    // The run will say so itself, if it needs the file.
    return 'unreadable';
  }
}
