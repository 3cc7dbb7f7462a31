import { summarizeGfortranModule } from './gfortran/summarize.ts';
import type { ModuleReader, ModuleSummary } from './module-summary.ts';

const READERS: readonly ModuleReader[] = [summarizeGfortranModule];

/** Undefined if no reader understands the file. */
export function summarizeModule(bytes: Buffer): ModuleSummary | undefined {
  for (const read of READERS) {
    const summary = read(bytes);
    if (summary) return summary;
  }
  return undefined;
}
