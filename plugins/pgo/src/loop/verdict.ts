/** Format 1: `verdict.json` in the optimised build's private folder holds the last verdict, and what it depends on. */
import { join } from 'node:path';
import { type Diagnostic, FornaxError, plural } from '@fornax/config';
import { type CommandContext, digestOf } from '@fornax/engine';
import { Reference } from '../measure/check.ts';
import type { Leniency } from '../measure/output.ts';
import { sum } from '../measure/statistics.ts';
import { alternate, roundsFor, type Speed, speedOf, timeRun } from '../measure/timing.ts';
import type { Workload } from '../measure/workload.ts';
import type { Built } from './builds.ts';
import { fingerprintOf, programsDigest, stillHolds } from './fingerprint.ts';
import { readRecord, writeRecord } from './records.ts';
import { announce, seconds } from './wording.ts';

export interface Checks {
  /** What could not be compared. */
  readonly warnings: readonly Diagnostic[];
  /** For each workload, how long one run of the plain and of the optimised program took. */
  readonly singleMs: readonly (readonly [number, number])[];
  readonly fingerprints: readonly string[];
}

export interface Timing {
  /** 0 if the workloads are too long to repeat. */
  readonly rounds: number;
  readonly total?: Speed;
  readonly each: readonly (Speed & { readonly name: string })[];
  readonly singleMs: readonly [number, number];
}

interface Remembered {
  readonly key: string;
  readonly checks: Checks;
  readonly timing?: Timing;
}

const FORMAT = 1;

/** Compares an optimised build with the plain one, and remembers the outcome for as long as it holds. */
export class Comparison {
  /** Whether nothing has had to be run. */
  isRemembered = true;
  readonly #context: CommandContext;
  readonly #plain: Built;
  readonly #optimised: Built;
  readonly #leniency: Leniency;
  readonly #file: string;
  readonly #key: string;
  #known: Remembered | undefined;

  constructor(context: CommandContext, plain: Built, optimised: Built, leniency: Leniency, force = false) {
    const { root } = (this.#context = context);
    this.#plain = plain;
    this.#optimised = optimised;
    this.#leniency = leniency;
    this.#file = join(root, optimised.project.privateDir, 'verdict.json');
    const workloads = allOf(plain);
    const programs = programsDigest(
      root,
      [...workloads, ...allOf(optimised)].flatMap(({ products }) => products),
    );
    const terms = workloads.map(({ name, outputs, tolerance }) => [name, outputs, tolerance]);
    this.#key = digestOf(
      JSON.stringify([programs, terms, plain.workloads.train.length, leniency.tolerance, leniency.ignore.map(String)]),
    );
    const known = force ? undefined : readRecord<Remembered>(this.#file, FORMAT);
    const holds =
      known?.key === this.#key &&
      workloads.every((workload, index) => stillHolds(root, workload, '', known.checks.fingerprints[index] ?? ''));
    this.#known = holds ? known : undefined;
  }

  /** Throws if the output differs. The runs go one at a time, so that none can disturb another's files. */
  async check(): Promise<Checks> {
    if (this.#known) return this.#known.checks;
    const context = this.#context;
    const others = allOf(this.#optimised);
    announce(context, 'check', `Comparing the output of ${plural(others.length, 'run')} with the plain program's.`);
    const found = [];
    for (const [index, workload] of allOf(this.#plain).entries()) {
      const reference = await Reference.of(context, workload, this.#leniency);
      const { diagnostics, durationMs } = await reference.check(others[index] ?? workload);
      if (diagnostics.some(({ severity }) => severity === 'error')) throw new FornaxError(diagnostics);
      const { result, written } = reference.first;
      found.push({ workload, written, diagnostics, singleMs: [result.durationMs, durationMs] as const });
    }
    const checks = {
      warnings: found.flatMap(({ diagnostics }) => diagnostics),
      singleMs: found.map(({ singleMs }) => singleMs),
      fingerprints: found.map(({ workload, written }) => fingerprintOf(context.root, workload, '', written)),
    };
    this.#remember({ key: this.#key, checks });
    return checks;
  }

  /** The runs of the check have warmed the caches, and say how many rounds there is time for. */
  async time(wanted?: number): Promise<Timing> {
    const checks = await this.check();
    const earlier = this.#known?.timing;
    if (earlier && (wanted ?? earlier.rounds) === earlier.rounds) return earlier;
    const context = this.#context;
    const [plain, optimised] = [timedOf(this.#plain), timedOf(this.#optimised)];
    const single = checks.singleMs.slice(-plain.length);
    const singleMs = [sum(single.map(([ms]) => ms)), sum(single.map(([, ms]) => ms))] as const;
    const rounds = wanted ?? roundsFor(sum(singleMs));
    let timing: Timing = { rounds, each: [], singleMs };
    if (rounds > 0) {
      announce(context, 'time', `Timing ${rounds} rounds, which takes about ${seconds(rounds * sum(singleMs))}.`);
      const times = await alternate([plain, optimised], rounds, (workload) => timeRun(context, workload));
      const each = plain.map(({ name }, index) => ({ name, ...speedOf(times, 1, index) }));
      timing = { ...timing, total: speedOf(times, 1), each };
    }
    this.#remember({ key: this.#key, checks, timing });
    return timing;
  }

  #remember(known: Remembered): void {
    this.isRemembered = false;
    writeRecord(this.#file, FORMAT, (this.#known = known));
  }
}

export function allOf({ workloads }: Built): Workload[] {
  return [...workloads.train, ...workloads.evaluate];
}

export function timedOf({ workloads }: Built): readonly Workload[] {
  return workloads.evaluate.length > 0 ? workloads.evaluate : workloads.train;
}
