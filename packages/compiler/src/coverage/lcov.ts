// lcov's trace files, as geninfo(1) describes them.
import { isAbsolute, relative, resolve } from 'node:path';
import { decodeText, userError } from '@fornax/config';
import { procedureName } from '../profile/names.ts';
import {
  addBranches,
  addLine,
  addProcedure,
  byLine,
  type Coverage,
  type FileCoverage,
  fileIn,
  sortedFiles,
  totalsOf,
} from './model.ts';

/** Paths are relative to the project, so the file can be compared with one from another checkout. */
export function writeLcov(coverage: Coverage): string {
  const records = sortedFiles(coverage).map(([path, file]) => {
    const { lines, branches, procedures } = totalsOf([file]);
    const named = [...file.procedures].sort(([a, x], [b, y]) => x.line - y.line || (a < b ? -1 : 1));
    return [
      'TN:',
      `SF:${path.replace(/[\r\n]/g, ' ')}`,
      ...named.map(([symbol, { line }]) => `FN:${line},${symbol}`),
      ...named.map(([symbol, { calls }]) => `FNDA:${calls},${symbol}`),
      `FNF:${procedures.total}\nFNH:${procedures.covered}`,
      ...byLine(file.branches).flatMap(([line, counts]) =>
        counts.map((count, way) => `BRDA:${line},0,${way},${count > 0 || file.lines.get(line) ? count : '-'}`),
      ),
      `BRF:${branches.total}\nBRH:${branches.covered}`,
      ...byLine(file.lines).map(([line, count]) => `DA:${line},${count}`),
      `LF:${lines.total}\nLH:${lines.covered}`,
      'end_of_record\n',
    ].join('\n');
  });
  return records.join('');
}

const COUNT = String.raw`\s*(-?\d+(?:\.\d+)?(?:e\+?\d+)?|-)\s*`;
const FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  DA: [new RegExp(String.raw`^(\d+)\s*,${COUNT}(?:,.*)?$`), 'LINE,COUNT'],
  BRDA: [new RegExp(String.raw`^(\d+)\s*,[^,]+,.+,${COUNT}$`), 'LINE,BLOCK,BRANCH,COUNT'],
  FN: [/^(\d+)\s*,(?:\s*\d+\s*,)?\s*(.+)$/, 'LINE,NAME'],
  FNDA: [new RegExp(String.raw`^${COUNT},\s*(.+)$`), 'COUNT,NAME'],
  FNL: [/^(\d+),(\d+)(?:,\d+)?$/, 'INDEX,LINE'],
  FNA: [new RegExp(String.raw`^(\d+),${COUNT},(.+)$`), 'INDEX,COUNT,NAME'],
};
const LONGEST_LINE = 100_000;

/** Absolute paths inside `root` become relative. Records of the same source are summed. */
export function readLcov(bytes: Buffer, path: string, root: string): Coverage {
  const coverage: Coverage = new Map();
  const fail = (message: string, line?: number): never => {
    throw userError('bad-lcov', message, {
      file: path,
      line,
      remedy: 'Give an lcov file, as `fornax coverage` writes.',
    });
  };
  const countOf = (text = '') => Math.max(Number(text) || 0, 0);
  let record: { source: string; branches: Map<number, number[]>; starts: Map<string, number> } | undefined;
  for (const [index, raw] of decodeText(bytes)
    .split(/\r\n?|\n/)
    .entries()) {
    // Joining files leaves byte-order marks in the middle, which `trim` takes for blanks.
    const text = raw.replace('\x1a', '').trim();
    if (text === '' || text.startsWith('#')) continue;
    if (text.length > LONGEST_LINE) fail(`this line has more than ${LONGEST_LINE} characters`, index + 1);
    const [, key = '', value = ''] =
      /^([A-Z]+|end_of_record$):?\s*(.*)$/s.exec(text) ?? fail('this is not a line of an lcov file', index + 1);
    const form = FORMS[key];
    if (key === 'SF' || key === 'KF') {
      if (record) fail(`the record of ${record.source} lacks its end_of_record`, index + 1);
      const source = relative(root, resolve(root, value));
      record = {
        source: isAbsolute(value) && source.startsWith('../') ? value : source,
        branches: new Map(),
        starts: new Map(),
      };
    }
    if (!form && key !== 'end_of_record') continue;
    if (!record) return fail(`${key} comes before any SF line`, index + 1);
    const file = fileIn(coverage, record.source);
    if (!form) {
      for (const [line, counts] of record.branches) addBranches(file, line, counts);
      record = undefined;
      continue;
    }
    const [, first = '', second = '', third = ''] =
      form[0].exec(value) ?? fail(`expected ${key}:${form[1]}`, index + 1);
    const called = (symbol: string, line: number, calls: number) =>
      addProcedure(file, symbol, { name: procedureName(symbol), line, calls, weight: 0 });
    if (key === 'DA') addLine(file, Number(first), countOf(second));
    else if (key === 'BRDA') {
      if (!record.branches.has(Number(first))) record.branches.set(Number(first), []);
      record.branches.get(Number(first))?.push(countOf(second));
    } else if (key === 'FN') called(second, Number(first), 0);
    else if (key === 'FNDA') called(second, 0, countOf(first));
    else if (key === 'FNL') record.starts.set(first, Number(second));
    else called(third, record.starts.get(first) ?? 0, countOf(second));
  }
  if (record) fail(`the file ends within the record of ${record.source}`);
  if (coverage.size === 0) fail('this holds no coverage');
  for (const file of coverage.values()) weighProcedures(file);
  return coverage;
}

/** The file does not say whose each line is, so it is given to the last procedure that starts before it. */
function weighProcedures({ lines, procedures }: FileCoverage): void {
  const waiting = [...procedures.values()].sort((a, b) => b.line - a.line || b.calls - a.calls);
  let current;
  for (const [line, count] of byLine(lines)) {
    while ((waiting.at(-1)?.line ?? Infinity) <= line) current = waiting.pop();
    if (current) current.weight += count;
  }
}
