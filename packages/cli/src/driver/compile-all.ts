import { appendFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';
import {
  type DriverSource,
  inModuleOrder,
  makeRules,
  outputOf,
  rulesFileOf,
  STANDARD_STREAM,
  stemOf,
  suffixOfText,
} from '@fornax/compiler/driver';
import { statIfPresent } from '@fornax/engine';
import { type Compiled, type Unit, writesBeside } from './compilation.ts';
import { deliver, deliverIfChanged, print } from './outputs.ts';
import type { Reporter } from './report/reporter.ts';
import type { Session } from './session.ts';

export interface Outcome {
  /** That of the first failure. Sources that do not depend on it are still compiled. */
  readonly status: number;
  readonly objects: ReadonlyMap<DriverSource, string>;
}

export async function compileAll(
  session: Session,
  sources: readonly DriverSource[],
  reporter?: Reporter,
): Promise<Outcome> {
  const { stopAfter, jobs = 1, profile } = session.line.driver;
  const profiled = profile && new (await import('./pgo/compile.ts')).ProfiledCompiles(session, profile);
  const units: Unit[] = [];
  for (const source of sources) {
    const chosen = await (profiled?.compilerFor(source) ??
      session.toolchain.compiler(source.language, session.line.settings));
    const compiler = reporter?.watch(source, chosen) ?? chosen;
    session.report(compiler.warnings);
    const Kind =
      source.language === 'fortran'
        ? (await import('./fortran-unit.ts')).FortranUnit
        : (await import('./c-unit.ts')).CUnit;
    const { ipo, inlineLimits, forceInline } = compiler.settings;
    const hasLimits = ipo && (inlineLimits ?? forceInline) && !/^asm|header$/.test(source.input);
    units.push(
      new Kind(session, hasLimits ? (await import('./ipo/limits.ts')).recordingLimits(compiler) : compiler, source),
    );
  }
  const compiles = stopAfter !== 'preprocess' && stopAfter !== 'dependencies';
  const order =
    compiles && units.length > 1 ? inModuleOrder(units) : new Map(units.map((unit): [Unit, Unit[]] => [unit, []]));
  const writer = new Writer(session);
  const statuses = new Map<Unit, Promise<number>>();
  const waiting = [...order];
  const work = async (): Promise<void> => {
    while (waiting.length > 0 && !session.workspace.isStopped) {
      // One that can start at once goes before one that would hold this worker up.
      const ready = jobs > 1 ? waiting.findIndex(([, first]) => first.every((each) => writer.isDone(each))) : 0;
      for (const [unit, first] of waiting.splice(Math.max(ready, 0), 1)) {
        const before = Promise.all(first.flatMap((each) => statuses.get(each) ?? []));
        const status = before.then((all) => all.find(Boolean) ?? writer.make(unit));
        statuses.set(unit, status);
        await status;
      }
    }
  };
  const width = compiles ? Math.min(Math.max(jobs === Infinity ? availableParallelism() : jobs, 1), units.length) : 1;
  // The temporary folder must outlast every compiler, even after a fault.
  for (const worker of await Promise.allSettled(Array.from({ length: width }, work))) {
    if (worker.status === 'rejected') throw worker.reason;
  }
  const status = (await Promise.all(statuses.values())).find(Boolean) ?? Number(waiting.length > 0);
  return { status, objects: writer.objects };
}

async function finished(
  session: Session,
  unit: Unit,
  compiled: Compiled,
  target: string | undefined,
): Promise<Compiled> {
  const { finish } = unit.compiler;
  const { dispatch } = session.line.settings;
  if (!finish && !dispatch) return compiled;
  const isInPlace = !compiled.product && target !== undefined && statIfPresent(target)?.isFile();
  const object = isInPlace ? readFileSync(target) : compiled.product;
  const baseline = { ...compiled, product: object && finish ? await finish(object) : object };
  return dispatch ? (await import('./dispatch/compile.ts')).addVariants(session, unit, baseline) : baseline;
}

/** Takes each unit as far as the command line asks, and puts what comes of it in place. */
class Writer {
  readonly objects = new Map<DriverSource, string>();
  readonly #session: Session;
  readonly #done = new Set<Unit>();
  /** Several sources may be told to write to one file. */
  readonly #texts = new Map<string, Buffer>();

  constructor(session: Session) {
    this.#session = session;
  }

  isDone(unit: Unit): boolean {
    return this.#done.has(unit);
  }

  async make(unit: Unit): Promise<number> {
    const { driver } = this.#session.line;
    const { stopAfter = 'object' } = driver;
    if (driver.showSources) print(2, `${unit.path}\n`);
    const target = outputOf(unit.source, driver) ?? (stopAfter === 'object' ? this.#objectForLink(unit) : undefined);
    let compiled = await (stopAfter === 'preprocess'
      ? unit.preprocess()
      : stopAfter === 'dependencies'
        ? unit.dependencies()
        : unit.compile(stopAfter, target));
    const isMade = () => compiled.status === 0 && driver.showCommands !== 'dry' && !this.#session.workspace.isStopped;
    if (isMade() && stopAfter === 'object') compiled = await finished(this.#session, unit, compiled, target);
    this.#tell(unit, compiled);
    if (isMade()) {
      this.#deliver(unit, compiled, target);
      if (driver.keepTemporaries && stopAfter === 'object') await this.#keepTemporaries(unit);
    }
    this.#done.add(unit);
    return compiled.status;
  }

  #tell({ source }: Unit, { messages, status }: Compiled): void {
    const { diagnosticFile, showCommands } = this.#session.line.driver;
    // A failure must not be silent.
    if (!diagnosticFile || status !== 0) print(2, messages);
    if (!diagnosticFile || showCommands === 'dry') return;
    const { path = `${stemOf(source)}.diag`, append } = diagnosticFile;
    if (append && statIfPresent(posix.dirname(path))) appendFileSync(path, messages);
    else this.#append(path, Buffer.from(messages));
  }

  #deliver(
    { source, compiler }: Unit,
    { product, modules, dealings, keep }: Compiled,
    target: string | undefined,
  ): void {
    const { line, freshModules } = this.#session;
    const { driver } = line;
    if (modules.size > 0 && driver.moduleDir !== undefined) mkdirSync(driver.moduleDir, { recursive: true });
    for (const [name, bytes] of modules) {
      const path = posix.join(driver.moduleDir ?? '.', name);
      deliverIfChanged(path, bytes);
      freshModules.set(name, path);
    }
    // Before the object, whose own name Meson gives to -gen-dep.
    if (driver.dependencies) {
      const systemDirs = [...compiler.systemDirs, ...compiler.moduleDirs];
      const includes = dealings.includes.filter((path) => !compiler.supportFiles?.includes(path));
      this.#append(
        rulesFileOf(source, driver),
        Buffer.from(makeRules(source, driver, { ...dealings, includes }, systemDirs)),
      );
    }
    if (product && target !== undefined) {
      if (driver.stopAfter === 'preprocess') this.#append(target, product);
      else deliver(target, product);
    }
    const written = product && target !== undefined ? statIfPresent(target) : undefined;
    keep?.(written?.isFile() ? written.ctimeMs - Date.now() : 0);
  }

  #append(path: string, text: Buffer): void {
    const whole = Buffer.concat([this.#texts.get(path) ?? Buffer.alloc(0), text]);
    deliver(path, whole);
    if (path !== STANDARD_STREAM && !path.startsWith('/dev/')) this.#texts.set(path, whole);
  }

  #objectForLink({ source, compiler }: Unit): string {
    const { line, workspace } = this.#session;
    const name = `${stemOf(source)}.o`;
    const isTaken = [...this.objects.values()].includes(name);
    let object = name;
    // Reports and counts are named after the object, so it cannot lie in a folder that is removed.
    if (!line.driver.keepTemporaries && writesBeside(compiler)) {
      const beside = (object = `${line.driver.output ?? 'a'}-${name}`);
      workspace.atEnd(() => rmSync(beside, { force: true }));
    } else if (!line.driver.keepTemporaries || isTaken) object = `${workspace.newFolder()}/${name}`;
    this.objects.set(source, object);
    return object;
  }

  async #keepTemporaries(unit: Unit): Promise<void> {
    const { source, path } = unit;
    if (source.language === 'asm') return;
    const stem = stemOf(source);
    const text =
      source.language !== 'fortran' || (unit.compiler.settings.preprocess ?? source.preprocessed)
        ? await unit.preprocess()
        : undefined;
    if (text?.product && !/\.(i|ii|i90)$/.test(path)) deliver(stem + suffixOfText(source), text.product);
    const { product } = await unit.compile('assembly', `${stem}.s`);
    if (product) deliver(`${stem}.s`, product);
  }
}
