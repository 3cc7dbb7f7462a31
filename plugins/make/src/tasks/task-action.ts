import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseDepfile, parseDiagnostics } from '@fornax/compiler';
import type { Project, TaskConfig } from '@fornax/config';
import { type Action, type BuildContext, type Fact, fileFact, statIfPresent } from '@fornax/engine';
import { fillShellText, fillText, fillWords, type Values } from './placeholders.ts';

/** One run of a task's command. Paths are as the build spells them. */
export interface Step {
  readonly id: string;
  readonly label: string;
  readonly config: TaskConfig;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly depfile?: string;
  /** Placeholders that stand for text, and those that stand for paths. */
  readonly texts: Values;
  readonly paths: Values;
}

export interface Prerequisites {
  readonly files: readonly string[];
  readonly after: readonly string[];
  readonly products: Values;
}

const INTERPRETER = /^((ba|da|z|k)?sh|python[\d.]*|perl|ruby|node|tclsh|Rscript|lua[\d.]*)$/;

export function taskAction(context: BuildContext, project: Project, step: Step, before: Prerequisites): Action {
  const { files } = context;
  const { id, label, config, outputs, depfile } = step;
  const cwd = project.path(fillText(config.cwd ?? '.', step.texts));
  const fromCwd = (path: string) => {
    const relative = posix.isAbsolute(path) ? path : posix.relative(files.absolute(cwd), files.absolute(path)) || '.';
    return relative.startsWith('-') ? `./${relative}` : relative;
  };
  const spelled = Object.entries({ ...step.paths, ...before.products }).map(
    ([name, paths]) => [name, paths?.map(fromCwd)] as const,
  );
  const values: Values = { ...step.texts, ...Object.fromEntries(spelled) };
  const { run = ':' } = config;
  const [program = '', ...args] =
    typeof run === 'string' ? ['/bin/sh', '-c', fillShellText(run, values)] : fillWords(run, values);
  const inCwd = (path: string) => (posix.isAbsolute(path) ? path : posix.join(cwd, path));
  const tools = toolsOf(
    context,
    typeof run === 'string' ? run.split(/[;&|(\n]+/).map((part) => part.trim().split(/\s+/)) : [run],
    inCwd,
  );
  const variables = typeof run === 'string' ? [...new Set(run.match(/(?<=\$\{?)[A-Za-z_]\w*/g))] : [];
  const isPhony = config.phony === true || outputs.length === 0;
  return {
    id,
    kind: 'task',
    label,
    command: {
      program,
      args,
      cwd: cwd === '.' ? undefined : cwd,
      env: Object.fromEntries(
        Object.entries(config.env ?? {}).map(([name, value]) => [name, fillText(String(value), values)]),
      ),
    },
    inputs: [...new Set([...step.inputs, ...before.files, ...tools.scripts.filter((path) => !outputs.includes(path))])],
    after: before.after,
    outputs: [...outputs.map((path) => ({ path })), ...(depfile === undefined ? [] : [{ path: depfile }])],
    always: isPhony,
    sharesJobs: true,
    // With no inputs declared, whatever it reads is undeclared.
    cacheable: !isPhony && (config.cache ?? (step.inputs.length > 0 || before.files.length > 0)),
    facts: ({ found }) => [
      ...found.map((path) => fileFact(files, path)),
      ...tools.programs.map((path): Fact => ['program', posix.basename(path), files.digest(path) ?? 'absent']),
      ...variables
        .filter((name) => !(name in (config.env ?? {})) && name !== 'PWD')
        .map((name): Fact => ['variable', name, files.variable(name) ?? '']),
    ],
    inspect(output) {
      const absolute = depfile === undefined ? undefined : files.absolute(depfile);
      const listed =
        absolute !== undefined && statIfPresent(absolute) ? parseDepfile(readFileSync(absolute, 'utf8')) : [];
      const inProject = (path: string) =>
        path.startsWith(`${files.root}/`) ? path.slice(files.root.length + 1) : path;
      const found = listed.map((path) => inProject(inCwd(path))).filter((path) => !outputs.includes(path));
      return { found, diagnostics: parseDiagnostics(output).filter(({ file }) => file !== undefined) };
    },
  };
}

/** A command depends on the programs and scripts that it starts, although few think to list those. */
function toolsOf({ files }: BuildContext, commands: readonly (readonly string[])[], inCwd: (path: string) => string) {
  const searched = (files.variable('PATH') ?? '').split(':').filter(Boolean);
  const [scripts, programs]: [string[], string[]] = [[], []];
  for (const [first = '', second = ''] of commands) {
    if (first.includes('/')) scripts.push(inCwd(first));
    else if (/^[\w.+-]+$/.test(first))
      programs.push(
        ...searched
          .map((dir) => `${dir}/${first}`)
          .filter((path) => files.isFile(path))
          .slice(0, 1),
      );
    if (INTERPRETER.test(posix.basename(first)) && second !== '') scripts.push(inCwd(second));
  }
  return { scripts: scripts.filter((path) => files.isFile(path)), programs };
}
