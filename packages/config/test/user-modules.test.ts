import { readdirSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { importUserModule } from '../src/load/index.ts';
import { faultsOf, project } from './config-rig.ts';

// The real one is a bundle; the install test covers it.
vi.mock('../src/load/modules/running-fornax.ts', () => ({
  runningFornax: () => ({ defineConfig: (config) => config }),
}));

describe('an executable config', () => {
  it('imports fornax, TypeScript, JSON and Node, and writes nothing', async () => {
    const files = {
      'fornax.config.ts': `#!/usr/bin/env node
        import { defineConfig, type Config } from 'fornax';
        import { Absent } from './only-types';
        import { basename } from 'node:path';
        import { createRequire } from 'node:module';
        import { Level, levels } from './levels.js';
        import about from './about.json' with { type: 'json' };
        const require = createRequire(import.meta.url);
        const late: Absent = await import('./late');
        export default defineConfig({
          name: about.name,
          optimize: Level.Fast,
          defines: { N: levels, LATE: late.default, FILE: basename(import.meta.filename), SEP: require('path').sep },
        } satisfies Config);`,
      'levels.ts': "export * from './count.mjs';\nexport enum Level { Fast = 3 }",
      'count.mjs': 'export const levels = await Promise.resolve(40);',
      'late.cjs': "module.exports = require('./about.json').late;",
      'about.json': '{ "name": "ocean", "late": 5 }',
    };
    const { root, read, asked } = project(files);
    const defines = { N: 40, LATE: 5, FILE: 'fornax.config.ts', SEP: '/' };
    expect((await read()).data).toEqual({ name: 'ocean', optimize: 3, defines });
    expect(asked).toEqual(expect.arrayContaining(Object.keys(files)));
    expect(readdirSync(root).sort()).toEqual(Object.keys(files).sort());
  });

  it.each([
    ['mjs', "import name from './name.mjs'; export default { name };", 'export default'],
    ['cjs', "module.exports = { name: require('./name.cjs') };", 'module.exports ='],
  ])('runs afresh, imports too, as %s', async (format, text, exporting) => {
    const { write, load } = project({ [`fornax.config.${format}`]: text });
    for (const name of ['first', 'second']) {
      write({ [`name.${format}`]: `${exporting} '${name}';` });
      expect((await load()).name).toBe(name);
    }
  });

  it('allows imports in a circle', async () => {
    const { load } = project({
      'fornax.config.ts': "import { name } from './a.ts'; export default { name: name() };",
      'a.ts': "import { later } from './b.ts'; export const word = 'ocean'; export const name = () => later();",
      'b.ts': "import { word } from './a.ts'; export const later = () => word;",
    });
    expect((await load()).name).toBe('ocean');
  });

  it('locates keys through types, variables, spreads and calls', async () => {
    const source = await project({
      'fornax.config.ts': [
        "import { defineConfig } from 'fornax';",
        'const shared: Record<string, unknown> = { debug: true };',
        "const rules = [{ match: 'a' }];",
        "export default defineConfig({ ...shared, files: [...rules, { 'match': 'b' }] });",
      ].join('\n'),
    }).read();
    expect(source.locate(['debug'])).toMatchObject({ line: 2, column: 43 });
    expect(source.locate(['files', 0, 'match'])).toMatchObject({ line: 3, column: 18 });
    expect(source.locate(['files', 1, 'match'])).toMatchObject({ line: 4, column: 62 });
  });

  it.each([
    ['export default {\n  a: 1 2 };', /^fornax.config.ts:2:8: invalid syntax/],
    ['\nthrow new Error("no licence");', /^fornax.config.ts:2: cannot load fornax.config.ts: no licence$/],
    ['throw "text";', /^fornax.config.ts: cannot load fornax.config.ts: 'text'$/],
    ["import './broken.js';", /^broken.js:2:7: invalid syntax/],
    ["import { fail } from './lib.ts';\nfail();", /^lib.ts:3: cannot load lib.ts: absent is not defined$/],
    [
      "\nimport { fial } from './lib.ts';\nfial();",
      /:2:1: ".\/lib.ts" has no export named "fial" \| Did you mean "fail"/,
    ],
    ["\nimport './absent.ts';", /^fornax.config.ts:2:1: .* cannot find the file ".\/absent.ts"/],
    ["\nimport 'absent';", /^fornax.config.ts:2:1: .* cannot find the package "absent"/],
    ['export const name = "a";', /^fornax.config.ts:1: fornax.config.ts has no default export/],
    ['const config = { name: "a" };', /^fornax.config.ts:1: fornax.config.ts has no default export/],
  ])('reports %j', async (text, fault) => {
    const { read } = project({
      'fornax.config.ts': text,
      'broken.js': 'export const a = 1;\nconst = 2;',
      'lib.ts': 'interface A {}\nexport function fail(): A {\n  return absent;\n}',
    });
    expect(await faultsOf(read())).toEqual([expect.stringMatching(fault)]);
  });
});

describe("a user's plugin", () => {
  const manifest = (more) => JSON.stringify({ type: 'module', exports: { import: './main.js' }, ...more });
  const files = {
    'a.ts': "export default { name: 'a' as string };",
    'b.cjs': "module.exports = { name: 'b' };",
    'c.js': "export { default } from 'peer';",
    'node_modules/peer/package.json': manifest({ peerDependencies: { fornax: '*' } }),
    'node_modules/peer/main.js': `import { defineConfig } from 'fornax'; import name from 'plain';
      export default defineConfig({ name });`,
    'node_modules/plain/package.json': manifest({}),
    'node_modules/plain/main.js': "export default 'plain';",
  };

  it.each([
    ['./a.ts', 'a'],
    ['./b.cjs', 'b'],
    ['./c.js', 'plain'],
    ['peer', 'plain'],
  ])('is loaded from %s', async (specifier, name) => {
    expect(await importUserModule(project(files).root, specifier)).toEqual({ name });
  });

  it('is reported when absent', async () => {
    expect(await faultsOf(importUserModule(project(files).root, 'a.ts'))).toEqual([
      ': cannot find the plugin "a.ts" | Install the package in the project, or write "./a.ts" for a file.',
    ]);
  });
});
