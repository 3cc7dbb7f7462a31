import { readFileSync, writeFileSync } from 'node:fs';
import { type Compiler, type CompileRequest, normalizeSource, parseDepfile, tidyPath } from '@fornax/compiler';
import { type DriverSource, STANDARD_STREAM } from '@fornax/compiler/driver';
import { statIfPresent } from '@fornax/engine';
import {
  type Compiled,
  type Goal,
  isCacheable,
  keyOf,
  NOTHING_MADE,
  readSource,
  runCompiler,
  type Unit,
} from './compilation.ts';
import { describeHeader, type Header, Headers } from './headers.ts';
import { Mirror } from './mirror.ts';
import { type Precompiled, precompiledFor } from './precompiled.ts';
import type { Session } from './session.ts';

type Request = Pick<CompileRequest, 'source' | 'input' | 'depfile' | 'quoteDirs'>;
type Ran = Pick<Compiled, 'status' | 'product' | 'messages'>;
type Run = (compiler: Compiler, request: Request, mirror?: Mirror) => Promise<Ran>;

/** How many lists of headers are remembered for one command and source. */
const MAX_LISTS = 8;

/** A source in C, C++ or assembly. */
export class CUnit implements Unit {
  readonly path: string;
  readonly source: DriverSource;
  readonly compiler: Compiler;
  readonly #session: Session;
  readonly #bytes: Buffer;
  readonly #own: Header;
  readonly #isStream: boolean;

  constructor(session: Session, compiler: Compiler, source: DriverSource) {
    this.path = source.path;
    this.source = source;
    this.compiler = compiler;
    this.#session = session;
    this.#bytes = readSource(session, source);
    this.#own = describeHeader(this.#bytes);
    this.#isStream = source.path === STANDARD_STREAM || !session.files.isFile(source.path);
  }

  preprocess(): Promise<Compiled> {
    return this.#preprocess(false);
  }

  async dependencies(): Promise<Compiled> {
    return { ...(await this.#preprocess(true)), product: undefined };
  }

  async compile(goal: Goal, target: string | undefined): Promise<Compiled> {
    const [session, own, { path, compiler, source }] = [this.#session, this.#own, this];
    const { store, files } = session;
    const before = new Headers(session, compiler);
    const precompiled =
      this.#isStream || source.input !== source.language
        ? undefined
        : await precompiledFor(session, compiler, path, this.#bytes);
    const nearStrayPrecompiled = !precompiled && before.isNearPrecompiled(path, own);
    const run: Run = (each, request, mirror) => {
      const hasLoopPragmas =
        source.language !== 'asm' &&
        source.input === source.language &&
        [own, ...before.reachedFrom(path, own).values()].some((header) => header.hasLoopPragmas);
      const whole = { ...request, nearStrayPrecompiled, precompiled: mirror ? undefined : precompiled?.path };
      return runCompiler(session, each, whole, { goal, target, mirror, hasLoopPragmas });
    };
    const definesTime = /__(DATE|TIME|TIMESTAMP)__/.test(JSON.stringify(compiler.settings.defines));
    if (!isCacheable(session, compiler) || this.#isStream || source.language === 'asm' || definesTime)
      return this.#run(run, precompiled);

    const request = { source: path, input: source.input, stopAfter: goal === 'object' ? undefined : goal };
    const key = keyOf(session, compiler, request, own.digest);
    const lists = (store.read(`lists ${key}`) ?? []) as string[][];
    for (const includes of lists) {
      const facts = before.facts(path, own, includes);
      const result = facts === undefined ? undefined : store.findResult(`${key} ${facts}`);
      if (!result) continue;
      store.count('hit');
      return { ...result, status: 0, dealings: { includes } };
    }
    store.count('miss');
    const startedAt = Date.now();
    const compiled = await this.#run(run, precompiled);
    const keep = (clockOffset: number): void => {
      const { includes } = compiled.dealings;
      const after = new Headers(session, compiler);
      const facts = after.facts(path, own, includes);
      if (
        facts === undefined ||
        after.changedSince(startedAt + Math.min(clockOffset, 0)) ||
        files.changedSince(startedAt, [path])
      )
        return;
      store.saveResult(`${key} ${facts}`, compiled);
      const others = lists.filter((list) => list.join('\0') !== includes.join('\0'));
      if (others.length === lists.length) store.write(`lists ${key}`, [includes, ...others].slice(0, MAX_LISTS));
    };
    return { ...compiled, keep };
  }

  #preprocess(listsOnly: boolean): Promise<Compiled> {
    const { toolchain, workspace, line } = this.#session;
    const { withoutLineMarkers, missingHeadersAreGenerated, showCommands } = line.driver;
    const how = { withoutLineMarkers, listsOnly, missingHeadersAreGenerated, verbose: showCommands === 'run' };
    return this.#run(async (compiler, request, mirror) => {
      const { status, stdout, stderr } = await workspace.run(toolchain.preprocess(compiler, { ...request, ...how }), {
        cwd: mirror?.workingFolder,
      });
      return {
        status,
        product: mirror?.withoutRoot(stdout) ?? stdout,
        messages: mirror?.withoutRoot(stderr) ?? stderr,
      };
    });
  }

  /** Encodings that the compiler misreads are rare, so the headers are searched for them only on a sign of trouble. */
  async #run(run: Run, precompiled?: Precompiled): Promise<Compiled> {
    const { workspace } = this.#session;
    const plain = this.#own.needsNormalizing ? undefined : await this.#attempt(run, this.compiler);
    const includes = [...new Set([...(precompiled?.includes ?? []), ...(plain?.dealings.includes ?? [])])];
    const whole = plain && { ...plain, dealings: { includes: includes.filter((path) => !workspace.holds(path)) } };
    if (whole && ((whole.status === 0 && whole.messages.length === 0) || workspace.isStopped)) return whole;
    const reached = new Headers(this.#session, this.compiler).reachedFrom(this.path, this.#own);
    if (whole && ![...reached.values()].some(({ needsNormalizing }) => needsNormalizing)) return whole;
    const mirror = new Mirror(workspace.newFolder());
    for (const path of reached.keys()) mirror.add(path, normalizeSource(readFileSync(path)));
    const { settings } = this.compiler;
    return this.#attempt(
      run,
      { ...this.compiler, settings: { ...settings, includeDirs: mirror.searchPath(settings.includeDirs) } },
      mirror,
    );
  }

  async #attempt(run: Run, compiler: Compiler, mirror?: Mirror): Promise<Compiled> {
    const { workspace } = this.#session;
    let source = mirror?.nameOf(this.path) ?? this.path;
    const bytes = mirror ? normalizeSource(this.#bytes) : this.#bytes;
    if (this.#isStream) {
      source = `${workspace.newFolder()}/stdin`;
      writeFileSync(source, Buffer.concat([Buffer.from('# 1 "<stdin>"\n'), bytes]));
    } else mirror?.add(this.path, bytes);
    const depfile = workspace.newPath('.d');
    const ran = await run(
      compiler,
      { source, input: this.source.input, depfile, quoteDirs: this.#isStream ? ['.'] : [] },
      mirror,
    );
    const listed = statIfPresent(depfile) ? readFileSync(depfile) : Buffer.alloc(0);
    const read = parseDepfile((mirror?.withoutRoot(listed) ?? listed).toString());
    const includes = read.filter((path) => path !== tidyPath(this.path) && !workspace.holds(path));
    return { ...NOTHING_MADE, ...ran, dealings: { includes } };
  }
}
