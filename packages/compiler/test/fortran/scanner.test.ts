import { describe, expect, test } from 'vitest';
import { Tokens } from '../../src/fortran/scan/tokens.ts';
import { parseUse } from '../../src/fortran/scan/use-statement.ts';
import { lines, MAIN, read, scan, usedModules } from './in-memory.ts';

/** Statements are parted by `|`. In fixed form all blanks are dropped, which must change nothing. */
const free = (source) => scan(lines(...source.split('|')));
const fixed = (source) =>
  scan(lines(...source.split('|').map((line) => `      ${line.replaceAll(' ', '')}`)), {
    form: 'fixed',
    fixedLineLength: 0,
  });

describe.each([
  ['free form', free],
  ['fixed form', fixed],
])('%s', (_, scanned) => {
  const names = (source) => scanned(source).modules.map((module) => module.name);
  const references = (source) => scanned(source).references.toSorted();

  test('modules, submodules and uses', () => {
    const source =
      'MODULE A|use B|use, intrinsic :: c|use :: b, only: x|use, non_intrinsic :: c|end|submodule (a:p) q|end|submodule (a) p|end';
    expect(scanned(source)).toMatchObject({
      modules: [{ name: 'a', file: MAIN, line: 1, hasSeparateProcedures: false }],
      submodules: [
        { name: 'q', ancestor: 'a', parent: 'p', line: 7 },
        { name: 'p', ancestor: 'a', line: 9 },
      ],
      uses: [
        { module: 'b', line: 2 },
        { module: 'c', nature: 'intrinsic' },
        { module: 'c', nature: 'non_intrinsic' },
      ],
    });
    expect(scanned(source).program).toBeUndefined();
  });

  test('keywords as variables', () => {
    const assignments =
      'use = 1|user%x = 1|module(1) = 2|end = 3|contains => p|interface(1)(2:3) = s|do 10 i = 1.5|program x = 1';
    const result = scanned(
      `subroutine s|${assignments.replace('program x', 'programx')}|use_it: do|end do use_it|end|subroutine t|end`,
    );
    expect(result).toMatchObject({ modules: [], uses: [], definitions: ['s', 't'], references: [] });
    expect(result.program).toBeUndefined();
  });

  test('the three meanings of MODULE PROCEDURE', () => {
    const generic = 'module procedures|interface g|module procedure s|end interface|end';
    const body = 'submodule (m) b|contains|module procedure p|call x|end procedure|module procedure q|end|end';
    expect(scanned(`${generic}|${body}|subroutine z|end`)).toMatchObject({
      modules: [{ name: 'procedures' }],
      definitions: ['z'],
      references: ['x'],
    });
    expect(names('module subroutines|end|module functionals|end')).toEqual(['subroutines', 'functionals']);
  });

  test('separate procedures', () => {
    const result = scanned('module m|interface|pure module real*8 function f(n)|end function|end interface|end');
    expect(result).toMatchObject({ modules: [{ hasSeparateProcedures: true }], definitions: [], references: [] });
  });

  test.each([
    'real function f(x)',
    'character*(*) function f()',
    'character function f*8(x)',
    'double precision recursive function f(x) result(y)',
    'pure type(t) function f(x)',
    'integer(kind=kind(1)) elemental function f(x)',
    'complex*16 function f(x)',
    'recursive subroutine f',
    'subroutine f(a, *)',
    'options /extend_source|subroutine f',
    'STRAY_MACRO(x)|subroutine f',
  ])('the heading %s', (heading) => {
    const result = scanned(`${heading}|end`);
    expect(result.definitions).toEqual(['f']);
    expect(result.program).toBeUndefined();
  });

  test('arrays named like headings', () => {
    expect(scanned('subroutine s(n)|real functionx(n)|end').definitions).toEqual(['s']);
    expect(scanned('real functionx(10)|real functiony(n)|end')).toMatchObject({
      definitions: [],
      program: { line: 1 },
    });
  });

  test('main programs', () => {
    expect(scanned('subroutine s|end|program P|end program').program).toEqual({ name: 'p', line: 3 });
    expect(scanned('module m|end|use m|contains|subroutine s|end subroutine|end')).toMatchObject({
      program: { line: 3 },
      definitions: [],
    });
    expect(scanned('end').program).toEqual({ line: 1 });
    for (const fragment of [
      'x = 1|if (a) then|end if',
      'x = 1|end subroutine',
      'interface|subroutine s|end|end interface',
    ]) {
      expect(scanned(fragment).program).toBeUndefined();
    }
  });

  test('nesting', () => {
    const type = 'type, extends(b) :: t|real a(3)|contains|procedure :: bound|end type';
    const nested = 'interface|subroutine outer(f)|interface|real function f(x)|end|end interface|end|end interface';
    const structure =
      'structure /s/|structure /u/ v|integer field(2)|end structure|union|map|end map|end union|end structure';
    const inner =
      'subroutine p|block|real a(2)|end block|select type (x)|type is (integer(4))|end select|contains|subroutine q|end|end';
    const result = scanned(
      `module m|${type}|${nested}|${structure}|contains|${inner}|end|function last()|x = a(1) + field(1)|end`,
    );
    expect(result.definitions).toEqual(['last']);
    expect(result.references.toSorted()).toEqual(['a', 'field', 'outer']);
    expect(result.program).toBeUndefined();
  });

  test('entries and block data', () => {
    const module = 'module m|contains|subroutine p|entry hidden|end|end';
    const data = 'block data init|common /a/ x(2), y /b/ z, // w|end block data|block data|common v /c/ u|end';
    expect(scanned(`subroutine sys$s|common /other/ x|entry e(y)|end|${module}|${data}`)).toMatchObject({
      definitions: ['sys$s', 'e', 'init'],
      blockDataCommons: ['a', 'b', '', 'c'],
    });
  });

  test('binding labels', () => {
    const variables =
      'character(*), parameter :: p = "Lib_"|integer, bind(c) :: V|real, bind(c, name="W") :: w|bind(c, name="X") :: x';
    const wanted = 'interface|function f() bind(c, name=p//"F")|end|end interface|procedure(i), bind(c, name="G") :: g';
    const unlinked = 'type, bind(c) :: t|end type|abstract interface|subroutine i() bind(c)|end|end interface';
    const bodies = "subroutine A() bind(c)|y = f()|end|subroutine b() bind(c, name='')|end";
    expect(
      scanned(
        `module m|${variables}|${wanted}|${unlinked}|contains|${bodies}|end|subroutine e() bind(c, name='E')|end`,
      ),
    ).toMatchObject({
      definitions: ['v', 'W', 'X', 'a', 'E'],
      references: ['Lib_F', 'G'],
    });
  });

  test('references', () => {
    const declarations = 'external e1|real, external :: e2|procedure(real) :: e3|real w(f1(n))';
    const calls =
      'if (f2(1)) call c1(f3(2))|call scale(x)|do 10 i = 1, f4(3)|10 continue|do while (a .and. f5(x))|end do';
    const more =
      'print *, f6(1)|write (*, *) f7(1)|if (a) then|else if (f8(1)) then|end if|select case (f9(1))|end select';
    expect(references(`subroutine s|${declarations}|${calls}|${more}|end`).join(' ')).toBe(
      'c1 e1 e2 e3 f1 f2 f3 f4 f5 f6 f7 f8 f9 scale',
    );
  });

  test('what is no reference', () => {
    const declarations =
      'use m, only: u, v => w|external d|real a(3)|dimension b(2)|common /c/ c(2)|pointer (p, e(2))|real, dimension(2) :: g';
    const more = 'procedure(i), pointer :: pp|type t|end type|record /r/ h(2)|sf(x) = x|20 format(2(i3), a(1))';
    const uses =
      'x = a(1) + b(1) + c(1) + e(1) + g(1) + h(1) + sf(1) + u(1) + v(1) + d(1) + sin(x) + y%z(1) + y.q(1) + own(1)';
    const calls =
      'y = t(s(1:2))|call d|call pp|call y%b|call inner|call cpu_time(x)|associate (k => a)|x = k(1)|end associate|allocate (real(8) :: a(1))';
    const source = `subroutine s(d)|${declarations}|${more}|${uses}|${calls}|contains|subroutine inner|end|end|function own(x)|end`;
    expect(references(source.replace('20 format', 'format'))).toEqual([]);
  });

  test('a name means what its own unit says', () => {
    expect(references('subroutine a|real f(2)|x = f(1)|end|subroutine b|external sum|x = f(1) + sum(2)|end')).toEqual([
      'f',
      'sum',
    ]);
  });

  test.each([
    ['real a[*]', true],
    ['real, allocatable :: a(:)[:]', true],
    ['real, codimension[*] :: a', true],
    ['x = a(1)[2]', true],
    ['if (x) sync all', true],
    ['x = this_image()', true],
    ['x = [1, 2] + f([3])', false],
    ['write (*, *) [1, 2]', false],
    ['real :: a(2) = [1, 2]', false],
    ['lock = 1', false],
  ])('coarrays in %s: %s', (statement, expected) => expect(scanned(`${statement}|end`).hasCoarrays).toBe(expected));
});

test('OpenMP directives are noticed with OpenMP off', () => {
  expect(scan(lines('!$omp barrier', '!$ use a'))).toMatchObject({ hasOpenmpDirectives: true, uses: [] });
  expect(scan(lines('! $omp barrier', '!$acc kernels')).hasOpenmpDirectives).toBe(false);
});

test('a Hollerith constant hides what looks like code', () => {
  const result = scan(lines('      CALL S(12H);USE A;F(1), G(1))', '      END'), { form: 'fixed' });
  expect(usedModules(result)).toEqual([]);
  expect(result.references).toEqual(['s', 'g']);
});

test('deep nesting is refused', () => {
  expect(scan('block\n'.repeat(10_000)).diagnostics).toMatchObject([{ code: 'nesting-limit', line: 200 }]);
});

test.each([
  ['use A', { module: 'a', only: false, items: [] }],
  ['use a, only:', { module: 'a', only: true, items: [] }],
  ['use a, only => b', { module: 'a', only: false, items: [{ local: 'only', remote: 'b' }] }],
  [
    'use, intrinsic :: a, only: X, y => z, operator (==), operator(.p.) => operator(.q.), assignment(=)',
    {
      module: 'a',
      nature: 'intrinsic',
      only: true,
      items: [
        { local: 'x', remote: 'x' },
        { local: 'y', remote: 'z' },
        { local: 'operator(==)', remote: 'operator(==)' },
        { local: 'operator(.p.)', remote: 'operator(.q.)' },
        { local: 'assignment(=)', remote: 'assignment(=)' },
      ],
    },
  ],
  ['user => a', undefined],
])('parseUse: %s', (source, expected) => {
  const tokens = new Tokens().load(read(source).items[0]);
  expect(tokens.keyword('use') ? parseUse(tokens) : undefined).toEqual(expected);
});
