import { readFileSync } from 'node:fs';
import { mainFlushesToZero, namesOpenmpRuntime } from '@fornax/compiler';
import type { DriverSource } from '@fornax/compiler/driver';
import type { Settings } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import type { Session } from './session.ts';
import { passOn, type Ran } from './workspace.ts';

const MAX_SEARCHED_BYTES = 256 * 1024 * 1024;

/** Objects made with -openmp bring its library with them, whether or not the link is told. */
export async function link(
  session: Session,
  items: readonly (DriverSource | string)[],
  objects: ReadonlyMap<DriverSource, string>,
): Promise<number> {
  const { command, line, toolchain, workspace } = session;
  const { output = 'a.out', shared, showCommands } = line.driver;
  const sourceLanguages = items.flatMap((item) => (typeof item === 'string' ? [] : item.language));
  const all = [command.language, ...sourceLanguages];
  const withCxx = line.driver.cxxLibrary ?? all.includes('cxx');
  const languages = [...(all.includes('fortran') ? ['fortran' as const] : []), ...(withCxx ? ['cxx' as const] : [])];
  // Files and options keep their order, so both go as options.
  const linkFlags = items.map((item) => (typeof item === 'string' ? item : (objects.get(item) ?? '')));

  const flushToZero = line.settings.flushToZero ?? (shared ? undefined : flushingOfMain(linkFlags));

  const attempt = async (given: Settings): Promise<Ran> => {
    const settings = { ...given, flushToZero };
    const compilers = [];
    for (const language of languages.length > 0 ? languages : ['c' as const])
      compilers.push(await toolchain.compiler(language, settings));
    const request = {
      output,
      inputs: [],
      settings: { ...settings, linkFlags },
      compilers,
      shared,
      verbose: showCommands === 'run',
    };
    const invocation = await toolchain.link(request);
    session.report(invocation.remarks ?? []);
    return workspace.run(invocation, { runsJobs: invocation.runsJobs });
  };

  const settings = shared
    ? line.settings
    : { ...line.settings, flushToZero: line.settings.flushToZero ?? flushingOfMain(linkFlags) };
  const withOpenmp = { ...settings, openmp: true };
  // A shared library may leave symbols undefined, so its link would not tell.
  const callsOpenmp = (word: string) => namesOpenmpRuntime(contentOf(word, /\.[oa]$/));
  if (shared && !settings.openmp && linkFlags.some(callsOpenmp)) return passOn(await attempt(withOpenmp));
  const first = await attempt(settings);
  const lacksOpenmp = first.status !== 0 && !settings.openmp && namesOpenmpRuntime(first.stderr);
  return passOn(lacksOpenmp ? await attempt(withOpenmp) : first);
}

/** The options of the main program's compile decide whether subnormal numbers are flushed. */
function flushingOfMain(words: readonly string[]): boolean | undefined {
  for (const word of words) {
    const flushes = mainFlushesToZero(contentOf(word, /\.o$/));
    if (flushes !== undefined) return flushes;
  }
  return undefined;
}

/** Empty unless the word names such a file. */
function contentOf(word: string, suffix: RegExp): Buffer {
  const stats = !word.startsWith('-') && suffix.test(word) ? statIfPresent(word) : undefined;
  return stats?.isFile() && stats.size < MAX_SEARCHED_BYTES ? readFileSync(word) : Buffer.alloc(0);
}
