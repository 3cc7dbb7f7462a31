import { expect } from 'vitest';
import { createProject, type Event, type TestProject } from './support/project.ts';
import { withShims } from './support/shims.ts';
import { itWith } from './support/tools.ts';

const KERNELS = `module kernels
contains
  subroutine scale(n, x)
    real :: x(n)
    !$omp parallel do
    do i = 1, n
      x(i) = x(i) * 3 + 1
    end do
  end subroutine
  subroutine smooth(n, x)
    real :: x(n)
    do i = 2, n
      x(i) = x(i - 1) * 0.5 + x(i)
    end do
  end subroutine
  real function twice(x)
    twice = 2 * x
  end function
end module
`;
const MODEL = `program model
  use kernels
  real, allocatable :: x(:)
  n = 1000 + command_argument_count()
  allocate (x(n))
  call random_number(x)
  do i = 1, n
    x(i) = twice(x(i))
  end do
  call scale(n, x)
  do i = 1, 50
    call smooth(n, x)
  end do
  print *, x(n) > 0
end
`;
const files = { 'src/kernels.f90': KERNELS, 'app/model.f90': MODEL };

async function itemsOf(project: TestProject, ...args: string[]) {
  const running = project.start('report', '--json', ...args, { stdin: '' });
  expect((await running.ended).status, running.stdout).toBe(0);
  const { loops, calls } = running.events.find(({ type }) => type === 'report-items') as Event &
    Record<'loops' | 'calls', Event[]>;
  const loopAt = (place: string) => loops.find(({ file, line }) => [file, line].join(':') === place);
  return { loops, loopAt, twice: calls.find(({ callee }) => callee === 'kernels::twice') };
}

for (const [toolchain, tool] of [
  ['gcc', 'gfortran'],
  ['llvm', 'flang'],
] as const) {
  itWith([tool], `reports what ${toolchain} did, with and without IPO`, async () => {
    const config = `{ toolchain: ${toolchain}, optimize: 3, openmp: true }`;
    const project = createProject({ ...files, 'fornax.config.yaml': config }, 'the océan');
    const code = async () => (await project.exec('objdump', '-d', 'build/release.report/bin/model')).stdout;

    const apart = await itemsOf(project);
    expect(apart.loopAt('src/kernels.f90:6')).toMatchObject({ verdict: 'vectorized', threads: 'openmp' });
    expect(apart.loopAt('src/kernels.f90:12')).toMatchObject({ cause: 'dependence', procedure: 'kernels::smooth' });
    expect(apart.loopAt('app/model.f90:7')).toMatchObject({ verdict: 'scalar', cause: 'call' });
    expect(apart.twice).toMatchObject({ inlined: false, line: 8 });
    expect(await code()).toMatch(/call.*twice>/);
    expect(await code()).toContain('mulps');

    const merged = await itemsOf(project, '--ipo');
    expect(merged.loopAt('app/model.f90:7')).toMatchObject({ verdict: 'vectorized' });
    expect(merged.twice).toMatchObject({ inlined: true, acrossFiles: true, calleeFile: 'src/kernels.f90' });
    expect(await code()).not.toMatch(/call.*twice>/);

    // Nothing is built for this one.
    const { stdout } = await project.fornax('report', '--ipo', 'src', '--html', 'pages');
    expect(stdout).toMatch(/Not vectorised\n {2}src\/kernels.f90:12 in kernels::smooth\n/);
    expect(stdout).not.toContain('app/model.f90');
    expect(project.list('pages')).toEqual(['index.html', expect.stringMatching(/^kernels\.f90\./)]);
  });
}

itWith(['gfortran'], 'puts the hottest loop first', async () => {
  const project = createProject(files);
  for (const phase of ['gen', 'train', 'merge']) expect((await project.fornax('pgo', phase)).status).toBe(0);
  const [hottest] = (await itemsOf(project, '--config', 'pgo')).loops;
  expect(hottest).toMatchObject({ file: 'src/kernels.f90', line: 12 });
  expect(hottest?.share).toBeGreaterThan(0.8);
});

itWith(['gfortran', 'flang'], "answers to Intel's options", async () => {
  const { sh, project } = await withShims(files);
  const said = (options: string) => sh(`${options} -c src/kernels.f90 2>&1`);
  expect(await said('ifort -vec-report')).toBe('src/kernels.f90:6: remark: loop in kernels::scale: vectorised\n');
  expect(await said('ifort -parallel -par-report2')).toMatch(
    /:6: .*parallelised automatically\n.*:12: .*not parallelised/,
  );
  expect(await said('ifort -qopenmp -openmp-report')).toMatch(/^[^\n]*:6: .*parallelised by OpenMP\n$/);
  expect(await said('FORNAX_TOOLCHAIN=llvm ifort -qopt-report=2 -qopt-report-annotate')).toBe('');
  expect(project.read('kernels.optrpt')).toMatch(/^src\/kernels.f90:12: .*not vectorised: an iteration may need/m);
  expect(project.read('kernels.f90.annot')).toMatch(/do i = 1, n\n\/\/ +loop in kernels::scale: vectorised/);
});
