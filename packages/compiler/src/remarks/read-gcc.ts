/**
 * Reads the text of -fopt-info. GCC's JSON records say the same in a hundred times the bytes, and cannot be given a name.
 */
import { causeOf, causeOfCall } from './causes.ts';
import { linesOf, type LoopRemark, type Place, type Remark } from './remark.ts';

interface Message extends Place {
  readonly text: string;
  readonly where: string;
}

const MESSAGE = /^(?:(.+?):(\d+):\d+: )?(optimized|missed): ( *)(.*)$/;
const INLINED = /^Inlin(?:ed|ing) (.+?)\/\d+ into (.+?)\/\d+/;
const NOT_INLINED = /^not inlinable: (.+?)\/\d+ -> (.+?)\/\d+, (.*)$/;
/** Said of straight-line code, or on the way to an outcome that may yet be good. */
const NO_OBSTACLE = /SLP|basic block|consecutive|^versioning for alias required/;
const SUCCESSES: readonly (readonly [RegExp, LoopRemark['kind']])[] = [
  [/^loop vectorized/, 'vectorized'],
  [/^parallelizing (inner|outer) loop/, 'threaded'],
  [/completely unrolled/, 'unrolled'],
  [/split to 0 loops and [1-9]/, 'replaced'],
];

export function* readGccRemarks(bytes: Buffer): Generator<Remark> {
  /** The steps of an analysis are indented, and come before its outcome. */
  let steps: Message[] = [];
  for (const written of linesOf(bytes)) {
    const [, file, number, kind, indent, text = ''] = MESSAGE.exec(written) ?? [];
    if (kind === undefined) continue;
    const place: Place = file === undefined ? {} : { file, line: Number(number) };
    const message = { ...place, text, where: written.slice(0, written.indexOf(` ${kind}: `)) };
    const [inlined, refused] = [INLINED.exec(text), NOT_INLINED.exec(text)];
    if (inlined) {
      const [, callee = '', caller = ''] = inlined;
      const acrossFiles = text.includes('(cross module)') || undefined;
      yield { kind: 'inlined', ...place, caller, callee, acrossFiles, text: `Inlined ${callee} into ${caller}` };
    } else if (refused) {
      const [, caller = '', callee = '', why = ''] = refused;
      if (!/^(_gfortran_|__builtin_)/.test(callee)) yield { kind: 'called', ...place, caller, callee, text: why };
    } else if (kind === 'optimized') {
      const success = SUCCESSES.find(([pattern]) => pattern.test(text))?.[1];
      if (success) yield { kind: success, ...place, text: text.replace(/ \(header execution.*/, '') };
    } else if (indent) {
      steps.push(message);
      continue;
    } else if (text === "couldn't vectorize loop") yield { kind: 'scalar', ...place, ...obstacleOf(message, steps) };
    steps = [];
  }
}

/** GCC tries ever smaller vectors, and sums up with why the last failed. The real obstacle is the first. */
function obstacleOf(outcome: Message, steps: readonly Message[]): Pick<LoopRemark, 'text' | 'cause' | 'callee'> {
  const first = steps.findIndex(({ where }) => where === outcome.where);
  const own = steps.slice(Math.max(0, first - 1)).filter(({ text }) => !NO_OBSTACLE.test(text));
  for (const { text } of own) {
    const cause = causeOf(text);
    const callee = /(?:clobbers memory|stmt not supported): (?:\S+ = )?([a-zA-Z_][\w.:$]*) \(/.exec(text)?.[1];
    // A temporary holds the address of a procedure that is chosen at run time.
    if (callee !== undefined && !/^_\d+$/.test(callee)) return { text, cause: causeOfCall(callee), callee };
    if (cause) return { text, cause };
  }
  return { text: (own.find(({ text }) => text.startsWith('not vectorized')) ?? own.at(-1) ?? outcome).text };
}
