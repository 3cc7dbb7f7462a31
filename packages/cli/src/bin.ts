/** The command's entry. A build with nothing to do ends here, so every static import costs each user start-up time. */
import { writeSync } from 'node:fs';
import { BUILD_FOLDER, PRIVATE_FOLDER } from '@fornax/config';
import type { BuildResult } from '@fornax/engine';
import { answerFromSnapshot } from '@fornax/engine/snapshot';
import { findRoot } from './find-root.ts';
import { type CommandLine, snapshotKey } from './options.ts';
import { readQuickly, splitAtDashes } from './quick-arguments.ts';

async function main(argv: readonly string[]): Promise<number> {
  const [first = '', ...rest] = argv;
  // Their words are not ours to read. The driver is a bundle of its own.
  if (/^(ifort|icc|icpc|f90|fsplit|profmerge|proforder|codecov|tselect|xiar|xild)$/.test(first)) {
    return (await import('./driver/load.ts')).loadAndRun(import.meta.dirname, first, rest);
  }
  const [own, passed] = splitAtDashes(argv);
  const options = readQuickly(own);
  const known = options && (options.forRun === true || passed.length === 0) ? knownAnswer(options) : undefined;
  if (!options || !known) return (await import('./program.ts')).runCommandLine(own, passed);
  const { root, result } = known;
  const { ok, compiled, restored, upToDate } = result;
  if (result.diagnostics.length > 0) (await import('./reporters/create.ts')).replay(options, root, result);
  // Setting up process.stdout costs more than the rest of this path.
  else if (options.json) writeSync(1, `${JSON.stringify({ type: 'summary', ok, compiled, restored, upToDate })}\n`);
  else if (!options.forRun) writeSync(2, `Up to date: ${upToDate} ${upToDate === 1 ? 'file' : 'files'}.\n`);
  return options.forRun ? (await import('./commands/run-program.ts')).runProgram(root, result, options, passed) : 0;
}

function knownAnswer(options: CommandLine): { root: string; result: BuildResult } | undefined {
  try {
    const root = findRoot(options.directory);
    const result = answerFromSnapshot(root, `${root}/${BUILD_FOLDER}/${PRIVATE_FOLDER}`, snapshotKey(root, options));
    return result === undefined ? undefined : { root, result: result as BuildResult };
  } catch {
    // The full path meets the same trouble, and explains it.
    return undefined;
  }
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  async (error: unknown) => (process.exitCode = (await import('./reporters/crash.ts')).reportCrash(error)),
);
