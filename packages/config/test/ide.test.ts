import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { configurationName, fileRuleFor, fromIdeConfigurations } from '../src/ide/index.ts';
import { applyLayer, type ConfigurationConfig, DEFAULT_SETTINGS, Project, type SettingsLayer } from '../src/index.ts';

const layer: fc.Arbitrary<SettingsLayer> = fc.record(
  {
    optimize: fc.constantFrom(0 as const, 3 as const),
    debug: fc.boolean(),
    checks: fc.oneof(fc.boolean(), fc.subarray(['bounds' as const, 'address' as const])),
    defines: fc.dictionary(fc.constantFrom('A', 'B'), fc.constantFrom('1', '2'), { noNullPrototype: true }),
    includeDirs: fc.shuffledSubarray(['a', 'b']),
    cFlags: fc.shuffledSubarray(['-fwrapv', '-Wall']),
    linkFlags: fc.subarray(['-lm']),
  },
  { requiredKeys: [], noNullPrototype: true },
);

function described(configs: Record<string, ConfigurationConfig>, unsuited: string[] = []) {
  const [first, ...rest] = Object.entries(configs).map(([name, config]) => ({
    name,
    config,
    suitsMachine: !unsuited.includes(name),
    diagnostics: [],
    locate: () => undefined,
  }));
  if (!first) throw new Error('no configuration');
  return fromIdeConfigurations({ file: '.cproject', config: {}, configurations: [first, ...rest], warnings: [] });
}

const program = (settings: SettingsLayer): ConfigurationConfig => ({
  targets: { app: { sources: ['src'], ...settings } },
});

describe("an IDE's configurations", () => {
  it('give each target the same settings and sources after sharing what is alike', () => {
    const target = fc.tuple(layer, fc.constantFrom('x.c', 'y.c')).map(([own, file]) => ({ ...own, sources: [file] }));
    const targets = fc.dictionary(fc.constantFrom('a', 'b'), target, { minKeys: 1, noNullPrototype: true });
    fc.assert(
      fc.property(targets, targets, fc.boolean(), (one, other, areAlike) => {
        const given = { One: { targets: one }, Other: { targets: areAlike ? one : other } };
        const config = described(structuredClone(given));
        for (const [configuration, { targets }] of Object.entries(given)) {
          const project = new Project('/p', config, { configuration });
          expect(Object.keys(project.config.targets ?? {}).sort()).toEqual(Object.keys(targets).sort());
          for (const [name, own] of Object.entries(targets)) {
            expect(project.settingsFor(name, 'x.c')).toEqual(applyLayer(DEFAULT_SETTINGS, own));
            expect(project.config.targets?.[name]?.sources).toEqual(own.sources);
          }
        }
      }),
      { seed: 8, numRuns: 300 },
    );
  });

  it('default to the first that suits the machine, and lend themselves to the built-in ones', () => {
    const config = described(
      {
        Arm: program({ optimize: 0, defines: { ARM: 1 } }),
        Debug: program({ optimize: 0, defines: { SLOW: 1 } }),
        Release: { aliases: ['Release|x64'], ...program({ optimize: 3 }) },
      },
      ['Arm'],
    );
    const through = (configuration?: string) => new Project('/p', config, { configuration });
    expect(through().outputDir).toBe('build/Debug');
    expect(through('Release|x64.pgo').outputDir).toBe('build/Release.pgo');
    expect(through('pgo').settingsFor('app')).toMatchObject({ optimize: 3, profiling: 'use' });
    expect(through('coverage').settingsFor('app').defines).toEqual({ SLOW: '1' });
  });

  it('give an optimised `release` even if all of them are for debugging', () => {
    const targets = { a: { sources: ['a'], optimize: 0 as const }, b: { sources: ['b'], optimize: 0 as const } };
    const project = new Project('/p', described({ Debug: { targets } }), { configuration: 'release' });
    expect(project.settingsFor('a').optimize).toBe(2);
  });

  it('get names that are fit for folders', () => {
    expect(configurationName('../Debug|x64', [])).toBe('Debug-x64');
    expect(configurationName('pgo', ['pgo-2'])).toBe('pgo-3');
  });
});

it("a file's rule gives exactly the file's own settings", () => {
  fc.assert(
    fc.property(layer, layer, (wider, own) => {
      const rule = fileRuleFor('x.c', wider, own);
      const project = new Project('/p', { ...wider, files: rule && [rule] });
      expect(project.settingsFor(undefined, 'x.c')).toEqual(applyLayer(DEFAULT_SETTINGS, own));
    }),
    { seed: 8, numRuns: 1000 },
  );
});
