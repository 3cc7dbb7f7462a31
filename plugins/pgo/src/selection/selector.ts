import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { smallestCover } from '@fornax/compiler/coverage';
import { userError } from '@fornax/config';
import type { BuildContext, BuildResult, CommandContext } from '@fornax/engine';
import type { PreparedRun, RunResult, TestSelector } from '@fornax/engine/runs';
import { applyChanges } from './changes.ts';
import { countReaches, type Surveyed } from './count.ts';
import { absorbWrites, scanProject } from './project-files.ts';
import { coveredItems } from './reach.ts';
import { emptyRecord, readRecord, type SelectionRecord, writeRecord } from './record.ts';
import { survey } from './survey.ts';

export interface SelectionOptions {
  readonly affected?: boolean;
  readonly minimal?: boolean;
  readonly filters: readonly string[];
  readonly list?: boolean;
  readonly dryRun?: boolean;
  readonly timeout?: number;
  readonly junit?: string;
}

const METHODS = {
  exact: 'No smaller set does.',
  greedy: 'The search was cut short: none of these can be left out, but a smaller set may exist.',
};

/** `fornax test --affected` and `--minimal`. */
export class Selector implements TestSelector {
  readonly #context: CommandContext;
  readonly #options: SelectionOptions;
  #surveyed: Surveyed | undefined;
  #record: SelectionRecord = emptyRecord();

  constructor(context: CommandContext, options: SelectionOptions) {
    if (options.dryRun) {
      throw userError('selection-needs-build', 'tests cannot be chosen without building them', {
        remedy: 'Use --list in place of -n.',
      });
    }
    this.#context = context;
    this.#options = options;
  }

  readonly onEnd = ({ ok, runs = [] }: BuildResult, build: BuildContext): void => {
    if (!ok) return;
    const found = survey(build, runs, this.#context.passed);
    const sources = [...found.steps.values()].flatMap(({ source }) => source?.path ?? []);
    const digests = new Map(sources.map((path) => [path, build.files.digest(path)]));
    this.#surveyed = { ...found, project: build.project, digests };
  };

  async choose(tests: readonly PreparedRun[]): Promise<ReadonlyMap<string, string>> {
    const { affected, minimal, list } = this.#options;
    this.#update();
    const all = tests.map(({ name }) => [name, this.#record.tests.get(name)?.due] as const);
    const due = new Map(all.flatMap(([name, reason]) => (reason === undefined ? [] : [[name, reason] as const])));
    const { chosen, method } = minimal
      ? await this.#smallest(affected ? [...due.keys()] : all.map(([name]) => name))
      : { chosen: due, method: undefined };

    const share = `${chosen.size} of ${tests.length} ${tests.length === 1 ? 'test' : 'tests'}`;
    const heading = method
      ? `Chose ${share}, to cover all that ${affected ? `the ${due.size} affected ones` : 'they all'} do. ${METHODS[method]}`
      : `${share} ${chosen.size === 1 ? 'is' : 'are'} affected.`;
    const width = Math.max(0, ...[...chosen.keys()].map((name) => name.length));
    const lines = [heading, ...[...chosen].map(([name, reason]) => `  ${name.padEnd(width)}  ${reason}`)];
    // Under --list, stdout holds the names alone, for scripts.
    this.#context[list ? 'inform' : 'print'](lines.join('\n'), {
      type: 'test-selection',
      total: tests.length,
      chosen: [...chosen].map(([name, reason]) => ({ name, reason })),
      method,
    });
    return chosen;
  }

  async learn(results: readonly RunResult[]): Promise<void> {
    for (const { name, outcome } of results) {
      const test = this.#record.tests.get(name);
      if (!test) continue;
      test.due = outcome === 'passed' ? undefined : 'it failed last time';
      if (outcome !== 'passed') test.reach = undefined;
    }
    this.#saveAfterRuns();
    await this.#count(results.filter(({ outcome }) => outcome === 'passed').map(({ name }) => name));
  }

  #update(): void {
    if (!this.#surveyed) return;
    const { root } = this.#context;
    const texts = new Map<string, string>();
    this.#record = readRecord(this.#path);
    applyChanges(this.#record, {
      ...this.#surveyed,
      files: this.#scan(),
      isComplete: this.#options.filters.length === 0,
      mentions(source, text) {
        const path = resolve(root, source);
        if (!texts.has(path)) texts.set(path, existsSync(path) ? readFileSync(path, 'utf8') : '');
        return texts.get(path)?.includes(text) ?? false;
      },
    });
    writeRecord(this.#path, this.#record);
  }

  async #smallest(names: readonly string[]) {
    await this.#count(names);
    const reaches = names.map((name) => ({ name, reach: this.#record.tests.get(name)?.reach }));
    const { tests, total, method } = smallestCover(
      reaches.flatMap(({ name, reach }) => (typeof reach === 'object' ? { name, covers: coveredItems(reach) } : [])),
    );
    const chosen = new Map([
      ...tests.map(
        ({ name, alone }) =>
          [name, `no other of these covers ${alone} of the ${total} lines, branches and procedures`] as const,
      ),
      ...reaches
        .filter(({ reach }) => typeof reach !== 'object')
        .map(({ name }) => [name, 'it has no coverage, or failed when it was counted'] as const),
    ]);
    return { chosen, method };
  }

  /** Takes the coverage of those of the tests that have none for the present code. */
  async #count(names: readonly string[]): Promise<void> {
    const { tests } = this.#record;
    const wanted = names.filter((name) => tests.get(name)?.reach === undefined);
    if (wanted.length === 0 || !this.#surveyed) return;
    this.#context.inform(`Recording what ${wanted.length === 1 ? '1 test reaches' : `${wanted.length} tests reach`}`, {
      type: 'test-recording',
      names: wanted,
    });
    for (const [name, reach] of await countReaches(this.#context, this.#surveyed, wanted, this.#options.timeout)) {
      const test = tests.get(name);
      if (test) test.reach = reach;
    }
    this.#saveAfterRuns();
  }

  #saveAfterRuns(): void {
    this.#record.files = absorbWrites(this.#record.files, this.#scan());
    writeRecord(this.#path, this.#record);
  }

  #scan() {
    const { root, directory } = this.#context;
    const files = scanProject(root, this.#record.files);
    if (this.#options.junit !== undefined) files.delete(relative(root, resolve(directory, this.#options.junit)));
    return files;
  }

  get #path(): string {
    return join(this.#context.root, this.#surveyed?.project.privateDir ?? '', 'test-reach.json.gz');
  }
}
