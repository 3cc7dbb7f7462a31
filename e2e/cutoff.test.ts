import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { createProject, readTree, type TestProject } from './support/project.ts';
import { describeWith } from './support/tools.ts';

const BASE = `module base
  implicit none
  integer, parameter :: small = 1
  integer, parameter :: large = 2
contains
  integer function twice(k)
    integer, intent(in) :: k
    twice = 2 * k
  end function
end module
`;

const SHAPES = `module shapes
  use base, only: small
  type :: shape
    integer :: sides = small
  contains
    procedure :: area
  end type
contains
  integer function area(self)
    class(shape), intent(in) :: self
    area = self%sides
  end function
end module
`;

const FILES = {
  'base.f90': BASE,
  'listed.f90': 'subroutine listed\nuse base, only: small\nprint *, small\nend\n',
  'open.f90': 'subroutine open\nuse base\ntally = 2.5\nprint *, large, tally\nend\n',
  'sealed.f90': 'module sealed\nuse base\nprivate\npublic :: twice\nend\n',
  'old.f': '      SUBROUTINE OLD\n      USE SEALED\n      PRINT *, TW ICE(4)\n      END\n',
  'main.f90': 'call listed\ncall open\ncall old\nend\n',
};

async function built(files: Record<string, string>, ...args: string[]): Promise<TestProject> {
  const project = createProject(files);
  const { status, stderr } = await project.build(...args);
  expect(status, stderr).toBe(0);
  return project;
}

/** The files that an edit makes Fornax compile, less the edited one. */
async function alsoCompiled(project: TestProject, path: string, from: string, to: string): Promise<string[]> {
  project.edit(path, from, to);
  const { status, stderr, compiled, restored } = await project.build();
  expect(status, stderr).toBe(0);
  expect(compiled).toContain(path);
  return [...compiled, ...restored].filter((file) => file !== path).sort();
}

const declare = (project: TestProject, text: string) =>
  alsoCompiled(project, 'base.f90', 'implicit none', `implicit none\n${text}`);
const words = async (project: TestProject) => (await project.output()).trim().split(/\s+/);

describeWith(['gfortran'], 'symbol-level cutoff', () => {
  it('recompiles only the files that take what changed', async () => {
    const project = await built(FILES);
    expect(await declare(project, 'integer, parameter :: unused = 3')).toEqual([]);
    expect(await alsoCompiled(project, 'base.f90', '2 * k', '3 * k')).toEqual([]);
    expect(await alsoCompiled(project, 'base.f90', 'small = 1', 'small = 5')).toEqual(['listed.f90']);
    expect(await alsoCompiled(project, 'base.f90', 'large = 2', 'large = 6')).toEqual(['open.f90']);
    expect(await alsoCompiled(project, 'base.f90', 'intent(in)', 'value')).toEqual(['old.f', 'sealed.f90']);
    expect(await declare(project, 'integer :: tally')).toEqual(['open.f90']);
    expect(await words(project)).toEqual(['5', '6', '2', '12']);
  });

  it.each([
    ['a listed name goes', 'small = 1', 'tiny_one = 1', 'listed.f90'],
    ['a new export has the name of its user', 'large = 2', 'large = 2, open = 3', 'open.f90'],
  ])('fails when %s', async (_, from, to, file) => {
    const project = await built(FILES);
    project.edit('base.f90', from, to);
    const { status, diagnostics } = await project.build();
    expect(status).not.toBe(0);
    expect(diagnostics).toContainEqual(expect.objectContaining({ severity: 'error', file }));
  });

  it('recompiles a module that hands everything on, but not its users', async () => {
    const project = await built({
      'base.f90': BASE,
      'all.f90': 'module all\nuse base\nend\n',
      'main.f90': 'use all\nprint *, small\nend\n',
    });
    expect(await declare(project, 'integer, parameter :: fresh = 7')).toEqual(['all.f90']);
    expect(await alsoCompiled(project, 'main.f90', 'small', 'fresh')).toEqual([]);
    expect(await words(project)).toEqual(['7']);
  });

  it('follows method tables past ONLY, and through a module that names no type', async () => {
    const project = await built({
      'base.f90': BASE,
      'shapes.f90': SHAPES,
      'between.f90': 'module between\nuse shapes, only: small\nend\n',
      'main.f90': `use between\nuse shapes, only: shape
        class(shape), allocatable :: s\nallocate(s)\nprint *, s%area()\nend\n`,
    });
    expect(await alsoCompiled(project, 'base.f90', 'large = 2', 'large = 3')).toEqual([]);
    const users = await alsoCompiled(project, 'shapes.f90', 'procedure ::', 'procedure :: a => area, b => area,');
    expect(users).toEqual(['between.f90', 'main.f90']);
    expect(await words(project)).toEqual(['1']);
  });

  it('gives a submodule what its private parent imports', async () => {
    const project = await built({
      'base.f90': BASE,
      'parent.f90': `module parent\nuse base\nprivate\npublic :: show
        interface\nmodule subroutine show\nend subroutine\nend interface\nend\n`,
      'child.f90': 'submodule (parent) child\ncontains\nmodule procedure show\nprint *, large\nend procedure\nend\n',
      'main.f90': 'use parent\ncall show\nend\n',
    });
    expect(await alsoCompiled(project, 'base.f90', 'large = 2', 'large = 9')).toEqual(['child.f90', 'parent.f90']);
    expect(await words(project)).toEqual(['9']);
  });

  it('takes a module file that it cannot read as a whole', async () => {
    const project = createProject({
      'fornax.config.yaml': 'includeDirs: [../vendor]\n',
      'main.f90': 'use base, only: small\nprint *, small\nend\n',
    });
    // gfortran ignores what follows the last list, but to Fornax it is a format that it does not know.
    const supply = async (source: string, tail: string) => {
      project.write({ '../vendor/base.f90': source });
      await project.exec('gfortran', '-fsyntax-only', 'base.f90', { cwd: '../vendor' });
      const text = gunzipSync(readTree(project.path('../vendor'))['base.mod'] ?? '');
      project.write({ '../vendor/base.mod': gzipSync(`${text.toString()}${tail}`) });
      return (await project.build()).compiled;
    };
    expect(await supply(BASE, '')).toEqual(['main.f90']);
    expect(await supply(BASE.replace('large = 2', 'large = 3'), '')).toEqual([]);
    expect(await supply(BASE, '()')).toEqual(['main.f90']);
    expect(await supply(BASE.replace('large = 2', 'large = 3'), '()')).toEqual(['main.f90']);
  });

  it.each(['release', 'debug'])('gives the bytes of a clean %s build when reproducible', async (name) => {
    const files = {
      ...FILES,
      'fornax.config.yaml': 'reproducible: true\n',
      'shapes.f90': SHAPES,
      'main.f90': 'use shapes\ntype(shape) :: s\ncall listed\ncall open\ncall old\nprint *, s%area()\nend\n',
    };
    const edited = BASE.replace('large = 2', 'large = 2, unused = 3');
    const project = await built(files, '--config', name);
    project.write({ 'base.f90': edited });
    const { compiled } = await project.build('--config', name);
    expect(compiled).toEqual(
      expect.arrayContaining(['base.f90', 'listed.f90', 'open.f90', 'sealed.f90', 'shapes.f90']),
    );
    const clean = await built({ ...files, 'base.f90': edited }, '--config', name);
    const products = (of: TestProject) =>
      Object.entries(readTree(of.path(`build/${name}`))).filter(([path]) => /^bin\/|\.(o|mod)$/.test(path));
    expect(products(project).length).toBeGreaterThan(10);
    expect(products(project)).toEqual(products(clean));
  });
});
