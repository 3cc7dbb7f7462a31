import * as z from 'zod';
import { patterns, text, texts } from './basics.ts';
import { languageSettings } from './language-settings.ts';
import { optimizationSettings } from './optimization-settings.ts';
import { productSettings } from './product-settings.ts';

const flags = (description: string) =>
  z.union([z.string(), texts]).optional().describe(`${description} A string is split as a shell would split it.`);

export const check = z.enum([
  'bounds',
  'pointers',
  'loops',
  'floating-point',
  'uninitialized',
  'temporaries',
  'address',
  'undefined',
]);

export const settings = {
  optimize: z
    .literal([0, 1, 2, 3, 'size'])
    .optional()
    .describe('Optimisation level. The default is 2, and 0 in the `debug` configuration.'),
  debug: z.boolean().optional().describe('Write debug information.'),
  checks: z
    .union([z.boolean(), z.array(check)])
    .optional()
    .describe('Run-time checks. `true` adds bounds, pointers and loops; `false` turns all off.'),
  warnings: z.enum(['none', 'default', 'all', 'extra']).optional().describe('How much the compiler warns.'),
  warningsAsErrors: z.boolean().optional().describe('Fail a compile that warns.'),
  defines: z
    .record(
      z.string().regex(/^[A-Za-z_$][\w$]*(\([\w\s,.]*\))?$/, 'use a macro name such as NLEV or SQUARE(x)'),
      z.union([z.string(), z.number(), z.boolean(), z.null()]),
    )
    .optional()
    .describe('Preprocessor macros. `true` or no value means 1; `false` leaves the macro undefined.'),
  includeDirs: texts.optional().describe('Folders searched for include files and prebuilt module files.'),
  openmp: z.boolean().optional().describe('Compile and link with OpenMP.'),
  ipo: z.boolean().optional().describe('Optimise across files at link time.'),
  ipoJobs: z.int().min(1).optional().describe('The most jobs that a link with `ipo` runs at once.'),
  ipoPartitions: z
    .union([z.int().min(1), z.literal('per-file')])
    .optional()
    .describe('The parts into which GCC divides a link with `ipo`. LLVM always makes one for each file.'),
  fatObjects: z
    .boolean()
    .optional()
    .describe('Objects for `ipo` hold ordinary code too, so that any linker can use them.'),
  pic: z.boolean().optional().describe('Position-independent code. It is on for whatever goes into a shared library.'),
  precompiledHeader: z
    .union([text, z.literal(false)])
    .optional()
    .describe('A header that is compiled once and included first in every C and C++ file. `false` turns it off.'),
  reproducible: z
    .boolean()
    .optional()
    .describe('Recompile whenever a module file changes at all, so that every build has the bytes of a clean one.'),
  fortranStandard: z
    .enum(['legacy', 'f95', 'f2003', 'f2008', 'f2018'])
    .optional()
    .describe('Hold Fortran to a standard. Without it, common extensions are accepted.'),
  implicitNone: z.boolean().optional().describe('Refuse Fortran names that are not declared.'),
  explicitInterfaces: z
    .boolean()
    .optional()
    .describe('Refuse calls of Fortran procedures that have no explicit interface. Only gfortran checks it.'),
  cStandard: z
    .enum(['c89', 'c99', 'c11', 'c17', 'c23', 'gnu89', 'gnu99', 'gnu11', 'gnu17', 'gnu23'])
    .optional()
    .describe('The C standard.'),
  cxxStandard: z
    .enum([
      ...(['c++98', 'c++03', 'c++11', 'c++14', 'c++17', 'c++20', 'c++23'] as const),
      ...(['gnu++98', 'gnu++03', 'gnu++11', 'gnu++14', 'gnu++17', 'gnu++20', 'gnu++23'] as const),
    ])
    .optional()
    .describe('The C++ standard.'),
  sourceForm: z.enum(['fixed', 'free']).optional().describe('Fortran source form. The default follows the suffix.'),
  fixedLineLength: z
    .union([z.int().min(7), z.literal('none')])
    .optional()
    .describe('Last column of fixed-form source. The default is 72.'),
  preprocess: z
    .boolean()
    .optional()
    .describe('Preprocess Fortran. The default is yes for upper-case suffixes and for files with # directives.'),
  windowsPaths: z
    .boolean()
    .optional()
    .describe(
      'Find an included file in spite of backslashes or wrong letter case, if just one matches. For Fortran it needs the intel or dec dialect.',
    ),
  ...languageSettings,
  ...optimizationSettings,
  ...productSettings,
  flags: flags('Raw compiler options, for every language that knows them and for the link.'),
  fortranFlags: flags('Raw options for Fortran.'),
  cFlags: flags('Raw options for C.'),
  cxxFlags: flags('Raw options for C++.'),
  asmFlags: flags('Raw options for assembly sources.'),
  linkFlags: flags('Raw options for the link.'),
};

export const settingsSchema = z.strictObject(settings);

export const fileRule = z.strictObject({
  match: patterns.describe('Glob patterns or folders, relative to the project.'),
  exclude: z.boolean().optional().describe('Leave the matching files out of the build.'),
  replaces: z
    .array(z.keyof(settingsSchema))
    .optional()
    .describe('Settings that start afresh for these files, with nothing from the project, configuration or target.'),
  ...settings,
});

export const scoped = {
  ...settings,
  uses: texts
    .optional()
    .describe('Libraries: targets, dependencies, openmp, mpi, blas, lapack, netcdf, hdf5, or any pkg-config name.'),
  exclude: patterns.optional().describe('Sources to leave out: glob patterns or folders.'),
  files: z.array(fileRule).optional().describe('Settings for the files that match a pattern. Later rules win.'),
};
