import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HeaderFinder } from '../src/sources/header-finder.ts';
import { distance, groupByDistance } from '../src/sources/nearness.ts';

it('ranks by the steps up, then by the steps down', () => {
  const ranked = [['a/b/m'], ['a/b/c/d/m'], ['a/m'], ['a/bb/m', 'a/c/m'], ['m'], ['b/a/m']];
  const items = ranked.toReversed().flatMap((group) => group.map((path) => ({ path })));
  expect(groupByDistance('a/b/main', items).map((group) => group.map(({ path }) => path))).toEqual(ranked);
});

it('prefers any file below a shared folder to any outside it, wherever the tree lies', () => {
  const path = fc.array(fc.constantFrom('a', 'b')).map((folders) => [...folders, 'file'].join('/'));
  const property = fc.property(path, path, path, (from, inside, outside) => {
    expect(distance(`top/${from}`, `top/${inside}`)).toBeLessThan(distance(`top/${from}`, outside));
    expect(distance(`top/${from}`, `top/${inside}`)).toBe(distance(from, inside));
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  ['n.h', 'app/main.c', 'app/inc'],
  ['lib/n.h', 'app/main.c', 'far'],
  ['./lib/n.h', 'main.c', 'far'],
  ['ib/n.h', 'main.c', undefined],
  ['n.h', 'main.c', undefined],
  ['top.h', 'app/main.c', '.'],
])('finds %s for %s in %s', (name, from, folder) => {
  expect(new HeaderFinder(['app/inc/n.h', 'far/lib/n.h', 'top.h']).folderOf(name, from)).toBe(folder);
});
