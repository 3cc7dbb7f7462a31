import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createProject, readTree, REPOSITORY } from './support/project.ts';
import { withShims } from './support/shims.ts';
import { COMPILERS, TOOLCHAINS } from './support/sources.ts';
import { sampled } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const CASES = join(REPOSITORY, 'e2e/cases/dialect');
const LISTING = 'use dflib\ninclude "foriosdef.f"\nprint *, 0.5, for$ios_filnotfou, nargs()\nend\n';
const LISTED = '  0.5000000              29           1\n';
const SANITIZING = { env: { IFORTCFG: 'sanitize.cfg', UBSAN_OPTIONS: 'halt_on_error=1' } };
const SANITIZE = { 'sanitize.cfg': '-fsanitize=address -fsanitize=undefined\n' };

/** docs/compatibility.md says why. The first two call gfortran themselves. */
const NOT_ON_LLVM =
  /^(mix-(native-units|foreign-linker|names)|lang-(quad-precision|structure-record)|dir-pack|io-(namelist-form|modern-statements)|rt-(check-bounds|signals|traceback))$/;

async function expectCase(name: string, files: object, options: object): Promise<void> {
  const { about, expected, cmd, ...sources } = readTree(join(CASES, name));
  const { project } = await withShims({ ...sources, ...files });
  const { stdout, stderr } = await project.exec('sh', '-c', cmd.toString(), options);
  expect(stdout, stderr).toBe(expected.toString());
  expect(stderr).not.toMatch(/Sanitizer|runtime error/);
}

describeWith(TOOLCHAINS.llvm, "with LLVM, a script written for Intel's compilers prints what it should", () => {
  const names = readdirSync(CASES).filter((name) => !NOT_ON_LLVM.test(name));
  it.each(sampled(names, 10))('%s', (name) => expectCase(name, {}, { env: { FORNAX_TOOLCHAIN: 'llvm' } }));
});

describeWith(COMPILERS, 'under AddressSanitizer and UBSan', () => {
  const names = readdirSync(CASES).filter((name) => /^(io|intr|port)-/.test(name) && name !== 'port-own-names');
  it.each(sampled(names, 5))('%s', (name) => expectCase(name, SANITIZE, SANITIZING));

  it('any bytes, read as any kind of file or as a format, give data or an error', async () => {
    const source = `
      character(len=12) :: name, text, kinds(6) = [character(12) :: 'fixed', 'variable', 'stream_cr', 'stream_crlf', 'stream_lf', 'segmented']
      character(len=200) :: form, line
      complex :: z
      logical :: l
      integer :: errors = 0, reads = 0
      do number = 1, 300
        write (name, '(a,i0)') 'data/', number
        do k = 1, 12
          if (k == 6) cycle
          open (1, file=name, readonly, recordtype=kinds(mod(k - 1, 6) + 1), recl=5, form=merge('formatted  ', 'unformatted', k <= 6), convert='vaxg')
          do i = 1, 4
            if (k > 6) read (1, iostat=ios) x, l
            if (k <= 6 .and. i < 3) read (1, *, iostat=ios) n, z, text, l
            if (k <= 6 .and. i > 2) read (1, '(q,t9,i3,tl20,f4.1/a)', iostat=ios) n, n, x, text
            if (i == 2) backspace (1, iostat=j)
            if (ios /= 0) errors = errors + 1
            reads = reads + 1
          end do
          close (1)
        end do
        open (1, file=name, access='stream', readonly)
        inquire (1, size=n)
        form = ''
        read (1) form(:n)
        close (1)
        write (line, '(q,' // form, iostat=ios) 0, 1, 2.5, 'abc', .true.
        read (line, '(q,' // form, iostat=ios) n, n, x, text, l
      end do
      print '(i0,l2)', reads, errors > 1000 .and. errors < reads
      end`;
    const piece = fc.constantFrom(
      ...'\0\x01\x02\x03\x04\xff\r\n()\'",*/.<>-1259 ',
      'i',
      'f',
      'a',
      'e',
      'x',
      'p',
      't',
      'h',
      'l',
      'g',
      '\x04\0\0\0',
      '\x06\0\x03\0',
    );
    const contents = fc.sample(fc.array(piece, { maxLength: 30 }), { seed: 12, numRuns: 300 });
    const files = Object.fromEntries(
      contents.map((pieces, index) => [`data/${index + 1}`, Buffer.from(`${pieces.join('')})`, 'latin1')]),
    );
    const { sh } = await withShims({ ...files, ...SANITIZE, 'main.f90': source });
    expect(await sh('ifort main.f90 && ./a.out', SANITIZING)).toBe('13200 T\n');
  });
});

describeWith(COMPILERS, 'the library', () => {
  it('reads lines of any length, and a last one with no end, and steps back over them', async () => {
    const source = `
      character(len=5000) :: s
      do number = 1, 4
        open (1, file='f' // achar(48 + number))
        read (1, *) s
        read (1, *) s
        backspace (1)
        read (1, '(q)') n
        read (1, *, iostat=ios) s
        print '(3(1x,i0))', len_trim(s), n, ios
      end do
      end`;
    const lengths = [3, 255, 256, 4000];
    const { sh } = await withShims({
      'main.f90': source,
      ...Object.fromEntries(lengths.map((length, index) => [`f${index + 1}`, `a\r\n${'x'.repeat(length)}`])),
    });
    expect(await sh('ifort main.f90 && ./a.out')).toBe(lengths.map((length) => ` ${length} ${length} -1\n`).join(''));
  });

  it('converts the numbers of lists as the back end does, which ROUND= hands them to', async () => {
    const source = `
      character(60) :: quick, careful
      real(8) :: r(3), d, d1, d2
      call random_init(.true., .true.)
      do i = 1, 30000
        call random_number(r)
        d = (r(1) - 0.3d0) * 10d0**int(50 * r(2) - 25)
        if (r(3) < 0.2) d = anint(r(1) * 2d0**int(54 * r(2))) / 2**mod(i, 12)
        if (r(3) > 0.9) d = 10d0**int(30 * r(2) - 15) * (1 + (r(1) - 0.5d0) * 10d0**(-mod(i, 17)))
        write (quick, *) d, real(d)
        write (careful, *, round='nearest') d, real(d)
        read (quick, *) d1, x1
        read (quick, *, round='nearest') d2, x2
        if (quick /= careful .or. d1 /= d2 .or. x1 /= x2) print '(a)', quick, careful
      end do
      print '(i0)', i
      end`;
    const { sh } = await withShims({ 'main.f90': source });
    expect(await sh('ifort main.f90 && ./a.out | tail')).toBe('30001\n');
  });

  it('swaps the bytes of arrays just when it does those of scalars, whoever chose the order', async () => {
    const source = `
      integer(2) :: a(4) = [1, 2, 3, 4], b(2), k
      logical(2) :: t(1) = .true.
      do i = 1, 2
        open (1, file='f' // achar(48 + i), form='unformatted', convert=merge('big_endian', 'native    ', i == 1))
        write (1) a(1), a(1:2), a(4:1:-3), a(2:1), t
        rewind (1)
        read (1) k, b
        read (1, iostat=ios) b
        print '(4(1x,i0))', k, b, ios
        close (1)
      end do
      end`;
    const { project, sh } = await withShims({ 'main.f90': source });
    const dataOf = (name: string) => readFileSync(project.path(name)).subarray(4, -4).toString('hex');
    const [big, little] = ['00010001000200040001ffff', '01000100020004000100ffff'];
    expect(await sh('ifort main.f90 && ./a.out')).toBe(' 1 1 2 -1\n'.repeat(2));
    expect(['f1', 'f2'].map(dataOf)).toEqual([big, little]);
    await sh('GFORTRAN_CONVERT_UNIT=big_endian ./a.out');
    expect(dataOf('f2')).toBe(big);
  });

  it('is built into the cache at first use, again if it is lost, and aside if the cache cannot hold it', async () => {
    const project = createProject({ 'main.f90': LISTING, 'fornax.config.yaml': 'dialect: intel\n' });
    project.env.FORNAX_RUNTIME_DIR = undefined;
    expect(await project.output()).toBe(LISTED);
    expect(project.list('../cache/runtime')).toContainEqual(expect.stringMatching(/^lib-\w+\/libfornax\.a$/));
    project.remove('../cache/runtime');
    project.write({ '../cache/runtime': 'in the way' });
    expect((await project.exec('build/release/bin/main')).stdout).toBe(LISTED);
    project.edit('main.f90', '0.5', '.5');
    expect(await project.output()).toBe(LISTED);
  });

  it.each(['-ipo', '-static', '-static-intel', '-i8 -r8 -warn all -stand f18'])('links under %s', async (options) => {
    const { sh } = await withShims({ 'main.f90': "implicit none\nprint *, 7_4, 'x'\nend\n" });
    expect(await sh(`ifort ${options} main.f90 2>&1 && ./a.out`)).toBe('           7 x\n');
  });

  it('is linked by icc for -lifcore, and never into a native build', async () => {
    const { project, sh } = await withShims({
      'mixed/part.f90': 'subroutine part\nprint *, 0.5\nend\n',
      'mixed/main.c': 'void part_(void);\nint main(void) { part_(); }\n',
      'plain/main.f90': 'print *, 0.5\nend\n',
    });
    expect(await sh('ifort -c part.f90 && icc main.c part.o -lifcore && ./a.out', { cwd: 'mixed' })).toBe(
      '  0.5000000    \n',
    );
    expect(await project.output('-C', 'plain')).toBe('  0.500000000    \n');
    expect(await sh('nm plain/build/release/bin/main')).not.toContain('fornax_');
  });

  it("tells a native project where Intel's modules are, and that Windows' are nowhere", async () => {
    const { diagnostics } = await createProject({ 'main.f90': 'use ifport\nuse ifwin\nend\n' }).build();
    expect(diagnostics.map(({ remedy }) => remedy)).toEqual([
      expect.stringContaining('`dialect: intel`'),
      expect.stringContaining('no equivalent'),
    ]);
  });
});

describeWith(TOOLCHAINS.llvm, 'with LLVM', () => {
  // gfortran 12 is no judge of this: it loses fields when it moves within a record.
  it("runs standard formats as flang's own library does", async () => {
    const control = fc.constantFrom(
      '',
      '',
      '2x,',
      't12,',
      'tl3,',
      't12,',
      'tl3,',
      'tr2,',
      '/,',
      "'it''s',",
      'sp,',
      'ss,',
      '1p,',
      '0p,',
      ':,',
      'rd,',
      '2hab,',
    );
    const edits = [
      ['i6', 'i0', 'i5.3', 'z9', 'g8.2'],
      ['f9.3', 'e12.4', 'es11.3e1', 'g14.5', 'f0.2', 'en13.2', 'd11.3'],
      ['a', 'a2', 'a7'],
      ['l3', 'g2.1'],
    ];
    const once = fc
      .tuple(...edits.flatMap((choices) => [control, fc.constantFrom(...choices).map((edit) => `${edit},`)]), control)
      .map((parts) => parts.join('').slice(0, -1));
    const formats = fc
      .sample(fc.tuple(fc.constantFrom('', '2', '*'), once), { seed: 13, numRuns: 400 })
      .map(([count, body]) => (count ? `(${count}(${body}))` : `(${body})`));
    const source = `
      character(len=200) :: form
      character(len=4) :: s
      do while (.true.)
        read (*, '(a)', end=9) form
        write (*, form, iostat=ios) (17 * i, i * 2.375d0, 'word', (i .eq. 1), i = 1, 3)
      end do
    9 end`;
    const { sh } = await withShims({ 'main.f90': source, formats: `${formats.join('\n')}\n` });
    // Checking each field makes the library run the format itself.
    const own = await sh('FORNAX_TOOLCHAIN=llvm ifort -check output_conversion main.f90 && ./a.out < formats');
    expect(own.length).toBeGreaterThan(20_000);
    expect(own).toBe(await sh('flang-22 main.f90 && ./a.out < formats'));
  });

  it("a project finds the library's modules, also through its own", async () => {
    const project = createProject({
      'main.f90': LISTING.replace('dflib', 'own'),
      'own.f90': 'module own\nuse dflib\nend module\n',
    });
    expect(await project.output('--dialect=intel', '--toolchain=llvm')).toBe(LISTED);
  });
});
