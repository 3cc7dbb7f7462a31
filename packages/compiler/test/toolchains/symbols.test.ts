import fc from 'fast-check';
import { expect, it } from 'vitest';
import { moduleOfSymbol, parseSymbols, sourceNamesOf } from '../../src/toolchains/symbols.ts';

const GROUPS = {
  T: 'strong',
  D: 'strong',
  B: 'strong',
  i: 'strong',
  W: 'weak',
  u: 'weak',
  C: 'common',
  U: 'undefined',
};
const identifier = fc.stringMatching(/^[a-z][a-z\d]{0,14}$/);

it('sorts the symbols of objects with any name, and drops local ones', () => {
  const objects = fc.uniqueArray(fc.string({ unit: fc.constantFrom(...'aU: é/1') }), { minLength: 1 });
  const symbols = fc.array(fc.tuple(fc.nat(), identifier, fc.constantFrom(...Object.keys(GROUPS), 't', 'b', 'w')));
  const property = fc.property(objects, symbols, (stems, entries) => {
    const paths = stems.map((stem) => `${stem}.o`);
    const expected = new Map(paths.map((path) => [path, { strong: [], weak: [], common: [], undefined: [] }]));
    const lines = entries.map(([index, name, type]) => {
      const path = paths[index % paths.length];
      if (type in GROUPS) expected.get(path)[GROUPS[type]].push(name);
      return `${path}: ${name} ${type} ${'Uw'.includes(type) ? '        ' : 'a0 1f'}\n`;
    });
    expect(parseSymbols(lines.join(''), paths)).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});

it('finds each part of a qualified C++ name', () => {
  const property = fc.property(fc.array(identifier, { minLength: 2 }), (parts) => {
    expect(sourceNamesOf(`_ZN${parts.map((part) => part.length + part).join('')}Ev`)).toEqual(parts);
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  ['dgemm_', ['dgemm']],
  ['two_words__', ['two_words']],
  ['__BLNK__', ['']],
])('takes %s for %j', (symbol, names) => {
  expect(sourceNamesOf(symbol)).toEqual(names);
});

it.each([
  ['__my_mod_MOD_solve', 'my_mod'],
  ['_QMmy_modPsolve', 'my_mod'],
  ['solve_', undefined],
])('puts %s in the module %s', (symbol, module) => {
  expect(moduleOfSymbol(symbol)).toBe(module);
});
