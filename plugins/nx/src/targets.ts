import { posix } from 'node:path';
import { BUILD_FOLDER, quoteWord } from '@fornax/config';
import type { Survey } from './survey.ts';

/** As given with the plugin in nx.json. */
export interface NxOptions {
  readonly buildTargetName?: string;
  readonly testTargetName?: string;
  readonly pgoTargetName?: string;
}

const VARIABLES =
  'FC CC CXX AR CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH PKG_CONFIG_PATH MKLROOT SOURCE_DATE_EPOCH';
const PROFILES = '{projectRoot}/profiles';

const productsOf = (configuration: string) =>
  ['bin', 'lib', 'include'].map((part) => `{projectRoot}/${BUILD_FOLDER}/${configuration}/${part}`);

/** Fornax compiles a project's dependencies as a part of it, so no target waits for another project's. */
export function targetsOf(survey: Survey, options: NxOptions = {}): Record<string, object> {
  const { buildTargetName = 'build', testTargetName = 'test', pgoTargetName = 'pgo' } = options;
  const { root, configuration, configurations, hasTests, hasProgram, canTrain } = survey;
  const generated = survey.generated.map((path) => `{projectRoot}/${path}`);
  const inputs = inputsOf(survey, generated);
  const target = (command: string, description: string, outputs: readonly string[], own = inputs) => ({
    executor: 'nx:run-commands',
    cache: true,
    inputs: own,
    outputs,
    options: { command: `fornax ${command}`, cwd: root },
    metadata: { description, technologies: ['fornax'] },
  });
  // Nx hands an option that it does not know to the command.
  const configurable = (made: ReturnType<typeof target>) => ({
    ...made,
    options: { ...made.options, config: configuration },
    configurations: Object.fromEntries(configurations.map((name) => [name, { config: name }])),
  });
  return {
    [buildTargetName]: configurable(
      target('build', 'Builds with Fornax.', [...productsOf('{options.config}'), ...generated]),
    ),
    ...(hasTests && { [testTargetName]: configurable(target('test', "Builds and runs Fornax's tests.", [])) }),
    ...((hasProgram || canTrain) && {
      [pgoTargetName]: target(
        'pgo',
        'Trains, and builds with the profile.',
        [...productsOf('pgo'), PROFILES, ...generated],
        [...inputs, `!${PROFILES}/**/*`],
      ),
    }),
  };
}

function inputsOf(
  { root, reads, external, compilers, isForNativeProcessor }: Survey,
  generated: readonly string[],
): unknown[] {
  const isOwn = (path: string) => !posix.relative(root, path).startsWith('..');
  return [
    '{projectRoot}/**/*',
    ...[`{projectRoot}/${BUILD_FOLDER}/**/*`, ...generated].map((path) => `!${path}`),
    '^default',
    ...reads.flatMap((path) => (isOwn(path) ? [] : `{workspaceRoot}/${path}`)),
    // Nx would otherwise count every npm package, and it cannot name one that was installed by a link.
    { externalDependencies: [] },
    { runtime: `echo fornax ${FORNAX_BUILD_ID}` },
    ...VARIABLES.split(' ').map((env) => ({ env })),
    // A file that has gone changes the output, and must not fail the hashing.
    ...(external.length > 0
      ? [
          {
            runtime: `cksum ${external.map(quoteWord).join(' ')} 2>&1; ${compilers.map((each) => `${quoteWord(each)} --version 2>&1; `).join('')}true`,
          },
        ]
      : []),
    ...(isForNativeProcessor ? [{ runtime: "grep -m 2 -E '^(model name|flags|Features)' /proc/cpuinfo; true" }] : []),
  ];
}
