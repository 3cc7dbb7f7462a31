import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { withShims } from './support/shims.ts';
import { COMPILERS, TOOLCHAINS } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const lines = (...parts: string[]) => `${parts.join('\n')}\n`;

const MISMATCHED = {
  'main.f': lines(
    '      COMMON /STATE/ A, B, N',
    '      REAL*8 D',
    '      CALL SCALE(1., 2.)',
    '      CALL SCALE(D)',
    '      CALL AREA(X)',
    '      CALL FILL(N, 3)',
    '      CALL SETTER(1.0)',
    '      CALL SCALE(X)',
    '      TYPE *, N .AND. 1, N .OR. 2',
    '      END',
  ),
  'parts.f90': lines(
    ...['subroutine scale(x)', '  common /state/ a, b', 'end'],
    ...['function area(r)', '  area = r * r', 'end'],
    ...['subroutine fill(v, n)', '  integer :: v(n)', 'end'],
    ...['subroutine setter(x)', '  real, intent(out) :: x', '  x = 1', 'end'],
  ),
};

/** Its lines move as it is lowered: an include is put in, a branch is left out and statements are added. */
const LOWERED = {
  'sizes.inc': lines('      PARAMETER N = 2', '      LOGICAL ODD'),
  'main.f': lines(
    '      PROGRAM MAIN',
    "      INCLUDE 'sizes.inc'",
    '!DEC$ IF DEFINED(NEVER)',
    "      PRINT *, 'LEFT OUT'",
    '!DEC$ ENDIF',
    '      DO 10 I = 1, N',
    '      ODD = I',
    '   10 IF (ODD) TYPE 20, I',
    '   20 FORMAT (I<N>)',
    '      IF (I .GT. 9) THEN',
    '        I = 0',
    '      END IF',
    '      END',
  ),
};

describeWith(COMPILERS, 'checks of a whole program', () => {
  it('finds each kind of mismatch, with both places', async () => {
    const { status, stdout } = await createProject(MISMATCHED).fornax('check', '--sarif');
    const [{ results }] = JSON.parse(stdout).runs;
    const placeOf = ([{ physicalLocation: at }]) => `${at.artifactLocation.uri}:${at.region.startLine}`;
    expect(
      results.map((each) => `${placeOf(each.locations)} ${placeOf(each.relatedLocations)} ${each.message.text}`),
    ).toEqual([
      expect.stringContaining('main.f:3 parts.f90:1 SCALE takes 1 argument, but is given 2'),
      expect.stringContaining('main.f:4 parts.f90:1 Argument 1 of SCALE is REAL(8), but X is REAL(4)'),
      expect.stringContaining('main.f:5 parts.f90:4 AREA is a function, but is called as a subroutine'),
      expect.stringContaining('main.f:6 parts.f90:7 Argument 1 of FILL is a scalar'),
      expect.stringContaining('main.f:7 parts.f90:10 Argument 1 of SETTER is a constant, but X is INTENT(OUT)'),
      expect.stringContaining('parts.f90:2 main.f:1 COMMON /STATE/ has 8 bytes here, and 12 elsewhere'),
    ]);
    expect(status).toBe(1);
  });

  it('passes a right program, and keeps apart two programs whose procedures share a name', async () => {
    const program = (dummies) => lines(`call step(${dummies})`, 'end', `subroutine step(${dummies})`, 'end');
    const { status, stdout, stderr } = await createProject({ 'a.f90': program('i'), 'b.f90': program('x, y') }).fornax(
      'check',
    );
    expect([status, stdout + stderr]).toEqual([0, 'Checked 2 files: 0 errors, 0 warnings.\n']);
  });

  it('checks files that are compiled one at a time, in either order, and again after an edit', async () => {
    const { project, sh, attempt } = await withShims(MISMATCHED);
    await sh('ifort -c -gen-interfaces -warn interfaces parts.f90');
    expect(project.read('fill__genmod.f90')).toContain('integer(4) :: v(*)');
    const { status, stderr } = await attempt('ifort -c -warn interfaces main.f');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/main\.f:3:\d+: error: SCALE takes 1[^]*parts\.f90:1:/),
    ]);

    project.write({ 'apart/call.f90': 'call one(1)\nend\n', 'apart/one.f90': 'subroutine one(i, j)\nend\n' });
    const later = await attempt('ifort -c -warn interfaces call.f90; ifort -c -warn interfaces one.f90', {
      cwd: 'apart',
    });
    expect(later.stderr).toContain('ONE takes 2 arguments, but is given 1');
    project.edit('apart/one.f90', 'i, j', 'i');
    await sh('ifort -warn interfaces one.f90 call.f90', { cwd: 'apart' });
  });

  it('lists the extensions by count and place', async () => {
    const { stdout } = await createProject(MISMATCHED).fornax('port', '--json');
    const listed = JSON.parse(stdout.split('\n')[0]).extensions.map(({ name, count, places }) => [
      name,
      count,
      places[0].line,
    ]);
    expect(listed).toEqual([
      ['bitwise-operator', 2, 9],
      ['sized-type', 1, 2],
      ['vendor-io-statement', 1, 9],
    ]);
  });

  it('splits a file into its units, and replaces none', async () => {
    const { project, sh } = await withShims({ ...MISMATCHED, 'area.f90': 'kept' });
    expect(await sh('fsplit parts.f90 main.f')).toBe(
      lines('scale.f90', 'zzz000.f90', 'fill.f90', 'setter.f90', 'main000.f'),
    );
    expect(['scale', 'zzz000', 'fill', 'setter'].map((name) => project.read(`${name}.f90`)).join('')).toBe(
      MISMATCHED['parts.f90'],
    );
    expect(project.read('area.f90')).toBe('kept');
  });
});

for (const [toolchain, tools] of Object.entries(TOOLCHAINS)) {
  describeWith(tools, `lowered code, with ${toolchain}`, () => {
    const options = ['--dialect=intel', `--toolchain=${toolchain}`];

    itWith(['gdb'], "stops a debugger at the user's own line", async () => {
      const project = createProject(LOWERED);
      expect((await project.build('--config=debug', '--flags=-nocheck', ...options)).status).toBe(0);
      const commands = ['break main.f:7', 'run', 'continue', 'print i', 'next'].flatMap((command) => ['-ex', command]);
      const { stdout } = await project.exec('gdb', '-batch', '-nx', ...commands, 'build/debug/bin/main');
      expect(stdout).toMatch(/^7\t +ODD = I\n\$1 = 2\n8\t +10 IF \(ODD\) TYPE 20, I$/m);
    });

    it("gives the back end's errors the user's file and line", async () => {
      const project = createProject(LOWERED);
      project.edit('main.f', 'I = 0', "I = SQRT('A', 2)");
      const { diagnostics } = await project.build(...options);
      expect(diagnostics[0]).toMatchObject({ severity: 'error', file: 'main.f', line: 11 });
    });

    it("lowers a file anew when a type changes in another's module", async () => {
      const project = createProject({
        'state.f90': lines('module state', 'integer :: a = 6, b = 3', 'end module'),
        'main.f90': lines('use state', 'n = a .and. b', "print '(i0)', n", 'end'),
      });
      expect(await project.output(...options)).toBe('2\n');
      project.edit('state.f90', 'integer :: a = 6, b = 3', 'logical :: a = .true., b = .true.');
      expect(await project.output(...options)).toBe('-1\n');
    });
  });
}

itWith(COMPILERS, "counts coverage on the user's own lines", async () => {
  const project = createProject({ ...LOWERED, 'fornax.config.yaml': 'dialect: intel\n' });
  expect((await project.fornax('coverage', 'main')).status).toBe(0);
  const counts = Object.fromEntries(
    [...project.read('build/coverage/lcov.info').matchAll(/^DA:(\d+),(\d+)/gm)].map(([, line, count]) => [
      line,
      Number(count),
    ]),
  );
  expect([counts[4], counts[7], counts[11]]).toEqual([undefined, 2, 0]);
});

itWith(
  COMPILERS,
  'reads a source in any encoding alike, and keeps implicit variables beside a hidden intrinsic',
  async () => {
    const text = lines(
      'module m',
      'integer :: merge = 5',
      'end module',
      'use m',
      'logical :: l = .true.',
      'n = l',
      "print '(2i3)', n, merge",
      'end',
    );
    const utf16 = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { sh } = await withShims({ 'plain.f90': text, 'é b.f90': utf16 });
    expect(await sh('ifort plain.f90 && ./a.out && ifort "é b.f90" && ./a.out')).toBe(' -1  5\n -1  5\n');
  },
);
