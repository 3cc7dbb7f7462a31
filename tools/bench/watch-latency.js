import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { FORNAX, graphOf, parseJson } from './contenders.js';
import { median } from './measure.js';

const SAVES = 11;
const PAUSE_MS = 500;

/**
 * From the write of a source to the event that follows the start of its compiler.
 * @param {import('./contenders.js').Subject} subject
 */
export async function watchLatency(subject) {
  const files = graphOf(subject).nodes.filter(({ kind }) => kind === 'compile');
  const [program = '', ...args] = [...FORNAX, 'watch', '--json', ...subject.options];
  const watcher = spawn(program, args, { cwd: subject.root, env: subject.env, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  const until = async (/** @type {string} */ type) => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (/** @type {{ type: string }} */ (parseJson(line.value)).type === type) return performance.now();
    }
    throw new Error('The watch ended early.');
  };
  await until('watching');
  const [starts, ends] = /** @type {[number[], number[]]} */ ([[], []]);
  for (let save = 0; save < SAVES; save++) {
    await sleep(PAUSE_MS);
    const path = join(subject.root, files[Math.floor((save * files.length) / SAVES)]?.label ?? '');
    const text = readFileSync(path, 'latin1');
    const saved = performance.now();
    writeFileSync(path, `${text}\n`, 'latin1');
    starts.push((await until('start')) - saved);
    ends.push((await until('watching')) - saved);
  }
  watcher.kill();
  await once(watcher, 'exit');
  const ms = (/** @type {number} */ time) => `${time.toFixed(0)} ms`;
  return `Watch: from save to compiler start ${ms(median(starts))} (at worst ${ms(Math.max(...starts))}), and to the end of the build ${ms(median(ends))}.`;
}
