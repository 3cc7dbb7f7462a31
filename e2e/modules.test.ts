import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, printsConstant, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const parent = (value) => `module parent
  integer, parameter, private :: hidden = ${value}
  interface
    module subroutine show
    end subroutine
  end interface
end module
`;
const child = (name, text, head = '') => `submodule (parent) ${name}
${head}
contains
  module subroutine show
    print '(${text.startsWith("'") ? 'a' : 'i0'})', ${text}
  end subroutine
end submodule
`;
const SHOW = program('use parent', 'call show');

async function leaveStrays(project, folder, source) {
  project.write({ '../stray.f90': source, [`${folder}/.keep`]: '' });
  await project.exec('gfortran', '-fsyntax-only', project.path('../stray.f90'), { cwd: folder });
}

describeWith(COMPILERS, 'module files', () => {
  it('go with their source', async () => {
    const project = createProject({ 'main.f90': printsConstant('m'), 'm.f90': constantModule('m', 1) });
    await project.build();
    project.remove('m.f90');
    expect((await project.build()).diagnostics).toMatchObject([{ code: 'missing-module' }]);
    expect(project.list().filter((path) => path.endsWith('.mod'))).toEqual([]);
  });

  it("go from a library's include folder too", async () => {
    const project = createProject({ 'a.f90': constantModule('a', 1), 'b.f90': constantModule('b', 1) });
    await project.build();
    project.remove('b.f90');
    await project.build();
    expect(project.list('build/release/include')).toEqual(['a.mod']);
    expect((await project.exec('ar', 't', 'build/release/lib/libproject.a')).stdout).toBe('a.f90.o\n');
  });

  it.each(['.', 'app', 'src', 'include'])('that stray in %s are not read', async (folder) => {
    const project = createProject({ 'app/main.f90': printsConstant('m'), 'src/m.f90': constantModule('m', 1) });
    await leaveStrays(project, folder, constantModule('m', 99));
    expect(await project.output()).toBe('1\n');
    expect(project.exists(`${folder}/m.mod`)).toBe(true);
  });

  it('that stray beside an included file, or turn up later, are not read', async () => {
    const project = createProject({
      'app/main.f90': program("include 'uses.inc'", "print '(i0)', m_value"),
      'parts/uses.inc': 'use m\n',
      'src/m.f90': constantModule('m', 1),
    });
    expect(await project.output()).toBe('1\n');
    for (const folder of ['parts', 'app']) await leaveStrays(project, folder, constantModule('m', 99));
    project.write({ 'src/m.f90': constantModule('m', 2) });
    const { stdout, stderr } = await project.fornax('run');
    expect(stdout).toBe('2\n');
    expect(stderr).toContain('app/m.mod: warning: this module file is not from this build, and ignored');
  });

  it('that stray are not read by the file that defines them, or by a submodule', async () => {
    const project = createProject({
      'one.f90': constantModule('m', 1) + printsConstant('m'),
      'two.f90': SHOW,
      'parent.f90': parent(2),
      'child.f90': child('child', 'hidden'),
    });
    await leaveStrays(project, '.', constantModule('m', 99) + parent(99));
    expect(project.exists('parent.smod')).toBe(true);
    expect(await project.output('one')).toBe('1\n');
    expect(await project.output('two')).toBe('2\n');
  });

  it('that stray do not stand in for a missing source', async () => {
    const project = createProject({ 'main.f90': printsConstant('m') });
    await leaveStrays(project, '.', constantModule('m', 99));
    const { status, stderr } = await project.fornax('run');
    expect(status).toBe(1);
    expect(stderr).toContain('m.mod: note: this module file has no source, so it is not trusted');
  });

  it('of an earlier build do not serve a USE above the module', async () => {
    const user = program('use m', 'use other', "print '(i0)', m_value");
    const project = createProject({ 'main.f90': constantModule('m', 1) + user, 'o.f90': constantModule('other', 0) });
    expect(await project.output()).toBe('1\n');
    project.write({ 'main.f90': user + constantModule('m', 2) });
    expect(await project.fornax('run')).toMatchObject({
      status: 1,
      stderr: `main.f90:2: error: the module 'm' is used before it is defined
    2 |   use m
main.f90:6: note: it is defined here
    6 | module m
  Move the module above its first use, or into a file of its own.
`,
    });
  });
});

describeWith(COMPILERS, 'submodules', () => {
  it('alone are compiled for a change to them, or to what is private', async () => {
    const project = createProject({ 'main.f90': SHOW, 'parent.f90': parent(1), 'child.f90': child('child', 'hidden') });
    await project.build();
    project.write({ 'child.f90': child('child', '10 * hidden') });
    expect((await project.build()).compiled).toEqual(['child.f90']);
    project.write({ 'parent.f90': parent(2) });
    expect((await project.build()).compiled).toEqual(['child.f90', 'parent.f90']);
    expect(await project.output()).toBe('20\n');
  });

  it.each(['use mpi_absent', "include 'mpif_absent.h'"])('that cannot %s step aside, unless needed', async (line) => {
    const project = createProject({
      'main.f90': SHOW,
      'parent.f90': parent(1),
      'serial.f90': child('serial', "'serial'"),
      'parallel.f90': child('parallel', "'parallel'", line),
    });
    expect(await project.output()).toBe('serial\n');
    project.remove('serial.f90');
    const { status, stderr } = await project.fornax('run');
    expect(status).toBe(1);
    expect(stderr).toMatch(/parallel\.f90:2: error: .*_absent/);
  });
});

describeWith(COMPILERS, 'of two definitions of a module', () => {
  it('each program gets the nearest, also through a shared user', async () => {
    const project = createProject({
      'one/one.f90': printsConstant('shared'),
      'one/size.f90': constantModule('size', 1),
      'two/two.f90': printsConstant('shared'),
      'two/size.f90': constantModule('size', 2),
      'lib/shared.f90': constantModule('shared', '10 * size_value', 'size'),
    });
    await project.build();
    expect((await project.exec('build/release/bin/one')).stdout).toBe('10\n');
    expect(await project.output('two')).toBe('20\n');
    project.write({ 'two/size.f90': constantModule('size', 3) });
    expect((await project.build()).compiled).toEqual(['lib/shared.f90', 'two/size.f90', 'two/two.f90']);
    expect(await project.output('one')).toBe('10\n');
  });

  it('a nearer one takes over, and gives way again', async () => {
    const project = createProject({ 'app/main.f90': printsConstant('m'), 'src/m.f90': constantModule('m', 1) });
    expect(await project.output()).toBe('1\n');
    project.write({ 'app/m.f90': constantModule('m', 2) });
    expect(await project.output()).toBe('2\n');
    project.remove('app/m.f90');
    expect(await project.output()).toBe('1\n');
  });

  it('a tie is an error that names both, but only if the module is needed', async () => {
    const project = createProject({
      'main.f90': program(),
      'a/m.f90': constantModule('m', 1),
      'b/m.f90': constantModule('m', 2),
    });
    expect(await project.output()).toBe('');
    project.write({ 'main.f90': printsConstant('m') });
    expect(await project.fornax('run')).toMatchObject({
      status: 1,
      stderr: `main.f90:2: error: the module 'm' is defined in a/m.f90 and b/m.f90
    2 |   use m
a/m.f90:1: note: it is defined here
    1 | module m
b/m.f90:1: note: it is defined here
    1 | module m
  Keep one, and list the others under \`exclude\` in fornax.config.yaml.
`,
    });
    project.write({ 'fornax.config.yaml': 'exclude: [a]' });
    expect(await project.output()).toBe('2\n');
  });
});

describeWith(COMPILERS, 'the error for', () => {
  it('a missing module shows each USE, and suggests a name', async () => {
    const project = createProject({
      'main.f90': program('use phisics', 'use helper'),
      'helper.f90': constantModule('helper', 1, 'phisics'),
      'physics.f90': constantModule('physics', 1),
    });
    expect((await project.fornax('build')).stderr).toBe(`main.f90:2: error: no source file defines the module 'phisics'
    2 |   use phisics
  Did you mean 'physics'?
helper.f90:2: error: no source file defines the module 'phisics'
    2 |   use phisics
  Did you mean 'physics'?
`);
  });

  it('a module that the preprocessor leaves out says so', async () => {
    const project = createProject({
      'main.f90': printsConstant('m'),
      'm.F90': `#ifdef ON\n${constantModule('m', 1)}#endif\n`,
    });
    expect((await project.fornax('build')).stderr).toContain('m.F90:2: note: it is here, but the preprocessor leaves');
  });

  it('a cycle shows each USE, once for all programs', async () => {
    const project = createProject({
      'main.f90': program('use a'),
      'other.f90': program('use b'),
      'a.f90': constantModule('a', 1, 'b'),
      'b.f90': constantModule('b', 1, 'c'),
      'c.f90': constantModule('c', 1, 'a'),
    });
    expect((await project.fornax('build')).stderr)
      .toBe(`a.f90:2: error: these modules' files use each other in a cycle: a → b → c → a
    2 |   use b
b.f90:2: note: uses the module 'c'
    2 |   use c
c.f90:2: note: uses the module 'a'
    2 |   use a
  Move what they share into a module in a file of its own, or the procedures into a submodule.
`);
  });
});
