import { basename } from 'node:path';
import { plural, quoteWord } from '@fornax/config';
import type { BuildEvent, Summary } from '@fornax/engine';
import type { CommandLine } from '../options.ts';
import { colourCompilerOutput, formatDiagnostic } from './format-diagnostic.ts';
import { withOneLineErrors } from './one-line-errors.ts';
import { ProgressBar } from './progress-bar.ts';
import { isTerminal, painterFor } from './style.ts';

const NOTES = {
  ran: '',
  restored: ' (from the cache)',
  'would-run': '',
  'would-restore': ' (from the cache)',
  'may-run': ' (if what it needs changes)',
};

/** Its time includes the start of the process. A command may make several builds, each with a reporter of its own. */
let isFirstBuild = true;

/** For people: a progress bar on a terminal, and plain lines elsewhere. It goes to stderr, except what tasks print and a dry run's commands. */
export class TextReporter {
  readonly #stream = process.stderr;
  readonly #paint = painterFor(this.#stream);
  readonly #options: CommandLine;
  readonly #root: string;
  readonly #bar: ProgressBar | undefined;
  readonly #running = new Map<string, string>();
  #began: number | undefined;
  #total = 0;
  #done = 0;
  #didWork = false;

  constructor(options: CommandLine, root: string) {
    this.#options = options;
    this.#root = root;
    const describe = () => ({ done: this.#done, total: this.#total, running: [...this.#running.values()] });
    this.#bar = isTerminal(this.#stream) && !options.verbose ? new ProgressBar(this.#stream, describe) : undefined;
  }

  report(event: BuildEvent): void {
    this.#began ??= isFirstBuild ? 0 : performance.now();
    switch (event.type) {
      case 'planned':
        this.#total += event.actions;
        break;
      case 'start':
        this.#running.set(event.id, basename(event.label));
        if (this.#options.verbose) this.#write(`${event.command.map(quoteWord).join(' ')}\n`);
        break;
      case 'finish':
        this.#finish(event);
        break;
      case 'diagnostic':
        if (event.action === undefined) this.#write(formatDiagnostic(event, this.#root, this.#paint));
        break;
      case 'summary':
        this.#bar?.clear();
        this.#summarise(event);
        this.#reset();
        return;
    }
    if (this.#running.size > 0) this.#bar?.update();
  }

  #finish(event: Extract<BuildEvent, { type: 'finish' }>): void {
    const { id, kind, label, outcome, output = '', tolerated, command } = event;
    this.#running.delete(id);
    this.#done = Math.min(this.#done + 1, this.#total);
    if (outcome === 'up-to-date' || outcome === 'skipped' || tolerated) return;
    this.#didWork = true;
    if (command)
      return void process.stdout.write(
        `# ${kind} ${JSON.stringify(label).slice(1, -1)}${outcome === 'failed' ? '' : NOTES[outcome]}\n${command.map(quoteWord).join(' ')}\n`,
      );
    if (this.#bar && outcome !== 'failed' && output === '') return;
    const note = outcome === 'failed' ? ` ${this.#paint('red', 'FAILED')}` : NOTES[outcome];
    const heading = `${this.#paint('dim', `[${this.#done}/${this.#total}]`)} ${kind} ${label}${note}\n`;
    if (kind === 'task' && outcome !== 'failed' && !this.#options.forRun) {
      this.#write(heading);
      return void process.stdout.write(output);
    }
    // One write, so that the words of parallel commands never mingle.
    const shown = this.#options.oneLineErrors ? withOneLineErrors(output) : output;
    this.#write(heading + colourCompilerOutput(shown.replace(/(?<=[^\n])$/, '\n'), this.#paint));
  }

  #summarise({ ok, compiled, restored, upToDate }: Summary): void {
    if (!ok) {
      if (this.#options.signal?.aborted) this.#write('Interrupted.\n');
      else if (this.#total > 0) this.#write(`${this.#paint('red', 'The build failed.')}\n`);
    } else if (this.#didWork && this.#options.dryRun) this.#write('Nothing was run.\n');
    else if (this.#didWork) {
      const seconds = ((performance.now() - (this.#began ?? 0)) / 1000).toFixed(1);
      const counts = [
        `${compiled} compiled`,
        ...(restored > 0 ? [`${restored} from the cache`] : []),
        `${upToDate} up to date`,
      ];
      this.#write(`${this.#paint('green', 'Built')} in ${seconds} s: ${counts.join(', ')}.\n`);
    } else if (!this.#options.forRun) this.#write(`Up to date: ${plural(upToDate, 'file')}.\n`);
  }

  /** In watch mode one reporter sees many builds. */
  #reset(): void {
    this.#running.clear();
    this.#total = this.#done = 0;
    this.#didWork = isFirstBuild = false;
    this.#began = undefined;
  }

  #write(text: string): void {
    this.#bar?.clear();
    this.#stream.write(text);
  }
}
