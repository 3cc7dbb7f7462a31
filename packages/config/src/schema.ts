import * as z from 'zod';

// Names become file and folder names, so they may not climb out of the build folder or look like options.
const fileName = z
  .string()
  .regex(/^(?![.\-_])[^/\\\p{Cc}]+$/u, 'use a name with no slash that starts with a letter or digit');
const text = z.string().regex(/^[^\0]+$/, 'use text that is not empty');
const texts = z.array(text);
const patterns = z.union([text, texts]);
const flags = (description: string) =>
  z.union([z.string(), texts]).optional().describe(`${description} A string is split as a shell would split it.`);

const check = z.enum(['bounds', 'pointers', 'loops', 'floating-point', 'uninitialized', 'address', 'undefined']);

const settings = {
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
  reproducible: z
    .boolean()
    .optional()
    .describe('Recompile whenever a module file changes at all, so that every build has the bytes of a clean one.'),
  fortranStandard: z
    .enum(['legacy', 'f95', 'f2003', 'f2008', 'f2018'])
    .optional()
    .describe('Hold Fortran to a standard. Without it, common extensions are accepted.'),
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
  flags: flags('Raw compiler options, for every language that knows them and for the link.'),
  fortranFlags: flags('Raw options for Fortran.'),
  cFlags: flags('Raw options for C.'),
  cxxFlags: flags('Raw options for C++.'),
  linkFlags: flags('Raw options for the link.'),
};

export const settingsSchema = z.strictObject(settings);

const fileRule = z.strictObject({
  match: patterns.describe('Glob patterns or folders, relative to the project.'),
  exclude: z.boolean().optional().describe('Leave the matching files out of the build.'),
  ...settings,
});

const scoped = {
  ...settings,
  exclude: patterns.optional().describe('Sources to leave out: glob patterns or folders.'),
  files: z.array(fileRule).optional().describe('Settings for the files that match a pattern. Later rules win.'),
};

const tools = {
  toolchain: z.enum(['gcc', 'llvm']).optional().describe('The back end. The default is gcc.'),
  dialect: z.enum(['native', 'intel', 'dec']).optional().describe('Whose language and option spellings to accept.'),
};

const configuration = z.strictObject({
  extends: fileName.optional().describe('The configuration to start from.'),
  ...tools,
  ...scoped,
});

const target = z.strictObject({
  kind: z.enum(['executable', 'static-library']).optional().describe('What to make. The default is an executable.'),
  sources: patterns
    .optional()
    .describe('Glob patterns, folders or files. Without it, the entry adjusts the discovered target of that name.'),
  uses: texts.optional().describe('Library targets that this one needs.'),
  ...scoped,
});

export const configSchema = z.strictObject({
  $schema: z.string().optional().describe('Where editors find this schema.'),
  version: z.literal(1).optional().describe('The version of the config format. The default is 1.'),
  name: fileName.optional().describe("The project's name. The default is the name of its folder."),
  plugins: z
    .array(z.union([text, z.looseObject({ name: text })]))
    .optional()
    .describe('Plugins: paths, package names or, in a JavaScript or TypeScript config, plugin objects.'),
  ...tools,
  ...scoped,
  cache: z
    .union([
      z.boolean(),
      z.strictObject({
        dir: text.optional().describe('Its folder. FORNAX_CACHE_DIR wins over this.'),
        maxSize: z
          .union([z.int().positive(), z.string()])
          .optional()
          .describe('Its size limit, such as 500M or 20G. The default is 5G, and FORNAX_CACHE_SIZE wins over this.'),
      }),
    ])
    .optional()
    .describe('The local cache of compiles. `false` turns it off.'),
  configurations: z.record(fileName, configuration).optional().describe('Named ways to build, chosen with --config.'),
  targets: z.record(fileName, target).optional().describe('What to make. Without it, targets are discovered.'),
});

export type Config = z.infer<typeof configSchema>;
export type SettingsLayer = z.infer<typeof settingsSchema>;
export type FileRule = z.infer<typeof fileRule>;
export type ConfigurationConfig = z.infer<typeof configuration>;
export type TargetConfig = z.infer<typeof target>;
export type Check = z.infer<typeof check>;
