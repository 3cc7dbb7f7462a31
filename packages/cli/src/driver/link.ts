import { readFileSync } from 'node:fs';
import { type Link, mainFlushesToZero, namesCxxRuntime, namesOpenmpRuntime } from '@fornax/compiler';
import type { DriverSource } from '@fornax/compiler/driver';
import { statIfPresent } from '@fornax/engine';
import { checkLink } from './ipo/checks.ts';
import { ipoFilesAmong } from './ipo/objects.ts';
import { deliver } from './outputs.ts';
import type { LinkAdditions } from './pgo/link.ts';
import { marksOf, withMarks } from './pgo/marks.ts';
import type { Session } from './session.ts';
import { passOn, type Ran } from './workspace.ts';

const MAX_SEARCHED_BYTES = 256 * 1024 * 1024;
const SYSTEM_LIBRARY = /^(\/usr)?\/lib(32|64)?\//;

/** The run-time libraries that a link is given. */
interface Needs {
  readonly openmp: boolean;
  readonly cxx: boolean;
}

/** A link that fails for want of OpenMP's library, or a Fortran link for want of C++'s, is made again with it. */
export async function link(
  session: Session,
  items: readonly (DriverSource | string)[],
  objects: ReadonlyMap<DriverSource, string>,
): Promise<number> {
  const { command, line, toolchain, workspace } = session;
  const { output = 'a.out', shared, cxxLibrary, showCommands } = line.driver;
  const sourceLanguages = [
    command.language,
    ...items.flatMap((item) => (typeof item === 'string' ? [] : item.language)),
  ];
  // Files and options keep their order, so both go as options.
  const linkFlags = items.map((item) => (typeof item === 'string' ? item : (objects.get(item) ?? '')));
  if (line.driver.mergesInto ?? linkFlags.some((word, at) => word === '-r' && linkFlags[at - 1] !== '-Xlinker'))
    return (await import('./ipo/merge.ts')).mergeInputs(session, linkFlags);
  let given = { settings: line.settings, words: linkFlags as readonly string[] };
  const flushToZero = line.settings.flushToZero ?? (shared ? undefined : flushingOfMain(linkFlags));

  const plan = async (needs: Needs, { flags, profiling }: LinkAdditions): Promise<Link> => {
    const settings = { ...given.settings, flushToZero, ...(needs.openmp && { openmp: true }) };
    const languages = [
      ...(sourceLanguages.includes('fortran') ? ['fortran' as const] : []),
      ...(needs.cxx ? ['cxx' as const] : []),
    ];
    const compilers = [];
    for (const language of languages.length > 0 ? languages : ['c' as const])
      compilers.push(await toolchain.compiler(language, settings));
    const verbose = showCommands === 'run';
    return toolchain.link({
      output,
      inputs: [],
      settings: { ...settings, profiling, linkFlags: [...given.words, ...flags] },
      compilers,
      shared,
      verbose,
    });
  };
  const runOnce = async (invocation: Link): Promise<Ran> => {
    session.report(invocation.remarks ?? []);
    const { driver, args, runsJobs } = invocation;
    const ran = await workspace.run(invocation, { runsJobs });
    const optimises = ipoFiles.length > 0;
    return driver
      ? checkLink(session, { driver, args, files: plain.libraries, product: output, optimises, objects }, ran)
      : ran;
  };

  // A shared library may leave symbols undefined, so its link would not tell.
  const callsOpenmp = (word: string) => namesOpenmpRuntime(contentOf(word, /\.[oa]$/));
  const known: Needs = {
    openmp: line.settings.openmp === true || (shared === true && linkFlags.some(callsOpenmp)),
    cxx: cxxLibrary ?? sourceLanguages.includes('cxx'),
  };
  const plain = await plan(known, { flags: [] });
  const ownFiles = plain.libraries.filter((path) => !SYSTEM_LIBRARY.test(path));
  const allMarks = ownFiles.flatMap(marksOf);
  const marks = allMarks.filter(({ kind }) => kind !== 'inlines' && kind !== 'dispatches');
  const isPartial = linkFlags.some((flag) => /^(-Wl,)?-r$/.test(flag));
  const ipoFiles = ipoFilesAmong(ownFiles);
  if (ipoFiles.length > 0)
    given = await (await import('./ipo/link.ts')).ipoLink(session, ipoFiles, linkFlags, isPartial);
  const additions =
    !isPartial && (marks.length > 0 || line.driver.profile)
      ? await (await import('./pgo/link.ts')).profileAdditions(session, marks, linkFlags)
      : undefined;
  // Counts are recorded by the baseline alone.
  const dispatches =
    allMarks.some(({ kind }) => kind === 'dispatches') && !additions?.profiling && showCommands !== 'dry';
  const run = async (invocation: Link): Promise<Ran> => {
    if (shared && showCommands !== 'dry')
      (await import('./dispatch/libraries.ts')).removeLibraryVariants(invocation.args, output);
    if (!dispatches) return runOnce(invocation);
    return (await import('./dispatch/link.ts')).linkDispatched(session, invocation, isPartial, runOnce);
  };
  const first = await run(additions || ipoFiles.length > 0 ? await plan(known, additions ?? { flags: [] }) : plain);
  if (first.status === 0 && isPartial && !dispatches && marks.length > 0 && showCommands !== 'dry')
    deliver(output, withMarks(readFileSync(output), marks));
  if (first.status === 0) return passOn(first);
  const openmp = known.openmp || namesOpenmpRuntime(first.stderr);
  const cxx =
    known.cxx || (cxxLibrary === undefined && command.language === 'fortran' && namesCxxRuntime(first.stderr));
  if (openmp === known.openmp && cxx === known.cxx) return passOn(first);
  return passOn(await run(await plan({ openmp, cxx }, additions ?? { flags: [] })));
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
