import { cpSync, readlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const COUNTER = `module counter
  integer :: count = 40
contains
  subroutine bump
    count = count + 1
  end subroutine
end module
`;

describeWith(COMPILERS, 'listed targets', () => {
  it('links shared libraries by soname, over a static one, and runs from a moved folder', async () => {
    const project = createProject({
      'base/counter.f90': COUNTER,
      'mid/twice.f90':
        'module twice\n use counter\ncontains\n subroutine both\n call bump\n call bump\n end subroutine\nend module\n',
      'top/top.f90':
        'module top\n use twice\ncontains\n integer function answer()\n call both\n answer = count\n end function\nend module\n',
      'app/main.f90': program('use top', "print '(i0)', answer()"),
      'fornax.config.yaml': `targets:
  app: { sources: app, uses: [top], rpath: [/opt/extra] }
  top: { kind: shared-library, sources: top, uses: [mid], version: 1.2.3 }
  mid: { kind: shared-library, sources: mid, uses: [base], outputName: middle }
  base: { kind: static-library, sources: base }
`,
    });
    expect(await project.output()).toBe('42\n');
    const dynamic = (await project.exec('readelf', '-d', 'build/release/bin/app')).stdout;
    expect(dynamic).toContain('[libtop.so.1]');
    expect(dynamic).toContain('[$ORIGIN/../lib:/opt/extra]');
    expect(readlinkSync(project.path('build/release/lib/libtop.so'))).toBe('libtop.so.1.2.3');
    expect(project.list('build/release/include')).toEqual(['counter.mod', 'top.mod', 'twice.mod']);
    project.edit('base/counter.f90', '+ 1', '+ 2');
    project.edit('fornax.config.yaml', '1.2.3', '2.0.0');
    await project.build();
    expect(project.exists('build/release/lib/libtop.so.1')).toBe(false);
    cpSync(project.path('build/release'), project.path('../moved'), { recursive: true, verbatimSymlinks: true });
    await project.fornax('clean');
    expect(project.exists('build')).toBe(false);
    expect((await project.exec('../moved/bin/app')).stdout).toBe('44\n');
  });

  it('carries include folders, link options and link order through `uses`', async () => {
    const project = createProject({
      'low/include/low.h': 'double low(double);\n',
      'low/low.c': '#include <math.h>\n#include "low.h"\ndouble low(double x) { return cbrt(x); }\n',
      'high/api/high.h': '#include <low.h>\nint high(int);\n',
      'high/high.cpp':
        'extern "C" {\n#include "high.h"\n}\n#include <string>\nint high(int x) { return std::stoi(std::to_string(low(x))); }\n',
      'main.c': cPrints('high(1001)', '#include <high.h>'),
      'fornax.config.yaml': `targets:
  main: { sources: main.c, uses: [low, high] }
  low: { kind: static-library, sources: low, includeDirs: [low/include], linkFlags: [-lm] }
  high: { kind: static-library, sources: high, includeDirs: [high/api], uses: [low] }
`,
    });
    expect(await project.output()).toBe('10\n');
  });

  it('compiles a shared source once for equal settings, and apart for others', async () => {
    const project = createProject({
      'size.F90': constantModule('size', 'N'),
      'main.f90': printsConstant('size'),
      'other.f90': printsConstant('size'),
      'fornax.config.yaml': `defines: { N: 1 }
targets:
  one: { sources: [size.F90, main.f90] }
  same: { sources: [size.F90, other.f90] }
  two: { sources: [size.F90, main.f90], defines: { N: 2 } }
`,
    });
    const { compiled } = await project.build();
    expect(compiled.filter((label) => label.startsWith('size'))).toHaveLength(2);
    const printed = (name: string) => project.exec(`build/release/bin/${name}`).then(({ stdout }) => stdout);
    expect(await Promise.all(['one', 'same', 'two'].map(printed))).toEqual(['1\n', '1\n', '2\n']);
    expect((await project.build('two')).compiled).toEqual([]);
    expect(await printed('two')).toBe('2\n');
  });

  it('layers configurations that extend each other, with their own exclusions', async () => {
    const project = createProject({
      'src/serial/mode.F90': constantModule('mode', 'BASE + 1'),
      'src/parallel/mode.F90': constantModule('mode', 'BASE + 2'),
      'src/main.f90': printsConstant('mode'),
      'src/unused.f90': 'this is not Fortran\n',
      'fornax.config.yaml': `defines: { BASE: 10 }
configurations:
  release: { exclude: src/parallel }
  par: { files: [{ match: src/serial, exclude: true }] }
  big: { extends: par, files: [{ match: '**/mode.F90', defines: { BASE: 20 } }] }
targets:
  app: { main: src/main.f90, sources: src }
`,
    });
    expect(await project.output()).toBe('11\n');
    expect(await project.output('--config', 'big')).toBe('22\n');
  });
});
