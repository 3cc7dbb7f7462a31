import { expect, it } from 'vitest';
import { nearestName } from '../src/suggest.ts';

const keys = ['name', 'optimize', 'openmp', 'includeDirs', 'defines', 'debug', 'c'];

it.each([
  ['optimise', 'optimize'],
  ['nmae', 'name'],
  ['include_dirs', 'includeDirs'],
  ['OPENMP', 'openmp'],
  ['define', 'defines'],
  ['opt', 'optimize'],
  ['optimization', 'optimize'],
  ['includeDirectories', 'includeDirs'],
  ['banana', undefined],
  ['x', undefined],
  ['', undefined],
])('takes %j for %j', (name, nearest) => {
  expect(nearestName(name, keys)).toBe(nearest);
});
