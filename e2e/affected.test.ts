import { expect, it } from 'vitest';
import { createProject, type TestProject } from './support/project.ts';
import { describeWith, itWith } from './support/tools.ts';

const MATHS = `module maths
  implicit none
  include 'offset.inc'
  integer, parameter :: factor = 2
contains
  integer function twice(x)
    integer, intent(in) :: x
    twice = factor * x + offset
  end function
  integer function square(x)
    integer, intent(in) :: x
    square = x * x
  end function
  integer function same(x)
    integer, intent(in) :: x
    same = x
  end function
end module
`;

const FILES = {
  'src/maths.f90': MATHS,
  'src/offset.inc': 'integer, parameter :: offset = 0\n',
  'src/cubes.c': 'int cube(int x) { return x * x * x; }\nint\nunused(int x)\n{\n  return -x;\n}\n',
  'test/cube_test.c': 'int cube(int);\nint main(void) { return cube(2) != 8; }\n',
  'test/check.f90': `program check
  use maths
  character(9) :: what
  call get_command_argument(1, what)
  if (what /= 'square') then
    if (twice(2) /= 4) error stop 1
  end if
  if (what /= 'twice') then
    if (square(3) /= 9) error stop 1
  end if
  print '(a)', 'ok'
end program
`,
  'test/square.out': 'ok\n',
  'fornax.config.yaml': `tests:
  twice: { target: check, args: [twice] }
  again: { target: check, args: [twice], expected: test/square.out }
  square: { target: check, args: [square], expected: test/square.out }
  script: { run: 'test -f {target:cube_test} && date +%N > stamp.txt' }
  cubes: { target: cube_test }
`,
};

async function select(project: TestProject, ...args: string[]) {
  const { stdout, stderr, status } = await project.fornax('test', '--json', ...args);
  const events = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const selection = events.find(({ type }) => type === 'test-selection');
  expect(selection, stdout + stderr).toBeDefined();
  const reasons = Object.fromEntries(selection.chosen.map(({ name, reason }) => [name, reason]));
  const started = events.filter(({ type }) => type === (args.includes('--list') ? 'test-case' : 'test'));
  const names = Object.keys(reasons).sort();
  expect(started.map(({ name }) => name).sort()).toEqual(names);
  return { status, names, reasons, method: selection.method };
}

describeWith(['gfortran', 'gcc'], 'fornax test --affected', () => {
  it('follows a series of edits, and misses no test that one may break', async () => {
    const project = createProject(FILES);
    const affected = (...args: string[]) => select(project, '--affected', ...args);
    expect(await affected()).toMatchObject({ status: 0, names: ['again', 'cubes', 'script', 'square', 'twice'] });
    project.write({ 'README.md': 'Prose.\n' });
    expect(await project.fornax('test', '--affected')).toMatchObject({
      status: 0,
      stdout: '0 of 5 tests are affected.\n0 passed, 0 failed (5 not chosen)\n',
    });

    // The lines move, and square starts to call what no test has entered.
    project.edit('src/maths.f90', 'contains', '! A remark.\n\ncontains');
    project.edit('src/maths.f90', 'x * x', 'x * same(x)');
    project.edit('src/cubes.c', '-x', '-2 * x');
    expect((await affected()).reasons).toEqual({
      script: 'src/cubes.c changed, and it has no coverage',
      square: 'square in src/maths.f90 changed',
    });

    // A test that a filter leaves out stays due, and so does one that failed.
    project.edit('src/maths.f90', 'same = x', 'same = x + 1');
    expect(await affected('twice')).toMatchObject({ status: 0, names: [] });
    expect(await affected()).toMatchObject({ status: 1, reasons: { square: 'same in src/maths.f90 changed' } });
    project.edit('src/maths.f90', 'same = x + 1', 'same = x');
    expect(await affected()).toMatchObject({ status: 0, reasons: { square: 'it failed last time' } });

    project.write({ 'test/square.out': 'ok \n' });
    expect((await affected()).names).toEqual(['again', 'script', 'square']);

    // One of the twins was counted before the lines moved, and one after.
    const minimal = await select(project, '--minimal');
    expect(minimal).toMatchObject({ status: 0, method: 'exact', names: ['again', 'cubes', 'script', 'square'] });

    project.edit('src/offset.inc', '= 0', '= 1');
    project.write({ 'data/table.txt': '1\n' });
    expect((await affected('--list')).reasons).toMatchObject({
      twice: 'src/offset.inc changed, which is read for src/maths.f90',
      cubes: 'data/table.txt changed, which may bear on it',
    });
  });

  itWith(['flang', 'clang', 'lld', 'llvm', 'clang-rt'], 'tells procedures apart on LLVM', async () => {
    const project = createProject(FILES);
    const affected = (...args: string[]) =>
      select(project, '--affected', '--toolchain', 'llvm', 'square', 'twice', ...args);
    expect(await affected()).toMatchObject({ status: 0, names: ['square', 'twice'] });
    project.edit('src/maths.f90', 'x * x', 'x**2');
    expect((await affected('--list')).reasons).toEqual({ square: 'square in src/maths.f90 changed' });
    expect((await affected('--list', '--flags=-DNEW')).reasons.twice).toMatch(/^the command or the tools for/);
  });
});
