import { readFileSync } from 'node:fs';
import { FornaxError } from '@fornax/config';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arcsOf, isProfileFor, type Profile, readGcda, readProfile, writeProfile } from '../src/profile/index.ts';

const SEEDED = { seed: 6, numRuns: 100 };
const PATH = 'profiles/pgo.gcc.fprof';
/** Users have committed files like this one, so it is never made again. */
const FORMAT_1 = readFileSync(new URL('fixtures/format-1.gcc.fprof', import.meta.url));
const TEXT = FORMAT_1.toString();

const text = fc.string({ unit: 'binary', maxLength: 6 });
const key = fc.stringMatching(/^[\w-]{1,8}$/);
const amount = fc.double({ min: 0, max: 1e18, noNaN: true });
const few = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { maxLength: 3 });
const perhaps = <Item>(item: fc.Arbitrary<Item>) => fc.option(item, { nil: undefined });

const anyProfile: fc.Arbitrary<Profile> = fc.record({
  family: fc.constantFrom('gcc', 'llvm'),
  version: text,
  runs: few(fc.record({ name: text, weight: amount, fingerprint: text })),
  sources: few(
    fc.record({
      path: text,
      key,
      digest: text,
      share: amount,
      options: perhaps(text),
      includes: perhaps(fc.dictionary(fc.oneof(fc.constant('a.h'), text), fc.constantFrom('1', '2'), { maxKeys: 3 })),
    }),
  ),
  procedures: few(fc.record({ symbol: text, source: perhaps(text), weight: amount })),
  data: few(
    fc.tuple(
      key,
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    ),
  ).map((entries) => new Map(entries)),
});

/** The profile, or why it was refused. */
function open(content: Buffer | string, path = PATH): unknown {
  try {
    return readProfile(Buffer.from(content), path);
  } catch (error) {
    if (error instanceof FornaxError) return error.diagnostics[0];
    throw error;
  }
}

const DAMAGED = { code: 'profile-damaged', file: PATH, remedy: 'Record it again.' };

describe('a profile file', () => {
  it('is read as it was written, and is the same whatever the order of its data', () => {
    const property = fc.property(anyProfile, (profile) => {
      const bytes = writeProfile(profile);
      expect(open(bytes)).toEqual(profile);
      expect(writeProfile({ ...profile, data: new Map([...profile.data].reverse()) }).equals(bytes)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });

  it('of format 1 opens', () => {
    const { data, ...profile } = readProfile(FORMAT_1, PATH);
    expect(profile).toMatchObject({
      family: 'gcc',
      version: '12.2.0',
      runs: [{ name: 'marée', weight: 2 }],
      sources: [{ path: 'main.f90' }, { path: 'tide.f90', includes: { 'steps.inc': expect.any(String) as string } }],
      procedures: expect.arrayContaining([{ symbol: '__tide_MOD_height', source: 'tide.f90', weight: 1001 }]) as [],
    });
    const counts = readGcda(data.get(profile.sources[1]?.key ?? '') ?? Buffer.alloc(0), PATH);
    expect(counts.procedures.map(arcsOf)).toEqual([[1n, 1000n]]);
  });

  it.each<[string, Buffer | string]>([
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['a byte-order mark', `\uFEFF${TEXT}`],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['no last line end', TEXT.trimEnd()],
    ['a formatter', JSON.stringify(JSON.parse(TEXT), undefined, '\t')],
  ])('is the same after %s', (_, content) => {
    expect(open(content)).toEqual(readProfile(FORMAT_1, PATH));
  });

  it('is refused if cut short', () => {
    const property = fc.property(anyProfile.map(writeProfile), fc.nat(), (bytes, end) => {
      expect(open(bytes.subarray(0, end % (bytes.length - 1)))).toMatchObject(DAMAGED);
    });
    fc.assert(property, SEEDED);
  });

  it('never gives other content when a byte is altered', () => {
    const whole = readProfile(FORMAT_1, PATH);
    const property = fc.property(fc.nat(FORMAT_1.length - 1), fc.nat(255), (at, byte) => {
      const result = open(Buffer.from(FORMAT_1).fill(byte, at, at + 1));
      if (result instanceof Object && 'code' in result) expect(result.code).toMatch(/^profile-(damaged|too-new)$/);
      else expect(result).toEqual(whole);
    });
    fc.assert(property, { ...SEEDED, numRuns: 1000 });
  });

  it('of a later format asks for a later Fornax, whatever else it holds', () => {
    const property = fc.property(fc.integer({ min: 2 }), fc.json(), (format, rest) => {
      expect(open(`{ "fornaxProfile": ${format}, "rest": ${rest} }`)).toMatchObject({
        code: 'profile-too-new',
        message: expect.stringContaining(`has format ${format},`) as string,
        remedy: expect.stringContaining('Update Fornax') as string,
      });
    });
    fc.assert(property, SEEDED);
  });

  it.each([
    ['Git LFS pointer', `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 900\n`, PATH],
    ['merge conflict', TEXT.replace('  "runs"', '<<<<<<< HEAD\n  "runs"'), PATH],
    ['is empty', '', PATH],
    ["Intel's compiler", 'a\0\0\0bcdefgh', 'pgopti.dpi'],
  ])('is told from something else: %s', (words, content, file) => {
    expect(open(content, file)).toMatchObject({ file, message: expect.stringContaining(words) as string });
  });

  it.each(['..', '../outside', '/outside'])('cannot name data %s, which would be unpacked elsewhere', (name) => {
    const data = new Map([[name, Buffer.from('x')]]);
    expect(open(writeProfile({ ...readProfile(FORMAT_1, PATH), data }))).toMatchObject(DAMAGED);
  });
});

it.each([
  ['gcc', '12.2.0', '12.2.1', true],
  ['gcc', '12.2.0', '12.3.0', false],
  ['llvm', '22.1.0', '22.2.3', true],
  ['llvm', '22.1.0', '23.1.0', false],
] as const)('a profile of %s %s serves %s: %s', (family, version, other, serves) => {
  expect(isProfileFor({ family, version }, family, other)).toBe(serves);
});
