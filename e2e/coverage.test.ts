import { expect, it } from 'vitest';
import { createProject, type Event, type Outcome, type TestProject } from './support/project.ts';
import { COMPILERS, TOOLCHAINS } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const PHYSICS = `module physics
  type cell
    integer, allocatable :: v(:)
  end type
contains
  integer function rate(i) result(s)
    s = 0
    if (mod(i, 3) == 0) then
      s = 1
    else
      include 'bump.inc'
    end if
  end function
  subroutine never(c)
    type(cell) :: c
    c%v = [1, 2] ! </script><b>\xe9
  end subroutine
end module
`;

const MANY = `program many
  use physics
  interface
    integer function from_c(x) bind(c)
      integer, value :: x
    end
  end interface
  k = 0
  do i = 1, 10
    k = k + rate(i)
  end do
  if (k < 0) then
    k = rate(k + 1)
  end if
  print *, from_c(k)
end
`;

const SOURCES = {
  // Latin-1 with CRLF, at a path that would be markup.
  'src/a <b>/physics.f90': Buffer.from(PHYSICS.replaceAll('\n', '\r\n'), 'latin1'),
  'src/unused.f90': 'subroutine unused(k)\n  k = 2\nend\n',
  'include/bump.inc': '      s = s + 2\n',
  'include/clamp.h': 'static inline int clamp(int x) {\n  if (x > 5)\n    return 5;\n  return x;\n}\n',
  'src/c.c': '#include "clamp.h"\nint from_cxx(int);\nint from_c(int x) { return clamp(x) + from_cxx(2); }\n',
  'src/x.cpp': `#include <algorithm>
#include "clamp.h"
namespace geo { int twice(int n) { return clamp(std::max(n, 0)) + clamp(n); } }
extern "C" int from_cxx(int n) { return geo::twice(n); }
`,
  'test/many.f90': MANY,
};

/** The lines of one kind in a source's record of the lcov file. */
function traced(project: TestProject, source: string, key: string): string {
  const record = project.read('build/coverage/lcov.info').split(`SF:${source}\n`)[1]?.split('end_of_record')[0] ?? '';
  return Array.from(record.matchAll(new RegExp(`^${key}:(.*)`, 'gm')), ([, value]) => value).join(' ');
}

function eventOf({ stdout }: Outcome, wanted: string): Event | undefined {
  const events = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line) as Event);
  return events.find(({ type }) => type === wanted);
}

const filesOf = (run: Outcome) => (eventOf(run, 'coverage-files')?.files as { file: string }[]).map(({ file }) => file);
const hottestOf = (run: Outcome) =>
  (eventOf(run, 'coverage-files')?.hottest as { name: string }[]).map(({ name }) => name);

describeWith(COMPILERS, 'fornax coverage', () => {
  it('counts the tests of a mixed project, compares runs, and follows edits', async () => {
    const physics = 'src/a <b>/physics.f90';
    const project = createProject({
      ...SOURCES,
      'test/once.f90': Buffer.from('\ufeffuse physics\nif (rate(3) == 1) stop 3\nend\n', 'utf16le'),
    });
    const all = await project.fornax('coverage', '--json');
    expect([all.status, eventOf(all, 'coverage')]).toMatchObject([1, { ok: false, notices: ['1 of 2 failed: once.'] }]);
    const files = ['include/bump.inc', 'include/clamp.h', physics, 'src/c.c', 'src/unused.f90', 'src/x.cpp'];
    expect(filesOf(all)).toEqual([...files, 'test/many.f90', 'test/once.f90']);
    expect(hottestOf(all).slice(0, 2)).toEqual(['physics::rate', 'main program']);
    expect(hottestOf(all)).toContain('geo::twice(int)');
    expect(traced(project, physics, 'DA')).toBe('6,11 7,11 8,11 9,4 13,11 14,0 16,0 17,0');
    expect(traced(project, physics, 'BRDA')).toBe('8,0,0,4 8,0,1,7');
    expect(traced(project, physics, 'FNDA')).toBe('11,__physics_MOD_rate 0,__physics_MOD_never');
    expect(traced(project, 'include/bump.inc', 'DA')).toBe('1,7');
    expect(traced(project, 'include/clamp.h', 'DA')).toBe('1,3 2,3 3,1 4,2');
    expect(traced(project, 'src/unused.f90', 'DA')).toBe('1,0 2,0 3,0');
    expect(traced(project, 'test/once.f90', 'FNDA')).toBe('1,MAIN__');
    const link = /href="(physics\.f90\.\w+\.html)"/.exec(project.read('build/coverage/html/index.html'))?.[1];
    const page = project.read(`build/coverage/html/${link}`);
    expect(page).toContain('! &#60;/script&#62;&#60;b&#62;é</td>');
    expect(page).toContain('<h1>src/a &#60;b&#62;/physics.f90</h1>');

    // Neither the first run's counts nor those of a run by hand get into the next.
    await project.exec(project.path('build/coverage/bin/many'));
    project.edit('test/many.f90', '1, 10', '3, 3');
    const earlier = ['--compare', 'build/coverage/lcov.info'];
    const fewer = await project.fornax('coverage', 'many', ...earlier, '--exclude', 'test', '--fail-under', '56');
    expect(fewer.stderr).toContain('1 compiled');
    expect(traced(project, physics, 'DA')).toBe('6,1 7,1 8,1 9,1 13,1 14,0 16,0 17,0');
    expect(fewer.stdout).toMatch(/^include\/bump.inc +100.0% → 0.0% +-100.0 .* lost 1$/m);
    expect(fewer.stdout).toMatch(/^Total +57.8% +11\/19 /m);
    expect(fewer.status).toBe(0);

    const saved = ['coverage', '--from', 'build/coverage/lcov.info'];
    const low = await project.fornax(...saved, '--fail-under', '58');
    expect([low.status, low.stdout.split('\n').at(-2)]).toEqual([
      1,
      'Line coverage is 57.8%, and --fail-under asks for 58%.',
    ]);
    expect((await project.fornax(...saved, '--lcov', 'src/c.c')).stderr).toContain('is not an lcov file');
    await project.fornax('clean');
    expect(project.list().filter((path) => !/^(src|include|test)\//.test(path))).toEqual([]);
  });

  it('runs a program or the training, through fpp and with threads, and leaves out dependencies', async () => {
    const project = createProject({
      'fornax.config.yaml': `dialect: intel
openmp: true
dependencies: { dep: { path: vendor/dep } }
pgo: { train: [{ args: [a, b] }, { args: [a, b, c] }] }
`,
      'vendor/dep/dep.f90': 'module dep\ncontains\nsubroutine help\nend subroutine\nend module\n',
      'app/sim.F90': `program sim
  use dep
#include "count.h"
  if (n == 3) call abort
  !$omp parallel do reduction(+:k)
  do i = 1, 50000 * n
    k = k + 1
  end do
  call help
end
`,
      'app/count.h': '  n = command_argument_count()\n',
      'test/check.c': 'int main(void) { return 1; }\n',
    });
    // Each thread passes the loop's last line once more, as it leaves.
    project.env.OMP_NUM_THREADS = '2';
    const bare = await project.fornax('coverage', 'sim', '--json');
    expect([bare.status, traced(project, 'app/count.h', 'DA')]).toEqual([0, '1,1']);
    expect(filesOf(bare).filter((file) => !file.startsWith('test/'))).toEqual(['app/count.h', 'app/sim.F90']);
    expect((await project.fornax('coverage', '--', 'x')).status).toBe(0);
    expect(traced(project, 'app/sim.F90', 'DA')).toContain(' 7,50002 ');
    const trained = await project.fornax('coverage', '--train');
    expect([trained.status, traced(project, 'app/sim.F90', 'DA')]).toEqual([1, expect.stringContaining(' 7,100002 ')]);
    expect(trained.stdout).toContain('No counts came from train 2.');
  });
});

itWith(TOOLCHAINS.llvm, 'counts with flang and clang, and says what flang leaves out', async () => {
  const physics = 'src/a <b>/physics.f90';
  const project = createProject({
    ...SOURCES,
    'src/unused.f90': '#include "far.h"\nsubroutine unused(k)\n#include "code.h"\nend\n',
    'src/far.h': '',
    'src/code.h': `${'\n'.repeat(20)}k = 2\n`,
    'fornax.config.yaml': 'dialect: intel\nfiles: [{ match: src/unused.f90, preprocess: true }]\n',
  });
  const run = await project.fornax('coverage', '--toolchain', 'llvm', '--json');
  expect(run.status, run.stdout).toBe(0);
  expect(eventOf(run, 'coverage')?.notices).toContainEqual(expect.stringMatching(/^flang cannot .* include\/bump.inc/));
  expect(hottestOf(run)[0]).toBe('physics::rate');
  expect(traced(project, physics, 'DA')).toBe('6,10 7,10 8,10 9,3 13,10 14,0 16,0 17,0');
  expect(traced(project, physics, 'BRDA')).toBe('8,0,0,3 8,0,1,7');
  expect(traced(project, 'include/clamp.h', 'DA')).toBe('1,3 2,3 3,1 4,2 5,3');
  expect(traced(project, 'src/unused.f90', 'DA')).toBe('2,0 4,0');
  // The temporary for this line's argument is made as the program starts.
  expect(traced(project, 'test/many.f90', 'DA')).toContain(' 13,0 ');
  expect(traced(project, 'test/many.f90', 'FNDA')).toBe('1,_QQmain');
  expect(project.list().filter((path) => /^[^/]*\.gc(no|da)$/.test(path))).toEqual([]);
});
