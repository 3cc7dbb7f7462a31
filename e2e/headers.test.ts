import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, cPrints, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const define = (value) => `#define N ${value}\n`;
const PRINT_N = "print '(i0)', N";

describeWith(COMPILERS, 'a new header shadows the old one', () => {
  it.each([
    ['beside the source', ['#include "n.h"'], 'src/n.h', ''],
    ['in an earlier folder', ['#include "n.h"'], 'early/n.h', ''],
    ['for an angled name', ['#include <n.h>'], 'early/n.h', ''],
    ['in a folder that did not exist', ['#include <n.h>'], 'absent/n.h', ''],
    ['below a folder', ['#include <sub/n.h>'], 'early/sub/n.h', ''],
    ['for a computed name', ['#define NAME "n.h"', '#include NAME'], 'src/n.h', ''],
    ['for a name from the command line', ['#include NAME'], 'early/n.h', "'-DNAME=<n.h>'"],
    ['beside a nested header', ['#include <nest/outer.h>'], 'late/nest/n.h', ''],
    ['for #include_next', ['#include <next.h>'], 'absent/next.h', '-Ifirst'],
    ['for a forced include', [], 'n.h', '-include n.h'],
    ['in an -isystem folder', ['#include <n.h>'], 'absent/n.h', '-isystem absent -isystem late -Iearly'],
    ['in an -iquote folder', ['#include "n.h"'], 'quoted/n.h', '-iquote quoted'],
  ])('in C, %s', async (_, head, shadow, flags) => {
    const project = createProject({
      'src/main.c': cPrints('N', ...head),
      'early/.keep': '',
      'first/next.h': '#include_next <next.h>\n',
      'late/next.h': define(1),
      'late/n.h': define(1),
      'late/sub/n.h': define(1),
      'late/nest/outer.h': '#include "n.h"\n',
    });
    const option = `--flags=${flags} -Iabsent -Iearly -Ilate`;
    expect(await project.output(option)).toBe('1\n');
    project.write({ [shadow]: define(2) });
    expect(await project.output(option)).toBe('2\n');
    project.remove(shadow);
    expect(await project.output(option)).toBe('1\n');
  });

  it('in C, for a header that a system header includes', async () => {
    const project = createProject({
      'main.c': cPrints('N', '#ifndef N', '#define N 1', '#endif'),
      'include/.keep': '',
    });
    expect(await project.output()).toBe('1\n');
    project.write({ 'include/stdarg.h': `#include_next <stdarg.h>\n${define(2)}` });
    expect(await project.output()).toBe('2\n');
  });

  it.each([
    ['literal', ['#if __has_include("n.h")']],
    ['computed', ['#define NAME "n.h"', '#if __has_include(NAME)']],
  ])('in C, where __has_include found nothing under a %s name', async (_, test) => {
    const project = createProject({ 'main.c': cPrints('N', ...test, define(2), '#else', define(1), '#endif') });
    expect(await project.output()).toBe('1\n');
    project.write({ 'n.h': '' });
    expect(await project.output()).toBe('2\n');
    project.remove('n.h');
    expect(await project.output()).toBe('1\n');
  });

  it.each([
    ['INCLUDE', "include 'n.h'", (value) => `integer, parameter :: n = ${value}\n`],
    ['#include', '\n#include "n.h"', define],
  ])('in Fortran, for %s', async (_, line, header) => {
    const project = createProject({ 'src/main.f90': program(line, PRINT_N), 'late/n.h': header(1) });
    expect(await project.output('--flags=-Iearly -Ilate')).toBe('1\n');
    project.write({ 'early/n.h': header(2) });
    expect(await project.output('--flags=-Iearly -Ilate')).toBe('2\n');
    project.write({ 'src/n.h': header(3) });
    expect(await project.output('--flags=-Iearly -Ilate')).toBe('3\n');
  });
});

describeWith(COMPILERS, 'with no config, a header', () => {
  it.each([
    ['app/main.c', cPrints('N', '#include "lib/n.h"')],
    ['app/main.cpp', cPrints('N', '#include <lib/n.h>')],
    ['app/main.F90', program('\n#include "lib/n.h"', PRINT_N)],
  ])('of %s is the nearest one in the tree', async (path, text) => {
    const project = createProject({ [path]: text, 'far/away/lib/n.h': define(1) });
    expect(await project.output()).toBe('1\n');
    project.write({ 'app/headers/lib/n.h': define(2) });
    expect(await project.output()).toBe('2\n');
  });

  it('in an include folder is not displaced by a folder that was found for another', async () => {
    const project = createProject({
      'app/main.c': cPrints('N', '#include "other.h"', '#include "n.h"'),
      'include/n.h': define(1),
      'vendor/n.h': define(2),
      'vendor/other.h': '',
    });
    expect(await project.output()).toBe('1\n');
  });

  it.each([
    ['main.c', cPrints('N', '#include "n.h"')],
    ['main.F90', program('\n#include "n.h"', PRINT_N)],
  ])('of %s is not guessed among equally near ones', async (path, text) => {
    const { status, stderr } = await createProject({ [path]: text, 'a/n.h': define(1), 'b/n.h': define(2) }).fornax(
      'run',
    );
    expect(status).toBe(1);
    expect(stderr).toContain("'n.h' is in no include folder, and a/n.h and b/n.h are equally near");
  });

  it('may be dropped together with its #include', async () => {
    const project = createProject({ 'main.c': cPrints('N', '#include "n.h"'), 'n.h': define(1) });
    expect(await project.output()).toBe('1\n');
    project.remove('n.h');
    expect((await project.build()).status).toBe(1);
    project.write({ 'main.c': cPrints('2') });
    expect(await project.output()).toBe('2\n');
  });
});
