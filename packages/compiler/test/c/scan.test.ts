import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scanCDefinitions, scanCIncludes } from '../../src/c/scan.ts';

const bytes = (...lines) => Buffer.from(`${lines.join('\n')}\n`);

describe('scanCIncludes', () => {
  const names = (...lines) => scanCIncludes(bytes(...lines)).includes.map((include) => include.name);
  const conditional = (...lines) => scanCIncludes(bytes(...lines)).includes.map((include) => include.conditional);

  test('every form, with its line', () => {
    const source = bytes(
      '/* a',
      '*/ # /**/ include "é.h" // b',
      '#inc\\',
      'lude_next<a//b.h>',
      '#import "c"',
      '%:embed <d> limit(1)',
      '#if __has_include_next(<e/*>)',
      '#endif',
    );
    expect(scanCIncludes(source)).toMatchObject({
      hasComputedInclude: false,
      includes: [
        { name: 'é.h', angled: false, next: false, line: 2, conditional: false },
        { name: 'a//b.h', angled: true, next: true, line: 3, conditional: false },
        { name: 'c', line: 5 },
        { name: 'd', line: 6 },
        { name: 'e/*', angled: true, next: true, line: 7, conditional: true },
      ],
    });
  });

  test('comments and literals hide directives', () => {
    expect(
      names(
        '/*',
        '#include "a"',
        '*/ // \\',
        '#include "b"',
        'auto s = u8R"x(',
        '#include "c")"',
        ')x";',
        'x; #include "d"',
      ),
    ).toEqual([]);
  });

  test('nothing else does', () => {
    const tricky = [
      'char *s = "/*\\"/*";',
      `char c = '"', d = u8'/';`,
      "int n = 1'000; /* '",
      '#include "no" */',
      "#error don't",
      'FOR"("',
    ];
    expect(names(...tricky, '#if 0', "it's", '#include "a"', '#endif')).toEqual(['a']);
  });

  test('an include guard is no condition', () => {
    const body = ['#include "a"', '#ifdef X', '#include "b"', '#else', '#endif'];
    expect(conditional('// note', '#ifndef G', '#define G', ...body, '#endif')).toEqual([false, true]);
    expect(conditional('#if !defined(G)', '#define G 1', ...body, '#endif')).toEqual([false, true]);
    expect(conditional('#ifndef G', ...body, '#endif')).toEqual([true, true]);
    expect(conditional('#ifndef G', '#define G', ...body, '#endif', 'int x;')).toEqual([true, true]);
    expect(conditional('#ifndef G', '#define G', '#else', ...body, '#endif')).toEqual([true, true]);
  });

  test.each([
    ['hasComputedInclude', '#include HEADER', '#if defined(__has_include)\n#define __has_include(x) 0'],
    ['hasComputedInclude', '#if __has_include(HEADER)', '// #include HEADER'],
    ['usesTimeMacros', 'puts(__DATE__);', 'puts("__DATE__"); // __TIME__'],
    ['usesTimeMacros', '#define NOW __TIMESTAMP__', 'int __TIME__S;'],
    ['usesIncbin', 'asm(".incbin \\"a\\"");', '/* .incbin */ set.include("a.include b");'],
    ['usesIncbin', 'asm("nop\\n.include \\"a\\"");', 'x = a.include;'],
    ['usesIncbin', '  .include "a.s"', '#include "a.include"'],
    ['hasOpenmpDirectives', '# pragma omp parallel', '#pragma ompss'],
    ['hasOpenmpDirectives', '_Pragma("omp barrier")', 'puts("omp barrier");'],
    ['hasOpenmpDirectives', '#define B _Pragma("omp barrier")', '// #pragma omp'],
    ['needsNormalizing', 'int a;\rint b;', 'int a;\r\nint b;'],
  ])('%s: %s', (fact, present, absent) => {
    expect(scanCIncludes(bytes(present))[fact]).toBe(true);
    expect(scanCIncludes(bytes(absent))[fact]).toBe(false);
  });

  test('UTF-16', () => {
    expect(scanCIncludes(Buffer.from('#include "a"\r\n', 'utf16le')).includes).toMatchObject([{ name: 'a' }]);
  });
});

describe('scanCDefinitions', () => {
  test.each([
    ['yes', 'c', 'int main(void) { return 0; }'],
    ['yes', 'c', 'main(argc, argv) int argc; char **argv; { }'],
    ['yes', 'c', '#if 0\nint main() {\n#else\nint main() {\n#endif\n}'],
    ['yes', 'c', 'void f() {\n#ifdef A\nif (a) {\n#else\nif (b) {\n#endif\n} }\nint main() {}'],
    ['yes', 'c', 'int main(\n#ifdef A\nint c, char **v\n#else\nvoid\n#endif\n) {}'],
    ['yes', 'cxx', 'extern "C" { auto main() -> int try {} catch (...) {} }'],
    ['yes', 'cxx', "REGISTER(x)\nnamespace a { int n = 1'0; }\nint main() {}"],
    ['conditional', 'c', '#ifdef TEST\nint main() {}\n#endif'],
    ['conditional', 'c', '#ifdef W\nint wmain()\n#else\nint main()\n#endif\n{}'],
    ['conditional', 'c', '#define main real_main\nint main() {}'],
    ['conditional', 'c', '#define entry main\nint entry() {}'],
    ['conditional', 'c', 'void f() {\n#ifdef A\n{\n#endif\n#ifndef A\n{\n#endif\n} }\nint main() {}'],
    ['no', 'c', 'int main(void); void f() { main(); } /* int main() {} */ char *s = "int main() {}";'],
    ['no', 'c', '#if 0\nint main() {}\n#endif'],
    ['no', 'cxx', 'namespace a { int main() {} } struct B { int main() {} }; int B::main() {}'],
  ])('main is %s in %s: %j', (main, language, source) => {
    expect(scanCDefinitions(bytes(source), language).main).toBe(main);
  });

  test('C definitions', () => {
    const source = bytes(
      'int a, *b = 0, c[2] = {1, 2}, (*d)(int), prototype(void); extern int elsewhere; extern int e = 1;',
      'static int hidden; static void also(void) {} typedef struct t { int member; } t; struct forward;',
      'struct s { int x; } f; enum { ONE }; struct s *g(void) {} int (h)(int x) {} void (*i(int x))(int) {}',
      '__attribute__((cold)) int j(x, y) int x; char *y; { int local; } API(int) k(void) {} int (*l)[3];',
      'int (wrapped)(int); struct s m __attribute__((aligned(8))) = {0}; int attributed(size_t) NOTHROW;',
    );
    expect(scanCDefinitions(source, 'c').definitions.join('')).toBe('abcdefghijklm');
  });

  test('C++ definitions', () => {
    const source = bytes(
      'namespace n::m { std::map<int, int> a; void b() noexcept {} } namespace { int hidden; }',
      'extern "C" void c() {} class K : public B<int> { void inside() {} }; enum class E : int;',
      'd::d() : x{1}, y(2) {} template <class T = int> T e(T t = T{}) {} bool operator==(K, K) {}',
      'using U = int; std::string f("x"), g{"y"}; auto h = [](int) { return 1; }; K declared(const K &k);',
    );
    expect(scanCDefinitions(source, 'cxx').definitions.join('')).toBe('abcdefgh');
  });

  test.each([
    [true, 'c', '__attribute__((used, constructor(101))) static void f(void) {}'],
    [true, 'c', '#define INIT __attribute__((__constructor__))'],
    [true, 'c', 'static void (*p)(void) __attribute__((section(".init_array"))) = f;'],
    [true, 'c', 'INITIALIZER(f) {}'],
    [false, 'c', 'int x = 1; /* (constructor) */ int f(void) { return x; }'],
    [true, 'cxx', '[[gnu::constructor]] void f() {}'],
    [true, 'cxx', 'namespace { static Registrar r; }'],
    [true, 'cxx', 'Registrar r(name);'],
    [true, 'cxx', 'Registrar r(&make);'],
    [true, 'cxx', 'template <> int K<int>::n = f();'],
    [true, 'cxx', 'struct R { R(); } r;'],
    [true, 'cxx', 'struct R { static inline int n = f(); };'],
    [true, 'cxx', 'TEST(a, b) {}'],
    [true, 'cxx', 'REGISTER(a)'],
    [true, 'cxx', 'REGISTER_ALL;'],
    [
      false,
      'cxx',
      'using namespace std; struct K { int n = 1; }; extern K k; K f(int); void g(K); K::K() { static K k; }',
    ],
  ])('mayRunAtStartup is %s in %s: %s', (expected, language, source) => {
    expect(scanCDefinitions(bytes(source), language).mayRunAtStartup).toBe(expected);
  });
});

test('any text gives a result', () => {
  const words = [...'{}()[]<>;,=:*"\'\\\n\n', ...'int main a namespace struct extern R /* */ // ::'.split(' ')];
  const piece = fc.constantFrom(...words, '\n#if A\n', '\n#if 0\n', '\n#else\n', '\n#endif\n', '\n#include ');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 60, size: 'max' }), fc.constantFrom('c', 'cxx'), (pieces, language) => {
      const source = bytes(pieces.join(' '));
      for (const { line } of scanCIncludes(source).includes)
        expect(source.toString().split('\n')[line - 1]).toContain('#');
      if (!pieces.includes('main')) expect(scanCDefinitions(source, language).main).toBe('no');
      else expect(scanCDefinitions(source, language).definitions).not.toContain('');
    }),
    { seed: 5, numRuns: 1000 },
  );
});
