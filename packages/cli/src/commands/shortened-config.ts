/** A config as a person would write it: without what is empty or usual, and in a readable order. No command changes by it. */
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { type Config, FLAG_LISTS, globBase, isMap, quoteWord } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';

/** These come first, in this order, and those of `LAST` end a map. */
const FIRST = [
  'version',
  'name',
  'release',
  'description',
  'aliases',
  'extends',
  'match',
  'kind',
  'main',
  'sources',
  'exclude',
  'uses',
];
const LAST = ['files', 'tasks', 'targets', 'defaultConfiguration', 'configurations'];
/** Maps whose keys are the user's names. */
const NAMED = [
  'defines',
  'env',
  'tasks',
  'targets',
  'configurations',
  'tests',
  'dependencies',
  'libraries',
  'overrides',
];
/** An empty list of sources makes a library of headers, and the others overrule a wider list or the default. */
const MEANT_WHEN_EMPTY = ['sources', 'dispatch', 'headers'];
const FEW = 4;

export function shortened(config: Config, root: string): unknown {
  const visit = (value: unknown, key: string): unknown => {
    if (isTexts(value) && key === 'sources') return withGlobs(value, root);
    if (isTexts(value) && value.length > FEW && FLAG_LISTS.some((list) => list === key))
      return value.map(quoteWord).join(' ');
    if (Array.isArray(value)) return value.map((item) => visit(item, ''));
    if (!isMap(value)) return value;
    const isNamed = NAMED.includes(key);
    const rank = (name: string) => (FIRST.includes(name) ? FIRST.indexOf(name) - FIRST.length : LAST.indexOf(name) + 1);
    const entries = Object.entries(value)
      .filter(([, each]) => each !== undefined)
      .map(([name, each]) => [name, visit(each, isNamed ? '' : name)] as const);
    if (isNamed) return Object.fromEntries(entries);
    const isEmpty = (each: unknown) => (Array.isArray(each) || isMap(each)) && Object.keys(each).length === 0;
    return Object.fromEntries(
      entries
        .filter(([name, each]) => !isEmpty(each) || MEANT_WHEN_EMPTY.includes(name))
        .sort(([a], [b]) => rank(a) - rank(b)),
    );
  };
  return visit(config, '');
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** All the files of one suffix in a folder become one pattern. */
function withGlobs(paths: readonly string[], root: string): string[] {
  const listed = new Set(paths);
  const isWhole = new Map<string, boolean>();
  const spelled = paths.map((path) => {
    const { dir, ext } = posix.parse(path);
    const pattern = posix.join(dir, `*${ext}`);
    if (!isWhole.has(pattern)) {
      const folder = posix.resolve(root, dir);
      const names = ext !== '' && statIfPresent(folder)?.isDirectory() ? readdirSync(folder) : [];
      const there = names.filter((name) => name.endsWith(ext)).map((name) => posix.join(dir, name));
      const own = paths.filter((each) => posix.join(posix.dirname(each), `*${posix.extname(each)}`) === pattern);
      const isPlain = globBase(pattern) === (dir || '.') && !/[\\()[\]{}!+@]/.test(pattern);
      isWhole.set(
        pattern,
        isPlain && there.length >= FEW && there.length === own.length && there.every((each) => listed.has(each)),
      );
    }
    return isWhole.get(pattern) ? pattern : path;
  });
  return [...new Set(spelled)];
}
