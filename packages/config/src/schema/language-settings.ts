import * as z from 'zod';

const flag = (description: string) => z.boolean().optional().describe(description);

const warningKind = z.enum([
  ...(['unused-variable', 'unused-assignment', 'unused-argument', 'unused-function', 'unused-value'] as const),
  ...(['uninitialized', 'missing-return', 'conversion', 'real-equality', 'undeclared-procedure', 'standard'] as const),
  ...(['argument-mismatch', 'truncated-line', 'alignment', 'usage'] as const),
  ...(['unknown-pragma', 'shadow', 'format', 'deprecated', 'pointer-type', 'missing-prototype'] as const),
  ...(['constant-comparison', 'undefined-macro', 'nested-comment', 'warning-directive', 'hidden-virtual'] as const),
  ...(['unknown-option', 'unsupported-option', 'driver', 'remarks'] as const),
]);

const vendorRule = z.enum([
  ...([
    'byteRecl',
    'starFollowsUnits',
    'buffered',
    'checkFormats',
    'checkOutput',
    'fortran77',
    'oldInquireRecl',
  ] as const),
  ...(['wrapLists', 'narrowLists', 'plainZero', 'alignedComplex', 'mixedListInput'] as const),
  ...(['powerStation', 'powerStationFormats', 'powerStationSpacing', 'filesFromCommand'] as const),
  ...(['oldBitConstants', 'oldEmptyLocations'] as const),
]);

/** What the source means, how its data lie, and what the compiler says about it. */
export const languageSettings = {
  debugLines: flag('Compile fixed-form lines that have a D in column 1.'),
  padSource: flag('Pad short fixed-form lines with blanks, which shows in continued character constants.'),
  backslashEscapes: flag('Read a backslash in a Fortran character constant as C does.'),
  decExtensions: flag("Accept those of DEC's extensions to Fortran that the back end has."),
  signedZero: flag("Let SIGN and formatted output show a zero's sign."),
  reallocateOnAssignment: flag('Let an assignment give an allocatable array its shape.'),
  underscore: flag("Add an underscore to Fortran's external names."),
  secondUnderscore: flag('Add two to the names that hold one already.'),
  externalNames: z
    .enum(['lowercase', 'uppercase', 'as-is'])
    .optional()
    .describe("In a dialect, the case of Fortran's external names."),
  standardModuleNames: flag("In a dialect, give a module's procedures names that cannot clash with external ones."),
  stringLengths: z
    .enum(['last', 'mixed'])
    .optional()
    .describe("In a dialect, pass a string's length after all arguments, or right after the string."),
  logicals: z
    .enum(['low-bit', 'non-zero'])
    .optional()
    .describe('In a dialect, which numbers are true: odd ones, with .TRUE. as -1, or all but zero, with .TRUE. as 1.'),
  oneTripLoops: flag('In a dialect, run every DO loop at least once.'),
  fortran66: flag("In a dialect, follow FORTRAN 66's rules for DO, EXTERNAL and OPEN."),
  vms: flag("In a dialect, follow OpenVMS's rules for quotation marks, INCLUDE, and input and output."),
  doubleConstants: flag(
    'In a dialect, keep the digits of a single-precision constant where it meets double precision.',
  ),
  wideIntegerConstants: flag('In a dialect, do arithmetic among integer constants in 8 bytes.'),
  writableConstants: flag('In a dialect, pass copies of constants, which a procedure may change.'),
  parDirectives: flag("In a dialect, obey DEC's !$PAR directives. It needs `openmp`."),
  checkInterfaces: flag('In a dialect, check calls against the procedures of other files.'),
  generateInterfaces: z
    .literal([true, false, 'without-source'])
    .optional()
    .describe("Have the driver write each external procedure's interface to files."),
  realKind: z.literal([4, 8, 16]).optional().describe('Bytes in a default REAL. DOUBLE PRECISION does not follow.'),
  doubleKind: z.literal([8, 16]).optional().describe('Bytes in DOUBLE PRECISION. 16 needs a dialect.'),
  integerKind: z.literal([2, 4, 8]).optional().describe('Bytes in a default INTEGER or LOGICAL. 2 needs a dialect.'),
  localStorage: z
    .enum(['automatic', 'static-arrays', 'static'])
    .optional()
    .describe("Which of Fortran's local variables outlive a call: none, arrays or all."),
  recursive: flag('Let every Fortran procedure call itself.'),
  initialValue: z
    .enum(['none', 'zero', 'nan', 'trap'])
    .optional()
    .describe("What Fortran's local variables start as. `trap` is a NaN whose use stops the program."),
  heapArrays: flag('Put automatic and temporary arrays on the heap, not the stack.'),
  alignCommons: z
    .literal([true, false, 4])
    .optional()
    .describe('Pad COMMON blocks so that each item is aligned; or, in a dialect, to at most 4 bytes.'),
  alignSequences: flag('Align the fields of SEQUENCE types, which the dialects otherwise pack.'),
  fieldAlignment: z
    .literal([1, 2, 4, 8, 'natural'])
    .optional()
    .describe('Align the fields of structures and derived types to at most so many bytes.'),
  byteOrder: z.enum(['native', 'big', 'little']).optional().describe("The byte order of Fortran's unformatted files."),
  numberFormat: z
    .enum(['cray', 'fdx', 'fgx', 'ibm', 'vaxd', 'vaxg'])
    .optional()
    .describe('In a dialect, the foreign numbers of unformatted files. It overrules `byteOrder`.'),
  carriageControl: z
    .enum(['list', 'fortran', 'none'])
    .optional()
    .describe('In a dialect, what starts a new line of formatted output, unless OPEN says.'),
  vendorRules: z
    .partialRecord(vendorRule, z.boolean())
    .optional()
    .describe("In a dialect, turn single rules of the vendors' on or off. docs/runtime.md lists them."),
  commonSymbols: flag('Let several C files define one global variable, if none gives it a value.'),
  zeroesInBss: flag('Keep variables that start as zero out of the file.'),
  debugDetail: z
    .enum(['lines', 'macros'])
    .optional()
    .describe('Debug information for line numbers only, or for macros too.'),
  dwarfVersion: z.literal([2, 3, 4, 5]).optional().describe('Write debug information in this version of DWARF.'),
  traceback: flag('Show the calls, with files and lines, when a Fortran program fails.'),
  standardWarnings: z
    .literal([false, 'f95', 'f2003', 'f2008', 'f2018'])
    .optional()
    .describe('Warn of extensions to Fortran. With the warning kind `standard` as an error, hold it to this standard.'),
  warningKinds: z
    .partialRecord(warningKind, z.enum(['off', 'on', 'remark', 'error']))
    .optional()
    .describe('Turn single kinds of warning off or on, or into errors. A `remark` never fails a compile.'),
  errorLimit: z.int().min(0).optional().describe('Stop a compile after so many errors; 0 means never.'),
};
