/** The entry of the driver's bundle: one call of ifort, icc or one of their kin. */
import { readFileSync } from 'node:fs';
import {
  bannerOf,
  DRIVER_COMMANDS,
  type DriverCommand,
  gatherWords,
  IPO_TOOLS,
  planCommand,
  PROFILE_TOOLS,
} from '@fornax/compiler/driver';
import { userError } from '@fornax/config';
import { CacheFolder, diagnosticsOf, statIfPresent } from '@fornax/engine';
import { cacheSettings } from '../cache-settings.ts';
import { interruptible } from '../interruption.ts';
import { reportCrash } from '../reporters/crash.ts';
import { chooseBackEnd } from './back-end.ts';
import { compileAll } from './compile-all.ts';
import { print } from './outputs.ts';
import { launch } from './processes.ts';
import { meaningOf } from './remembered-line.ts';
import { printDiagnostic, Session } from './session.ts';
import { Store } from './store.ts';

/** Build tools ask a wrapper for MPI's folders and libraries. */
const MPI_QUESTION = /^--?(show|showme(:\w+)?|(compile|link)[-_]info)$/;

/** Gives the exit status. `shimFolder` is where the shim that was called lies. */
export async function runDriver(name: string, words: readonly string[], shimFolder?: string): Promise<number> {
  try {
    if (name === 'fpp') return await (await import('./fpp-command.ts')).fppCommand(words);
    if (name === 'fsplit') return (await import('./fsplit.ts')).fsplit(words);
    const tool = PROFILE_TOOLS.find((each) => each === name);
    if (tool) return await (await import('./pgo/tools/main.ts')).runProfileTool(tool, words);
    const ipoTool = IPO_TOOLS.find((each) => each === name);
    if (ipoTool) return await (await import('./ipo/tools.ts')).runIpoTool(ipoTool, words);
    const command = DRIVER_COMMANDS.find((each) => each.name === name);
    if (!command)
      throw userError('unknown-command', 'Fornax has no such command', { remedy: 'Run `fornax shims` again.' });
    return await interruptible((signal) => drive(command, words, shimFolder, signal));
  } catch (error) {
    const diagnostics = diagnosticsOf(error);
    if (!diagnostics) return reportCrash(error);
    for (const diagnostic of diagnostics) printDiagnostic(name, diagnostic);
    return 1;
  }
}

async function drive(
  command: DriverCommand,
  words: readonly string[],
  shimFolder: string | undefined,
  signal: AbortSignal,
): Promise<number> {
  const exists = (path: string) => statIfPresent(path)?.isDirectory() === false;
  const backEnd = chooseBackEnd(command);
  if (backEnd.mpiWrapper && words.some((word) => MPI_QUESTION.test(word))) {
    return launch([backEnd.mpiWrapper, ...words], { env: backEnd.env, stdio: ['ignore', 1, 2], signal });
  }
  const gathered = gatherWords(command, words, {
    shimFolder,
    exists,
    variable: (name) => process.env[name],
    read: (path) => (exists(path) ? readFileSync(path) : undefined),
  });
  const store = new Store(new CacheFolder(cacheSettings()));
  const line = await meaningOf(command, gathered.words, exists, store);
  const { query, banner, showCommands, inputs, report } = line.driver;
  const session = new Session(command, line, backEnd, store, signal);
  try {
    const onlyIdentifies = inputs.length === 0 && (banner === true || showCommands === 'run');
    if (banner || (onlyIdentifies && !query)) print(2, bannerOf(command, banner ? 'long' : 'short'));
    if (query) return await (await import('./queries.ts')).answerQuery(session, query);
    session.report([...gathered.diagnostics, ...line.diagnostics]);
    if (onlyIdentifies) return 0;
    const plan = planCommand(command, line, exists);
    session.report(plan.diagnostics);
    const reporter = report && (await import('./report/reporter.ts')).reporterFor(session, report);
    const { status, objects } = await compileAll(session, plan.sources, reporter);
    const items = status === 0 && plan.link && [...plan.link, ...(reporter?.linkFlags(plan.link) ?? [])];
    const outcome = items ? await (await import('./link.ts')).link(session, items, objects) : status;
    if (outcome === 0) await reporter?.write();
    return outcome;
  } catch (error) {
    // Whatever was cut short by the signal is no fault to report.
    if (signal.aborted) return 1;
    throw error;
  } finally {
    session.close();
  }
}
