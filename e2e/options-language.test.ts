import { expect, it } from 'vitest';
import { type Build, createProject, type Files, type TestProject } from './support/project.ts';
import { fixedForm, program, TOOLCHAINS } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

/** A source, and the Intel options that it alone is compiled with. */
type Sources = Record<string, readonly [flags: string, text: string]>;

function intelProject(sources: Sources, others: Files = {}): TestProject {
  const entries = Object.entries(sources);
  const files = entries.map(([match, [flags]]) => ({ match, flags }));
  return createProject({
    'fornax.config.json': JSON.stringify({
      dialect: 'intel',
      files,
      targets: { main: { kind: 'executable', sources: ['*.{f,f90,c,cpp}'] } },
    }),
    ...Object.fromEntries(entries.map(([path, [, text]]) => [path, text])),
    ...others,
  });
}

/** Each probe is the body of a subroutine, with its options and the line that it must print. */
type Probe = readonly [flags: string, body: readonly string[], printed: string];

async function expectProbes(probes: readonly Probe[], toolchain: string, others: Files = {}): Promise<void> {
  const sources = probes.map(([flags, body], index) => [
    `p${index}.f`,
    [
      flags,
      fixedForm(`subroutine p${index}() bind(c)`, ...body.map((line) => line.replaceAll('@', `q${index}`)), 'end'),
    ],
  ]);
  // BIND(C), since some options change external names.
  const main = program(
    'abstract interface',
    'subroutine probe() bind(c)',
    'end',
    'end interface',
    ...probes.map((_, index) => `procedure(probe), bind(c) :: p${index}`),
    ...probes.map((_, index) => `call p${index}`),
  );
  const project = intelProject(Object.fromEntries(sources) as Sources, { 'main.f90': main, ...others });
  const { stdout, stderr } = await project.fornax('run', `--toolchain=${toolchain}`);
  expect(stderr).not.toMatch(/warning|error/i);
  const lines = stdout.trimEnd().split('\n');
  expect(probes.map(([flags], index) => `${flags}: ${lines[index]}`)).toEqual(
    probes.map(([flags, , printed]) => `${flags}: ${printed}`),
  );
}

const show = (items: string) => `print '(*(i0,:,1x))', ${items}`;
const KINDS = [show('kind(1.), kind(1d0), kind(1)')];
const WIDE_LINE = [`${'n = 1'.padEnd(68)}+ 20    + 300`, show('n')];
const D_LINE = ['n = 1', '|D     n = 2', show('n')];
const BACKSLASH = [show("len('a\\nb')")];
const CONTINUED = ["n = len('ab", "|     1cd')", show('n')];
const MINUS_ZERO = ['real, volatile :: z', 'z = transfer(ishft(1, 31), z)', show('int(sign(2., z))')];
const COMMON = ['real*8 x', 'common /@/ i, x', show('loc(x) - loc(i)')];
const RECORD = ['type t', 'integer*1 a', 'real*8 b', 'end type', 'type(t) v', show('sizeof(v)')];
const RESHAPED = ['integer, allocatable :: a(:)', 'allocate(a(3))', 'a = [1, 2]', show('size(a)')];
const COUNTER = ['call @(k)', 'call @(k)', show('k'), 'end', 'subroutine @(k)', 'n = n + 1', 'k = n'];
/** The inner call overwrites the outer one's array, if they have only one. */
const NESTED = [
  ...['external @', 'call @(1, @)', 'end', 'subroutine @(level, again)', 'integer, volatile :: a(50)'],
  ...['a = level', 'if (level .eq. 2) return', 'call again(2, again)', show('a(50)')],
];
const ALLOCATING = [
  ...['call @', 'call @', show('1'), 'end', 'subroutine @'],
  ...['real, alloc atable :: a(:,:,:,:,:,:,:)', 'allocate(a(1,1,1,1,1,1,1))'],
];

const EVERYWHERE: readonly Probe[] = [
  ['', KINDS, '4 8 4'],
  ['-r8', KINDS, '8 8 4'],
  ['-r8 -real_size 32 -i8', KINDS, '4 8 8'],
  ['', WIDE_LINE, '1'],
  ['-80', WIDE_LINE, '21'],
  ['-extend_source', WIDE_LINE, '321'],
  ['', D_LINE, '1'],
  ['-d_lines', D_LINE, '2'],
  ['', BACKSLASH, '4'],
  ['-assume bscc', BACKSLASH, '3'],
  ['-pad_source', CONTINUED, '59'],
  ['-assume minus0', MINUS_ZERO, '-2'],
  ['-align dcommons', COMMON, '8'],
  ['-save', COUNTER, '2'],
  ['-recursive', NESTED, '1'],
  ['-auto -traceback -heap-arrays 10', RESHAPED, '2'],
];

const GCC_ONLY: readonly Probe[] = [
  ['-r16', KINDS, '16 8 4'],
  ['', CONTINUED, '4'],
  ['', MINUS_ZERO, '2'],
  ['-standard-semantics', MINUS_ZERO, '-2'],
  ['', COMMON, '4'],
  ['', RECORD, '16'],
  ['-align norecords', RECORD, '9'],
  ['-zero', COUNTER, '1'],
  ['-save -zero', COUNTER, '2'],
  ['', NESTED, '2'],
  ['-qopenmp', NESTED, '1'],
  ['', ALLOCATING, '1'],
  [
    '-assume norealloc_lhs',
    ['integer, allocatable :: a(:)', 'allocate(a(3))', 'a = [1, 2, 3, 4]', show('size(a)')],
    '3',
  ],
  ['-init=snan,arrays -warn errors', KINDS, '4 8 4'],
  ['-init=nan', [show('merge(1, 0, isnan(x))')], '1'],
  ['-assume nounderscore', ['call plain_name'], 'none'],
  ['-assume 2underscores', ['call plain_name'], 'two'],
];
const NAMES = `#include <stdio.h>
void _gfortran_flush_i4(int*);
static void say(const char *text) { _gfortran_flush_i4(0); puts(text); fflush(stdout); }
void plain_name(void) { say("none"); }
void plain_name__(void) { say("two"); }\n`;

const said = ({ diagnostics }: Build) =>
  [...new Set(diagnostics.map(({ file, severity }) => `${String(file)} ${String(severity)}`))].sort();

describeWith(TOOLCHAINS.gcc, "Intel's language options with GCC", () => {
  it('give the documented results', () => expectProbes([...EVERYWHERE, ...GCC_ONLY], 'gcc', { 'names.c': NAMES }));

  it('let the scan see D lines as the compiler does', async () => {
    const main = fixedForm('|D     use late', show('n'), 'end');
    const late = 'module late\ninteger, parameter :: n = 7\nend module\n';
    expect(await intelProject({ 'a.f': ['-d-lines', main] }, { 'z.f90': late }).output()).toBe('7\n');
  });

  it('set the byte order, and stop at a bad subscript or a REAL with no value', async () => {
    const main = program(
      'real :: a(2)',
      'real :: x',
      "open(1, file='data', form='unformatted', access='stream')",
      'write(1) 1',
      'close(1)',
      'if (command_argument_count() == 1) x = x + 1',
      'a(command_argument_count() + 3) = 1',
      'print *, a, x',
    );
    const project = intelProject({ 'main.f90': ['-convert big_endian -check bounds -ftrapuv -traceback', main] });
    expect((await project.fornax('run')).stderr).toContain('above upper bound of 2');
    expect(project.read('data')).toBe('\0\0\0\x01');
    expect((await project.fornax('run', '--', 'x')).stderr).toMatch(/floating invalid[^]* 7 +main\.f90/);
  });

  it('turn warnings on, off and into errors', async () => {
    const unused = (name: string) => `subroutine ${name}\ninteger :: idle\nend\n`;
    const extended = (name: string) => `subroutine ${name}(x)\nreal*8 x\nx = x * -2\ncall t(1)\nend\n`;
    const project = intelProject({
      'quiet.f90': ['', extended('a').replace('call t(1)', 'call t(1)\ncall t(1.)')],
      'stand.f90': ['-stand f95', extended('b')],
      'e95.f90': ['-e95', extended('c')],
      'all.f90': ['-warn all', unused('d')],
      'off.f90': ['-warn all -diag-disable 7712,5268', unused('e')],
      'number.f90': ['-diag-error 7712', unused('f')],
      'errors.f90': ['-warn unused,errors', unused('g')],
      'remark.f90': ['-warn errors -diag-remark 7712', unused('h')],
      'names.f90': ['-warn declarations', 'subroutine i\nx = 1\nend\n'],
      'on.c': ['-ww177', 'void j(void) { int idle; }\n'],
      'off.c': ['-Wall -Werror -wd177', 'void k(void) { int idle; }\n'],
      'old.c': ['-we266', 'int l(void) { return undeclared(); }\n'],
    });
    expect(said(await project.build('-k'))).toEqual([
      ...['all.f90 warning', 'e95.f90 error', 'errors.f90 error', 'names.f90 error', 'number.f90 error'],
      ...['old.c error', 'on.c warning', 'remark.f90 warning', 'stand.f90 warning'],
    ]);
  });

  it('send messages to a file', async () => {
    const project = createProject({ 'a.f90': program('integer :: idle') });
    const compile = (option: string) => project.fornax('ifort', '-c', '-warn', 'unused', option, 'a.f90');
    expect(await compile('-diag-file')).toMatchObject({ status: 0, stderr: '' });
    await compile('-diag-file-append=a');
    expect(project.read('a.diag').match(/Unused variable/g)).toHaveLength(2);
  });

  it.each([
    ['-nonsense', 0, ['warning']],
    ['-nonsense -diag-disable 10006', 0, []],
    ['-diag-error 10006 -nonsense', 1, ['error']],
    ['-nonsense -diag-error warn', 1, ['error']],
    ['-w -diag-disable warn -mmic', 1, ['error']],
  ])("control Fornax's own diagnostics: %s", async (flags, status, severities) => {
    const build = await intelProject({ 'main.f90': [flags, program()] }).build();
    expect([build.status, build.diagnostics.map(({ severity }) => severity)]).toEqual([status, severities]);
  });
});

describeWith(TOOLCHAINS.llvm, "Intel's language options with LLVM", () => {
  it('give the same results', () => expectProbes(EVERYWHERE, 'llvm'));

  it('are refused where flang would give other results', async () => {
    const { diagnostics } = await intelProject({ 'main.f90': ['-assume 2underscores', program()] }).build(
      '--toolchain=llvm',
    );
    expect(diagnostics).toMatchObject([{ severity: 'error', code: 'unsupported-setting' }]);
  });
});

for (const [toolchain, tools] of Object.entries(TOOLCHAINS)) {
  describeWith(tools, `icc's language with ${toolchain}`, () => {
    it('takes old C, and the options that change it', async () => {
      const main = `#include <stdio.h>
        int shared;
        main() { set(); printf("%d %d %d %d %d\\n", shared, sign(), size(), year(), first()); return 0; }\n`;
      const project = intelProject({
        'main.c': ['', main],
        'set.c': ['', 'int shared;\nset() { shared = 5; return 0; }\n'],
        'sign.c': ['-funsigned-char', 'int sign(void) { return (char)-1; }\n'],
        'size.c': ['-Zp2', 'int size(void) { return sizeof(struct { char a; double b; }); }\n'],
        'year.c': ['-std=c99', 'int year(void) { return __STDC_VERSION__; }\n'],
        'first.cpp': [
          '-restrict -std=c++0x -fno-rtti',
          'extern "C" int first() { int *restrict p = 0; return __cplusplus + !p; }\n',
        ],
      });
      expect(await project.output(`--toolchain=${toolchain}`)).toBe('5 255 10 199901 201104\n');
    });
  });
}
