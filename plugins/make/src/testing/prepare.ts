import { posix } from 'node:path';
import { patternList, quoteWord, userError } from '@fornax/config';
import { type BuildContext, digestOf, succeeded } from '@fornax/engine';
import { type PreparedRun, toleranceOf } from '@fornax/engine/runs';
import type { Plan } from '../plan.ts';
import { filesMatching } from '../sources/matching.ts';
import { fillText } from '../tasks/placeholders.ts';
import { taskAction } from '../tasks/task-action.ts';
import { outputsOf } from '../tasks/tasks.ts';
import type { TestCase } from './cases.ts';

export function prepareTests(context: BuildContext, plan: Plan, tests = plan.tests): PreparedRun[] {
  const made = new Set(
    context.actions
      .filter(({ id }) => succeeded(context.resultOf(id)))
      .flatMap(({ outputs }) => outputs.map(({ path }) => path)),
  );
  return tests.map((test) => prepare(context, plan, test, made));
}

function prepare(context: BuildContext, plan: Plan, test: TestCase, made: ReadonlySet<string>): PreparedRun {
  const { project, files } = context;
  const { name, config, needs, isTest } = test;
  const texts = { config: [project.configuration], build: [project.outputDir] };
  const pathOf = (text?: string) => (text === undefined ? undefined : project.path(fillText(text, texts)));
  const targets = needs.flatMap((need) => plan.planner.targets.get(need) ?? []);
  const tasks = needs.flatMap((need) => plan.root.tasks.named(need) ?? []);
  const shared = targets
    .flatMap(({ usage }) => plan.planner.librariesOf(usage))
    .filter(({ kind }) => kind === 'shared-library');
  const products = [...targets, ...shared].map(({ path }) => path);
  const [stdin, actual] = [pathOf(config.stdin), pathOf(config.actual)];
  const expected = pathOf(config.expected) ?? (isTest ? expectedBeside(context, test) : undefined);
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
  const isBuilt =
    targets.length + tasks.length >= needs.length &&
    products.every((path) => made.has(path)) &&
    tasks.every(({ steps }) => steps.every(({ id }) => succeeded(context.resultOf(id))));
  return {
    name,
    isTest,
    needs,
    // In the program's own folder, its bare name would be looked for on PATH.
    command: program
      ? { ...action.command, program: action.command.program.replace(/^[^/]*$/, './$&') }
      : action.command,
    isShellText: typeof run === 'string',
    products,
    data: action.inputs.filter((path) => !products.includes(path)),
    stdin,
    expected,
    actual,
    tolerance: toleranceOf(config.tolerance),
    status: config.status ?? 0,
    timeout: config.timeout,
    ranks: config.ranks,
    log: `${project.privateDir}/${isTest ? 'tests' : 'runs'}/${name.replace(/[%/]/g, encodeURIComponent)}.log`,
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
