import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { vi } from 'vitest';
import type * as Library from '../../packages/cli/src/index.ts';
import { readTree, REPOSITORY, TestProject } from '../support/project.ts';
import { type Kind, KINDS } from './entities.ts';
import { Generator } from './generator.ts';
import { render, type Rendering } from './render.ts';

export type Toolchain = 'gcc' | 'llvm';

export interface TrialOptions {
  seed: number;
  edits: number;
  toolchain: Toolchain;
  kinds?: readonly Kind[];
  /** A plugin takes the facts of this kind out of every key. */
  without?: string;
}

export interface Tally {
  edits: number;
  /** Edits after which the clean build failed too. */
  failures: number;
  /** Files that were left alone although a module file that they read had changed. */
  skipped: number;
}

export interface Trial extends Tally {
  /** The first difference from a clean build, with the edits that led to it. */
  mismatch?: string;
}

const FAILED = 'the build fails';
const PLAIN = {
  // The front end's passes act on what gfortran infers from a procedure's body.
  gcc: { command: 'gfortran', flags: ['-ffrontend-optimize'], kinds: KINDS },
  // flang cannot use a reduction that a module declares.
  llvm: { command: 'flang-22', flags: [], kinds: KINDS.filter((kind) => kind !== 'reduced') },
};

function configFor(toolchain: Toolchain, without: string | undefined): string {
  return `const weaken = (action) => action.facts && {
    ...action, facts: (findings) => action.facts(findings).filter(([kind]) => kind !== ${JSON.stringify(without)}),
  };
  export default {
    toolchain: '${toolchain}', optimize: 0, openmp: true, flags: ${JSON.stringify(PLAIN[toolchain].flags)},
    targets: { main: { kind: 'executable', sources: ['src/*.{f,f90,F90}'] } },
    plugins: ${without ? "[{ name: 'weaken', transformAction: weaken }]" : '[]'},
  };`;
}

/** Edits one generated program again and again. After each edit, Fornax must agree with the compiler in an empty folder. */
export async function runTrial({ seed, edits, toolchain, kinds, without }: TrialOptions): Promise<Trial> {
  const project = new TestProject('project');
  vi.stubEnv('FORNAX_CACHE_DIR', project.cacheDir);
  try {
    project.write({ 'fornax.config.mjs': configFor(toolchain, without) });
    const generator = new Generator(seed, kinds, PLAIN[toolchain].kinds);
    const tally: Tally = { edits: 0, failures: 0, skipped: 0 };
    const history = [`seed ${seed}`];
    let working = structuredClone(generator.program);
    let written: Rendering['files'] = {};
    let modules = new Map<string, Buffer>();
    for (let step = 0; ; step++) {
      const rendering = render(generator.program);
      project.remove(...Object.keys(written).filter((path) => !(path in rendering.files)));
      project.write(
        Object.fromEntries(Object.entries(rendering.files).filter(([path, text]) => written[path] !== text)),
      );
      written = rendering.files;

      const { printed, touched } = await buildIncrementally(project);
      const clean = await buildCleanly(project, rendering, toolchain);
      if (printed !== clean.printed) {
        const mismatch = `${history.join('\n')}\nIncremental:\n${printed}\nClean:\n${clean.printed}\n${clean.errors}`;
        return { ...tally, mismatch };
      }
      const failed = printed === FAILED;
      const previous = modules;
      modules = moduleFiles(project);
      const changed = (module: string) => previous.get(module)?.equals(modules.get(module) ?? Buffer.of()) === false;
      if (failed && step > 0) tally.failures++;
      else if (!failed) {
        tally.skipped += [...rendering.uses].filter(([path, uses]) => !touched.has(path) && uses.some(changed)).length;
        working = structuredClone(generator.program);
      }
      // A few of the generated programs meet faults of the compiler's.
      if (tally.edits === edits || (failed && step === 0)) return tally;

      tally.edits++;
      const broken = JSON.stringify(generator.program);
      if (failed && step % 2 === 0) generator.mend();
      if (JSON.stringify(generator.program) !== broken) history.push('mend');
      else if (failed && JSON.stringify(working) !== broken) {
        generator.program = structuredClone(working);
        history.push('undo');
      } else history.push(generator.edit());
    }
  } finally {
    vi.unstubAllEnvs();
    await project.dispose();
  }
}

async function buildIncrementally(project: TestProject): Promise<{ printed: string; touched: Set<string> }> {
  const { build } = createRequire(import.meta.url)(join(REPOSITORY, 'dist/index.cjs')) as typeof Library;
  const touched = new Set<string>();
  const { ok } = await build({
    directory: project.root,
    jobs: 1,
    onEvent(event) {
      if (event.type === 'finish' && event.outcome !== 'up-to-date') touched.add(event.label);
    },
  });
  return { printed: ok ? await run(project, 'build/release/bin/main') : FAILED, touched };
}

async function buildCleanly(
  project: TestProject,
  { uses }: Rendering,
  toolchain: Toolchain,
): Promise<{ printed: string; errors: string }> {
  project.write({ '../clean/empty': '' });
  const sources = [...uses.keys()].map((path) => project.path(path));
  const { command, flags } = PLAIN[toolchain];
  const { status, stderr } = await project.exec(command, '-fopenmp', ...flags, ...sources, { cwd: '../clean' });
  const printed = status === 0 ? await run(project, '../clean/a.out') : FAILED;
  project.remove('../clean');
  return { printed, errors: stderr };
}

async function run(project: TestProject, program: string): Promise<string> {
  const { stdout, status, signal } = await project.exec(project.path(program));
  return `${stdout}status ${status ?? signal}`;
}

function moduleFiles(project: TestProject): Map<string, Buffer> {
  const all = Object.entries(readTree(project.path('build')));
  return new Map(all.filter(([path]) => path.endsWith('.mod')).map(([path, bytes]) => [basename(path, '.mod'), bytes]));
}
