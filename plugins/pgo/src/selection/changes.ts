import { basename } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { changedKeys } from './project-files.ts';
import type { Definition, FileState, SelectionRecord, Step, TestRecord } from './record.ts';
import type { Survey } from './survey.ts';

export interface Present extends Pick<Survey, 'steps' | 'needs' | 'tests'> {
  readonly files: ReadonlyMap<string, FileState>;
  /** The names are those of all the project's tests, so that any other is gone. */
  readonly isComplete: boolean;
  /** Whether a source holds the text. */
  mentions(source: string, text: string): boolean;
}

/** Either a reason for every test that is built from a step, or the bodies in it that changed. */
type StepChange = string | { readonly path: string; readonly bodies: ReadonlyMap<number, string> };

const HEADER = /\.(?:h|hh|hpp|hxx|inc|fi|fh)$/i;
const NOT_DATA = /\.(?:md|rst|log|fprof|fbolt)$|(?:^|\/)(?:README|LICEN[CS]E|COPYING|CHANGELOG)[^/]*$/i;

/** Marks the tests that the differences touch as due, and makes the record one of the present. */
export function applyChanges(record: SelectionRecord, present: Present): void {
  const isFirst = record.tests.size === 0;
  if (present.isComplete)
    for (const name of record.tests.keys()) if (!present.tests.has(name)) record.tests.delete(name);
  const steps = stepChanges(record, present);
  const files = changedKeys(record.files, present.files, (state) => state?.digest);
  const data = dataAmong(files, record, present);
  for (const [name, test] of record.tests) {
    const ids = test.needs.flatMap((need) => record.needs.get(need) ?? []);
    const sources = ids.flatMap((id) => record.steps.get(id)?.source?.path ?? []);
    const reason =
      codeReason(test, ids, steps) ??
      definitionReason(test, present.tests.get(name)) ??
      fileReason(test, files, data, (text) => sources.some((source) => present.mentions(source, text)));
    if (reason !== undefined) Object.assign(test, { due: test.due ?? reason, reach: undefined });
  }

  for (const [name, definition] of present.tests) {
    const { due, reach } = record.tests.get(name) ?? {
      due: isFirst ? 'there is no record yet' : 'it is not in the record',
    };
    record.tests.set(name, { ...definition, due, reach });
  }
  for (const [id, step] of present.steps) record.steps.set(id, step);
  for (const [need, ids] of present.needs) record.needs.set(need, ids);
  record.files = present.files;
  keepOnly(
    record.needs,
    [...record.tests.values()].flatMap(({ needs }) => needs),
  );
  keepOnly(record.steps, [...record.needs.values()].flat());
}

function keepOnly(map: Map<string, unknown>, keys: readonly string[]): void {
  const kept = new Set(keys);
  for (const key of map.keys()) if (!kept.has(key)) map.delete(key);
}

function stepChanges(record: SelectionRecord, present: Present): Map<string, StepChange> {
  const bound = new Set(
    [...record.steps.values(), ...present.steps.values()].flatMap(({ source }) => source?.bound ?? []),
  );
  return new Map(
    [...present.steps].flatMap(([id, step]) => {
      const before = record.steps.get(id);
      const change = before && stepChange(before, step, bound);
      return change ? [[id, change] as const] : [];
    }),
  );
}

function stepChange(before: Step, { label, options, reads, source }: Step, bound: ReadonlySet<string>) {
  const [read] = changedKeys(before.reads, reads);
  if (read !== undefined) return `${read} changed, which is read for ${label}`;
  if (before.source?.shell !== source?.shell) return `${label} changed outside its procedures' bodies`;
  if (before.options !== options) return `the command or the tools for ${label} changed`;
  const bodies = new Map<number, string>();
  for (const [index, { name, digest, signature }] of source?.bodies.entries() ?? []) {
    const old = before.source?.bodies[index];
    if (old?.signature !== signature && bound.has(name))
      return `the arguments of ${name} in ${label} changed, and other calls may now go to it`;
    if (old?.digest !== digest) bodies.set(index, name);
  }
  return source && bodies.size > 0 ? { path: source.path, bodies } : undefined;
}

function codeReason(
  { reach }: TestRecord,
  ids: readonly string[],
  changes: ReadonlyMap<string, StepChange>,
): string | undefined {
  const own = ids.flatMap((id) => changes.get(id) ?? []);
  // An edit to a source may change a link too, and is the better reason.
  for (const change of own.toReversed()) {
    if (typeof change === 'string') return change;
    if (typeof reach !== 'object') return `${change.path} changed, and it has no coverage`;
    const index = reach.entered.get(change.path)?.find((body) => change.bodies.has(body));
    if (index !== undefined) return `${change.bodies.get(index)} in ${change.path} changed`;
  }
  return undefined;
}

function definitionReason(before: Definition, now: Definition | undefined): string | undefined {
  if (!now) return undefined;
  const [path] = changedKeys(before.data, now.data);
  if (path !== undefined) return `${path} changed`;
  return before.digest === now.digest ? undefined : 'its command or settings changed';
}

function names({ named, data }: Definition, path: string): boolean {
  return data.has(path) || named.some((name) => path === name || path.startsWith(`${name}/`));
}

/** The changed files that no build reads, each with whether it is known to be code, or some test's own. */
function dataAmong(files: readonly string[], record: SelectionRecord, present: Present): Map<string, boolean> {
  const tests = [...record.tests.values(), ...present.tests.values()];
  const steps = [...record.steps.values(), ...present.steps.values()];
  const known = new Set([
    ...steps.flatMap(({ reads, source }) => [...reads.keys(), source?.path]),
    ...tests.map(({ expected }) => expected),
  ]);
  const isClaimed = (path: string) =>
    sourceKindOf(path) !== undefined || HEADER.test(path) || tests.some((test) => names(test, path));
  return new Map(
    files.filter((path) => !known.has(path) && !NOT_DATA.test(path)).map((path) => [path, isClaimed(path)]),
  );
}

function fileReason(
  test: TestRecord,
  files: readonly string[],
  data: ReadonlyMap<string, boolean>,
  mentions: (text: string) => boolean,
): string | undefined {
  const named = files.find((path) => names(test, path));
  if (named !== undefined) return `${named} changed`;
  const any = test.isScript && typeof test.reach !== 'object' ? files.find((path) => !NOT_DATA.test(path)) : undefined;
  if (any !== undefined) return `${any} changed, and it has no coverage`;
  for (const [path, isClaimed] of data)
    if (!isClaimed || test.isScript || mentions(basename(path))) return `${path} changed, which may bear on it`;
  return undefined;
}
