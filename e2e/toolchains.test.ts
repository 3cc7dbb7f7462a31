import { expect, it } from 'vitest';
import { createProject, type Files, readTree, type TestProject } from './support/project.ts';
import { constantModule, cPrints, printsConstant, program, TOOLCHAINS, wrapper } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const FORTRAN = { gcc: 'gfortran', llvm: 'flang-22' };

const LAYERS = {
  'base.f90': `module base
    integer, parameter :: small = 1, large = 2, spare = 3
    integer :: each_thread
    !$omp threadprivate(each_thread)
    end module\n`,
  'middle.f90': 'module middle\nuse base, only: small\nend module\n',
  'sealed.f90': 'module sealed\nuse base\nprivate\npublic :: large\nend module\n',
  'top.f90': "subroutine top\nuse middle\nuse sealed, only: large\nprint '(2i0)', small, large\nend\n",
  'main.f90': program('use base', 'call top'),
};

const THREE_LANGUAGES = {
  'main.f90': program('use threads', 'call report(count_threads())'),
  'lib/threads.f90': `module threads
    interface
    subroutine report(k) bind(c)
    integer, value :: k
    end subroutine
    end interface
    contains
    integer function count_threads() result(k)
    k = 0
    !$omp parallel num_threads(3) reduction(+:k)
    k = 1
    !$omp end parallel
    end function
    end module\n`,
  'lib/report.c': 'void show(int);\nvoid report(int k) { show(2 * k); }\n',
  'lib/show.cpp': `#include <cstdio>\n#include <stdexcept>
    extern "C" void show(int k) { try { throw std::range_error("n"); } catch (std::exception& e) { printf("%s%d\\n", e.what(), k); } }\n`,
};

const json = (config: object) => ({ 'fornax.config.json': JSON.stringify(config) });

for (const toolchain of ['gcc', 'llvm'] as const) {
  const projectOf = (files: Files, config: object = {}, name?: string) =>
    createProject({ ...files, ...json({ toolchain, ...config }) }, name);

  /** The same files in another folder, with the same cache. */
  const checkoutOf = (project: TestProject) => {
    const other = createProject(
      Object.fromEntries(Object.entries(readTree(project.root)).filter(([path]) => !path.startsWith('build/'))),
      'another checkout',
    );
    other.env.FORNAX_CACHE_DIR = project.cacheDir;
    return other;
  };

  describeWith(TOOLCHAINS[toolchain], `the ${toolchain} toolchain`, () => {
    it('recompiles by symbol, and leaves module files that later compiles can read', async () => {
      const project = projectOf(LAYERS, { openmp: true, optimize: 0, debug: true });
      expect(await project.output()).toBe('12\n');
      const other = checkoutOf(project);
      expect((await other.build()).restored).toHaveLength(5);

      // flang's file for `sealed` names all that `base` has.
      const listers = toolchain === 'llvm' ? ['sealed.f90'] : [];
      project.edit('base.f90', ', spare = 3', '');
      expect((await project.build()).compiled).toEqual(['base.f90', ...listers]);
      project.edit('top.f90', 'small, large', 'large, small');
      expect((await project.build()).compiled).toEqual(['top.f90']);
      project.edit('base.f90', 'small = 1', 'small = 5');
      project.write({ 'base.f90': project.read('base.f90').replace(/^.*each_thread.*\n/gm, '') });
      expect(await project.output()).toBe('25\n');

      const objects = Object.entries(readTree(other.path('build'))).filter(([path]) => path.endsWith('.o'));
      expect(objects).toHaveLength(5);
      expect(objects.filter(([, bytes]) => bytes.includes(project.root))).toEqual([]);
    });

    it("starts a module's user during the module's compile, through a wrapper with arguments", async () => {
      const wait = 'n=0; until [ -f ../started ]; do n=$((n+1)); [ $n -lt 1500 ] || exit 9; sleep 0.02; done';
      const script = `case "$*" in *m.F90*) ${FORTRAN[toolchain]} "$@" || exit; ${wait}; exit;; *) : > ../started;; esac`;
      const project = projectOf({
        'main.f90': printsConstant('m'),
        'm.F90': constantModule('m', 'GIVEN'),
        '../fc': wrapper(FORTRAN[toolchain], script),
      });
      expect(await project.output('-j2', { env: { FC: `${project.path('../fc')} -DGIVEN=7` } })).toBe('7\n');
    });

    it('links three languages with OpenMP, in a shared library with a sanitizer, and with ipo', async () => {
      const targets = (kind: string) => ({
        parts: { kind, sources: ['lib/*'] },
        main: { kind: 'executable', sources: ['main.f90'], uses: ['parts'] },
      });
      const project = projectOf(THREE_LANGUAGES, {
        openmp: true,
        checks: ['undefined'],
        targets: targets('shared-library'),
      });
      expect(await project.output()).toBe('n6\n');
      project.write(json({ toolchain, openmp: true, targets: targets('static-library') }));
      expect(await project.output('--ipo')).toBe('n6\n');
    });

    it('never uses a stale precompiled header', async () => {
      const project = projectOf(
        {
          'main.c': cPrints('OUTER + INNER + FLAG'),
          'all.h':
            '#pragma once\n#include <inner.h>\n#define OUTER 100\n#ifdef ON\n#define FLAG 1\n#else\n#define FLAG 0\n#endif\n',
          'late/inner.h': '#define INNER 10\n',
        },
        { precompiledHeader: 'all.h', includeDirs: ['early', 'late'] },
      );
      const { events } = await project.build();
      expect(events).toContainEqual(expect.objectContaining({ kind: 'precompile', outcome: 'ran' }));
      expect(await project.output()).toBe('110\n');

      const other = checkoutOf(project);
      expect((await other.build()).restored).toEqual(['main.c']);
      project.write({ 'late/inner.h': '#define INNER 20\n' });
      other.edit('main.c', 'OUTER', '2 * OUTER');
      expect(await other.output()).toBe('210\n');

      expect(await project.output()).toBe('120\n');
      expect(await project.output('--flags=-DON')).toBe('121\n');
      project.write({ 'early/inner.h': '#define INNER 30\n' });
      expect(await project.output()).toBe('130\n');

      const cc = toolchain === 'gcc' ? 'gcc' : 'clang-22';
      expect((await project.exec(cc, '-O2', '-Iearly', '-x', 'c-header', 'all.h', '-o', 'all.h.gch')).status).toBe(0);
      project.edit('all.h', '100', '400');
      expect(await project.output()).toBe('430\n');
      project.write({
        ...json({ toolchain, includeDirs: ['early'] }),
        'main.c': `#include "all.h"\n${cPrints('OUTER')}`,
      });
      expect(await project.output()).toBe('400\n');
    });

    it('precompiles a header for C and C++ apart, and the sources may include it too', async () => {
      const project = projectOf(
        {
          'main.cpp': `#include "all.h"\n${cPrints('size() + from_c()', 'extern "C" int from_c();')}`,
          'part.c': '#include "all.h"\nint from_c(void) { return 10 * size(); }\n',
          'all.h': "#pragma once\nstatic inline int size(void) { return sizeof 'a'; }\n",
        },
        { precompiledHeader: 'all.h' },
      );
      expect(await project.output()).toBe('41\n');
      project.edit('all.h', 'return', 'return 2 *');
      expect(await project.output()).toBe('82\n');
    });

    it.each([
      ['found by discovery', {}],
      [
        'listed',
        { includeDirs: ['asm'], targets: { main: { kind: 'executable', sources: ['main.c', 'asm/*.{s,S}'] } } },
      ],
    ])('follows what assembly sources read, when they are %s', async (_, config) => {
      const data = (name: string, ...lines: string[]) =>
        ['.data', `.globl ${name}`, `${name}:`, ...lines, '.section .note.GNU-stack,"",%progbits', ''].join('\n');
      const project = projectOf(
        {
          'main.c': cPrints('100 * first[0] + 10 * second[0] + second[1]', 'extern char first[], second[];'),
          'asm/first.S': `#include "value.h"\n${data('first', '.byte VALUE')}`,
          'asm/value.h': '#define VALUE 1\n',
          'asm/second.s': data('second', '.include "bytes.inc"'),
          'asm/bytes.inc': '.byte 2\n.incbin "asm/blob"\n',
          'asm/blob': Uint8Array.of(3),
        },
        config,
      );
      expect(await project.output()).toBe('123\n');
      project.write({ 'asm/value.h': '#define VALUE 4\n', 'asm/blob': Uint8Array.of(6) });
      expect(await project.output()).toBe('426\n');
      project.edit('asm/bytes.inc', '2', '5');
      expect((await project.build()).compiled).toEqual(['asm/second.s']);
      project.write({ 'bytes.inc': '.byte 7, 8\n' });
      expect(await project.output()).toBe('478\n');
    });

    it('holds to a pinned version, and names the package of a missing compiler', async () => {
      const project = projectOf({ 'main.f90': program() }, { compilerVersion: 99 });
      const wanted = `${toolchain === 'gcc' ? 'gfortran' : 'flang'}-99`;
      expect((await project.build()).diagnostics).toMatchObject([
        { code: 'compiler-version', remedy: expect.stringContaining(wanted) },
      ]);
      expect((await project.build({ env: { PATH: project.root } })).diagnostics).toMatchObject([
        { code: 'tool-missing', remedy: expect.stringContaining(`apt-get install ${FORTRAN[toolchain]}`) },
      ]);
      const stranger = FORTRAN[toolchain === 'gcc' ? 'llvm' : 'gcc'];
      project.write({ ...json({ toolchain }), [`../${stranger}`]: '#!/bin/sh\nexit 1\n' });
      expect((await project.build({ env: { FC: project.path(`../${stranger}`) } })).diagnostics).toMatchObject([
        { code: 'wrong-compiler' },
      ]);
    });
  });
}

describeWith(TOOLCHAINS.llvm, 'the choice of toolchain', () => {
  const WHO = {
    'main.f90': program('use who', 'call say', 'flush(6)', 'call c_says'),
    'who.F90': `module who
      interface\nsubroutine c_says() bind(c)\nend subroutine\nend interface
      contains\nsubroutine say\n#ifdef __flang__\nprint '(a)', 'flang'\n#else\nprint '(a)', 'gfortran'\n#endif\nend subroutine\nend module\n`,
    'says.c':
      '#include <stdio.h>\nvoid c_says(void) {\n#ifdef __clang__\nputs("clang");\n#else\nputs("gcc");\n#endif\n}\n',
  };

  it('may change in one build folder, by option or by FC and CC', async () => {
    const project = createProject(WHO);
    expect(await project.output()).toBe('gfortran\ngcc\n');
    expect(await project.output('--toolchain=llvm')).toBe('flang\nclang\n');
    expect(await project.output({ env: { CC: 'clang-22' } })).toBe('gfortran\nclang\n');
    expect(await project.output({ env: { FC: 'flang-new-22', CC: 'gcc' } })).toBe('flang\ngcc\n');
    expect(await project.output({ env: { FC: 'flang-22' } })).toBe('flang\nclang\n');
    expect(await project.output()).toBe('gfortran\ngcc\n');
    const refused = await project.build('--ipo', { env: { CC: 'clang-22' } });
    expect(refused.diagnostics).toMatchObject([{ code: 'mixed-toolchains' }]);
  });

  it('shows in the doctor', async () => {
    const project = createProject(json({ toolchain: 'llvm', compilerVersion: 22 }));
    const { status, stdout } = await project.fornax('doctor');
    expect(stdout).toMatch(/ok +Toolchain +llvm\nok +Fortran .*flang.* 22\..*\nok +C .*clang.*\nok +C\+\+ .*clang\+\+/);
    expect(status).toBe(0);
  });

  it('tells of each setting that flang cannot honour, and refuses options that it does not know', async () => {
    const project = createProject({
      'main.f90': program(),
      ...json({ toolchain: 'llvm', fortranStandard: 'f95', configurations: { debug: { optimize: 'size' } } }),
    });
    const { status, diagnostics } = await project.build('--config=debug');
    expect(status).toBe(0);
    expect(diagnostics.map(({ message }) => /`(\w+):/.exec(message as string)?.[1])).toEqual([
      'optimize',
      'fortranStandard',
      'checks',
    ]);
    expect((await project.build('--flags=-fcheck=all')).diagnostics).toMatchObject([{ code: 'compiler-refused' }]);
  });

  it('follows flang into the working folder, and through directives in INCLUDE files', async () => {
    const project = createProject({
      'src/main.F90': program("include 'outer.inc'", "print '(2i0)', first, second"),
      'src/outer.inc': "include 'first.inc'\n#ifndef GIVEN\n#include <second.h>\n#endif\n",
      'inc/first.inc': 'integer, parameter :: first = 1\n',
      'inc/second.h': 'integer, parameter :: second = 2\n',
      ...json({ toolchain: 'llvm', includeDirs: ['inc'], defines: { GIVEN: 1 } }),
    });
    expect(await project.output()).toBe('12\n');
    project.edit('inc/second.h', '2', '4');
    expect(await project.output()).toBe('14\n');
    project.write({ 'first.inc': 'integer, parameter :: first = 3\n' });
    expect(await project.output()).toBe('34\n');
  });

  it('keeps flang from reading a stray or a namesake in place of an indirect module', async () => {
    const project = createProject({
      'lib/limits.f90': constantModule('limits', 1),
      'lib/api.f90': 'module api\nuse limits, only: limit => limits_value\nend module\n',
      'app/main.f90': program('use api', "print '(i0)', limit"),
      '../limits.f90': constantModule('limits', 2),
      ...json({
        toolchain: 'llvm',
        targets: {
          lib: { kind: 'static-library', sources: ['lib/*'] },
          main: { kind: 'executable', sources: ['app/*'], uses: ['lib'] },
        },
      }),
    });
    expect((await project.exec('flang-22', '-fsyntax-only', '../limits.f90')).status).toBe(0);
    expect(await project.output()).toBe('1\n');
    project.write({ 'app/limits.f90': constantModule('limits', 2) });
    project.edit('app/main.f90', 'use api', 'use api\nuse limits');
    expect((await project.build()).diagnostics).toMatchObject([{ code: 'module-namesakes' }, { code: 'stray-module' }]);
  });
});
