import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Config, pathMatcher, Project, quoteWord, splitWords } from '../src/index.ts';

const CONFIG: Config = {
  optimize: 1,
  defines: { A: 1, B: true, C: 'x' },
  flags: '-O3 -fone',
  files: [{ match: 'src/legacy', optimize: 0, flags: ['-ffile'], checks: false }],
  configurations: { fast: { extends: 'debug', optimize: 3, defines: { B: false } }, loop: { extends: 'loop' } },
  targets: { app: { flags: ['-ftarget'], exclude: 'src/old', files: [{ match: 'src/old/keep.f', exclude: false }] } },
};

describe('settings', () => {
  it('layer from project to configuration, target, file and command line', () => {
    const project = new Project('/p', CONFIG, { configuration: 'fast', settings: { flags: '-flast' } });
    expect(project.settingsFor('app', 'src/a.f90')).toMatchObject({
      optimize: 3,
      debug: true,
      checks: ['bounds', 'pointers', 'loops'],
      defines: { A: '1', B: false, C: 'x' },
      flags: ['-fone', '-ftarget', '-flast'],
    });
    expect(project.settingsFor('app', 'src/legacy/b.f')).toMatchObject({
      optimize: 0,
      checks: [],
      flags: ['-fone', '-ftarget', '-ffile', '-flast'],
    });
  });

  it("keep the project's level in release, and not in debug", () => {
    expect(new Project('/p', {}).settingsFor().optimize).toBe(2);
    expect(new Project('/p', CONFIG).settingsFor()).toMatchObject({ optimize: 1, flags: ['-O3', '-fone'] });
    expect(new Project('/p', CONFIG, { configuration: 'debug' }).settingsFor()).toMatchObject({
      optimize: 0,
      flags: ['-fone'],
    });
  });

  it('exclude by target, and a file rule has the last word', () => {
    const project = new Project('/p', CONFIG);
    const paths = ['src/old/a.f', 'src/old/keep.f', 'src/older.f'];
    expect(paths.map((path) => project.excludes(path, 'app'))).toEqual([true, false, false]);
    expect(project.excludes('src/old/a.f')).toBe(false);
  });

  it('refuse a configuration that is unknown or extends itself', () => {
    expect(() => new Project('/p', CONFIG, { configuration: 'constructor' })).toThrow(
      "no configuration named 'constructor'",
    );
    expect(() => new Project('/p', CONFIG, { configuration: 'loop' })).toThrow('loop → loop');
  });
});

it.each([
  ['src/*.f', 'src/a.f', true],
  ['src/*.f', 'src/sub/a.f', false],
  ['./src/', 'src/sub/a.f', true],
  ['**/*.{f,f90}', 'a.f90', true],
  ['old (1)/a[1].f', 'old (1)/a[1].f', true],
  ['../lib/**', '../lib/a.f', true],
])('the pattern %s on %s gives %s', (pattern, path, expected) => {
  expect(pathMatcher(pattern)(path)).toBe(expected);
});

it('splits words as a shell does, and undoes its own quoting', () => {
  expect(splitWords(` -DA="x y" -DB=\\"z\\" '' $HOME `)).toEqual(['-DA=x y', '-DB="z"', '', '$HOME']);
  expect(() => splitWords('-DA="open')).toThrow('left open');
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary-ascii' })), (words) => {
      expect(splitWords(words.map(quoteWord).join(' '))).toEqual(words);
    }),
    { seed: 4 },
  );
});
