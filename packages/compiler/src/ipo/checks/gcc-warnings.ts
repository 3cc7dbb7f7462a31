import type { Diagnostic } from '@fornax/config';
import { parseDiagnostics } from '../../diagnostics/parse-output.ts';

const OPENING = /: warning: .* \[-W(lto-type-mismatch|odr)\]$/;
const SEQUEL = /: note: |^ *\d* \|/;

/** Parts what GCC's link says of mismatches from the rest of its output. Links run in the C locale. */
export function splitMismatches(output: string): { warnings: Diagnostic[]; rest: string } {
  const [taken, rest]: [string[], string[]] = [[], []];
  let isWithin = false;
  for (const line of output.split('\n')) {
    isWithin = OPENING.test(line) || (isWithin && SEQUEL.test(line));
    (isWithin ? taken : rest).push(line.replace(/^<built-in>: /, isWithin ? 'lto1: ' : '$&'));
  }
  return { warnings: parseDiagnostics(taken.join('\n').replace(/[‘’]/g, "'")), rest: rest.join('\n') };
}
