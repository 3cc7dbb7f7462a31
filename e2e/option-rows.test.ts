import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS, FLAG_LISTS } from '../packages/config/src/index.ts';
import { CATEGORIES, type Front, parseOptions, spellingsOf } from '../packages/compiler/src/options/table/index.ts';
import { createProject, type TestProject } from './support/project.ts';
import { COMPILERS } from './support/sources.ts';
import { sampled } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const EXAMPLES: Record<string, string> = {
  n: '4',
  dir: 'dir',
  file: 'file.out',
  header: 'header.h',
  macro: 'NAME',
  library: 'm',
  script: 'extra.ld',
  symbol: 'main',
  source: 'other.txt',
};
const FILES = {
  // Right in both source forms, and under every standard.
  'main.f90': '      program main\n      implicit none\n      end program main\n',
  'main.c': 'int main(void) { return 0; }\n',
  'header.h': '',
  'dir/keep': '',
};

/** These are tried in a link too. The other link options need more than a main program, or replace its start-up. */
const LINKS =
  /^[-/](l|L|Wl|Xlinker|z$|fuse-ld|Bdynamic|Q|static|shared|s$|(no-)?(pie|cxxlib)|rdynamic|dynamic-linker|u$|nofor|Fm|map)/;

interface Trial {
  words: string[];
  keys: Set<string>;
}

/** One command line for each distinct thing that the implemented rows can say. */
function trialsOf(front: Front): Trial[] {
  const rows = CATEGORIES.flatMap((category) => category.rows).filter(
    (row) => row.status === 'implemented' && row.fronts.includes(front),
  );
  const trials = new Map<string, Trial>();
  for (const row of rows) {
    for (const spelling of spellingsOf(row)) {
      const words = spelling.replace(/<(.*)>/, (_, name) => row.example ?? EXAMPLES[name] ?? name).split(' ');
      const { settings, options } = parseOptions(front, words, DEFAULT_SETTINGS, { exists: () => false });
      const changed = Object.entries(settings).filter(([key, value]) => value !== DEFAULT_SETTINGS[key]);
      const { query, ...driver } = options[0].driver;
      const keys = [...changed.map(([key]) => key), ...(query || Object.keys(driver).length > 0 ? ['driver'] : [])];
      trials.set(JSON.stringify([changed, driver, query?.kind]), { words, keys: new Set(keys) });
    }
  }
  return [...trials.values()];
}

/** Options that set different things share a command line, since neither can then hide the other. */
function packed(trials: readonly Trial[]): string[][][] {
  const lines: { kind: unknown; keys: Set<string>; options: string[][] }[] = [];
  for (const { words, keys } of trials) {
    const own = [...keys].filter((key) => !FLAG_LISTS.some((list) => list === key));
    const kind = keys.has('driver') ? words : LINKS.test(words[0]);
    let line = lines.find((each) => each.kind === kind && own.every((key) => !each.keys.has(key)));
    if (!line) lines.push((line = { kind, keys: new Set(), options: [] }));
    line.options.push(words);
    for (const key of own) line.keys.add(key);
  }
  return lines.map(({ options }) => options);
}

/** The options that fail. Some cannot stand together, so a line that fails is halved. */
async function faultsAmong(
  project: TestProject,
  command: string,
  source: string,
  options: string[][],
): Promise<string[]> {
  const words = options.flat();
  const inputs = /^[-/]T[fcp]/.test(words[0]) ? [] : [words[1]?.startsWith('assembler') ? 'header.h' : source];
  const { status, stderr } = await project.fornax(
    command,
    ...(LINKS.test(words[0]) ? [] : ['-c']),
    ...words,
    ...inputs,
  );
  if (status === 0 && !/unknown option|unsupported|unrecognized|is valid for/.test(stderr)) return [];
  if (options.length === 1) return [`${words.join(' ')}: ${stderr}`];
  const half = options.length >> 1;
  return [
    ...(await faultsAmong(project, command, source, options.slice(0, half))),
    ...(await faultsAmong(project, command, source, options.slice(half))),
  ];
}

describeWith(COMPILERS, 'the implemented rows', () => {
  it.for([
    ['ifort', 'main.f90'],
    ['f90', 'main.f90'],
    ['icc', 'main.c'],
  ] as const)('of %s compile on GCC', async ([front, source]) => {
    const project = createProject({ ...FILES, 'other.txt': FILES[source] });
    const trials = trialsOf(front);
    expect(trials.length).toBeGreaterThan(5);
    const faults: string[] = [];
    const lines = packed(trials);
    const lone = lines.filter((options) => options.length === 1);
    for (const options of [...lines.filter((line) => !lone.includes(line)), ...sampled(lone, 4)])
      faults.push(...(await faultsAmong(project, front, source, options)));
    expect(faults).toEqual([]);
  });
});
