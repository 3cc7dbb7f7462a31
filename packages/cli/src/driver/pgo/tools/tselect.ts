import { dirname, join } from 'node:path';
import { type Coverage, smallestCover, totalsOf } from '@fornax/compiler/coverage';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { deliver, print } from '../../outputs.ts';
import { readSummary } from '../summary.ts';
import type { Tool } from './arguments.ts';
import { LineMap, listIn, SOURCE_OPTIONS } from './profile-coverage.ts';

interface Test {
  readonly name: string;
  readonly path: string;
  readonly seconds?: number;
}

export const TSELECT: Tool = {
  usage: 'tselect -dpi_list FILE [options]',
  options: {
    dpi_list: ['FILE', 'A line for each test: its .dpi file, and perhaps its time as dd:hh:mm:ss.'],
    ...SOURCE_OPTIONS,
    mintime: ['', 'Choose the quickest set, not the smallest.'],
    cutoff: ['PERCENT', 'Stop at this share of what all the tests cover.'],
    o: ['FILE', 'Also write the report here.'],
    verbose: ['', 'Also list the tests that are not needed.'],
    nototal: [''],
    nologo: [''],
  },
  run(call) {
    const { dpi_list: list, cutoff = '100', mintime, comp, o: output, verbose } = call.options;
    if (list === undefined) throw userError('usage', '-dpi_list is needed', { remedy: '-help lists the options.' });
    if (!(Number(cutoff) > 0 && Number(cutoff) <= 100))
      throw userError('usage', `-cutoff is '${cutoff}'`, { remedy: 'Give a percentage above 0.' });
    const tests = testsIn(list, mintime !== undefined);
    let lines: LineMap | undefined;
    let [unit, all] = ['lines and branches', 0];
    const families = new Set<string>();
    const covers = tests.map(({ name, path, seconds }) => {
      const profile = readSummary(path);
      const cost = mintime === undefined ? 1 : seconds;
      if (families.add(profile.family).size > 1)
        throw userError('profile-version', 'this is from another toolchain than those before it', { file: path });
      if (profile.family === 'llvm') {
        if (comp !== undefined) throw userError('unsupported-option', "-comp needs GCC's profiles, which tell lines");
        unit = "procedures (LLVM's profiles do not tell lines)";
        return { name, cost, covers: profile.procedures.map(({ symbol }) => symbol) };
      }
      const coverage = (lines ??= new LineMap(call)).coverageOf(profile, path);
      const totals = totalsOf(coverage.values());
      all = Math.max(all, totals.lines.total + totals.branches.total);
      return { name, cost, covers: [...reachedIn(coverage)] };
    });

    const { tests: chosen, total, method } = smallestCover(covers);
    const percent = (part: number, whole: number) => (whole === 0 ? '-' : ((100 * part) / whole).toFixed(2));
    const row = (cells: readonly (string | number)[], name: string) =>
      `${cells.map((cell) => `${cell}`.padStart(12)).join('')}  ${name}\n`;
    let [reached, seconds] = [0, 0];
    const rows: string[] = [];
    const unneeded = new Set(tests.map(({ name }) => name));
    for (const { name, adds } of chosen) {
      if (100 * reached >= Number(cutoff) * total) break;
      reached += adds;
      seconds += tests.find((test) => test.name === name)?.seconds ?? NaN;
      unneeded.delete(name);
      rows.push(
        row(
          [rows.length + 1, Number.isNaN(seconds) ? '-' : seconds, percent(reached, total), percent(reached, all)],
          name,
        ),
      );
    }
    const report = [
      `${tests.length} ${tests.length === 1 ? 'test covers' : 'tests cover'} ${total}${all > 0 ? ` of ${all}` : ''} ${unit}.\n`,
      `${rows.length} of them ${rows.length === 1 ? 'covers' : 'cover'} ${percent(reached, total)}% of that`,
      method === 'exact' ? '.\n\n' : '; a better set may exist.\n\n',
      row(['Number', 'Seconds', '% of tests', '% of code'], 'Test'),
      ...rows,
      ...(verbose === undefined ? [] : [...unneeded].map((name) => `Not needed: ${name}\n`)),
    ].join('');
    if (output !== undefined) deliver(output, Buffer.from(report));
    print(1, report);
    return Promise.resolve();
  },
};

function testsIn(file: string, needsTimes: boolean): Test[] {
  const tests = listIn(file).map(([text, line]): Test => {
    const [, name = text, time = ''] = /^(.*?\S)\s+(\d+(?::\d+){0,3})$/.exec(text) ?? [];
    const path = [name, join(dirname(file), name)].find((each) => !each.includes('\0') && statIfPresent(each));
    if (path === undefined) throw userError('no-such-file', `there is no file '${name}'`, { file, line });
    if (time === '' && needsTimes)
      throw userError('usage', '-mintime needs the time of this test', {
        file,
        line,
        remedy: 'Add it as dd:hh:mm:ss.',
      });
    const parts = time.split(':').reverse();
    const seconds = [1, 60, 3600, 86_400].reduce((sum, unit, index) => sum + unit * Number(parts[index] ?? 0), 0);
    return { name, path, seconds: time === '' ? undefined : seconds };
  });
  if (tests.length === 0)
    throw userError('usage', 'this list has no tests', { file, remedy: 'Name a .dpi file on each line.' });
  return tests;
}

function* reachedIn(coverage: Coverage): Generator<string> {
  for (const [path, { lines, branches }] of coverage) {
    for (const [line, count] of lines) if (count > 0) yield `${path}:${line}`;
    for (const [line, counts] of branches)
      for (const [way, count] of counts.entries()) if (count > 0) yield `${path}:${line}:${way}`;
  }
}
