import { symlinkSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program, subroutine } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

describeWith(COMPILERS, 'programs', () => {
  it('are found in every language, and named after their files', async () => {
    const project = createProject({
      'named.f90': program(),
      'implicit.f': '      PRINT *, 1\n      END\n',
      'bare.f95': 'end\n',
      'old.c': 'main(argc, argv)\nint argc;\nchar **argv;\n{ return 0; }\n',
      'modern.cc': 'auto main() -> int {}\n',
      'a/main.c': cPrints('1'),
      'b/main.f90': program(),
      'none.cpp': '// int main() {}\nnamespace n { int main() { return 0; } }\nconst char *s = "int main() {}";\n',
    });
    expect((await project.build()).status).toBe(0);
    expect(project.list('build/release/bin')).toEqual([
      'a-main',
      'b-main',
      'bare',
      'implicit',
      'modern',
      'named',
      'old',
    ]);
    expect(await project.output('a/main.c')).toBe('1\n');
  });

  it('include a main under #ifdef only while it is alive', async () => {
    const project = createProject({
      'main.c': cPrints('f()', 'int f(void);'),
      'f.c': `int f(void) { return 1; }\n#ifdef TEST\n${cPrints('f() + 1')}#endif\n`,
    });
    expect(await project.output()).toBe('1\n');
    expect(await project.output('f', '--flags=-DTEST')).toBe('2\n');
  });

  it('include one whose main comes from a header', async () => {
    const project = createProject({
      'check.c': '#define WITH_MAIN\n#include "frame.h"\nint value(void) { return other(); }\n',
      'other.c': '#include "frame.h"\nint other(void) { return 4; }\n',
      'frame.h': `int value(void), other(void);\n#ifdef WITH_MAIN\n${cPrints('value()')}#endif\n`,
    });
    expect(await project.output()).toBe('4\n');
  });

  it('include one whose main is under #ifdef after a missing header, so that the fault is told', async () => {
    const project = createProject({ 'main.c': `#include <absent.h>\n#ifndef LIBRARY\n${cPrints('1')}#endif\n` });
    const { status, stderr } = await project.fornax('run');
    expect(status).toBe(1);
    expect(stderr).toContain('absent.h: No such file or directory');
  });

  it('leave the choice to the user, unless the others are tests or examples', async () => {
    const project = createProject({ 'app/one.c': cPrints('1'), 'test/check.c': cPrints('0') });
    expect(await project.output()).toBe('1\n');
    project.write({ 'app/two.c': cPrints('2') });
    expect((await project.fornax('run')).stderr).toBe(
      'fornax: error: the project has several programs: one, two, check\n  Say which to run, as in: fornax run one\n',
    );
    expect((await project.fornax('build', 'twoo')).stderr).toContain("Did you mean 'two'?");
  });

  it('build without the others, when named', async () => {
    const project = createProject({
      'good.f90': printsConstant('m'),
      'm.f90': constantModule('m', 1),
      'bad.f90': program('use absent'),
    });
    expect(await project.build('good')).toMatchObject({ status: 0, compiled: ['good.f90', 'm.f90'] });
  });
});

describeWith(COMPILERS, 'a tree with no program', () => {
  it('is a library that a compiler can use', async () => {
    const project = createProject(
      {
        'm.f90': constantModule('m', 7),
        'a/same.f90': subroutine('one', 'one'),
        'b/same.f90': subroutine('two', 'two'),
        '../user.f90': program('use m', "print '(i0)', m_value", 'call one', 'call two'),
      },
      'tools',
    );
    expect((await project.build()).status).toBe(0);
    const flags = ['-Ibuild/release/include', '-Lbuild/release/lib', '-ltools'];
    await project.exec('gfortran', '../user.f90', ...flags, '-o', '../user');
    expect((await project.exec('../user')).stdout).toBe('7\none\ntwo\n');
    expect((await project.fornax('run')).stderr).toContain('the project has no main program');
  });

  it('leaves out a file that any branch includes', async () => {
    const project = createProject({
      'all.c': '#ifdef _WIN32\n#include "windows.c"\n#endif\nint all;\n',
      'windows.c': 'HANDLE handle;\n',
      'm.F90': 'module m\n#ifdef _WIN32\n#include "windows.f90"\n#endif\nend module\n',
      'windows.f90': 'integer :: handle\n',
    });
    expect(await project.build()).toMatchObject({ status: 0, compiled: ['all.c', 'm.F90'] });
  });

  it('and no sources is an error that leaves nothing behind', async () => {
    const project = createProject({ 'notes.txt': '' });
    const { status, stderr } = await project.fornax('build');
    expect(status).toBe(1);
    expect(stderr).toContain('there are no Fortran, C or C++ sources in');
    expect(project.list()).toEqual(['notes.txt']);
  });
});

describeWith(COMPILERS, 'discovery passes over', () => {
  it('files that are only included', async () => {
    const project = createProject({
      'one.f90': program("include 'body.f90'", 'call outer') + "include 'outer.f90'\n",
      'body.f90': "print '(a)', 'body'\n",
      'outer.f90': subroutine('outer', 'outer'),
      'two.c': cPrints('table[1]', 'int table[] = {', '#include "table.c"', '};'),
      'table.c': '1, 2, 3\n',
    });
    expect(await project.build()).toMatchObject({ status: 0, compiled: ['one.f90', 'two.c'], diagnostics: [] });
    expect(await project.output('one')).toBe('body\nouter\n');
  });

  it("hidden files, other tools' build folders, and links that loop or dangle", async () => {
    const project = createProject({
      'main.f90': printsConstant('m'),
      '../outside/m.f90': constantModule('m', 1),
      '.hidden/a.f90': program(),
      '._main.f90': '\0\x05\x16',
      'node_modules/b.c': cPrints('1'),
      'out/CMakeCache.txt': '',
      'out/probe.c': cPrints('1'),
      'folder.f90/notes.txt': '',
    });
    for (const [target, link] of [
      ['.', 'loop'],
      ['absent', 'dangling.f90'],
      ['self.c', 'self.c'],
      ['../outside', 'linked'],
    ]) {
      symlinkSync(target, project.path(link));
    }
    expect(await project.build()).toMatchObject({ status: 0, compiled: ['linked/m.f90', 'main.f90'] });
  });

  it('Fortran that no program needs, whatever is wrong with it', async () => {
    const project = createProject({
      'main.f90': program('call work'),
      'work.f90': subroutine('work', 'done'),
      'parallel.f90': constantModule('parallel', 1, 'mpi_absent'),
      'a.f90': constantModule('a', 1, 'b'),
      'b.f90': constantModule('b', 1, 'a'),
      'draft.F90': '#if (\nsubroutine draft(\n',
      'notes.f': 'These are notes, not Fortran.\n',
      'empty.f90': '',
      'binary.f90': Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * 131) % 251)),
    });
    expect(await project.build()).toMatchObject({ status: 0, compiled: ['main.f90', 'work.f90'], diagnostics: [] });
  });

  it('a file whose name is not in UTF-8, with a warning', async () => {
    const project = createProject({ 'main.f90': program() });
    writeFileSync(Buffer.from(project.path('café.f90'), 'latin1'), program());
    expect(await project.build()).toMatchObject({ status: 0, diagnostics: [{ code: 'file-name' }] });
  });

  it('a language whose compiler is missing, if nothing needs it', async () => {
    const project = createProject({ 'main.f90': program("print '(a)', 'ran'"), 'tools/helper.cpp': 'int helper;\n' });
    const { stdout, stderr } = await project.fornax('run', { env: { CXX: 'absent-compiler' } });
    expect(stdout).toBe('ran\n');
    expect(stderr).toContain('warning: the C++ files are left out');
  });
});
