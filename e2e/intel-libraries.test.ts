import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const USES_BLAS = program('double precision ddot', "print '(i0)', nint(ddot(2, [1d0, 2d0], 1, [3d0, 4d0], 1))");

describeWith([...COMPILERS, 'blas', 'lapack'], "Intel's libraries", () => {
  it("are replaced by the system's, with a remark", async () => {
    const project = createProject({ 'main.f90': USES_BLAS });
    project.env.MKLROOT = undefined;
    const named = '-lmkl_intel_lp64 -lmkl_sequential -lmkl_core -lifcore -limf -liomp5 -lirc';
    for (const flags of ['-mkl', named]) {
      const { status, stderr } = await project.fornax('ifort', 'main.f90', ...flags.split(' '));
      expect([status, stderr]).toEqual([0, expect.stringMatching(/in place of -lmkl_intel_lp64/)]);
      expect((await project.exec('./a.out')).stdout).toBe('11\n');
    }
    project.write({ 'fornax.config.yaml': 'dialect: intel\nflags: -qmkl=sequential\n' });
    expect(await project.output()).toBe('11\n');
    expect((await project.fornax('ifort', 'main.f90', '-lmkl_cdft_core')).stderr).toMatch(/no equivalent[^]*MKLROOT/);
  });

  it('are MKL itself where it is, with the interface for gfortran', async () => {
    const project = createProject({
      'main.f90': USES_BLAS.replace('double precision ddot', "include 'mkl.fi'"),
      'mkl/include/mkl.fi': '      double precision ddot\n',
      'mkl/lib/intel64/keep': '',
      'gf.c': 'int answer(void); double ddot_(void) { return answer(); }\n',
      'core.c': 'int answer(void) { return 42; }\n',
    });
    for (const [name, source] of [
      ['gf_lp64', 'gf.c'],
      ['core', 'core.c'],
      ['sequential', '/dev/null'],
    ]) {
      await project.exec('gcc', '-shared', '-fPIC', '-x', 'c', source, '-o', `mkl/lib/intel64/libmkl_${name}.so`);
    }
    const { status, stderr } = await project.fornax('ifort', '-mkl=sequential', 'main.f90', {
      env: { MKLROOT: project.path('mkl') },
    });
    expect(status, stderr).toBe(0);
    expect((await project.exec('./a.out')).stdout).toBe('42\n');
  });

  it('are linked statically on request', async () => {
    const project = createProject({ 'main.f90': program('print *, 1') });
    const needed = async (...flags: string[]) => {
      expect((await project.fornax('ifort', 'main.f90', ...flags)).status).toBe(0);
      return (await project.exec('readelf', '-d', 'a.out')).stdout.match(/(?<=\[lib)[a-z]+/g) ?? [];
    };
    expect(await needed()).toContain('gfortran');
    expect((await needed('-static-intel')).filter((name) => /gfortran|quadmath|^c$/.test(name))).toEqual(['c']);
    expect(await needed('-static')).toEqual([]);
  });
});
