import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Diagnostic, userError } from '@fornax/config';
import { digestOf, digestOfFile } from '@fornax/engine';
import { type RunResult, wordsOf } from '@fornax/engine/runs';
import { noticingWrites, statOf } from './named-files.ts';
import { compareOutputs, type Comparison, type Leniency, type Output } from './output.ts';
import { describeFailure, portable, type RunContext, runFailure, runWorkload, type Workload } from './workload.ts';

/** One run of a workload, with what it printed and wrote. */
export interface Observation {
  readonly result: RunResult;
  readonly written: readonly string[];
  /** By a name that is the same in every configuration. */
  readonly outputs: ReadonlyMap<string, Output>;
}

export interface Checked {
  /** The errors say that the other program is wrong, or that this cannot be told. The warnings say what was not compared. */
  readonly diagnostics: readonly Diagnostic[];
  readonly durationMs: number;
  /** How the other program's run ended, if it did not pass. */
  readonly failure?: RunResult['outcome'];
}

const STDOUT = 'standard output';
/** A time that is printed to two digits may well come out the same twice. */
const MAX_REPEATS = 3;
const MAX_REPEATED_MS = 60_000;
const MAX_TEXT_BYTES = 64 * 1024 * 1024;
const MPI_LAUNCHER = /\b(mpiexec|mpirun|srun|cafrun)\b/;
const MAX_SHOWN = 200;
const HOW_TO_IGNORE = 'Leave out lines such as timings with `pgo.ignore` or --ignore, as in --ignore "^ *Elapsed".';

/** What the plain program does on one workload. Any number of other builds can be checked against it. */
export class Reference {
  readonly first: Observation;
  readonly #context: RunContext;
  readonly #workload: Workload;
  readonly #leniency: Leniency;
  readonly #repeats: Observation[] = [];

  private constructor(context: RunContext, workload: Workload, leniency: Leniency, first: Observation) {
    this.#context = context;
    this.#workload = workload;
    this.first = first;
    const loosest = (key: 'relative' | 'absolute') => Math.max(leniency.tolerance[key], workload.tolerance[key]);
    this.#leniency = {
      ignore: leniency.ignore,
      tolerance: { relative: loosest('relative'), absolute: loosest('absolute') },
      isUnordered: MPI_LAUNCHER.test(wordsOf(workload).join(' ')),
    };
  }

  /** Runs the plain program, which must succeed. */
  static async of(context: RunContext, workload: Workload, leniency: Leniency): Promise<Reference> {
    return new Reference(context, workload, leniency, await observePlain(context, workload));
  }

  /** Runs the other program. On a difference the plain one runs again, to see whether it differs from itself. */
  async check(other: Workload): Promise<Checked> {
    const { result, outputs } = await observe(this.#context, other);
    const { durationMs } = result;
    if (result.outcome !== 'passed') {
      const message = `the run '${other.name}' succeeds with the plain program, but not with the optimised one: ${describeFailure(this.#context, result)}`;
      return {
        durationMs,
        failure: result.outcome,
        diagnostics: [{ severity: 'error', code: 'output-differs', message }],
      };
    }
    let compared = this.#compare(outputs);
    const mostRepeats = this.first.result.durationMs > MAX_REPEATED_MS ? 1 : MAX_REPEATS;
    while (compared.some(([, { kind }]) => kind === 'different') && this.#repeats.length < mostRepeats) {
      this.#repeats.push(await observePlain(this.#context, this.#workload));
      compared = this.#compare(outputs);
    }
    const isAnyCompared = compared.some(
      ([name, { kind }]) => kind !== 'incomparable' && this.first.outputs.get(name)?.text !== '',
    );
    return {
      durationMs,
      diagnostics: compared.flatMap(([name, each]) =>
        explain(`${name} of the run '${other.name}'`, each, isAnyCompared),
      ),
    };
  }

  #compare(outputs: Observation['outputs']): [string, Comparison][] {
    return [...new Set([...this.first.outputs.keys(), ...outputs.keys()])].map((name) => {
      const [plain, other] = [this.first.outputs.get(name), outputs.get(name)];
      const repeats = this.#repeats.flatMap((repeat) => repeat.outputs.get(name) ?? []);
      if (plain && other) return [name, compareOutputs(plain, repeats, other, this.#leniency)];
      // The plain program may not write it again either, as when the name holds the time of day.
      const isRepeated = repeats.length === this.#repeats.length;
      return [
        name,
        isRepeated ? { kind: 'different', message: 'only one of them wrote it' } : { kind: 'incomparable' },
      ];
    });
  }
}

async function observePlain(context: RunContext, workload: Workload): Promise<Observation> {
  const observation = await observe(context, workload);
  const { result, written } = observation;
  if (result.outcome !== 'passed')
    throw runFailure(
      context,
      workload,
      result,
      'That build uses no profile, so the fault is in the program or its input.',
    );
  const unwritten = workload.outputs.find((path) => !written.includes(path));
  if (unwritten !== undefined) {
    throw userError('run-failed', `the run '${workload.name}' did not write ${unwritten}`, {
      remedy: "Name files in `outputs` by their paths from the project's folder.",
    });
  }
  return observation;
}

async function observe(context: RunContext, workload: Workload): Promise<Observation> {
  const { root } = context;
  const { result, written } = await noticingWrites(root, workload, () =>
    runWorkload(context, workload, { keepsStdout: true }),
  );
  // A program may print its own path.
  const neutral = (text: string) => portable(text, root, workload.outputDir);
  const outputOf = (bytes: Buffer): Output => ({
    digest: digestOf(bytes),
    text: bytes.includes(0) ? undefined : neutral(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')),
  });
  const fileOutput = (path: string) =>
    (statOf(path)?.size ?? 0) > MAX_TEXT_BYTES ? { digest: digestOfFile(path) } : outputOf(readFileSync(path));
  const outputs = new Map([
    [STDOUT, result.stdout ? outputOf(result.stdout) : { digest: result.stdoutDigest ?? '' }],
    ...written.map((path) => [neutral(path), fileOutput(resolve(root, path))] as const),
  ]);
  return { result, written, outputs };
}

function explain(subject: string, comparison: Comparison, isAnyCompared: boolean): Diagnostic[] {
  const shown = (line: string) => (line.length > MAX_SHOWN ? `${line.slice(0, MAX_SHOWN)}…` : line);
  switch (comparison.kind) {
    case 'same':
      return [];
    case 'unsteady': {
      const { lines, example } = comparison;
      const where = `line ${lines[0]}${lines.length > 1 ? ` and ${lines.length - 1} more` : ''}`;
      const message = `${subject} varies between runs of the plain program too, so the words that vary on ${where} were not compared\n  | ${shown(example)}`;
      return [{ severity: 'warning', code: 'output-unsteady', message, remedy: HOW_TO_IGNORE }];
    }
    case 'incomparable': {
      const message = `${subject} varies so much between runs of the plain program that it could not be compared`;
      const remedy = `Make the run repeatable, as with a fixed seed. ${HOW_TO_IGNORE}`;
      return [{ severity: isAnyCompared ? 'warning' : 'error', code: 'output-unsteady', message, remedy }];
    }
    case 'different': {
      const { message, line, expected, actual } = comparison;
      const lines =
        expected === undefined || actual === undefined
          ? ''
          : `\n  plain:     ${shown(expected)}\n  optimised: ${shown(actual)}`;
      return [
        {
          severity: 'error',
          code: 'output-differs',
          message: `${subject} differs between the plain and the optimised program${line === undefined ? '' : `, on line ${line}`}: ${message}${lines}`,
          remedy: `For rounding, set \`pgo.tolerance\` or --tolerance. ${HOW_TO_IGNORE} Otherwise suspect an undefined variable or an index out of bounds, and try --config debug.`,
        },
      ];
    }
  }
}
