import * as z from 'zod';
import { fileName, text } from './schema/basics.ts';
import { remoteCache, slurm } from './schema/machines.ts';
import { configuration, dependency, library, target, task, taskName, test, tools } from './schema/parts.ts';
import { pgo, type workload } from './schema/pgo.ts';
import { type check, type fileRule, scoped, type settingsSchema } from './schema/settings.ts';
import { tune } from './schema/tune.ts';

export const configSchema = z.strictObject({
  $schema: z.string().optional().describe('Where editors find this schema.'),
  version: z.literal(1).optional().describe('The version of the config format. The default is 1.'),
  name: fileName.optional().describe("The project's name. The default is the name of its folder."),
  release: z.string().optional().describe("The project's own version, such as 1.4.0, for what `install` writes."),
  plugins: z
    .array(z.union([text, z.looseObject({ name: text })]))
    .optional()
    .describe('Plugins: paths, package names or, in a JavaScript or TypeScript config, plugin objects.'),
  from: z
    .union([text, z.literal(false)])
    .optional()
    .describe(
      "Another tool's project file to build from, if there are several or it lies elsewhere. `false` reads none.",
    ),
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
        remote: remoteCache.optional().describe('A cache that is shared with other machines.'),
      }),
    ])
    .optional()
    .describe('The cache of compiles. `false` turns it off.'),
  slurm: slurm.optional().describe('Run compiles, tests and training on a Slurm allocation.'),
  defaultConfiguration: text
    .optional()
    .describe('The configuration to build without --config. The default is release.'),
  configurations: z.record(fileName, configuration).optional().describe('Named ways to build, chosen with --config.'),
  targets: z.record(fileName, target).optional().describe('What to make. Without it, targets are discovered.'),
  tasks: z.record(taskName, task).optional().describe('Commands that take part in the build.'),
  tests: z.record(text, test).optional().describe('What `fornax test` runs, beyond the programs under test/.'),
  findTests: z
    .boolean()
    .optional()
    .describe('`false`: when targets are listed, programs under test/ that none lists are not tests.'),
  pgo: pgo.optional().describe('How `fornax pgo` trains, checks and times the programs.'),
  tune: tune.optional().describe('What `fornax tune` may try. Its runs are those of `pgo`.'),
  libraries: z
    .record(text, library)
    .optional()
    .describe('Says where a library in `uses` is, in place of the search for it.'),
  dependencies: z.record(fileName, dependency).optional().describe('Other projects to build and link.'),
  overrides: z
    .record(fileName, dependency)
    .optional()
    .describe('Where to take a dependency from, whichever project names it. Only the main project has a say.'),
});

export type Config = z.infer<typeof configSchema>;
export type SettingsLayer = z.infer<typeof settingsSchema>;
export type FileRule = z.infer<typeof fileRule>;
export type ConfigurationConfig = z.infer<typeof configuration>;
export type TargetConfig = z.infer<typeof target>;
export type TaskConfig = z.infer<typeof task>;
export type TestConfig = z.infer<typeof test>;
export type PgoConfig = z.infer<typeof pgo>;
export type WorkloadConfig = z.infer<typeof workload>;
export type LibraryConfig = z.infer<typeof library>;
export type DependencyConfig = z.infer<typeof dependency>;
export type Check = z.infer<typeof check>;
