import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import * as z from 'zod';
import { configJsonSchema, validateConfig } from '../src/load/index.ts';
import { faultsOf, project } from './config-rig.ts';

const load = (text, sections?) => project({ 'fornax.config.yaml': text }).load(sections);
const faults = async (text, sections?) =>
  (await faultsOf(load(text, sections))).map((line) => line.replace('fornax.config.yaml:', ''));

const ocean = `
name: ocean
dialect: native
defines: { NLEV: 40 }
includeDirs: [include]
configurations:
  fast: { extends: release, optimize: 3, ipo: true }
targets:
  physics: { kind: static-library, sources: ["src/**", gen/version.f90], exclude: ["src/old/**"] }
  ocean: { kind: executable, sources: [app/main.f90], uses: [physics] }
files:
  - { match: "src/legacy/*.f", optimize: 1, flags: [-std=legacy] }
`;

it('accepts a full config, and none', async () => {
  expect(await load(ocean)).toEqual({ ...parse(ocean), sections: {} });
  expect(validateConfig(undefined)).toEqual({ sections: {} });
});

it('lists every fault in the order of the file', async () => {
  expect(await faults('nmae: a\ntargets:\n  app:\n    source: [a]\n    debug: 3\n')).toEqual([
    '1:1: unknown key "nmae" | Did you mean "name"?',
    '4:5: unknown key "source" in targets.app | Did you mean "sources"?',
    '5:5: targets.app.debug must be true or false, not 3',
  ]);
});

it.each([
  ['optimize: 4', '1:1: optimize must be 0, 1, 2, 3 or "size", not 4'],
  ['optimize: "3"', '1:1: optimize must be 0, 1, 2, 3 or "size", not "3" | Write 3 without quotes.'],
  ['sourceForm: fixd', '1:1: sourceForm must be "fixed" or "free", not "fixd" | Did you mean "fixed"?'],
  ['debug: yes', '1:1: debug must be true or false, not "yes" | Write true.'],
  ['debug:', '1:1: debug has no value; it must be true or false | Give it a value, or remove it.'],
  ['checks: bounds', '1:1: checks must be true, false or a list, not "bounds" | Write a list: ["bounds"].'],
  ['checks: [loops, bonds]', expect.stringMatching(/^1:17: checks\[1\] must be "bounds", .*Did you mean "bounds"\?$/)],
  ['flags: [-g, 2]', '1:13: flags[1] must be text, not 2 | Put it in quotes.'],
  ['fixedLineLength: 3', '1:1: fixedLineLength cannot be 3: it must be at least 7'],
  ['files: [{ debug: true }]', '1:9: files[0].match is missing; it must be text or a list'],
  ['defines: { 1X: 2 }', '1:12: "1X" cannot be a key of defines: use a macro name such as NLEV or SQUARE(x)'],
  ['- a', '1:1: the config must be a map of keys and values, not a list'],
  ['$import: other.yaml', expect.stringMatching(/^1:1: unknown key "\$import" \| The keys here are .*optimize/)],
])('explains %j', async (text, fault) => {
  expect(await faults(text)).toEqual([fault]);
});

it('stops listing after a hundred faults', async () => {
  const listed = await faults(Array.from({ length: 150 }, (_, index) => `key${index}: 1`).join('\n'));
  expect(listed).toHaveLength(101);
  expect(listed.at(-1)).toBe(' 50 more faults are not shown');
});

describe("plugins' sections", () => {
  const train = z.array(z.strictObject({ weight: z.number().default(1) }));
  const even = {
    '~standard': {
      validate: (value) => (value?.n % 2 === 0 ? { value } : { issues: [{ message: 'is odd', path: [{ key: 'n' }] }] }),
    },
  };
  const sections = { pgo: z.strictObject({ train }), even, retries: z.number().default(3) };

  it('come back validated, with defaults', async () => {
    const config = await load('name: a\npgo: { train: [{}] }', sections);
    expect(config).toEqual({ name: 'a', sections: { pgo: { train: [{ weight: 1 }] }, retries: 3 } });
  });

  it('have their faults located and their keys suggested', async () => {
    expect(await faults('pgo: { train: [{ wieght: 2 }] }\neven: { n: 1 }\nretrys: 1', sections)).toEqual([
      '1:18: unknown key "wieght" in pgo.train[0] | Did you mean "weight"?',
      '2:9: even.n: is odd',
      '3:1: unknown key "retrys" | Did you mean "retries"?',
    ]);
  });

  it.each([
    [{ debug: z.boolean() }, 'is a key of Fornax itself'],
    [{ slow: { '~standard': { validate: async (value) => ({ value }) } } }, 'has an asynchronous schema'],
  ])('are refused when they cannot work', async (bad, reason) => {
    expect(await faults('debug: true', bad)).toEqual([expect.stringContaining(reason)]);
  });
});

describe('the JSON Schema', () => {
  const accepts = new Ajv({ allowUnionTypes: true }).compile(configJsonSchema());

  it('accepts a full config', () => {
    expect(accepts(parse(ocean))).toBe(true);
  });

  it.each(['includeDirs', 'optimize', 'uses'])('rejects a mistyped %s', (key) => {
    expect(accepts(parse(ocean.replace(key, `${key}x`)))).toBe(false);
    expect(accepts.errors[0].params).toEqual({ additionalProperty: `${key}x` });
  });
});
