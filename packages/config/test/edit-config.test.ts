import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editText, parseData } from '../src/edit/edit-text.ts';
import { prepareConfigEdit } from '../src/edit/index.ts';
import { valueAt, withValue } from '../src/edit/values.ts';
import { SourceText } from '../src/load/source-text.ts';
import { faultsOf, project } from './config-rig.ts';

const YAML = 'fornax.config.yaml';
const FAST = { path: ['configurations', 'fast'], value: { extends: 'release', optimize: 3 } };

async function edited(file, bytes, edit = FAST) {
  const { root } = project(bytes === undefined ? {} : { [file]: bytes });
  (await prepareConfigEdit(root, edit)).write();
  expect(readdirSync(root)).toEqual([file]);
  return readFileSync(join(root, file));
}

describe('editing a config', () => {
  it.each([
    [YAML, undefined, 'configurations:\n  fast:\n    extends: release\n    optimize: 3\n'],
    [
      YAML,
      '# top\nconfigurations:\n    slow:   {optimize: 0}  # why\n\n# next\nname:  "x"',
      '# top\nconfigurations:\n    slow:   {optimize: 0}  # why\n    fast:\n        extends: release\n        optimize: 3\n\n# next\nname:  "x"',
    ],
    [
      YAML,
      'configurations:\n  fast:\n    optimize: 1 # level\n    ipo: true\n',
      'configurations:\n  fast:\n    optimize: 3 # level\n    extends: release\n',
    ],
    [
      'fornax.config.json',
      '{\n\t"name": "x" // why\n}\n',
      '{\n\t"name": "x", // why\n\t"configurations": { "fast": { "extends": "release", "optimize": 3 } }\n}\n',
    ],
    [
      'package.json',
      '{"fornax": {"name": "x"},  "a": 1}',
      '{"fornax": {"name": "x", "configurations": { "fast": { "extends": "release", "optimize": 3 } }},  "a": 1}',
    ],
    [
      'fornax.config.toml',
      "name = 'x' # why\n",
      'name = \'x\' # why\n\n[configurations.fast]\nextends = "release"\noptimize = 3\n',
    ],
  ])('changes nothing else in %s', async (file, before, after) => {
    expect((await edited(file, before)).toString()).toBe(after);
  });

  it.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['CRLF and Ctrl-Z', (text) => Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`)],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ])('keeps %s', async (_, encode) => {
    const after = await edited(YAML, encode('# océan\nname: x\n'), { path: ['ipo'], value: true });
    expect(after).toEqual(encode('# océan\nname: x\nipo: true\n'));
  });

  it('keeps a symbolic link and the mode, and loses no edit made meanwhile', async () => {
    const { root, write } = project({ 'real.yaml': 'name: x\n' });
    symlinkSync('real.yaml', join(root, YAML));
    chmodSync(join(root, 'real.yaml'), 0o640);
    (await prepareConfigEdit(root, FAST)).write();
    expect(lstatSync(join(root, YAML)).isSymbolicLink()).toBe(true);
    expect(statSync(join(root, YAML)).mode & 0o777).toBe(0o640);
    const prepared = await prepareConfigEdit(root, { path: ['name'] });
    write({ 'real.yaml': 'name: y\n' });
    expect(() => prepared.write()).toThrow('changed while');
  });

  it('refuses a fault, a program, and a change that aliases would share', async () => {
    const faults = (files, edit) => faultsOf(prepareConfigEdit(project(files).root, edit));
    expect(await faults({}, { path: ['optimise'], value: 3 })).toEqual([expect.stringContaining('optimize')]);
    expect(await faults({ 'fornax.config.mjs': 'export default {};' }, FAST)).toEqual([
      expect.stringContaining('configurations: { fast: { extends: "release", optimize: 3 } }'),
    ]);
    expect(await faults({ [YAML]: 'configurations:\n  fast: &a { ipo: true }\n  b: *a\n' }, FAST)).toEqual([
      expect.stringContaining('by hand'),
    ]);
  });
});

describe('any series of edits', () => {
  const SAMPLES = {
    'a.yaml':
      '# c1\na: # c2\n  b: 1 # c3\n  c:\n  - x\n  - { a: 1 }\n\n  d: |\n    text\nb: { a: 1, b: [2] } # c4\nc:\nd: {\n  a: 1,\n  }\n',
    'a.json': '// c1\n{\n  "a": { "b": 1, "c": ["x", { "a": 1 }] }, // c2\n  "b": {},\n  /* c3 */ "c": 2, // c4\n}',
    'a.toml':
      '# c1\nb = { a = 1, b = [2] } # c2\nc.a.b = 1\n[a] # c3\nb = 1\n[[a.c]]\na = 1\n[[a.c]]\n[d.a.b]\nc = 2 # c4',
    'empty.yaml': '# c1',
    'empty.json': '// c1',
    'empty.toml': '# c1',
  };
  const key = fc.constantFrom('a', 'b', 'c', 'd', 'two words', 'x.y', 'true');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(fc.integer(), fc.boolean(), fc.string({ unit: 'binary', maxLength: 4 }), fc.string(), key),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { maxKeys: 2, noNullPrototype: true }),
    ),
  }));
  const path = fc.oneof(
    fc.array(key, { minLength: 1, maxLength: 3 }),
    key.map((last) => ['a', 'c', 1, last]),
  );
  const edits = fc.array(fc.tuple(path, fc.option(value, { nil: undefined, freq: 3 })), { maxLength: 6 });

  it.each(Object.entries(SAMPLES))('gives the wanted data in %s, and keeps the comments', (file, sample) => {
    const dataOf = (text) => parseData(new SourceText(file, text));
    const property = fc.property(edits, (series) => {
      let text = sample;
      for (const [at, given] of series) {
        const data = dataOf(text);
        if (at.includes(1) && valueAt(data, at.slice(0, 3)) === undefined) continue;
        const wanted = (given ?? valueAt(data, at)) === undefined ? data : withValue(data, at, given);
        const before = text;
        text = editText(file, text, at, given);
        expect(dataOf(text), text).toEqual(wanted);
        // Those within a value go with it.
        const old = at.map((_, index) => valueAt(data, at.slice(0, index + 1))).findLast((each) => each !== undefined);
        const mayLose = typeof old === 'object' && (Array.isArray(old) || valueAt(data, at) !== undefined);
        const comments = (each) => each.match(/(#|\/[/*]) c\d/g) ?? [];
        if (!mayLose) expect(comments(text), text).toEqual(comments(before));
        expect(text).toContain(' c1');
      }
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });
});
