import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { stringify } from 'yaml';
import { FornaxError } from '../src/diagnostic.ts';
import { CONFIG_FILE_NAMES } from '../src/file-names.ts';
import { readConfig } from '../src/load/index.ts';
import { faultsOf, project } from './config-rig.ts';

const data = { name: 'océan', defines: { NLEV: 40 }, files: [{ match: '*.f', optimize: 1 }] };
const json = JSON.stringify(data, null, 2);
const yaml = 'name: océan\ndefines: { NLEV: 40 }\nfiles:\n  - match: "*.f"\n    optimize: 1\n';
const samples = {
  'fornax.config.yaml': yaml,
  'fornax.config.yml': yaml,
  'fornax.config.json': `// A comment.\n${json}`,
  'fornax.config.toml': 'name = "océan"\ndefines.NLEV = 40\n\n[[files]]\nmatch = "*.f"\noptimize = 1\n',
  'fornax.config.ts': `const config: object = ${json};\nexport default config;\n`,
  'fornax.config.js': `module.exports = ${json};\n`,
  'fornax.config.mjs': `export default ${json};\n`,
  'fornax.config.cjs': `module.exports = ${json};\n`,
  'package.json': `{ "name": "other",\n"fornax": ${json} }`,
};

describe.each(Object.entries(samples))('%s', (file, text) => {
  it('is read however it was saved', async () => {
    const saved = [
      text,
      `\ufeff${text}`,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', '\r'),
      Buffer.from(text, 'latin1'),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
    ];
    for (const contents of saved) {
      const source = await project({ [file]: contents }).read();
      expect(source).toMatchObject({ file, executable: /\.(ts|[cm]?js)$/.test(file) });
      expect(source.data).toEqual(data);
    }
  });

  it('locates a key inside a list', async () => {
    const lines = text.split('\n');
    const index = lines.findIndex((line) => line.includes('optimize'));
    const source = await project({ [file]: text }).read();
    const column = lines[index].search(/"?optimize/) + 1;
    expect(source.locate(['files', 0, 'optimize'])).toEqual({ file, line: index + 1, column });
    expect(source.locate(['files', 0, 'absent'])).toEqual(source.locate(['files', 0]));
  });
});

describe('finding the config', () => {
  it('asks for every candidate, and looks in no parent folder', async () => {
    const parent = project({ 'fornax.config.yaml': 'name: outer', 'inner/main.f90': '' });
    const readFile = vi.fn();
    expect(await readConfig(`${parent.root}/inner`, readFile)).toBeUndefined();
    expect(readFile.mock.calls.flat()).toEqual([...CONFIG_FILE_NAMES, 'package.json']);
  });

  it('refuses two configs', async () => {
    const { read } = project({ 'fornax.config.toml': '', 'package.json': '{ "fornax": {} }' });
    expect(await faultsOf(read())).toEqual([
      'fornax.config.toml: the project has more than one config: fornax.config.toml and the "fornax" key of package.json | Keep one and remove the rest.',
    ]);
  });

  it.each(CONFIG_FILE_NAMES)('takes an empty %s for an empty config', async (file) => {
    for (const text of ['', ' \n', /ml$/.test(file) ? '# Nothing.\n' : '// Nothing.\n']) {
      expect((await project({ [file]: text }).read()).data).toEqual({});
    }
  });

  it.each(['{ broken', '{ "devDependencies": { "fornax": "1" }, "a": 1, "a": 2 }', '["fornax"]'])(
    'ignores the package.json %s',
    async (text) => {
      expect(await project({ 'package.json': text }).read()).toBeUndefined();
    },
  );

  it("is not upset by the working directory's files", async () => {
    const { root, read } = project({ 'package.json': '{ broken', 'fornax.config.yaml': 'name: a' });
    const before = process.cwd();
    process.chdir(root);
    onTestFinished(() => process.chdir(before));
    expect((await read()).data).toEqual({ name: 'a' });
  });
});

describe('meaning', () => {
  it.each([
    ['Windows-1251', '\xee\xea\xe5\xe0\xed'],
    ['UTF-8 with a stray byte', '\xc3\xa9t\xe9'],
  ])('refuses %s in a value, but not in a comment', async (_, word) => {
    const saved = (text) => project({ 'fornax.config.yaml': Buffer.from(text, 'latin1') }).read();
    expect(await faultsOf(saved(`debug: true\nname: ${word}`))).toEqual([
      'fornax.config.yaml:2:7: fornax.config.yaml is not in UTF-8, UTF-16 or Latin-1 | Save it as UTF-8.',
    ]);
    expect((await saved(`debug: true # ${word}`)).data).toEqual({ debug: true });
  });

  it.each([
    ['yaml', 'defines: { A: 1.0, B: 1.10, C: 1e3, D: 7, E: 12345678901234567890 }'],
    ['json', '{ "defines": { "A": 1.0, "B": 1.10, "C": 1e3, "D": 7, "E": 12345678901234567890 } }'],
    ['toml', '[defines]\nA = 1.0\nB = 1.10\nC = 1e3\nD = 7\nE = 12_345_678_901_234_567_890'],
  ])("keeps the spelling of a macro's number in %s", async (format, text) => {
    const { defines } = await project({ [`fornax.config.${format}`]: text }).load();
    expect(defines).toEqual({ A: '1.0', B: '1.10', C: '1e3', D: 7, E: '12345678901234567890' });
  });

  it('follows YAML aliases and merges', async () => {
    const text = 'a: &base { debug: true, optimize: 1 }\nb: { optimize: 3, <<: *base }\nc: *base\n';
    const source = await project({ 'fornax.config.yaml': text }).read();
    expect(source.data).toMatchObject({ b: { debug: true, optimize: 3 }, c: { debug: true, optimize: 1 } });
    expect(source.locate(['b', 'debug'])).toMatchObject({ line: 1, column: 12 });
  });

  it('puts a TOML sub-table in the last table of its list', async () => {
    const text = '[[files]]\nmatch = "a"\n[[files]]\nmatch = "b"\n[files.defines]\n"X" = true\n';
    const { data } = await project({ 'fornax.config.toml': text }).read();
    expect(data).toEqual({ files: [{ match: 'a' }, { match: 'b', defines: { X: true } }] });
  });
});

describe('bad input', () => {
  const bomb = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n}, `.repeat(9)}]`).join('\n');

  it.each([
    ['fornax.config.yaml', 'a:\n\tb: 1', /^fornax.config.yaml:2:1: invalid YAML.*Indent with spaces/],
    ['fornax.config.yaml', 'name: a\nexclude: [*.f90]', /:2:11: \*\.f90 is read as a YAML alias.*in quotes/],
    ['fornax.config.yaml', 'exclude:\n  - !old/**', /:2:5: invalid YAML.*in quotes/],
    ['fornax.config.yaml', 'name: a\n---\nname: b', /:2:1: a config file holds one YAML document/],
    ['fornax.config.yaml', 'name: a\nname: b', /:2:1: the key "name" is given twice/],
    ['fornax.config.yaml', 'a: &a [*a]', /:1:8: \*a is read as a YAML alias/],
    ['fornax.config.yaml', 'defines: { __proto__: 1 }', /:1:12: "__proto__" cannot be used as a key/],
    ['fornax.config.json', '{ "name": "a",\n  "name": "b" }', /:2:3: the key "name" is given twice/],
    ['fornax.config.json', '{ "name": "a"\n  "debug": true }', /:2:3: invalid JSON: comma expected/],
    ['fornax.config.toml', 'debug = true\nname = ocean', /:2:8: invalid TOML/],
    ['fornax.config.toml', 'debug = true\ndebug = false', /:2:1: invalid TOML/],
    ['fornax.config.toml', 'debug\u00a0= true', /:1:6: invalid TOML.*no-break/],
    ['fornax.config.json', '{ “debug”: true }', /:1:3: invalid JSON.*curly quotes/],
    ['fornax.config.json', '```json\n{}\n```', /:1:1: invalid JSON.*Markdown/],
    ['package.json', '{\n"fornax": { name } }', /^package.json:2:13: invalid JSON/],
  ])('is located in %s: %j', async (file, text, fault) => {
    expect(await faultsOf(project({ [file]: text }).read())).toEqual([expect.stringMatching(fault)]);
  });

  it.each([
    ['an alias bomb', 'yaml', `k0: &k0 x\n${bomb}`, 'limit of 600000 values'],
    ['a large file', 'yaml', '#'.repeat(1024 * 1024 + 1), 'limit of 1 MiB'],
    ['deep YAML', 'yaml', '['.repeat(500_000), 'limit of 64 levels'],
    ['deep JSON', 'json', '['.repeat(500_000), 'limit of 64 levels'],
    ['deep TOML', 'toml', `a = ${'['.repeat(50_000)}${']'.repeat(50_000)}`, 'limit of 64 levels'],
    ['a deep TOML key', 'toml', `${'a.'.repeat(100)}a = 1`, 'limit of 64 levels'],
    ['deep TypeScript', 'ts', `export default ${'['.repeat(500_000)}`, 'nested too deeply'],
  ])('refuses %s', async (_, format, text, limit) => {
    const { read } = project({ [`fornax.config.${format}`]: text });
    expect(await faultsOf(read())).toEqual([expect.stringContaining(limit)]);
  });
});

describe('properties', () => {
  it.each([
    ['yaml', stringify],
    ['json', JSON.stringify],
  ])('reads back any data written as %s', async (format, print) => {
    const { write, read } = project({});
    const key = fc.string().filter((name) => !['__proto__', '<<', 'defines'].includes(name));
    const scalar = fc.oneof(fc.string(), fc.integer(), fc.boolean());
    const value = fc.oneof(scalar, fc.array(scalar), fc.dictionary(key, scalar));
    const property = fc.asyncProperty(fc.dictionary(key, value), async (written) => {
      write({ [`fornax.config.${format}`]: print(written) });
      expect((await read()).data).toEqual(written);
    });
    await fc.assert(property, { seed: 1 });
  });

  it.each(['yaml', 'json', 'toml', 'ts'])('gives damaged %s a config or a located error', async (format) => {
    const file = `fornax.config.${format}`;
    const text = samples[file];
    const { write, load } = project({});
    const junk = fc.string({ unit: fc.constantFrom(...'[]{}:,"\'*&!?-=.#<|\n \\a1'), maxLength: 4 });
    const property = fc.asyncProperty(fc.nat(text.length), fc.nat(6), junk, async (at, cut, inserted) => {
      write({ [file]: text.slice(0, at) + inserted + text.slice(at + cut) });
      const outcome = await load().catch((error) => error);
      if (outcome instanceof FornaxError)
        expect(outcome.diagnostics[0]).toMatchObject({ file, line: expect.any(Number) });
      else expect(outcome).toHaveProperty('sections');
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
