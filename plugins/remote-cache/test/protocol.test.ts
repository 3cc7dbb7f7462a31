import { digestOf } from '@fornax/engine';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeResult, encodeResult } from '../src/action-result.ts';
import { remoteOf } from '../src/settings.ts';

const KEY = digestOf('key');
const text = fc.string({ unit: 'grapheme' });
const file = fc.record({
  name: text,
  digest: fc.string().map(digestOf),
  size: fc.nat(2 ** 31 - 1),
  executable: fc.boolean(),
});
const results = fc.record({ files: fc.array(file, { maxLength: 4 }), note: text });

it('reads back every result, and under its own key alone', () => {
  fc.assert(
    fc.property(results, (result) => {
      const bytes = encodeResult(KEY, result);
      expect(decodeResult(KEY, bytes)).toEqual(result);
      expect(decodeResult(digestOf('other'), bytes)).toBeUndefined();
    }),
    { seed: 1 },
  );
});

it('takes a changed or cut entry for a miss, unless it still says the same', () => {
  fc.assert(
    fc.property(results, fc.nat(), fc.integer({ min: 1, max: 255 }), (result, place, bits) => {
      const bytes = encodeResult(KEY, result);
      const at = place % bytes.length;
      expect(decodeResult(KEY, bytes.slice(0, at)) ?? result).toEqual(result);
      expect(decodeResult(KEY, bytes.with(at, bytes[at] ^ bits)) ?? result).toEqual(result);
    }),
    { seed: 2, numRuns: 2000 },
  );
});

it('lets the environment win over the config, and keeps a login out of what is shown', () => {
  const project = {
    root: '/model',
    config: { cache: { remote: { url: '../team', readOnly: true } } },
    locate: () => ({}),
  };
  expect(remoteOf(project, {})).toMatchObject({ place: '/team', isReadOnly: true });
  expect(remoteOf(project, { FORNAX_REMOTE_CACHE: 'off' })).toBeUndefined();
  expect(
    remoteOf(project, {
      FORNAX_REMOTE_CACHE: 'https://me:p%40ss@cache.test/a?sig=1',
      FORNAX_REMOTE_CACHE_READ_ONLY: '0',
    }),
  ).toMatchObject({
    shown: 'https://cache.test/a',
    authorization: `Basic ${btoa('me:p@ss')}`,
    isReadOnly: false,
  });
});
