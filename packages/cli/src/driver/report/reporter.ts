/** What -opt-report and its kin add to one call of the driver. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type DriverSource, outputOf, type ReportOptions, stemOf } from '@fornax/compiler/driver';
import { sourceLines } from '@fornax/compiler/pages';
import {
  annotatedPage,
  assembleReport,
  compileRemarkFlags,
  groupBy,
  linkRemarkFlags,
  partOf,
  remarksIn,
  type Report,
} from '@fornax/compiler/remarks';
import { statIfPresent } from '@fornax/engine';
import type { DriverCompiler } from '../compilation.ts';
import { deliver, print } from '../outputs.ts';
import type { Session } from '../session.ts';
import { entriesOf, levelOf, listingOf, selected } from './listing.ts';

/** A compile or the link, with the folder of its records and the name of its own report. */
interface Step {
  readonly folder: string;
  readonly family: DriverCompiler['family'];
  readonly file: string;
  readonly source?: string;
}

const PHASES = ['vec', 'par', 'openmp', 'loop', 'ipo'] as const;

/** Undefined if the options come to no report. */
export function reporterFor(session: Session, options: ReportOptions): Reporter | undefined {
  const { stopAfter = 'object', showCommands } = session.line.driver;
  const makesCode = (stopAfter === 'object' || stopAfter === 'assembly') && showCommands !== 'dry';
  return makesCode && PHASES.some((phase) => levelOf(options, phase) > 0) ? new Reporter(session, options) : undefined;
}

export class Reporter {
  readonly #session: Session;
  readonly #options: ReportOptions;
  readonly #compiles = new Map<DriverSource, Step & { readonly args: readonly string[] }>();
  #link: Step | undefined;

  constructor(session: Session, options: ReportOptions) {
    this.#session = session;
    this.#options = options;
  }

  /** An object from the cache would come without remarks, so it is compiled afresh. */
  watch(source: DriverSource, compiler: DriverCompiler): DriverCompiler {
    if (/^asm|header$/.test(source.input)) return compiler;
    const { workspace, line } = this.#session;
    const { family, settings, placement = [] } = compiler;
    const folder = workspace.newFolder();
    const object = outputOf(source, line.driver);
    const isFile = object !== undefined && object !== '-' && !object.startsWith('/dev/');
    const stem = isFile ? object.replace(/\.[^./]*$/, '') : join(this.#outputFolder, stemOf(source));
    const args = [
      ...compiler.compile,
      ...(settings.openmp ? ['-fopenmp'] : []),
      ...(source.language === 'fortran' && settings.sourceForm ? [`-f${settings.sourceForm}-form`] : []),
      `-ffixed-line-length-${settings.fixedLineLength ?? 72}`,
    ];
    this.#compiles.set(source, { folder, family, args, source: source.path, file: `${stem}.optrpt` });
    const flags = compileRemarkFlags(family, `${folder}/record`);
    return { ...compiler, isUncached: true, placement: [...placement, ...flags] };
  }

  /** Objects that were compiled with -ipo are optimised by the link, whatever its own options. */
  linkFlags(items: readonly (DriverSource | string)[]): string[] {
    const { workspace, toolchain } = this.#session;
    const folder = workspace.newFolder();
    this.#link = { folder, family: toolchain.name, file: join(this.#outputFolder, 'ipo_out.optrpt') };
    const words = [...items.filter((item) => typeof item === 'string'), '-flto'];
    return linkRemarkFlags(toolchain.name, `${folder}/record`, words);
  }

  async write(): Promise<void> {
    const { file, hasOwnFiles, annotate } = this.#options;
    const compiles = [...this.#compiles.values()];
    const links = this.#link && recordsOf(this.#link).some(({ length }) => length > 0) ? [this.#link] : [];
    // A link that optimises nothing must not empty the file that the compiles wrote.
    if (compiles.length + links.length === 0) return;
    const isWhole = file !== undefined || !hasOwnFiles;
    const whole = isWhole || annotate || links.length > 0 ? await this.#assemble([...compiles, ...links]) : undefined;
    const listing = (report: Report) => Buffer.from(listingOf(entriesOf(report, this.#options)));
    if (whole && annotate) this.#annotate(whole);
    if (whole && isWhole) {
      if (file === undefined || file === 'stderr' || file === 'stdout')
        print(file === 'stdout' ? 1 : 2, listing(whole));
      else deliver(file, listing(whole));
    } else if (whole && links[0]) deliver(links[0].file, listing(whole));
    else for (const step of compiles) deliver(step.file, listing(await this.#assemble([step])));
    if (links.length === 0 && this.#session.line.settings.ipo && this.#session.line.driver.stopAfter) {
      const message = 'with -ipo, loops are optimised by the link';
      this.#session.report([
        { severity: 'note', code: 'report-at-link', message, remedy: 'Give it the same report options.' },
      ]);
    }
  }

  get #outputFolder(): string {
    const { output = '', stopAfter } = this.#session.line.driver;
    return stopAfter || output.startsWith('/dev/') ? '.' : dirname(output);
  }

  async #assemble(steps: readonly Step[]): Promise<Report> {
    const { files, host } = this.#session;
    const records = steps.map((step) => ({
      ...step,
      remarks: recordsOf(step).flatMap((record) => [...remarksIn(step.family, record)]),
    }));
    const linked = records.find(({ family, source }) => family === 'llvm' && source === undefined)?.remarks ?? [];
    if (
      linked.some(({ kind, file }) => file === undefined && kind === 'vectorized') ||
      (linked.length > 0 && !linked.some(({ file }) => file))
    ) {
      const message = 'the report leaves out objects that hold no source positions';
      const remedy = 'Give the report options to their compiles too.';
      this.#session.report([{ severity: 'note', code: 'report-at-link', message, remedy }]);
    }
    const own = [...this.#compiles].filter(([, step]) => steps.includes(step));
    const report = await assembleReport(records, {
      root: files.root,
      compiles: new Map(own.map(([{ path }, { args }]) => [path, args])),
      read,
      run: (program, args) => host.query(program, args),
      isPartial: true,
    });
    return selected(report, this.#options);
  }

  #annotate(report: Report): void {
    const entries = groupBy(entriesOf(report, this.#options), ({ file }) => file);
    const folders = new Map([...this.#compiles].map(([{ path }, step]) => [resolve(path), dirname(step.file)]));
    for (const [file, own] of entries) {
      const name = join(folders.get(resolve(file)) ?? this.#outputFolder, `${basename(file)}.annot`);
      const bytes = read(file) ?? Buffer.alloc(0);
      if (this.#options.annotate === 'html') {
        deliver(
          `${name}.html`,
          Buffer.from(
            annotatedPage(
              file,
              partOf(report, (item) => item.file === file),
              bytes,
            ),
          ),
        );
        continue;
      }
      const byLine = groupBy(own, ({ line = 1 }) => line);
      const remarksAt = (line: number) => (byLine.get(line) ?? []).flatMap(({ text }) => text.split('\n'));
      const lines = sourceLines(bytes).flatMap((text, index) => [
        `${String(index + 1).padEnd(7)} ${text}\n`,
        ...remarksAt(index + 1).map((remark) => `//      ${remark}\n`),
      ]);
      deliver(name, Buffer.from(lines.join('')));
    }
  }
}

function recordsOf({ folder }: Step): Buffer[] {
  return readdirSync(folder)
    .sort()
    .map((name) => readFileSync(join(folder, name)));
}

function read(path: string): Buffer | undefined {
  return statIfPresent(path)?.isFile() ? readFileSync(path) : undefined;
}
