import { expect, it } from 'vitest';
import { type Build, createProject } from './support/project.ts';
import { withShims } from './support/shims.ts';
import { TOOLCHAINS } from './support/sources.ts';
import { IS_FULL } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

/** The lines marked "right" must draw no warning. */
const FILES = {
  'main.f90': `program main
  interface
    function scaled(x) bind(c, name='Scaled_By')
      real, value :: x
    end function
  end interface
  real, external :: passed
  logical :: flag
  common /grid/ g(10)
  common /start/ i1, i2
  common /split/ s(4) ! right
  common w(3) ! right
  call few(1)
  x = half(1.0)
  call typed(1)
  call byvalue(1)
  call greet('abc', flag) ! right
  call apply(passed) ! right
  call address(%val(loc(g))) ! right
  call number(%val(1)) ! right
  print *, x, scaled(x), g, i1, s, w
end program
`,
  'old code.f': `      SUBROUTINE FEW(I, J)
      COMMON /GRID/ G(20)
      COMMON /SPLIT/ K(2), A, B
      COMMON W(5)
      PRINT *, I, J, G, K, W
      END
      DOUBLE PRECISION FUNCTION HALF(X)
      HALF = X / 2
      END
      SUBROUTINE TYPED(X)
      PRINT *, X
      END
      SUBROUTINE APPLY(F)
      PRINT *, F(1.0)
      END
      FUNCTION PASSED(X)
      PASSED = X
      END
      BLOCK DATA
      COMMON /START/ J(3)
      DATA J /1, 2, 3/
      END
      SUBROUTINE ADDRESS(X)
      PRINT *, X
      END
`,
  'c.c': `double Scaled_By(double x) { return 2 * x; }
void byvalue_(int n) { (void)n; }
void greet_(char *text, int *flag) { *flag = *text; }
void number_(int n) { (void)n; }
`,
  'unused.c': 'void few_(int *, int *, int *);\nvoid unused(int *n) { few_(n, n, n); }\n',
  'fornax.config.yaml': `ipo: true
targets:
  old: { kind: static-library, sources: ["old code.f", c.c, unused.c] }
  app: { kind: executable, sources: [main.f90], uses: [old] }
files:
  - { match: c.c, cpu: x86-64-v3 }
`,
};

const SEEN_BY_BOTH = [
  "argument-mismatch 'byvalue' main.f90:16 c.c:2",
  "argument-mismatch 'few' main.f90:13 old code.f:1",
  'common-mismatch /grid/ main.f90:9 old code.f:2',
  'common-mismatch /start/ main.f90:10 old code.f:20',
  "result-mismatch 'half' main.f90:14 old code.f:7",
];
const MISMATCHES = {
  gcc: ["argument-mismatch 'typed' main.f90:15 old code.f:10", "result-mismatch 'scaled' main.f90:21 c.c:1"],
  llvm: ["argument-mismatch 'scaled' main.f90:21 c.c:1"],
};

function mismatchesOf({ diagnostics }: Build): string[] {
  type Place = { file: string; line: number; message: string };
  return (diagnostics as unknown as (Place & { code: string; notes?: Place[] })[])
    .filter(({ code }) => code.includes('mismatch'))
    .map(({ code, message, file, line, notes: [other] = [] }) => {
      return `${code} ${/'\w+'|\/\w+\//.exec(message)?.[0]} ${file}:${line} ${other?.file}:${other?.line}`;
    })
    .sort();
}

for (const toolchain of ['gcc', 'llvm'] as const) {
  describeWith(TOOLCHAINS[toolchain], `the checks of a link with IPO, on ${toolchain}`, () => {
    it('tell of mismatches and blocked inlining, in every build until they are mended', async () => {
      const project = createProject(FILES);
      Object.assign(project.env, { LC_ALL: 'C.UTF-8', LANGUAGE: 'de' });
      const expected = [...SEEN_BY_BOTH, ...MISMATCHES[toolchain]].sort();
      const first = await project.build('--toolchain', toolchain);
      expect(first.status).toBe(0);
      expect(mismatchesOf(first)).toEqual(expected);
      expect(first.diagnostics.filter(({ code }) => code === 'inlining-blocked')).toMatchObject([
        { message: expect.stringContaining('c.c (-march=x86-64-v3) into main.f90 (-march=x86-64)') as string },
      ]);

      // A change that needs a new plan, but no link.
      project.write({ 'fornax.config.yaml': `${FILES['fornax.config.yaml']}# a comment\n` });
      const { stderr } = await project.fornax('build', '--toolchain', toolchain);
      expect(stderr).not.toContain('link build/');
      expect(stderr).toMatch(/^main\.f90:13(:\d+)?: warning: .*'few'.*\n[^]*?^old code\.f:1(:\d+)?: note: /m);
      expect(stderr.match(/: warning: /g)).toHaveLength(expected.length + 1);

      project.edit('main.f90', 'few(1)', 'few(1, 2)');
      // The variants' links must not tell them again.
      if (IS_FULL || toolchain === 'gcc') project.edit('fornax.config.yaml', '# a comment', 'dispatch: [avx2]');
      const mended = await project.build('--toolchain', toolchain);
      expect(mismatchesOf(mended)).toEqual(expected.filter((each) => !each.includes('few')));
    });

    it('do the same through the shims, for objects that lie apart from their sources', async () => {
      const { attempt, project } = await withShims({
        'src/main.f': Buffer.from(`\ufeff      INCLUDE 'b.inc'\n      CALL FEW(1)\n      END\n`, 'utf16le'),
        'inc/b.inc': '      COMMON /B/ X(2)\n',
        'src/other.f': '      SUBROUTINE OTHER\n      COMMON /B/ X(3)\n      END\n',
        'src/few.c': '/* few_(a) { */\nvoid few_(int *i, int *j)\n{ *j = *i; }\n',
      });
      project.env.FORNAX_TOOLCHAIN = toolchain;
      const { status, stderr } = await attempt(`mkdir obj; ifort -ipo -Iinc -c src/main.f -o obj/main.o
        icc -ipo -fp-model strict -c src/few.c -o obj/few.o; ifort -ipo -Iinc obj/main.o obj/few.o src/other.f`);
      expect(status, stderr).toBe(0);
      expect(stderr).toMatch(/^src\/main\.f:2(:\d+)?: warning: .*'few'[^]*^src\/few\.c:2(:\d+)?: note: /m);
      expect(stderr).toMatch(/floating-point settings block inlining .* src\/few\.c \(with .* into src\/main\.f/);
      expect(stderr).toMatch(/^inc\/b\.inc:1: warning: COMMON \/b\/[^]*^src\/other\.f:2: note: /m);
      expect(stderr).not.toContain('-Wlto');
    });
  });
}

describeWith(TOOLCHAINS.llvm, 'objects that the link cannot read', () => {
  const CALLER = {
    'main.c': 'int f(void);\nint main(void) { return f(); }\n',
    '../f.c': 'int f(void) { return 0; }\n',
  };

  it("are explained in place of the linker's error, with ipo off", async () => {
    const project = createProject({ ...CALLER, 'fornax.config.yaml': 'linkFlags: [-L.., -lf]\n' });
    await project.exec('sh', '-ec', 'cd ..; clang-22 -flto -c f.c; llvm-ar-22 rc libf.a f.o');
    const { status, stderr } = await project.fornax('build');
    expect(status).toBe(1);
    expect(stderr.match(/error/g)).toHaveLength(1);
    expect(stderr).toMatch(/\.\.\/libf\.a: error: its member f\.o .* LLVM 22.* GCC \d.* cannot read\n.*toolchain llvm/);
  });

  it('fail a link that would succeed without their code, but not one that has no need of them', async () => {
    const { attempt, sh, project } = await withShims({ ...CALLER, 'mock.s': '.section __ildata\n.byte 1\n' });
    await sh('gcc -fPIC -c main.c mock.s ../f.c; gcc -flto -c ../f.c -o slim.o; gcc-ar rc libslim.a slim.o');
    const env = { FORNAX_TOOLCHAIN: 'llvm' };
    const shared = await attempt('icc -shared main.o libslim.a -o libmain.so', { env });
    expect(shared.stderr).toMatch(/^libslim\.a: error: its member slim\.o .* GCC \d.* LLVM 22/);
    expect([shared.status, project.exists('libmain.so')]).toEqual([1, false]);
    await sh('icc main.o f.o libslim.a && ./a.out', { env });
    expect((await attempt('icc main.o f.o mock.o')).stderr).toMatch(/^mock\.o: error: .* Intel's compiler/);
  });
});
