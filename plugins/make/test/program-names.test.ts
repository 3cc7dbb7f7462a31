import fc from 'fast-check';
import { expect, it } from 'vitest';
import { programNames } from '../src/discovery/program-names.ts';

it.each([
  ['app/ocean.f90 tools/v1.2.c', 'ocean v1.2'],
  ['main.f90 test/main.f90', 'main test-main'],
  ['a/x/main.c b/x/main.c c/y/main.c', 'a-x-main b-x-main y-main'],
  ['main.c main.f90', 'main-c main-f90'],
  ['a-b.c a/b.c c/b.c', 'a-b-c-1 a-b-c-2 c-b'],
])('names %s as %s', (paths, names) => {
  expect([...programNames(paths.split(' ')).values()].join(' ')).toBe(names);
});

it('gives distinct file names, each holding the name of its source', () => {
  const part = fc.constantFrom('a', 'b', 'c', 'a-b', 'a-c', '1');
  const path = fc
    .tuple(fc.array(part, { maxLength: 3 }), part, fc.constantFrom('.c', '.f'))
    .map(([folders, stem, suffix]) => [...folders, stem + suffix].join('/'));
  const property = fc.property(fc.uniqueArray(path, { maxLength: 40, size: 'max' }), (paths) => {
    const names = programNames(paths);
    expect(new Set(names.values()).size).toBe(paths.length);
    for (const [source, name] of names) {
      expect(name).toContain(source.split('/').at(-1).slice(0, -2));
      expect(name).not.toContain('/');
    }
  });
  fc.assert(property, { seed: 1 });
});
