import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORNAX, fornax, graphOf, planOf } from './contenders.js';
import { formatTable, formatTime, inAlternation, timed, timedWithMemory } from './measure.js';

/** @import { Contender, Graph, Plan, Subject } from './contenders.js' */

const NO_OP_ROUNDS = 21;

/**
 * Fornax beside its rivals on one project: cold, with nothing to do, after an edit, after undoing it, and after a clean.
 * @param {Subject} subject
 * @param {((subject: Subject, plan: Plan) => Contender)[]} rivals The first is the one that ratios are taken against.
 * @param {{ edit?: string, runsAlone?: boolean }} options
 */
export function compare(subject, rivals, { edit, runsAlone }) {
  const place = { cwd: subject.root, env: subject.env };
  const ownCold = timed([...FORNAX, 'build', '--json', ...subject.options], place);
  const graph = graphOf(subject);
  const plan = planOf(graph);
  const own = fornax(subject, plan);
  const contenders = [own, ...rivals.map((rival) => rival(subject, plan))];
  for (const { configure } of contenders) if (configure) timed(configure, place);

  const rows = [['', ...contenders.map(({ name }) => name), ...(rivals.length > 0 ? ['Ratio'] : [])]];
  /** @param {string} name @param {{ seconds: number, stdout?: string }[]} runs */
  const addRow = (name, runs) => {
    const cells = contenders.map(({ compiles }, index) => {
      const { seconds, stdout } = runs[index] ?? {};
      return seconds === undefined
        ? ''
        : `${formatTime(seconds)}${stdout === undefined ? '' : `, ${compiles(stdout)} compiled`}`;
    });
    const [ours, theirs] = runs;
    rows.push([name, ...cells, ours && theirs ? (ours.seconds / theirs.seconds).toFixed(3) : '']);
  };
  const buildAll = () => contenders.map(({ command }) => timed(command, place));

  addRow('Cold', [ownCold, ...contenders.slice(1).map(({ command }) => timed(command, place))]);
  if (runsAlone && new Set(contenders.map(({ product }) => timed([product], place).stdout)).size > 1) {
    throw new Error('The programs that the tools built print different things.');
  }
  buildAll();
  const commands = [[process.execPath, '-e', '0'], ...contenders.map(({ command }) => command)];
  const [bareNode = NaN, ...noOps] = inAlternation(
    commands.map((command) => () => timed(command, place)),
    NO_OP_ROUNDS,
  );
  addRow(
    'Nothing to do',
    noOps.map((seconds) => ({ seconds })),
  );
  const { megabytes } = timedWithMemory(own.command, place);

  const edited = edit ?? mostUsedModuleFile(graph);
  if (edited !== undefined) {
    const original = readFileSync(join(subject.root, edited), 'latin1');
    writeFileSync(join(subject.root, edited), withUnusedConstant(original, edited), 'latin1');
    addRow(`Unused constant added to ${edited}`, buildAll());
    writeFileSync(join(subject.root, edited), original, 'latin1');
    addRow('That edit undone', buildAll());
  }
  timed([...FORNAX, 'clean'], place);
  const restored = timed(own.command, place);
  addRow('Clean, then from the cache', [restored]);
  return `${formatTable(rows)}

With nothing to do: ${((noOps[0] ?? NaN) / bareNode).toFixed(2)} times \`node -e 0\` (${formatTime(bareNode)}), in ${megabytes.toFixed(0)} MB.
From the cache: ${(restored.seconds / ownCold.seconds).toFixed(3)} of the cold time.`;
}

/** @param {Graph} graph */
function mostUsedModuleFile({ nodes, edges }) {
  /** @type {Map<string, number>} */
  const users = new Map();
  for (const { from, modules } of edges) if (modules.length > 0) users.set(from, (users.get(from) ?? 0) + 1);
  const [id] = [...users].sort(([, a], [, b]) => b - a)[0] ?? [];
  return nodes.find((node) => node.id === id)?.label;
}

/** @param {string} text @param {string} file */
function withUnusedConstant(text, file) {
  const edited = text.replace(
    /^[ \t]*(contains|end[ \t]*module)\b/im,
    '      integer, parameter, public :: fornax_unused = 1\n$&',
  );
  if (edited === text) throw new Error(`There is no module in ${file} to add a constant to. Name another with --edit.`);
  return edited;
}
