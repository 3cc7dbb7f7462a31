import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inModuleOrder } from '../../src/driver/fortran-modules.ts';
import { makeRules } from '../../src/driver/make-rules.ts';
import { parseDepfile } from '../../src/toolchains/depfile.ts';

const source = (path: string, ...reads: string[]) => ({ path, modules: { writes: [path], reads } });

it('writes rules from which every name can be read back', () => {
  const names = fc.uniqueArray(fc.stringMatching(/^[a-cé#$ ]{1,8}\.h$/));
  fc.assert(
    fc.property(names, (includes) => {
      const main = { path: 'main.c', language: 'c', input: 'c' } as const;
      const rules = makeRules(main, { dependencies: 'all', phonyHeaders: true }, { includes }, []);
      expect(parseDepfile(rules)).toEqual(['main.c', ...includes]);
    }),
    { seed: 1 },
  );
});

it('puts each source after the modules that it uses, in whatever order they are given', () => {
  const sources = [source('a', 'a'), source('b', 'a'), source('c', 'a', 'outside'), source('d', 'c', 'b')];
  fc.assert(
    fc.property(fc.shuffledSubarray(sources, { minLength: sources.length }), (given) => {
      expect([...inModuleOrder(given).keys()].map(({ path }) => path).join('')).toMatch(/^a(bc|cb)d$/);
    }),
    { seed: 1 },
  );
});

it('names a circle of modules', () => {
  expect(() => inModuleOrder([source('a', 'b'), source('b', 'c'), source('c', 'b')])).toThrow('b uses c uses b');
});
