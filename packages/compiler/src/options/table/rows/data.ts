import {
  type Change,
  F90,
  type Given,
  ICC,
  IFORT,
  implemented,
  INTEL,
  noEffect,
  refused,
  type Row,
  unsupported,
} from '../row.ts';

const IS_SO = 'that is how it is';
const PACKING = { topic: 'field alignment' };
const INITIAL_VALUES = { zero: 'zero', snan: 'trap', nan: 'nan' } as const;

function initialValue({ value, settings }: Given): Change {
  const wanted = INITIAL_VALUES[value.replace(/^no/, '') as keyof typeof INITIAL_VALUES];
  if (!value.startsWith('no')) return { initialValue: wanted };
  return settings.initialValue === wanted ? { initialValue: 'none' } : {};
}

function fieldAlignment({ name }: Given): Change {
  const bytes = Number(/\d+/.exec(name)?.[0] ?? 1);
  return { fieldAlignment: ([1, 2, 4, 8] as const).find((each) => each === bytes) ?? 'natural' };
}

export const DATA: readonly Row[] = [
  implemented(IFORT, '-r4 | -real-size 32 | -noautodouble', 'Default REAL has 4 bytes.', { realKind: 4 }),
  implemented(IFORT, '-r8 | -real-size 64 | -autodouble', 'Default REAL has 8 bytes.', { realKind: 8 }),
  implemented(IFORT, '-r16 | -real-size 128', 'Default REAL has 16 bytes.', { realKind: 16 }),
  implemented(IFORT, '-double-size 64', 'DOUBLE PRECISION has 8 bytes.', { doubleKind: 8 }),
  implemented(IFORT, '-double-size 128', 'DOUBLE PRECISION has 16 bytes.', { doubleKind: 16 }),
  implemented(
    IFORT,
    '-i2 | -integer-size 16',
    'Default INTEGER has 2 bytes.',
    { integerKind: 2 },
    { topic: 'integer size' },
  ),
  implemented(
    IFORT,
    '-i4 | -integer-size 32',
    'Default INTEGER has 4 bytes.',
    { integerKind: 4 },
    { topic: 'integer size' },
  ),
  implemented(
    IFORT,
    '-i8 | -integer-size 64',
    'Default INTEGER has 8 bytes.',
    { integerKind: 8 },
    { topic: 'integer size' },
  ),
  implemented(
    IFORT,
    '-{,no}fpconstant',
    'Whether a single-precision constant keeps its digits where it meets double precision.',
    ({ name }) => ({ doubleConstants: name === '-fpconstant' }),
  ),
  implemented(
    IFORT,
    '-{,no}intconstant',
    'Whether arithmetic among integer constants is done in 8 bytes.',
    ({ name }) => ({ wideIntegerConstants: name === '-intconstant' }),
  ),

  implemented(IFORT, '-{save,noauto,noautomatic}', 'Local variables keep their values between calls.', {
    localStorage: 'static',
  }),
  implemented(F90, '-static', 'Local variables keep their values between calls.', { localStorage: 'static' }),
  implemented(IFORT, '-{auto,automatic,nosave}', 'Local variables are on the stack.', { localStorage: 'automatic' }),
  implemented(IFORT, '-auto-scalar', 'Local scalars are on the stack, and arrays are static: the default.', {
    localStorage: undefined,
  }),
  implemented(
    IFORT,
    '-{,no}recursive | -assume {,no}recursion',
    'Whether every procedure may call itself.',
    ({ name }) => ({ recursive: !name.includes('no') }),
  ),
  noEffect(
    IFORT,
    '-{,no}reentrancy | -reentrancy {none,threaded,async,asynch}',
    'How reentrant the run-time library is.',
    "the back ends' is always safe for threads",
  ),
  implemented(
    IFORT,
    '-heap-arrays | -heap-arrays <n> | -no{,-}heap-arrays',
    'Whether automatic and temporary arrays are on the heap.',
    ({ name }) => ({ heapArrays: !name.startsWith('-no') }),
  ),
  implemented(
    IFORT,
    '-{,no,no-}zero | -no{,-}init',
    'Whether local variables, arrays too, start as zero.',
    ({ name }) => ({ initialValue: name === '-zero' ? 'zero' : 'none' }),
  ),
  implemented(
    IFORT,
    '-init={,no}{zero,snan,nan}',
    'What local variables start as. Using an `snan` stops the program.',
    initialValue,
  ),
  noEffect(IFORT, '-init=arrays', 'Give local arrays that value too.', 'they get it with the scalars'),
  unsupported(IFORT, '-init=noarrays', 'Give only scalars that value.', 'the back end gives it to arrays too'),
  refused(
    IFORT,
    '-init={huge,minus_huge,tiny,minus_tiny,infinity,minus_infinity}',
    'Other values to start with.',
    'Fornax has only zero and NaNs',
  ),
  noEffect(
    IFORT,
    '-init=no{huge,minus_huge,tiny,minus_tiny,infinity,minus_infinity}',
    'Do not start with that value.',
    IS_SO,
  ),
  unsupported(
    IFORT,
    '-dyncom <blocks>',
    'Allocate those COMMON blocks at run time.',
    'they stay static; -mcmodel=medium makes room for large ones',
  ),

  implemented(
    IFORT,
    '-align | -align all',
    'Pad COMMON blocks and derived types.',
    { alignCommons: true, fieldAlignment: 'natural', alignSequences: true },
    PACKING,
  ),
  implemented(IFORT, '-noalign | -align none', 'Pad neither.', { alignCommons: false, fieldAlignment: 1 }, PACKING),
  implemented(
    IFORT,
    '-align {d,q,z}commons',
    'Pad COMMON blocks so that each item is aligned.',
    { alignCommons: true },
    { topic: 'commons' },
  ),
  implemented(
    IFORT,
    '-align no{,d,q,z}commons',
    'Do not pad COMMON blocks.',
    { alignCommons: false },
    { topic: 'commons' },
  ),
  implemented(
    IFORT,
    '-align commons',
    'Pad COMMON blocks, to at most 4 bytes.',
    { alignCommons: 4 },
    { topic: 'commons' },
  ),
  implemented(
    IFORT,
    '-align records | -align rec{16,32}byte | -Zp{,16}',
    'Align the fields of derived types.',
    { fieldAlignment: 'natural' },
    PACKING,
  ),
  implemented(
    IFORT,
    '-align norecords | -align rec1byte | -Zp1',
    'Pack derived types.',
    { fieldAlignment: 1 },
    PACKING,
  ),
  implemented(
    IFORT,
    '-align rec{2,4,8}byte | -Zp{2,4,8}',
    'Align fields to at most so many bytes.',
    fieldAlignment,
    PACKING,
  ),
  implemented(IFORT, '-align {,no}sequence', 'Whether the fields of SEQUENCE types are aligned too.', ({ value }) => ({
    alignSequences: value === 'sequence',
  })),
  noEffect(
    IFORT,
    '-align array{8,16,32,64,128,256}byte',
    'Align the start of arrays.',
    'the back ends align arrays as their own vector code needs',
  ),
  noEffect(
    IFORT,
    '-{,no,no-}pad',
    'Whether there may be room between variables.',
    'the back ends place them by themselves',
  ),
  implemented(
    ICC,
    '-Zp{,1,2,4,8,16} | -fpack-struct | -fpack-struct={1,2,4,8,16}',
    'Align fields to at most so many bytes, or to one.',
    fieldAlignment,
  ),
  noEffect(
    ICC,
    '-{,no}align',
    'Whether variables may be moved to align them.',
    'the back ends place them by themselves',
  ),
  implemented(ICC, '-f{,no-}common', 'Whether several files may define one variable.', ({ name }) => ({
    commonSymbols: name === '-fcommon',
  })),
  noEffect(IFORT, '-f{,no-}common', 'Whether COMMON blocks are common symbols.', 'they always are, and link alike'),
  implemented(
    INTEL,
    '-no{,-}bss-init | -f{,no-}zero-initialized-in-bss',
    'Whether variables that start as zero are left out of the file.',
    ({ name }) => ({ zeroesInBss: name.startsWith('-fzero') }),
  ),

  implemented(
    IFORT,
    '-convert {native,big_endian,little_endian,cray,fdx,fgx,ibm,vaxd,vaxg}',
    'The form of numbers in unformatted files.',
    ({ value }) => ({
      byteOrder: value === 'big_endian' ? 'big' : value === 'little_endian' ? 'little' : 'native',
      numberFormat: (['cray', 'fdx', 'fgx', 'ibm', 'vaxd', 'vaxg'] as const).find((each) => each === value),
    }),
  ),
  implemented(IFORT, '-assume protect_constants | -assume nowriteable-strings', 'Constants are read-only.', {
    writableConstants: false,
  }),
  implemented(
    IFORT,
    '-assume noprotect_constants | -assume writeable-strings',
    'Let a procedure change a constant argument.',
    { writableConstants: true },
  ),
  noEffect(
    ICC,
    '-f{,no-}keep-static-consts',
    'Whether static constants that nothing uses are kept.',
    'the back ends drop them as they optimise, unless they have the attribute `used`',
  ),
  noEffect(ICC, '-malign-double', 'Align double and long long to 8 bytes.', 'in 64-bit code they are'),
  noEffect(INTEL, '-size-lp64', 'Pointers and long have 8 bytes.', 'in 64-bit code they have'),
  noEffect(
    F90,
    '-granularity {byte,word,longword,quadword}',
    'The size of the smallest safe store.',
    'this processor stores single bytes',
  ),
];
