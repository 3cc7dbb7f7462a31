import { expect, it } from 'vitest';
import { assembleReport, type Remark, reportPages } from '../../src/remarks/index.ts';
import type { RemarkRecord } from '../../src/remarks/placing.ts';

const solver = (name: string) => `subroutine ${name}(n, x, y)
  real x(n), y(n), total
  do i = 1, n
    total = total + x(i)
  end do
  do i = 1, n
    print *, '<script>é', norm(x + y)
    y(i) = norm(x * 2)
  end do
end
`;
const vectorized = (file: string, line: number, host?: string): Remark => ({
  kind: 'vectorized',
  file,
  line,
  host,
  text: '',
});

function reportOf(files: Record<string, string | Buffer>, ...records: RemarkRecord[]) {
  return assembleReport(records, {
    root: '/project',
    compiles: new Map(
      Object.keys(files).flatMap((path) => (path.endsWith('.inc') ? [] : [[path, ['-Iinclude']] as const])),
    ),
    read: (path) => (files[path] === undefined ? undefined : Buffer.from(files[path])),
    run: () => Promise.reject(new Error('There is no C++ here.')),
  });
}

it.each([
  ['plain', solver('one')],
  ['CRLF and a byte-order mark', `\ufeff${solver('one').replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${solver('one')}`, 'utf16le')],
  ['Latin-1', Buffer.from(solver('one'), 'latin1')],
])('tells a loop from the array work in it (%s)', async (_, source) => {
  const remarks = [4, 7, 8].map((line) => vectorized('a.f90', line));
  const { loops } = await reportOf({ 'a.f90': source }, { family: 'gcc', source: 'a.f90', remarks });
  expect(loops.map(({ line, verdict, isImplicit, procedure }) => [line, verdict, isImplicit, procedure])).toEqual([
    [3, 'vectorized', false, 'one'],
    [6, 'outer', false, 'one'],
    [7, 'vectorized', true, 'one'],
    [8, 'vectorized', true, 'one'],
  ]);
});

it('finds the folders that flang leaves out, and does not guess', async () => {
  const files = { 'a.f90': solver('one'), 'src/a.f90': solver('two'), 'include/b.inc': 'x = 0\n' };
  const placed = async (source: string | undefined, remark: Remark) =>
    (await reportOf(files, { family: 'llvm', source, remarks: [remark] })).loops.map(({ file }) => file);
  expect(await placed('src/a.f90', vectorized('a.f90', 3))).toEqual(['src/a.f90']);
  expect(await placed('src/a.f90', vectorized('b.inc', 1))).toEqual(['include/b.inc']);
  expect(await placed(undefined, vectorized('a.f90', 3, 'two_'))).toEqual(['src/a.f90']);
  expect(await placed(undefined, vectorized('a.f90', 3, 'one_'))).toEqual(['a.f90']);
  expect(await placed(undefined, vectorized('a.f90', 3, 'third_'))).toEqual([]);
});

it("keeps sources, names and the compiler's words as text in pages", () => {
  const odd = '"><marquee a=\'&';
  const file = `src/${odd}.f90`;
  const loop = { file, line: 1, procedure: odd, isImplicit: false, depth: 1, verdict: 'scalar' } as const;
  const call = { file, caller: odd, callee: odd, calleeFile: odd, inlined: true, acrossFiles: true, said: odd };
  const loops = [{ ...loop, reason: odd, advice: `\`${odd}\``, said: odd }];
  const pages = reportPages(
    { loops, calls: [call, { ...call, line: 1 }], hasProfile: true },
    { title: odd, notices: [odd], read: () => Buffer.from(odd) },
  );
  expect(pages.size).toBe(2);
  for (const [name, page] of pages) {
    expect(name).toMatch(/^[\w.-]+$/);
    expect(page).toMatch(/&(lt|#60);marquee/);
    expect(page).not.toContain('<marquee');
  }
});
