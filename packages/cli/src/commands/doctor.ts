import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createToolchain, type Language, LANGUAGE_NAMES, sourceKindOf, type Toolchain } from '@fornax/compiler';
import { DEFAULT_SETTINGS, type Project } from '@fornax/config';
import { diagnosticsOf, endedWell, FileTracker, Journal, launchLocally, listFiles, Memo } from '@fornax/engine';
import { toolchainHost } from '@fornax/plugin-make';
import { build } from '../api.ts';
import { loadProject, projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { painterFor } from '../reporters/style.ts';
import { answer } from './answer.ts';

interface Finding {
  readonly name: string;
  readonly status: 'ok' | 'warning' | 'error';
  readonly detail: string;
  readonly remedy?: string;
}

const SAMPLES: Readonly<Record<Exclude<Language, 'asm'>, readonly [file: string, text: string]>> = {
  fortran: ['sample.f90', "program sample\n  print '(a)', 'works'\nend\n"],
  c: ['sample.c', '#include <stdio.h>\nint main(void) { return puts("works") < 0; }\n'],
  cxx: ['sample.cpp', '#include <iostream>\nint main() { std::cout << "works\\n"; }\n'],
};
const MAKE_VARIABLES = ['FFLAGS', 'FCFLAGS', 'CFLAGS', 'CXXFLAGS', 'CPPFLAGS', 'LDFLAGS'];

/** Checks the config, and that each compiler can make a program that runs. It writes nothing in the project. */
export async function doctorCommand(options: CommandLine): Promise<number> {
  const paint = painterFor(process.stdout);
  let healthy = true;
  for await (const finding of examine(options)) {
    const { name, status, detail, remedy } = finding;
    const mark = paint(({ ok: 'green', warning: 'yellow', error: 'red' } as const)[status], status.padEnd(8));
    const text = `${mark}${name.padEnd(13)}${detail}${remedy === undefined ? '' : `\n${' '.repeat(21)}${remedy}`}`;
    answer(options, { type: 'check', ...finding }, text);
    healthy &&= status !== 'error';
  }
  return healthy ? 0 : 1;
}

async function* examine(options: CommandLine): AsyncGenerator<Finding> {
  yield { name: 'Fornax', status: 'ok', detail: `${FORNAX_VERSION} on Node ${process.versions.node}` };
  const journal = new Journal();
  const files = new FileTracker(projectRoot(options), journal);
  const query = (program: string, args: readonly string[], env = {}) =>
    launchLocally({ program, args, cwd: files.root, env: { ...process.env, ...env } });
  let project: Project;
  let toolchain: Toolchain;
  try {
    ({ project } = await loadProject(files, options));
    toolchain = createToolchain(project, toolchainHost({ files, memo: new Memo(files, journal), query }));
    yield { name: 'Project', status: 'ok', detail: `${project.name}, in ${project.root}` };
  } catch (error) {
    yield* findingsOf(error, 'Config', 'error');
    return;
  }
  yield { name: 'Toolchain', status: 'ok', detail: toolchain.name };
  const used = new Set(listFiles(files, '.').flatMap((path) => sourceKindOf(path)?.language ?? []));
  for (const language of ['fortran', 'c', 'cxx'] as const) {
    const name = LANGUAGE_NAMES[language];
    const ifBroken = used.has(language) || (used.size === 0 && language === 'fortran') ? 'error' : 'warning';
    try {
      const { tool, version } = await toolchain.compiler(language, DEFAULT_SETTINGS);
      const fault = await trySample(language, project);
      const detail = `${tool.join(' ')} ${version}`;
      yield fault === undefined
        ? { name, status: 'ok', detail }
        : { name, status: ifBroken, detail: `${detail}: ${fault}` };
    } catch (error) {
      yield* findingsOf(error, name, ifBroken);
    }
  }
  for (const variable of MAKE_VARIABLES.filter((name) => process.env[name])) {
    const remedy = 'If those options are needed, put them in the config or after --flags.';
    yield { name: 'Environment', status: 'warning', detail: `${variable} is set, and Fornax does not read it`, remedy };
  }
}

function findingsOf(error: unknown, name: string, status: Finding['status']): Finding[] {
  const diagnostics = diagnosticsOf(error);
  if (!diagnostics) throw error;
  return diagnostics.map(({ file, line, message, remedy }) => {
    const place = file === undefined ? '' : `${[file, line].filter(Boolean).join(':')}: `;
    return { name, status, detail: place + message, remedy };
  });
}

/** What went wrong, if anything. */
async function trySample(
  language: keyof typeof SAMPLES,
  { namedToolchain: toolchain, compilerVersion }: Project,
): Promise<string | undefined> {
  const directory = mkdtempSync(join(tmpdir(), 'fornax-doctor-'));
  try {
    const [file, text] = SAMPLES[language];
    writeFileSync(join(directory, file), text);
    writeFileSync(join(directory, 'fornax.config.json'), JSON.stringify({ compilerVersion }));
    let complaint: string | undefined;
    const { products } = await build({
      directory,
      toolchain,
      onEvent: (event) => {
        if (event.type === 'diagnostic' && event.severity === 'error') complaint ??= event.message;
      },
    });
    if (complaint !== undefined) return `it cannot build a small program: ${complaint}`;
    const run = await launchLocally({
      program: join(directory, products[0]?.path ?? ''),
      args: [],
      cwd: directory,
      env: process.env,
    });
    return endedWell(run) && run.stdout === 'works\n' ? undefined : `its programs do not run: ${run.stderr.trim()}`;
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
