/** The numbers by which lowered code speaks to the library. Objects hold them, so they may only be added to. */

const MODES = [
  ...([
    'NATIVE',
    'STARTED',
    'STAR',
    'VENDOR_VERB',
    'REWRITE',
    'DELETE',
    'FIND',
    'DEFINE_FILE',
    'RAW_LOGICALS',
    'OPAQUE',
  ] as const),
  ...([
    'STAR_FOLLOWS',
    'TRUE_IS_ONE',
    'BYTE_RECL',
    'VMS',
    'FORTRAN_66',
    'FORTRAN_77',
    'POWERSTATION',
    'IO_FORMAT',
  ] as const),
  ...([
    'LIST_SPACING',
    'FILES_FROM_COMMAND',
    'WINDOWS',
    'BUFFERED',
    'FORTRAN_CARRIAGE',
    'LIST_CARRIAGE',
    'NO_CARRIAGE',
  ] as const),
  ...([
    'CHECK_FORMAT',
    'CHECK_OUTPUT',
    'NO_WRAP',
    'MINUS_ZERO',
    'PLAIN_ZERO',
    'ALIGNED_COMPLEX',
    'NARROW_LIST',
  ] as const),
  ...(['MIXED_LIST_INPUT', 'OLD_INQUIRE_RECL', 'CONVERTS', 'TRACEBACK', 'TRAPS'] as const),
];
const CONVERSION_SHIFT = 56n;

export const CONVERSIONS = [
  'native',
  'big_endian',
  'little_endian',
  'cray',
  'fdx',
  'fgx',
  'ibm',
  'vaxd',
  'vaxg',
] as const;

/** The specifiers of I/O statements. There is room for 64. */
export const KEYS = [
  ...([
    'file',
    'status',
    'access',
    'form',
    'blank',
    'position',
    'action',
    'delim',
    'pad',
    'convert',
    'decimal',
    'encoding',
  ] as const),
  ...([
    'round',
    'sign',
    'asynchronous',
    'recl',
    'newunit',
    'readonly',
    'shared',
    'share',
    'carriagecontrol',
    'defaultfile',
  ] as const),
  ...([
    'directory',
    'dirspec',
    'dispose',
    'buffered',
    'blocksize',
    'maxrec',
    'associatevariable',
    'useropen',
    'organization',
  ] as const),
  ...([
    'recordtype',
    'binary',
    'iofocus',
    'mode',
    'exist',
    'opened',
    'number',
    'named',
    'name',
    'nextrec',
    'sequential',
  ] as const),
  ...([
    'direct',
    'formatted',
    'unformatted',
    'read',
    'write',
    'readwrite',
    'stream',
    'pending',
    'size',
    'pos',
    'rec',
  ] as const),
  ...(['advance', 'format'] as const),
];

export type Mode = (typeof MODES)[number];
export type Key = (typeof KEYS)[number];
export type Conversion = (typeof CONVERSIONS)[number];

export const keyNumber = (key: Key): number => KEYS.indexOf(key);

export function modeBits(modes: readonly Mode[], conversion?: Conversion): bigint {
  const all: readonly Mode[] = conversion ? [...modes, 'CONVERTS'] : modes;
  const converting = BigInt(CONVERSIONS.indexOf(conversion ?? 'native')) << CONVERSION_SHIFT;
  return all.reduce((bits, mode) => bits | (1n << BigInt(MODES.indexOf(mode))), converting);
}

export function protocolInC(): string {
  const [keys, conversions] = [KEYS, CONVERSIONS].map((words) => words.map((word) => word.toUpperCase())) as [
    string[],
    string[],
  ];
  return [
    ...MODES.map((mode, bit) => `#define MODE_${mode} (1ull << ${bit})`),
    `#define CONVERSION_SHIFT ${CONVERSION_SHIFT}`,
    `typedef enum { ${keys.map((key) => `KEY_${key}`).join(', ')}, KEY_COUNT } Key;`,
    `#define KEY_NAMES "${keys.join(' ')}"`,
    `typedef enum { ${conversions.map((each) => `CONVERT_${each}`).join(', ')} } Conversion;`,
    `#define CONVERSIONS "${conversions.join(' ')}"`,
    '',
  ].join('\n');
}
