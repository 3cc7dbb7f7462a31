import { readlinkSync, renameSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject, type TestProject } from './support/project.ts';
import { COMPILERS, cPrints, program } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const SOURCES = {
  'base/base.f90': `module base
contains
  integer function digits_in(n)
    character(20) :: text
    write (text, '(i0)') n
    digits_in = len_trim(text)
  end function
end module
`,
  'src/sea.f90': `module sea
  use base
contains
  integer function depth() bind(c)
    depth = 37 + digits_in(12345)
  end function
end module
`,
  'include/sea/sea.h': 'int depth(void);\n',
  'app/main.f90': program('use sea', "print '(i0)', depth()"),
  'test/check.f90': program('use sea'),
  '../user/f.f90': program('use sea', "print '(i0)', depth()"),
  '../user/c.c': cPrints('depth()', '#include <sea/sea.h>'),
  '../user/CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)
project(user C \${ALSO})
find_package(ocean 2.0 QUIET)
if(ocean_FOUND)
  message(FATAL_ERROR "1.4.0 passed for 2.0")
endif()
find_package(ocean 1.2 REQUIRED)
add_executable(user \${SOURCE})
target_link_libraries(user ocean::sea)
`,
};

function library(kind: string, toolchain = 'gcc'): TestProject {
  const targets = {
    base: { kind, sources: 'base' },
    sea: { kind, sources: 'src', includeDirs: ['include'], uses: ['base'], version: '1.4.0' },
    model: { sources: 'app', uses: ['sea'] },
  };
  const config = { name: 'ocean', release: '1.4.0', toolchain, targets };
  return createProject({ ...SOURCES, 'fornax.config.json': JSON.stringify(config) });
}

async function shell(project: TestProject, script: string): Promise<string> {
  const { status, stdout, stderr } = await project.exec('sh', '-ec', script, { cwd: '../user' });
  expect(status, `${script}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Stages the install, moves it to a place that it was not made for, and deletes the build. Gives that place. */
async function install(project: TestProject): Promise<string> {
  const { status, stderr } = await project.fornax('install', '--prefix', project.path('../final'), {
    env: { DESTDIR: '../stage' },
  });
  expect(status, stderr).toBe(0);
  expect(project.exists('../final')).toBe(false);
  const prefix = project.path('../moved here');
  renameSync(project.path(`../stage${project.path('../final')}`), prefix);
  project.remove('build', 'include');
  Object.assign(project.env, { CMAKE_PREFIX_PATH: prefix, PKG_CONFIG_PATH: `${prefix}/lib/pkgconfig`, PREFIX: prefix });
  return prefix;
}

const withCmake = (options: string) => `cmake -B b ${options} >&2; cmake --build b >&2; b/user; rm -r b`;
const withPkgConfig = (compile: string) =>
  `eval "${compile} $(pkg-config --cflags --libs 'sea >= 1.4')"; LD_LIBRARY_PATH="$PREFIX/lib" ./a.out`;

describeWith([...COMPILERS, 'cmake', 'make', 'pkg-config'], 'fornax install', () => {
  it('lays down static libraries that a C program can link without knowing of Fortran', async () => {
    const project = library('static-library');
    expect(project.list(await install(project))).toEqual([
      'bin/model',
      ...['include/base.mod', 'include/sea.mod', 'include/sea/sea.h'],
      ...['oceanConfig', 'oceanConfigVersion', 'target-base', 'target-sea'].map(
        (name) => `lib/cmake/ocean/${name}.cmake`,
      ),
      ...['lib/libbase.a', 'lib/libsea.a', 'lib/pkgconfig/base.pc', 'lib/pkgconfig/sea.pc'],
    ]);
    const uses = [withCmake('-DSOURCE=c.c'), withPkgConfig('gcc c.c'), withPkgConfig('gfortran f.f90')];
    expect(await shell(project, uses.join('\n'))).toBe('42\n'.repeat(3));
  });

  it('lays down shared libraries with their links, which the programs find from anywhere', async () => {
    const project = library('shared-library');
    const prefix = await install(project);
    for (const link of ['libsea.so', 'libsea.so.1'])
      expect(readlinkSync(`${prefix}/lib/${link}`)).toBe('libsea.so.1.4.0');
    const dynamic = await shell(project, 'readelf -d "$PREFIX/bin/model" "$PREFIX/lib/libsea.so"');
    expect([...dynamic.matchAll(/(?:path|soname): \[(.*)\]/g)].map(([, value]) => value).sort()).toEqual([
      '$ORIGIN',
      '$ORIGIN/../lib',
      'libsea.so.1',
    ]);
    const uses = ['"$PREFIX/bin/model"', withCmake('-DSOURCE=f.f90 -DALSO=Fortran'), withPkgConfig('gcc c.c')];
    expect(await shell(project, uses.join('\n'))).toBe('42\n'.repeat(3));
  });

  itWith(['flang', 'clang', 'lld'], "names flang's run time for the users of a static library", async () => {
    const project = library('static-library', 'llvm');
    await install(project);
    expect(await shell(project, `${withPkgConfig('gcc c.c')}\n${withPkgConfig('flang-22 f.f90')}`)).toBe('42\n42\n');
  });

  it('writes nothing in a dry run or after a failed build, and explains a prefix that will not do', async () => {
    const project = createProject({ 'tool.c': cPrints('1'), 'examples/demo.c': cPrints('2'), '../file': '' });
    const dry = await project.fornax('install', '-n', '--prefix', '../to');
    expect(dry.stdout).toBe(`would install ${project.path('../to/bin/tool')}\n`);
    expect((await project.fornax('install', '--prefix', '../file')).stderr).toMatch(/cannot install .*ENOTDIR/);
    expect((await project.fornax('install', '--prefix', '')).status).toBe(2);
    project.write({ 'tool.c': cPrints('+') });
    expect((await project.fornax('install', '--prefix', '../to')).status).toBe(1);
    expect([project.exists('../to'), project.exists('bin')]).toEqual([false, false]);
  });
});
