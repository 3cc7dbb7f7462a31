/**
 * Reads LLVM's optimisation records. They are YAML in one fixed layout and run to many megabytes, for which a general
 * parser is too slow.
 */
import { causeOf, causeOfCall } from './causes.ts';
import { linesOf, type LoopRemark, type Place, type Remark } from './remark.ts';

interface Entry {
  readonly isPassed: boolean;
  readonly fields: Record<string, string>;
  place: Place;
  calleeFile?: string;
  text: string;
}

const FIELD = /^( {2}- | {4})?(\w+): +(.*)$/;
const LOCATION = /^\{ File: (.*), +Line: (\d+),/;

export function* readLlvmRemarks(bytes: Buffer): Generator<Remark> {
  /** The inliner comes first, and names the calls that the vectoriser only points at. */
  const calls = new Map<string, string>();
  const keyOf = ({ file, line }: Place) => `${line} ${file}`;
  let obstacles: Entry[] = [];
  for (const entry of entriesOf(bytes)) {
    const { isPassed, fields, place, calleeFile, text } = entry;
    const { Pass: pass, Name: name, Function: host, Callee: callee, Caller: caller } = fields;
    if (pass === 'inline' && callee !== undefined && caller !== undefined) {
      if (!isPassed) calls.set(keyOf(place), callee);
      if (/^(_Fortran|__kmpc_|llvm\.)/.test(callee)) continue;
      const said = text.replace(/ at callsite .*/, '');
      yield { kind: isPassed ? 'inlined' : 'called', ...place, caller, callee, calleeFile, text: said };
    } else if (name === 'FullyUnrolled') yield { kind: 'unrolled', ...place, text, host };
    else if (pass === 'loop-idiom' && isPassed) yield { kind: 'replaced', ...place, text, host };
    else if (pass !== 'loop-vectorize') continue;
    else if (name === 'Vectorized') {
      yield { kind: 'vectorized', ...place, text, host };
      obstacles = [];
    } else if (name === 'MissedDetails' || name === 'Interleaved' || name === 'InterleavingNotBeneficial') {
      // Where neither way pays, the remark on interleaving is the last.
      if (name === 'InterleavingNotBeneficial' && obstacles.length === 0) continue;
      yield { kind: 'scalar', ...place, host, ...obstacleOf(obstacles, text, (at) => calls.get(keyOf(at))) };
      obstacles = [];
    } else if (name === 'AllDisabled' || name === 'MissedExplicitlyDisabled') {
      // The first is also said of a loop that has been vectorised already.
      yield { kind: 'scalar', ...place, host, text, cause: 'disabled' };
    } else obstacles.push(entry);
  }
}

function obstacleOf(
  obstacles: readonly Entry[],
  outcome: string,
  calleeAt: (place: Place) => string | undefined,
): Pick<LoopRemark, 'text' | 'cause' | 'callee'> {
  const explained = obstacles.map(({ text, place }) => {
    const cause = causeOf(text);
    const callee = cause === 'call' ? calleeAt(place) : undefined;
    const said = text.replace(/^loop not vectorized: | Use #pragma clang loop.*/g, '').replace(/\s*\n\s*/g, ' ');
    return { text: said, cause: callee === undefined ? cause : causeOfCall(callee), callee };
  });
  // A call brings other complaints with it.
  return (
    explained.find(({ callee }) => callee !== undefined) ??
    explained.find(({ cause }) => cause) ??
    explained[0] ?? { text: outcome }
  );
}

function* entriesOf(bytes: Buffer): Generator<Entry> {
  let entry: Entry | undefined;
  let [held, lastKey] = ['', ''];
  for (const piece of linesOf(bytes)) {
    const line = piece.startsWith('--- !') ? piece : held + piece;
    held = '';
    if (piece.startsWith('--- !')) entry = { isPassed: piece === '--- !Passed', fields: {}, place: {}, text: '' };
    else if (entry && piece === '...') {
      yield entry;
      entry = undefined;
    }
    const [, indent, key, value = ''] = FIELD.exec(line) ?? [];
    if (!entry || key === undefined) continue;
    if (key === 'DebugLoc') {
      // A long one goes on in the next line.
      if (!value.endsWith('}')) held = line;
      const [, file, number] = (!held && LOCATION.exec(value)) || [];
      if (file === undefined) continue;
      if (indent === undefined) entry.place = { file: scalar(file), line: Number(number) };
      else if (lastKey === 'Callee') entry.calleeFile = scalar(file);
      continue;
    }
    lastKey = key;
    if (indent !== undefined) entry.text += scalar(value);
    if (key !== 'String') entry.fields[key] ??= scalar(value);
  }
}

function scalar(written: string): string {
  if (written.startsWith("'")) return written.slice(1, -1).replaceAll("''", "'");
  if (!written.startsWith('"')) return written;
  return written.slice(1, -1).replace(/\\(x\w\w|u\w{4}|.)/g, (_, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
    return { n: '\n', t: '\t', _: '\u00a0' }[escape] ?? escape;
  });
}
