import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outlineSource } from '../src/outline/index.ts';

const ARGS = { 'a.F90': ['-ffree-form'], 'a.f': ['-ffixed-form', '-ffixed-line-length-72'], 'a.cpp': [] };
type Path = keyof typeof ARGS;
const outline = (path: Path, text: string | Buffer) => outlineSource(path, Buffer.from(text), { args: ARGS[path] });

/** `all`, or the names of the bodies that differ. */
function touched(path: Path, text: string, from: string, to: string): string {
  expect(text).toContain(from);
  const [before, after] = [outline(path, text), outline(path, text.replace(from, to))];
  if (before.shell !== after.shell) return 'all';
  return after.bodies.flatMap(({ name, digest }, at) => (before.bodies[at]?.digest === digest ? [] : name)).join();
}

const FREE = `#define SCALE 2
module m
  integer, parameter :: k = 2
  type t
    real :: weight = 1
  end type
  interface
    subroutine outside(p)
      real :: p
    end subroutine
  end interface
contains
  integer function f(x)
    integer :: x, local
    !$omp critical
    f = k * &
      x
    !$omp end critical
#ifdef FAST
    f = 1
#endif
    call inner
  contains
    subroutine inner
      print *, 'end subroutine ! inner'
    end subroutine
  end function
  subroutine g; print *, 7; end subroutine
end module
`;

const FIXED = `      SUBROUTINE FILLS
      COMMON /C/ N
      PARAMETER (M = 3)
      DATA N /M/
      N = 10
      END
C     A REMARK
      SUBROUTINE USES
      COMMON /C/ N
      REAL X
      N = 20
     ! + 1
      ENTRY AGAIN
      END
      SUBROUTINE OWN
      DATA J /5/
      END
      BLOCK DATA
      COMMON /D/ L
      DATA L /6/
      END
`;

const CXX = `#include "a.h"
static int table[] = { 1, 2 };
constexpr int size() { return 3; }
template <class T> T same(T x) { return x; }
namespace n {
struct S {
  int start = 4;
  int get() const { return start + 5; }
};
int f(const char *s)
{
  /* } */ if (s == R"x("})x") return '}';
#define LATER 8
  return 1'000;
}
}
`;

describe('an edit touches', () => {
  it.each([
    ['k = 2', 'k = 3', 'all'],
    ['SCALE 2', 'SCALE 3', 'all'],
    ['weight = 1', 'weight = 2', 'all'],
    ['real :: p', 'integer :: p', 'all'],
    ['function f(x)', 'function f(x) bind(c)', 'all'],
    ['print *, 7', 'print *, 8', 'all'],
    ['end module', 'subroutine h\nend subroutine\nend module', 'all'],
    ['x, local', 'x, local, more', 'f'],
    ['      x\n', '      x + 1\n', 'f'],
    ['omp critical', 'omp critical (a)', 'f'],
    ['    f = 1\n#endif', '#endif\n    f = 1', 'f'],
    ['! inner', '! other', 'inner'],
    ['contains\n', 'contains\n\n  ! A remark.\n', ''],
  ])('in free form, for %j to %j: %j', (from, to, expected) => expect(touched('a.F90', FREE, from, to)).toBe(expected));

  it.each([
    ['M = 3', 'M = 4', 'all'],
    ['/M/', '/1/', 'all'],
    ['/6/', '/7/', 'all'],
    ['AGAIN', 'OTHER', 'all'],
    ['      REAL X', "      INCLUDE 'x.inc'", 'all'],
    ['N = 10', 'N = 11', 'fills'],
    ['REAL X', 'REAL X, Y', 'uses'],
    ['! + 1', '! + 2', 'uses'],
    ['/5/', '/4/', 'own'],
    ['A REMARK', 'ANOTHER', ''],
  ])('in fixed form, for %j to %j: %j', (from, to, expected) => expect(touched('a.f', FIXED, from, to)).toBe(expected));

  it.each([
    ['{ 1, 2 }', '{ 1, 3 }', 'all'],
    ['return 3', 'return 4', 'all'],
    ['return x', 'return -x', 'all'],
    ['start = 4', 'start = 0', 'all'],
    ['LATER 8', 'LATER 9', 'all'],
    ['a.h', 'b.h', 'all'],
    ['+ 5', '+ 6', 'get'],
    ["1'000", "2'000", 'f'],
    ['"})x', '"}})x', 'f'],
    ['/* } */', '/* {\n */', ''],
  ])('in C++, for %j to %j: %j', (from, to, expected) => expect(touched('a.cpp', CXX, from, to)).toBe(expected));

  it('a body that moves, if line numbers are used', () => {
    expect(touched('a.cpp', 'int a;\nint f() { return __LINE__; }', ';\n', ';\n\n')).toBe('f');
  });

  it('all, if macros decide where procedures end', () => {
    const c = 'int f() {\n#if A\n}\nint g() {\n#else\n{\n#endif\nreturn 1; }\n#if !A\n}\n#endif\n';
    expect(touched('a.cpp', c, 'return 1', 'return 2')).toBe('all');
    const fortran = 'subroutine a\n#if A\nend\nsubroutine b\n#endif\nx = 1\nend\n';
    expect(touched('a.F90', fortran, 'x = 1', 'x = 2')).toBe('all');
  });
});

it('gives the same outline for other encodings and line ends', () => {
  const crlf = `\ufeff${FREE.replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(crlf), Buffer.from(crlf, 'utf16le')])
    expect(outline('a.F90', bytes)).toEqual(outline('a.F90', FREE));
});

it('notices a change to any word of the code, wherever the text was cut', () => {
  const sources = fc.constantFrom<[Path, string]>(['a.F90', FREE], ['a.f', FIXED], ['a.cpp', CXX]);
  const property = fc.property(sources, fc.nat(), fc.nat(), fc.nat(), ([path, whole], cut, length, pick) => {
    const lines = whole.replace(/^C.*\n|\/\*.*\*\//m, '').split('\n');
    lines.splice(cut % lines.length, length % 4);
    const text = lines.join('\n');
    const letters = [...text.matchAll(/(?<=\w)[a-y](?![\w$]*\$)/gi)];
    const at = letters[pick % letters.length].index;
    expect(touched(path, text, text, `${text.slice(0, at)}z${text.slice(at + 1)}`.replaceAll('$', '$$$$'))).not.toBe(
      '',
    );
  });
  fc.assert(property, { seed: 6, numRuns: 400 });
});
