import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { withShims } from './support/shims.ts';
import { TOOLCHAINS } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const MODEL = {
  'main.f90': `program main
  use physics
  character(20) :: text
  integer :: steps, i
  integer(8) :: state = 1
  call get_command_argument(1, text)
  read (text, *) steps
  do i = 1, steps
    call warm(state)
  end do
  if (steps < 0) call never(state)
  print '(i0)', state
end program
`,
  'physics.f90': `module physics
contains
  subroutine never(state)
    integer(8) :: state
    print *, 'lost', state
  end subroutine
  subroutine warm(state)
    integer(8) :: state
    call hottest(state)
    state = mod(state, 1000003_8)
  end subroutine
end module
`,
  'kernel.c': `static __attribute__((noinline)) long unused(long x) { return x * x - 9; }
static __attribute__((noinline)) long mixer(long x) { return (x * 31 + 7) % 65521; }
void hottest_(long *state) {
  for (int i = 0; i < 500 + *state % 2; i++) *state = *state < 0 ? unused(*state) : mixer(*state);
}
`,
  // The link is not given the options, and one object comes from an archive.
  Makefile: `$(APP): main.o physics.o libkernel.a
\tifort -o $@ main.o physics.o -L. -lkernel
main.o: physics.o
%.o: %.f90
\tifort -O2 $(PGO) -c $(AT)$<
libkernel.a: kernel.c
\ticc -O2 $(PGO) -c $(AT)$< && ar rc $@ kernel.o
clean:
\trm -f *.o *.a
`,
};

const CHOICE = {
  'choice.c': `#include <stdio.h>
#include <stdlib.h>
long left(long), right(long);
int main(int count, char **words) {
  long sum = 0, steps = atol(words[2]);
  for (long i = 0; i < steps; i++) {
    if (words[1][0] != 'r') sum += left(i);
    if (words[1][0] != 'l') sum += right(i);
  }
  printf("%ld\\n", sum);
  return 0;
}
`,
  'sides.c': `long left(long i) {
  return i % 3;
}
long right(long i) {
  return i % 5;
}
`,
};

/** The sum of a procedure's counts, in what `profmerge -dump` prints. */
function weightIn(dump: string, name: string): number {
  return Number(new RegExp(`^ *(\\d+) {2}${name}$`, 'm').exec(dump)?.[1] ?? 0);
}

describeWith([...TOOLCHAINS.llvm, 'make'], 'profiles through the shims', () => {
  it.for(['gcc', 'llvm'])("guide a Makefile's build on %s", async (toolchain) => {
    const { project, sh } = await withShims(MODEL);
    project.env.FORNAX_TOOLCHAIN = toolchain;
    await sh(`mkdir 'my runs' other; make -s -j2 APP=trainee PGO="-prof_gen -prof_dir 'my runs'"`);
    const answer = await sh('cd other; ../trainee 2000 & ../trainee 2000 >/dev/null; wait');
    await sh('PROF_DIR=other ./trainee 1');
    expect(await sh(`ls 'my runs' | sed 's/.*[.]//'; echo; ls other | sed 's/.*[.]//'`)).toBe('dyn\ndyn\n\ndyn\n');

    const said = await sh(`rm trainee; make -s clean
      PROF_DIR='my runs' make -s -j2 APP=app AT="$PWD/./" PGO='-prof-use -prof-func-order' 2>&1`);
    expect(said).toBe('');
    expect(await sh('./app 2000')).toBe(answer);
    const sections = await sh('objdump -t kernel.o physics.o');
    expect(sections).toMatch(/\.text\.hot\.mixer/);
    expect(sections).toMatch(/\.text\.unlikely\.unused/);
    expect(sections).toMatch(/\.text\.unlikely\.\w+never/);
    const ordered = (await sh('objdump -t app | grep "F .text.ordered" | grep -v _mp_ | sort')).match(
      /hottest|mixer|warm|never/g,
    );
    expect(ordered?.slice(0, 2).sort()).toEqual(['hottest', 'mixer']);
    expect(ordered?.slice(2)).toEqual(['warm']);
    expect(weightIn(await sh(`profmerge -prof_dir 'my runs' -dump`), 'physics::warm') % 4000).toBe(0);
    expect(await sh('find . ../tmp -name "*.gcda" -o -name "*.profraw" -o -name ".fornax*"')).toBe('');
  });

  it.for(['gcc', 'llvm'])('follow the runs through one-step builds with -ipo on %s', async (toolchain) => {
    const { project, sh, hits } = await withShims(CHOICE);
    project.env.FORNAX_TOOLCHAIN = toolchain;
    await sh('icc -ipo -prof-gen=srcpos choice.c sides.c -o trainee; ./trainee left 100000');
    const cold = async (options = '') =>
      (await sh(`icc -prof-use ${options} -c sides.c; objdump -h sides.o`)).match(/(?<=unlikely\.)(left|right)/g);
    expect(await cold()).toEqual(['right']);
    expect(await cold()).toEqual(['right']);
    expect(await hits()).toBe(1);
    await sh('rm *.dyn; ./trainee right 100000');
    expect(await cold('-prof-use=nomerge')).toEqual(['right']);
    expect(await cold()).toEqual(['left']);

    const dump = await sh('./trainee left 1000 >/dev/null; profmerge -weighted; profmerge -dump');
    expect(Math.round(weightIn(dump, 'left') / weightIn(dump, 'right'))).toBe(1);
    expect(await sh('icc -ipo -prof-use ./choice.c ./sides.c -o app 2>&1; ./app both 10')).toBe('29\n');

    await sh(
      'rm *.dyn; for side in left right both; do ./trainee $side 9; profmerge -prof_dpi $side.dpi; rm *.dyn; done',
    );
    project.write({ tests: 'left.dpi 00:00:00:02\r\nright.dpi 00:00:00:03\r\nboth.dpi 00:00:01:00\r\n' });
    expect((await sh('tselect -dpi_list tests')).match(/\w+\.dpi/g)).toHaveLength(toolchain === 'gcc' ? 2 : 1);
    expect((await sh('tselect -dpi_list tests -mintime')).match(/\w+\.dpi/g)).toEqual(['left.dpi', 'right.dpi']);
  });

  it.for(['gcc', 'llvm'])('count libraries, forks and dumps once each on %s', async (toolchain) => {
    const { project, sh } = await withShims({
      ...CHOICE,
      'phases.c': `#include <pgouser.h>
#include <sys/wait.h>
#include <unistd.h>
#ifndef _PGO_INSTRUMENT
#error
#endif
long left(long), right(long);
int main(int count, char **words) {
  right(1);
  _PGOPTI_Prof_Reset();
  left(1);
  _PGOPTI_Prof_Dump();
  left(2);
  if (count == 2) return _PGOPTI_Prof_Dump(), _exit(0), 0;
  while (count == 3) pause();
  if (fork() == 0) return left(3);
  return wait(0) < 0;
}
`,
    });
    project.env.FORNAX_TOOLCHAIN = toolchain;
    await sh('icc -prof-gen -fPIC -shared sides.c -o libsides.so; icc -prof-gen phases.c ./libsides.so -o app');
    const counts = async (run: string) => {
      const dump = await sh(`rm -f *.dyn *.dpi; ${run}; profmerge -dump`);
      return [dump.match(/\.dyn/g)?.length, weightIn(dump, 'left'), weightIn(dump, 'right')];
    };
    expect(await counts('./app')).toEqual([2, 3, 0]);
    expect(await counts('./app ends-abruptly')).toEqual([1, 2, 0]);
    const endless = `INTEL_PROF_DUMP_INTERVAL=20 INTEL_PROF_DUMP_CUMULATIVE=1 ./app never ends &
      until profmerge -dump 2>&1 | grep -q ' 2  left'; do sleep 0.1; done; kill -9 $!; wait`;
    expect(await counts(endless)).toEqual([1, 2, 0]);
  });

  it('say what they cannot use, and still give a right program', async () => {
    const { project, sh, attempt } = await withShims(CHOICE);
    const use = (options = '') => sh(`icc -prof-use ${options} choice.c sides.c -o app 2>&1; ./app both 10`);
    expect(await use()).toMatch(/compiling without a profile[^]*\n29\n$/);
    await sh('icc -prof-gen -prof-src-root-cwd choice.c sides.c -o trainee; ./trainee left 9; cp *.dyn run');

    expect(await sh('icc -g -prof-use -c sides.c 2>&1')).toContain('recorded with optimisation');
    project.write({ '4a1b_0.dyn': '\x02\0\0\0Intel\0', 'sides.c': CHOICE['sides.c'].replace('% 5', '% 2') });
    const said = await use('-prof-src-root .');
    expect(said).toMatch(/4a1b_0\.dyn.*cannot read Intel's/);
    expect(said).toMatch(/sides\.c.*has changed since[^]*\n14\n$/);
    expect(said).not.toContain('choice.c');
    expect(await attempt('profmerge')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Intel's") as string,
    });
    expect(await sh('rm *.dyn; FORNAX_TOOLCHAIN=llvm icc -prof-use -c choice.c 2>&1')).toMatch(
      /from gcc \d.*this is llvm/,
    );
    expect((await attempt('head -c 300 run >cut.dyn; profmerge')).stderr).toMatch(/cut\.dyn.*cut short/);
    expect((await attempt('icc -prof-gen -prof-dir none -c sides.c')).stderr).toContain("no folder 'none'");
    expect((await attempt('PROF_DIR=none ./trainee left 9')).stderr).toMatch(/profile is lost: none/);
  });

  it("leave a Fortran compiler's own branches out of coverage", async () => {
    const source = "character(:), allocatable :: s\ns = 'a'\ns = s // 'b'\nif (len(s) > 5) stop\nend\n";
    const { project, sh } = await withShims({ 'text.f90': source });
    await sh('ifort -O0 -prof-genx text.f90 -o app; ./app; profmerge; codecov');
    expect(project.read('CodeCoverage/coverage.info').match(/^BRDA:\d+/gm)).toEqual(['BRDA:4', 'BRDA:4']);
  });

  it('give coverage, and an order for the link', async () => {
    const { project, sh } = await withShims(CHOICE);
    await sh(`icc -O0 -prof-genx choice.c sides.c -o app
      ./app left 7; profmerge -prof_dpi left.dpi; rm *.dyn; ./app right 90; profmerge -prof_dpi right.dpi`);
    const { stdout } = await project.fornax('codecov', '-dpi', 'left.dpi', '-ref', 'right.dpi', '-prj', '<Sides>');
    expect(stdout).toMatch(/sides\.c +50\.0% +2\/4/);
    expect(stdout).toMatch(/sides\.c.*gained 1-2; lost 4-5/);
    expect(project.read('CodeCoverage/coverage.info')).toMatch(/SF:sides\.c[^]*DA:2,7\nDA:4,0/);
    expect(project.read('CODE_COVERAGE.HTML')).not.toContain('<Sides>');
    await sh('echo nothing >components');
    const none = await project.fornax('codecov', '-dpi', 'left.dpi', '-comp', 'components');
    expect([none.status, none.stderr]).toEqual([1, expect.stringMatching(/components.*no source is left/)]);

    const symbols = await sh(`profmerge -a left.dpi right.dpi; proforder -o order.txt
      icc -prof-use=nomerge -O0 choice.c sides.c -Xlinker -Torder.txt -o app; nm -n app`);
    expect(symbols.match(/\b(main|left|right)$/gm)).toEqual(['main', 'right', 'left']);
  });

  it("point a project's flags to fornax pgo", async () => {
    const project = createProject({ 'main.f90': 'end\n' });
    const { status, stderr } = await project.fornax('build', '--dialect', 'intel', '--flags=-prof-gen');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/ignoring '-prof-gen'[^]*fornax pgo/)]);
  });
});
