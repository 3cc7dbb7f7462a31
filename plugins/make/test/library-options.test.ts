import { quoteWord } from '@fornax/config';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileLayers, linkFlags, optionsShown } from '../src/libraries/options.ts';

describe('what a wrapper shows', () => {
  it('loses the options with which the library was built', () => {
    const shown = 'gfortran -O2 -flto=auto -fallow-invalid-boz -Wl,-z,relro -I /m/inc -L/m/lib -lmpichfort /m/libx.a';
    expect(optionsShown(shown)).toEqual({
      compile: ['-I/m/inc'],
      link: ['-Wl,-z,relro', '-L/m/lib', '-lmpichfort', '/m/libx.a'],
    });
  });

  it('keeps any folder whole', () => {
    fc.assert(
      fc.property(fc.string({ minLength: 1, unit: 'grapheme' }), (folder) => {
        const shown = ['cc', '-I', folder, `-L${folder}`, '-Xlinker', folder].map(quoteWord).join(' ');
        expect(optionsShown(shown)).toEqual({ compile: [`-I${folder}`], link: [`-L${folder}`, '-Xlinker', folder] });
      }),
      { seed: 1 },
    );
  });
});

describe("a package's options", () => {
  it("name the system's include folder to Fortran only, and last", () => {
    expect(compileLayers({ all: { compile: ['-I/usr/include', '-isystem', '/x', '-DA'], link: [] } })).toEqual({
      compile: { flags: ['-DA'], fortranFlags: ['-I/x'], cFlags: ['-isystem', '/x'], cxxFlags: ['-isystem', '/x'] },
      last: { fortranFlags: ['-I/usr/include'] },
    });
  });

  it("link each language's part before C's, with a run-time path outside the system's folders", () => {
    const parts = {
      c: { compile: [], link: ['-L/usr/lib/x86_64-linux-gnu/hdf5', '-lc1'] },
      fortran: { compile: [], link: ['-L/opt/f', '-lf1'] },
    };
    expect(linkFlags(parts, new Set(['cxx']))).toEqual(parts.c.link);
    expect(linkFlags(parts, new Set(['fortran']))).toEqual([
      ...parts.fortran.link,
      ...parts.c.link,
      '-Xlinker',
      '-rpath=/opt/f',
    ]);
  });
});
