/** What the compiles of all languages share. */
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  type Compiler,
  type CompileRequest,
  hasSideOutputs,
  type Invocation,
  loopPragmaSteps,
  possibleFiles,
  preprocessedSuffix,
} from '@fornax/compiler';
import { type Dealings, type DriverSource, type ModuleFiles, STANDARD_STREAM } from '@fornax/compiler/driver';
import { userError } from '@fornax/config';
import { digestOf, statIfPresent } from '@fornax/engine';
import type { Mirror } from './mirror.ts';
import type { Session } from './session.ts';
import type { Result } from './store.ts';

export type Goal = 'syntax' | 'assembly' | 'object';

/** A compiler for one source. */
export interface DriverCompiler extends Compiler {
  /** Flags that name temporary files. The identity stands for what those hold. */
  readonly placement?: readonly string[];
  readonly isUncached?: boolean;
  /** The last step for an object, which is taken after the cache. */
  readonly finish?: (object: Buffer) => Promise<Buffer>;
}

export interface Compiled extends Result {
  readonly status: number;
  readonly dealings: Dealings;
  /** Stores it in the cache, unless an input has changed meanwhile. The argument is how far the disk's clock is ahead of ours. */
  readonly keep?: (clockOffset: number) => void;
}

/** A source that is ready to be compiled. */
export interface Unit {
  readonly path: string;
  readonly source: DriverSource;
  readonly compiler: DriverCompiler;
  readonly modules?: ModuleFiles;
  /** Its product is the text. */
  preprocess(): Promise<Compiled>;
  dependencies(): Promise<Compiled>;
  /** `target` is where the product will go. */
  compile(goal: Goal, target: string | undefined): Promise<Compiled>;
}

export const NOTHING_MADE = { product: undefined, modules: new Map<string, Buffer>(), messages: Buffer.alloc(0) };

/** A stream can be read only once, but may be compiled several times. */
const streams = new WeakMap<DriverSource, Buffer>();

export function readSource({ files }: Session, source: DriverSource): Buffer {
  const { path } = source;
  if (!streams.has(source) && (path === STANDARD_STREAM || !files.isFile(path)))
    streams.set(source, readFileSync(path === STANDARD_STREAM ? 0 : path));
  const bytes = streams.get(source) ?? files.read(path);
  if (bytes) return bytes;
  throw userError('no-such-file', `there is no file '${path}'`);
}

export function writesBeside({ compile, settings }: Compiler): boolean {
  return hasSideOutputs(compile, settings);
}

export function isCacheable({ line }: Session, compiler: DriverCompiler): boolean {
  return !compiler.isUncached && !process.env.FORNAX_NO_CACHE && !line.driver.showCommands && !writesBeside(compiler);
}

/** Covers the command, the compiler and the environment. `facts` must cover what is read. */
export function keyOf(
  session: Session,
  compiler: Compiler,
  request: Pick<CompileRequest, 'source' | 'stopAfter' | 'input' | 'fortran'>,
  facts: unknown,
): string {
  const { toolchain, host, files } = session;
  const { args, wrapper } = toolchain.compile(compiler, { ...request, object: '', workingFolder: '' });
  return digestOf(
    JSON.stringify([
      args,
      wrapper,
      compiler.identity,
      toolchain.variables.compile.map((name) => host.variable(name)),
      possibleFiles(compiler.compile).map((path) => files.digest(path)),
      recordsFolder(compiler) && files.root,
      facts,
    ]),
  );
}

/** A debugger finds sources from the folder of their compile, which a Makefile may change for each. */
function recordsFolder({ settings }: Compiler): boolean {
  return settings.debug === true;
}

type Request = Omit<CompileRequest, 'object' | 'workingFolder' | 'stopAfter'>;

interface Circumstances {
  readonly goal: Goal;
  readonly target: string | undefined;
  readonly mirror?: Mirror;
  readonly hasLoopPragmas?: boolean;
}

/** The product is left out if the compiler has written it in place, as it must when it names other files after it. */
export async function runCompiler(
  session: Session,
  { placement = [], ...placeless }: DriverCompiler,
  request: Request,
  { goal, target, mirror, hasLoopPragmas }: Circumstances,
): Promise<Pick<Compiled, 'status' | 'product' | 'messages'>> {
  const { toolchain, workspace, line, files } = session;
  const compiler = { ...placeless, compile: [...placeless.compile, ...placement] };
  const isDry = line.driver.showCommands === 'dry';
  const inPlace = target !== undefined && target !== STANDARD_STREAM && (isDry || writesBeside(placeless));
  const object = inPlace ? (mirror ? resolve(target) : target) : workspace.newPath('.o');
  const whole: CompileRequest = {
    ...request,
    object,
    stopAfter: goal === 'object' ? undefined : goal,
    workingFolder: mirror?.workingFolder ?? files.root,
    recordedFolder: recordsFolder(compiler) ? files.root : undefined,
    renamedFolders: [...(mirror ? [[mirror.root, ''] as const] : []), ...(request.renamedFolders ?? [])],
    verbose: line.driver.showCommands === 'run',
  };
  const said: Buffer[] = [];
  const run = async (invocation: Invocation): Promise<number> => {
    const { status, stdout, stderr } = await workspace.run(invocation, { cwd: mirror?.workingFolder });
    said.push(stdout, stderr);
    return status;
  };
  const inSteps = async (): Promise<number> => {
    const written = workspace.newPath(preprocessedSuffix(compiler));
    const steps = loopPragmaSteps(toolchain, compiler, whole, { written });
    const status = await run(steps.preprocess);
    if (status !== 0) return status;
    if (!isDry) writeFileSync(written, steps.translate(readFileSync(written)));
    return run(steps.compile);
  };
  const status = await (hasLoopPragmas && goal !== 'syntax' ? inSteps() : run(toolchain.compile(compiler, whole)));
  const messages = Buffer.concat(said);
  const isMade = status === 0 && !inPlace && goal !== 'syntax' && statIfPresent(object) !== undefined;
  return {
    status,
    product: isMade ? readFileSync(object) : undefined,
    messages: mirror?.withoutRoot(messages) ?? messages,
  };
}
