import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resolveUrl } from '../src/dependencies/git-source.ts';
import { formatLock, keyOf, parseLock } from '../src/dependencies/lock-file.ts';

const RUNS = { seed: 1, numRuns: 100 };
const text = fc.oneof(fc.string({ unit: 'binary-ascii' }), fc.string({ unit: 'grapheme' }));
const pin = fc.record(
  { name: text, via: text, git: text, tag: text, commit: fc.stringMatching(/^[\da-f]{40}$/) },
  { requiredKeys: ['name', 'git', 'commit'] },
);
const pins = fc.uniqueArray(pin, { selector: keyOf, maxLength: 4 });

it('reads back what it wrote, in whatever order the pins came', () =>
  fc.assert(
    fc.asyncProperty(pins, async (given) => {
      const written = formatLock(given);
      expect(formatLock(given.toReversed())).toBe(written);
      expect(new Set(await parseLock(Buffer.from(written)))).toEqual(new Set(given));
    }),
    RUNS,
  ));

it('places each kind of damage', async () => {
  const entry = `[[dependency]]\nname = "a"\ngit = "g"\ncommit = "${'0'.repeat(40)}"\n`;
  const cases = [
    ['', 'lock-damaged', 1],
    ['version = 2\nnovelty = 1', 'lock-version', 1],
    [`version = 1\n${entry.replace('00', '--')}`, 'lock-damaged', 5],
    [`version = 1\n${entry.slice(0, -9)}`, 'lock-damaged', 5],
    [`version = 1\n${entry}tags = "v1"`, 'lock-damaged', 6],
    [`version = 1\n${entry}${entry}`, 'lock-damaged', 6],
  ] as const;
  for (const [lock, code, line] of cases)
    await expect(parseLock(Buffer.from(lock)), lock).rejects.toMatchObject({ diagnostics: [{ code, line }] });
});

it('starts a relative URL from the repository that names it', () => {
  expect(resolveUrl('https://host.invalid/team/a.git', '../b.git')).toBe('https://host.invalid/team/b.git');
  expect(resolveUrl('git@host.invalid:team/a', '../b')).toBe('git@host.invalid:team/b');
  expect(resolveUrl('/repos/a', 'git@host.invalid:b')).toBe('git@host.invalid:b');
});
