import { DEFAULT_SETTINGS } from '@fornax/config';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasSideOutputs, possibleFiles, sortFlags } from '../../src/options/native-flags.ts';

function sort(flags, language = 'fortran', files = {}) {
  const read = (path) => (path in files ? Buffer.from(files[path]) : undefined);
  return sortFlags(
    { ...DEFAULT_SETTINGS, flags: typeof flags === 'string' ? flags.split(' ') : flags },
    language,
    read,
  );
}

it.each([
  ['-DA -D B=x=y -DC= -UA', { defines: { A: false, B: 'x=y', C: '' } }],
  ['-Wp,-DA=2,-Iinc', { defines: { A: '2' }, includeDirs: ['inc'] }],
  ['-Ia/ -I ./b -Ia', { includeDirs: ['a', 'b'] }],
  ['-fopenmp -fno-openmp', { openmp: false }],
  ['-cpp -ffixed-form -ffixed-line-length-132', { preprocess: true, sourceForm: 'fixed', fixedLineLength: 132 }],
  ['-ffixed-line-length-0', { fixedLineLength: 'none' }],
])('turns %s into settings', (flags, settings) => {
  expect(sort(flags)).toMatchObject({ settings, compile: [] });
});

it.each([
  ['fortran', ['-O3', '-std=f2008', '-fcheck=all', '-pg']],
  ['c', ['-O3', '-std=c11', '-include', 'a.h', '-pg']],
  ['cxx', ['-O3', '-std=c++17', '-include', 'a.h', '-pg']],
])('gives %s and the link their own options', (language, compile) => {
  const flags = '-O3 -std=f2008 -std=c11 -std=c++17 -fcheck=all -include a.h -pg -L lib -lz x.a -Xlinker -E';
  expect(sort(flags, language)).toMatchObject({ compile, link: ['-pg', '-L', 'lib', '-lz', 'x.a', '-Xlinker', '-E'] });
});

it.each([
  ['-o x', 'the option -o cannot be given'],
  ['-Jmods', 'the option -Jmods cannot be given'],
  ['-O2 -I', 'the option -I needs a value'],
  ['@absent', 'cannot read the option file @absent'],
  ['@loop', 'option files are nested more than 16 deep'],
])('refuses %s', (flags, message) => {
  expect(() => sort(flags, 'c', { loop: '@loop' })).toThrow(message);
});

it('loses no option and keeps their order, also through an option file', () => {
  const forCompile = ['-O3', '-g', '-fsomething-new', '--param a=1', '-isystem -lz', '-march=native'];
  const forLink = ['-lz', '-L -g', '-Wl,-s', '-static', 'x.o'];
  const property = fc.property(fc.array(fc.constantFrom(...forCompile, ...forLink)), (options) => {
    const wordsOf = (kind) => options.filter((option) => kind.includes(option)).flatMap((option) => option.split(' '));
    const expected = { compile: wordsOf(forCompile), link: wordsOf(forLink) };
    expect(sort(wordsOf(options))).toMatchObject(expected);
    expect(sort('@file', 'c', { file: options.join('\r\n') })).toMatchObject(expected);
  });
  fc.assert(property, { seed: 1 });
});

it('tells files that options read from those that they write', () => {
  const flags = ['-Wl,--version-script=v.map,-Map,out.map', '-Tlink.ld', '-fprofile-use=p', '-fopt-info=log', '-O2'];
  expect(possibleFiles(flags)).toEqual(['v.map', 'link.ld', 'p']);
  expect([hasSideOutputs(['--coverage']), hasSideOutputs(['-g', '-fopt-info'])]).toEqual([true, false]);
});
