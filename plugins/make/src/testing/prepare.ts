import { posix } from 'node:path';
import { patternList, quoteWord, userError } from '@fornax/config';
import { type BuildContext, type Command, digestOf, succeeded } from '@fornax/engine';
import type { Plan } from '../plan.ts';
import { filesMatching } from '../sources/matching.ts';
import { fillText } from '../tasks/placeholders.ts';
import { taskAction } from '../tasks/task-action.ts';
import { outputsOf } from '../tasks/tasks.ts';
import type { TestCase } from './cases.ts';
import type { Tolerance } from './compare.ts';

/** A test with all of its config worked out. Paths are relative to the project. */
export interface PreparedTest {
  readonly name: string;
  readonly needs: readonly string[];
  /** Placeholders are filled in. What the user put after `--` is not yet added. */
  readonly command: Command;
  readonly isShellText: boolean;
  readonly stdin?: string;
  readonly expected?: string;
  readonly actual?: string;
  readonly tolerance: Tolerance;
  readonly status: number;
  readonly timeout?: number;
  readonly ranks?: number;
  readonly log: string;
  /** Whether all that it needs was brought up to date. */
  readonly isBuilt: boolean;
  /** Changes with anything that the test is known to depend on. */
  readonly fingerprint: string;
}

export function prepareTests(context: BuildContext, plan: Plan, tests = plan.tests): PreparedTest[] {
  const made = new Set(
    context.actions
      .filter(({ id }) => succeeded(context.resultOf(id)))
      .flatMap(({ outputs }) => outputs.map(({ path }) => path)),
  );
  return tests.map((test) => prepare(context, plan, test, made));
}

function prepare(context: BuildContext, plan: Plan, test: TestCase, made: ReadonlySet<string>): PreparedTest {
  const { project, files } = context;
  const { name, config, needs } = test;
  const texts = { config: [project.configuration], build: [project.outputDir] };
  const pathOf = (text?: string) => (text === undefined ? undefined : project.path(fillText(text, texts)));
  const targets = needs.flatMap((need) => plan.planner.targets.get(need) ?? []);
  const tasks = needs.flatMap((need) => plan.root.tasks.named(need) ?? []);
  const shared = targets
    .flatMap(({ usage }) => plan.planner.librariesOf(usage))
    .filter(({ kind }) => kind === 'shared-library');
  const products = [...targets, ...shared].map(({ path }) => path);
  const [stdin, actual] = [pathOf(config.stdin), pathOf(config.actual)];
  const expected = pathOf(config.expected) ?? expectedBeside(context, test);
  if (actual !== undefined && actual === expected) {
    throw userError('test-invalid', `the test '${name}' compares ${actual} with itself`, {
      ...project.locate(['tests', name, 'actual']),
      remedy: 'Keep the expected output in a file of its own.',
    });
  }
  const inputs = patternList(config.inputs)
    .flatMap((pattern) => filesMatching(files, project, fillText(pattern, texts)))
    .filter((path) => path !== actual)
    .sort();

  const program = targets.find((target) => target.name === test.program?.name);
  const args = (config.args ?? []).map(String);
  const { run = ['{program}'] } = config;
  const action = taskAction(
    context,
    project,
    {
      id: name,
      label: name,
      config: {
        run: typeof run === 'string' ? [run.trimEnd(), ...args.map(quoteWord)].join(' ') : [...run, ...args],
        env: config.env,
        cwd: pathOf(config.cwd),
      },
      inputs,
      outputs: [],
      texts: { config: texts.config },
      paths: { build: texts.build, input: inputs.slice(0, 1), inputs, program: program && [program.path] },
    },
    {
      files: [...products, ...outputsOf(tasks), ...[stdin, expected].flatMap((path) => path ?? [])],
      after: [],
      products: Object.fromEntries(targets.map((target) => [`target:${target.name}`, [target.path]])),
    },
  );
  const { tolerance = 0 } = config;
  const isBuilt =
    targets.length + tasks.length >= needs.length &&
    products.every((path) => made.has(path)) &&
    tasks.every(({ steps }) => steps.every(({ id }) => succeeded(context.resultOf(id))));
  return {
    name,
    needs,
    // In the program's own folder, its bare name would be looked for on PATH.
    command: program
      ? { ...action.command, program: action.command.program.replace(/^[^/]*$/, './$&') }
      : action.command,
    isShellText: typeof run === 'string',
    stdin,
    expected,
    actual,
    tolerance:
      typeof tolerance === 'number'
        ? { relative: tolerance, absolute: tolerance }
        : { relative: tolerance.relative ?? 0, absolute: tolerance.absolute ?? 0 },
    status: config.status ?? 0,
    timeout: config.timeout,
    ranks: config.ranks,
    log: `${project.privateDir}/tests/${name.replace(/[%/]/g, encodeURIComponent)}.log`,
    isBuilt,
    fingerprint: digestOf(
      JSON.stringify([isBuilt, config, action.command, action.inputs.map((path) => [path, files.digest(path)])]),
    ),
  };
}

function expectedBeside({ files }: BuildContext, { name, program }: TestCase): string | undefined {
  if (program?.mainFile === undefined) return undefined;
  const { dir, name: stem } = posix.parse(program.mainFile);
  const stems = name === program.name ? [name, stem] : [name];
  return stems.map((each) => posix.join(dir, `${each}.expected`)).find((path) => files.isFile(path));
}
