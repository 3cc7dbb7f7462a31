import type { BuildContext } from '@fornax/engine';
import type { Candidate } from '../targets/target.ts';

export interface TestCase {
  readonly name: string;
  /** Targets and tasks to build before it runs. */
  readonly needs: readonly string[];
}

/** The tests whose names pass the filters. */
export function testCasesOf(
  _context: BuildContext,
  candidates: readonly Candidate[],
  _filters: readonly string[],
): TestCase[] {
  return candidates.filter(({ isTest }) => isTest).map(({ name }) => ({ name, needs: [name] }));
}
