import * as z from 'zod';
import { command, environment, fileName, patterns, text, texts } from './basics.ts';
import { scoped, settings } from './settings.ts';

export const tools = {
  toolchain: z.enum(['gcc', 'llvm']).optional().describe('The back end. The default is gcc.'),
  compilerVersion: z
    .union([text, z.int().positive()])
    .optional()
    .describe(
      "The version that the compilers must have, such as 12 or '12.2'. Commands such as gfortran-12 are tried.",
    ),
  compilers: z
    .strictObject({
      fortran: text.optional().describe('The Fortran compiler, such as mpif90. FC wins over this.'),
      c: text.optional().describe('The C compiler, such as `ccache gcc`. CC wins over this.'),
      cxx: text.optional().describe('The C++ compiler. CXX wins over this.'),
      archiver: text.optional().describe('What makes static libraries. AR wins over this.'),
      prefix: text
        .optional()
        .describe("Goes before the usual name of each of GCC's tools, such as /opt/cross/bin/aarch64-linux-gnu-."),
    })
    .optional()
    .describe('The commands to run in place of the usual ones.'),
  dialect: z.enum(['native', 'intel', 'dec']).optional().describe('Whose language and option spellings to accept.'),
};

const steps = z.union([text, texts]).optional();

export const target = z.strictObject({
  kind: z
    .enum(['executable', 'static-library', 'shared-library'])
    .optional()
    .describe('What to make. The default is an executable.'),
  sources: patterns
    .optional()
    .describe(
      'Glob patterns, folders or files. Without it and `main`, the entry adjusts the discovered target of that name.',
    ),
  main: text.optional().describe('The file of the main program. Of `sources`, only what it needs is then linked.'),
  outputName: fileName.optional().describe("The product's name, without lib and suffix. The default is the target's."),
  version: z
    .union([z.string().regex(/^\d+(\.\d+)*$/, 'use numbers and dots, such as 1.2.3'), z.int().nonnegative()])
    .optional()
    .describe("A library's version. For a shared one, '1.2.3' gives libNAME.so.1.2.3 with the soname libNAME.so.1."),
  soname: fileName.optional().describe("A shared library's soname, if the one from `version` will not do."),
  rpath: texts.optional().describe("Where to look for shared libraries at run time, beyond the project's own."),
  headers: patterns.optional().describe("A library's headers to install. The default is those in its `includeDirs`."),
  dependsOn: texts.optional().describe('Tasks or targets to finish before its sources are read.'),
  preBuild: steps.describe('Shell commands to run on every build, before its sources are read.'),
  postBuild: steps.describe('Shell commands to run after each link. {output} is the product, which they may alter.'),
  default: z.boolean().optional().describe('`false` builds it only when it is named or needed.'),
  test: z.boolean().optional().describe('Whether `fornax test` runs it. The default is yes for programs under test/.'),
  install: z.boolean().optional().describe('Whether to install it. The default is yes, except for tests and examples.'),
  ...scoped,
});

export const task = z.strictObject({
  description: z.string().optional().describe('Shown by `fornax list`.'),
  run: command.optional(),
  each: patterns.optional().describe('Makes it a pattern rule: it runs once for each matching file, as {input}.'),
  inputs: patterns.optional().describe('Files, folders or glob patterns that it reads.'),
  outputs: patterns.optional().describe('The files that it writes. With none, it is phony.'),
  depfile: text.optional().describe('A file in which it lists further inputs, as a make rule.'),
  dependsOn: texts.optional().describe('Tasks or targets to finish first.'),
  env: environment,
  cwd: text.optional().describe("Its working folder. The default is the project's."),
  phony: z.boolean().optional().describe('Run whenever it is wanted, even if nothing has changed.'),
  default: z.boolean().optional().describe('Whether a build that names no target runs it.'),
  cache: z
    .boolean()
    .optional()
    .describe('`false` keeps it out of the cache, as when it reads what it does not declare.'),
});

export const taskName = z.string().regex(/^[^-\p{Cc}][^\p{Cc}]*$/u, 'use a name that does not start with a dash');

export const configuration = z.strictObject({
  description: z.string().optional().describe('Shown by `fornax config list`.'),
  aliases: texts.optional().describe('Other names by which --config finds it.'),
  extends: fileName.optional().describe('The configuration to start from.'),
  profileGuided: z.boolean().optional().describe('Optimise by the profile that `fornax pgo` records for it.'),
  ...tools,
  ...scoped,
  targets: z.record(fileName, target).optional().describe("Targets of its own, and additions to the project's."),
  tasks: z.record(taskName, task).optional().describe("Tasks of its own, and additions to the project's."),
});

export const test = z.strictObject({
  target: text.optional().describe("The program to run. The default is the target of the test's name."),
  run: command.optional(),
  dependsOn: texts.optional().describe('Tasks or targets to finish first.'),
  args: z
    .array(z.union([z.string(), z.number()]))
    .optional()
    .describe("The program's arguments."),
  stdin: text.optional().describe('A file to read as standard input.'),
  inputs: patterns.optional().describe('Data that it reads. In watch mode, a change to it runs the test again.'),
  env: environment,
  cwd: text.optional().describe("Its working folder. The default is the project's."),
  timeout: z.number().positive().optional().describe('Seconds after which it is stopped, and fails.'),
  status: z.int().min(0).max(255).optional().describe('The exit status that means success. The default is 0.'),
  expected: text.optional().describe('A file with what it must print.'),
  actual: text.optional().describe('A file that it writes, to compare with `expected` in place of what it prints.'),
  tolerance: z
    .union([
      z.number().nonnegative(),
      z.strictObject({
        relative: z.number().nonnegative().optional().describe('As a share of the expected number.'),
        absolute: z.number().nonnegative().optional().describe('Whatever the size of the number.'),
      }),
    ])
    .optional()
    .describe('How far numbers may differ from the expected ones. One number is both relative and absolute.'),
  ranks: z.int().positive().optional().describe('Run it under mpiexec, or srun on Slurm, with this many processes.'),
});

export const library = z.strictObject({
  pkgConfig: text.optional().describe('Ask pkg-config for this name.'),
  defines: settings.defines,
  includeDirs: settings.includeDirs,
  flags: settings.flags,
  fortranFlags: settings.fortranFlags,
  cFlags: settings.cFlags,
  cxxFlags: settings.cxxFlags,
  linkFlags: settings.linkFlags,
});

export const dependency = z.strictObject({
  path: text.optional().describe("The project's folder: on this machine or, with `git`, within the repository."),
  git: text.optional().describe('The URL or path of a git repository.'),
  rev: text.optional().describe('A commit, tag or branch. The commit that it means is kept in fornax.lock.'),
  tag: text.optional().describe('Like `rev`, but only a tag.'),
  branch: text.optional().describe('Like `rev`, but only a branch.'),
  defines: settings.defines,
  preprocess: settings.preprocess,
});
