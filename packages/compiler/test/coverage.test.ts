import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FornaxError } from '@fornax/config';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeChange } from '../src/coverage/compare.ts';
import { countProcedure } from '../src/coverage/flow.ts';
import type { NotedProcedure } from '../src/coverage/gcov-files.ts';
import {
  compareCoverage,
  type Coverage,
  coveragePages,
  dropHiddenBranches,
  percentOf,
  readCounts,
  readLcov,
  readNotes,
  sumCoverage,
  writeLcov,
} from '../src/coverage/index.ts';
import { addUnit } from '../src/coverage/read.ts';
import { withSelectsInPlace } from '../src/coverage/select-case.ts';
import { pageNameOf, sourceLines, writePages } from '../src/pages/index.ts';

const SEEDED = { seed: 6, numRuns: 200 };
const lcov = (text: string | Buffer) => readLcov(Buffer.from(text), 'a.info', '/project');
const withLines = (path: string, counts: Record<number, number>) =>
  lcov(
    `SF:${path}\n${Object.entries(counts)
      .map((pair) => `DA:${pair.join()}\n`)
      .join('')}end_of_record\n`,
  );

function failsClearly(read: () => unknown): void {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(FornaxError);
  }
}

describe('lcov files', () => {
  const TEXT =
    'TN:\nSF:/project/é.f90\nFN:1,9,__m_MOD_f\nFNDA:2,__m_MOD_f\nBRDA:2,0,0,2\nBRDA:2,0,1,-\nDA:1,2,abc\nDA:2,3\nend_of_record\n';

  it('reads the same from any encoding and line ends, and sums repeated records', () => {
    const file = {
      lines: new Map([
        [1, 2],
        [2, 3],
      ]),
      branches: new Map([[2, [2, 0]]]),
      procedures: new Map([['__m_MOD_f', { name: 'm::f', line: 1, calls: 2, weight: 5 }]]),
    };
    const forms = [
      TEXT,
      `\ufeff${TEXT.replaceAll('\n', ' \r\n')}`,
      Buffer.from(TEXT, 'latin1'),
      Buffer.from(TEXT, 'utf16le'),
    ];
    for (const form of forms) expect(lcov(form)).toEqual(new Map([['é.f90', file]]));
    expect(lcov(TEXT.replace(/FN:.*\n.*/, 'FNL:0,1,9\nFNA:0,2,__m_MOD_f'))).toEqual(lcov(TEXT));
    expect(lcov(TEXT + TEXT)).toEqual(sumCoverage([lcov(TEXT), lcov(TEXT)]));
  });

  it.each([
    ['SF:a\nDA:1,x\n', 2, 'expected DA:LINE,COUNT'],
    ['\nDA:1,1\n', 2, 'DA comes before any SF line'],
    ['program p\n', 1, 'this is not a line of an lcov file'],
    ['SF:a\nDA:1,1\n', undefined, 'the file ends within the record of a'],
    ['', undefined, 'this holds no coverage'],
  ])('refuses %j', (text, line, message) => {
    expect(() => lcov(text)).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ line, message })] }) as Error,
    );
  });

  it('reads back what it wrote, and fails clearly on a damaged file', () => {
    const byLine = <Value>(value: fc.Arbitrary<Value>) =>
      fc.array(fc.tuple(fc.integer({ min: 1, max: 99 }), value)).map((pairs) => new Map(pairs));
    const file = fc.record({ lines: byLine(fc.maxSafeNat()), branches: byLine(fc.array(fc.nat(), { minLength: 2 })) });
    const property = fc.property(
      fc.stringMatching(/^[a-zé][a-z ,:<]*\.f$/),
      file,
      fc.nat(),
      fc.string(),
      (path, counts, at, junk) => {
        const coverage: Coverage = new Map([[path, { ...counts, procedures: new Map() }]]);
        const text = writeLcov(coverage);
        expect(lcov(text)).toEqual(coverage);
        failsClearly(() => lcov(text.slice(0, at % text.length) + junk + text.slice(at % text.length)));
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe('notes and counts', () => {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const text = (value: string) => Buffer.concat([words(value.length + 1), Buffer.from(`${value}\0`)]);
  const record = (tag: number, ...parts: Buffer[]) =>
    Buffer.concat([words(tag, Buffer.concat(parts).length), ...parts]);
  const GCC_12 = 0x4232322a;
  const NOTES = Buffer.concat([
    words(0x67636e6f, GCC_12, 77, 0),
    text('/project'),
    words(1),
    record(0x01000000, words(5, 0, 9), text('f'), words(0), text('f.c'), words(3, 1, 4, 1)),
    record(0x01410000, words(4)),
    record(0x01430000, words(0, 2, 5)),
    record(0x01430000, words(2, 1, 0)),
    record(0x01450000, words(2, 0), text('f.c'), words(3, 4, 0, 0)),
  ]);
  const counts = (stamp: number) =>
    Buffer.concat([
      words(0x67636461, GCC_12, stamp, 0),
      record(0x01000000, words(5, 0, 9)),
      record(0x01a10000, words(1, 2)),
    ]);

  it('reads counts beyond 32 bits, and refuses those of another compile', () => {
    const notes = readNotes(NOTES, 'f.gcno');
    expect(readCounts(counts(77), 'f.gcda', notes)).toEqual(new Map([[5, [2 ** 33 + 1]]]));
    expect(() => readCounts(counts(78), 'f.gcda', notes)).toThrow('from another compile than f.gcno');
  });

  it('fails clearly on damaged notes', () => {
    const property = fc.property(fc.nat(NOTES.length - 1), fc.nat(255), fc.boolean(), (at, byte, isCut) => {
      const bytes = isCut ? NOTES.subarray(0, at) : Buffer.from(NOTES).fill(byte, at, at + 1);
      failsClearly(() => readNotes(bytes, 'f.gcno').procedures.map((procedure) => countProcedure(procedure, [1])));
    });
    fc.assert(property, SEEDED);
  });

  it('counts the turns of a loop that lies within one line', () => {
    const arc = (from: number, to: number, onTree: boolean) => ({ from, to, onTree, fake: false, fallsThrough: false });
    const loop: NotedProcedure = {
      ...{ id: 0, checksum: 0, symbol: 'f', artificial: false, file: 'f.c', line: 1, blocks: 5 },
      arcs: [arc(0, 2, true), arc(2, 3, true), arc(2, 4, true), arc(3, 2, false), arc(4, 1, false)],
      spans: [2, 3, 4].map((block) => ({ block, file: 'f.c', lines: [block === 4 ? 3 : 2] })),
    };
    const property = fc.property(fc.nat(), fc.integer({ min: 1 }), (turns, calls) => {
      const lines = new Map([
        [2, { count: calls + turns, branches: [turns, calls] }],
        [3, { count: calls, branches: [] }],
      ]);
      expect(countProcedure(loop, [turns, calls])).toEqual({ calls, files: new Map([['f.c', lines]]) });
    });
    fc.assert(property, SEEDED);
  });

  const NAMELESS = { id: 0, checksum: 0, symbol: 'f', artificial: false, line: 1 };
  const PLAIN_ARC = { onTree: false, fake: false, fallsThrough: false };
  const onward = (from: number, to: number) => ({ ...PLAIN_ARC, from, to, onTree: true, fallsThrough: true });

  it('takes no computed goto for a call', () => {
    const arcs = [
      onward(0, 2),
      { ...PLAIN_ARC, from: 0, to: 3, fake: true },
      onward(2, 3),
      { ...PLAIN_ARC, from: 3, to: 1 },
    ];
    expect(countProcedure({ ...NAMELESS, file: 'f.c', blocks: 4, arcs, spans: [] }, [100, 101]).calls).toBe(1);
  });

  it('counts the heading of a procedure that was called', () => {
    const arcs = [
      onward(0, 2),
      onward(2, 3),
      { ...PLAIN_ARC, from: 2, to: 4 },
      { ...PLAIN_ARC, from: 3, to: 4 },
      onward(4, 1),
    ];
    const spans = [[1, 5], [1], [6]].map((lines, index) => ({ block: index + 2, file: 'f.f90', lines }));
    const procedures = [{ ...NAMELESS, file: 'f.f90', blocks: 5, arcs, spans }];
    const coverage = sumCoverage([]);
    addUnit(coverage, { path: 'f.gcno', stamp: 0, folder: '/p', procedures }, new Map([[0, [4, 0]]]), { root: '/p' });
    expect(Object.fromEntries(coverage.get('f.f90')?.lines ?? [])).toEqual({ 1: 4, 5: 4, 6: 4 });
  });

  it.each(['switch', 'if'])("counts gfortran's SELECT CASE at its first line, when it is made a %s", (form) => {
    const cases = [3, 4].map((to) => ({ ...PLAIN_ARC, from: 2, to, fallsThrough: form === 'if' && to === 3 }));
    const select: NotedProcedure = {
      ...{ ...NAMELESS, file: 'f.f90', blocks: 6 },
      arcs: [onward(0, 2), ...cases, onward(3, 5), onward(4, 5), onward(5, 1)],
      spans: [[1, 2, 6], [2, 4], [4, 6], [8]].map((lines, index) => ({ block: index + 2, file: 'f.f90', lines })),
    };
    const lines = countProcedure(withSelectsInPlace(select), [3, 0]).files.get('f.f90');
    expect([2, 4, 6].map((line) => lines?.get(line))).toEqual([
      { count: 3, branches: [3, 0] },
      { count: 3, branches: [] },
      { count: 0, branches: [] },
    ]);
  });
});

it.each([
  ['a.f90', 'a = b // "if ("\nallocate(x(n))\ncall s(a, &\n  b)\nend subroutine', []],
  [
    'a.f90',
    'if (a .and. &\n! why\n b) x = 1\n10 outer: do i = 1, 2\nx = 1; if (x) y = 2\nASSERT(x)',
    [1, 2, 3, 4, 5, 6],
  ],
  ['a.f90', 'read(1, *, &\n end=9) x\ncall s(*9)\nselect case (k)\nx = 1', [1, 2, 3, 4]],
  [
    'a.f',
    '      IF (A .AND.\nC     why\n     &  B) X = 1\n      X = Y +\n     1  Z\n      GO TO (1, 2) K',
    [1, 2, 3, 6],
  ],
  ['a.f90', 'select case (i)\ncase (1); s = s // t\ncase default; s = t\ncase (2); if (a) s = t', [1, 4]],
  ['a.c', 'x = a && b;', [1]],
])('keeps only the branches that were written in %s: %j', (path, source, kept) => {
  const branches = new Map(source.split('\n').map((_, index) => [index + 1, [1, 0]]));
  dropHiddenBranches(new Map([[path, { lines: new Map(), branches, procedures: new Map() }]]), () =>
    Buffer.from(source),
  );
  expect([...branches.keys()]).toEqual(kept);
});

it('shows 100% only for all, and 0% only for none', () => {
  const percents = [0, 1, 9999, 10_000].map((covered) => percentOf({ covered, total: 10_000 }));
  expect(percents).toEqual(['0.0%', '0.1%', '99.9%', '100.0%']);
});

it('pairs the lines of two runs, unless the file was edited', () => {
  const before = sumCoverage([
    withLines('a', { 1: 0, 2: 0, 3: 1 }),
    withLines('b', { 1: 1 }),
    withLines('same', { 1: 1 }),
  ]);
  const after = [
    withLines('a', { 1: 4, 2: 1, 3: 0 }),
    withLines('b', { 2: 0 }),
    withLines('c', { 1: 1 }),
    withLines('same', { 1: 9 }),
  ];
  expect(compareCoverage(before, sumCoverage(after)).files.map(describeChange)).toEqual([
    'gained 1-2; lost 3',
    'edited',
    'new',
  ]);
});

describe('pages', () => {
  it('keeps every text of the user as text', () => {
    const tagsWith = (text: string) => {
      const coverage = lcov(`SF:x${text}x\nFN:1,x${text}\nFNDA:1,x${text}\nDA:1,1\nend_of_record\n`);
      const comparison = compareCoverage(new Map(), coverage);
      const options = {
        title: text,
        notices: [text],
        earlierName: text,
        comparison,
        readSource: () => Buffer.from(`x${text}`),
      };
      return [...coveragePages(coverage, options).values()].join('').replace(/[^<>"]/g, '');
    };
    const plain = tagsWith('a');
    const hostile = fc.string({ unit: fc.constantFrom('</script>', '"', "'", '<!--', '&', '$&', ' a') });
    fc.assert(
      fc.property(hostile, (text) => tagsWith(text) === plain),
      { ...SEEDED, numRuns: 40 },
    );
  });

  it('numbers lines as the compilers do, and gives each path a safe name of its own', () => {
    expect(sourceLines(Buffer.from('\ufeffa\r\nb\rc\n\né\n', 'utf16le'))).toEqual(['a', 'b', 'c', '', 'é']);
    const names = ['a/x.f', 'b/x.f', '../x.f', 'index', '#?%é'.repeat(99)].map(pageNameOf);
    expect(new Set(names.filter((name) => /^\w[\w.-]{0,100}\.html$/.test(name))).size).toBe(5);
  });

  it('replaces its own pages, and no others', () => {
    const folder = mkdtempSync(join(tmpdir(), 'fornax-pages-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const write = (path: string) =>
      writePages(folder, coveragePages(withLines(path, { 1: 1 }), { title: '', readSource: () => undefined }));
    writeFileSync(join(folder, 'mine.html'), '<p>');
    write('a.f');
    write('b.f');
    expect(readdirSync(folder).sort()).toEqual([pageNameOf('b.f'), 'index.html', 'mine.html']);
    writeFileSync(join(folder, 'index.html'), '<p>');
    expect(() => write('b.f')).toThrow('Fornax did not write it');
  });
});
