/** A verdict in words, for the terminal and the pages alike. */
import type { Call, Loop, Verdict } from './model.ts';

export const VERDICTS: Readonly<Record<Verdict, string>> = {
  vectorized: 'vectorised',
  scalar: 'not vectorised',
  outer: 'an outer loop',
  unrolled: 'unrolled completely',
  replaced: 'replaced by a fast fill or copy',
};

/** These keep a loop from threads as they keep it from vectors. */
const BARS_THREADS = new Set(['io', 'call', 'checks', 'dependence', 'indirect', 'exit', 'recurrence', 'reduction']);

export function vectorWords({ verdict, reason }: Loop): string {
  return VERDICTS[verdict] + (reason === undefined ? '' : `: ${reason}`);
}

export function threadWords({ threads, cause = 'unknown', reason }: Loop): string | undefined {
  if (threads === 'openmp') return 'parallelised by OpenMP';
  if (threads === 'automatic') return 'parallelised automatically';
  if (threads === undefined) return undefined;
  return BARS_THREADS.has(cause) ? `not parallelised, probably because ${reason}` : 'not parallelised';
}

export function loopWords(loop: Loop): string {
  const threads = loop.threads === 'declined' ? 'not parallelised' : threadWords(loop);
  return [threads, vectorWords(loop)].filter(Boolean).join('; ');
}

export function callWords({ callee, calleeFile, acrossFiles, inlined, reason }: Call): string {
  const from = acrossFiles ? ` from ${calleeFile ?? 'another file'}` : '';
  return inlined ? `${callee} inlined${from}` : `${callee} not inlined: ${reason}`;
}

export function placeWords({ file, line }: Loop | Call): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function shareWords(share = 0): string {
  return share > 0 && share < 0.001 ? '<0.1%' : `${(100 * share).toFixed(1)}%`;
}
