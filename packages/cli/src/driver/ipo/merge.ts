/** -ipo-c, -ipo-S and -r, which make one file of several for a later link. */
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { linkedFiles } from '@fornax/compiler';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { deliver } from '../outputs.ts';
import { marksOf, withMarks } from '../pgo/marks.ts';
import type { Session } from '../session.ts';
import { passOn } from '../workspace.ts';
import { linkBare, llvmTool } from './bare-link.ts';
import { familiesOf, type IpoFile, ipoFilesAmong, readBitcode } from './objects.ts';

const GROUPING = /^--((no-)?whole-archive|(start|end)-group)$/;

export async function mergeInputs(session: Session, given: readonly string[]): Promise<number> {
  const { line, workspace, toolchain } = session;
  const { mergesInto, output, showCommands } = line.driver;
  const name = mergesInto === 'assembly' ? 'ipo_out.s' : mergesInto ? 'ipo_out.o' : 'a.out';
  const target = output === undefined || output.endsWith('/') ? (output ?? '') + name : output;
  const isDry = showCommands === 'dry';
  const words = linkerWords(given, mergesInto === undefined);
  const isFile = (path: string) => statIfPresent(path)?.isFile() === true;
  const paths = isDry ? words.filter((word) => !word.startsWith('-')) : linkedFiles(words, [], { isFile });
  if (paths.some((path) => resolve(path) === resolve(target)))
    throw userError('usage', `the output would overwrite the input ${target}`, { remedy: 'Name another with -o.' });
  const files = ipoFilesAmong(paths);
  const foreign = files.find((file) =>
    [...familiesOf([file], { onlySlim: true })].some((each) => each !== toolchain.name),
  );
  if (foreign) {
    throw userError(
      'compiler-version',
      `${foreign.path} was compiled for IPO by another toolchain than ${toolchain.name}`,
      {
        remedy: 'Use one FORNAX_TOOLCHAIN for all of the compiles, and for this command.',
      },
    );
  }
  const allMarks = paths.flatMap(marksOf);
  if (allMarks.some(({ kind }) => kind === 'dispatches')) {
    const message = `${target} gets only the baseline code of what was compiled with -ax`;
    session.report([{ severity: 'warning', code: 'unsupported-option', message, remedy: 'Use an archive instead.' }]);
  }
  const merged = workspace.newPath('.o');
  if (mergesInto !== 'assembly') {
    const status = passOn(await linkBare(session, { words: ['-r', '-o', merged, ...words], files }));
    if (status !== 0 || isDry) return status;
    const marks = allMarks.filter(({ kind }) => kind === 'records' || kind === 'orders');
    deliver(target, marks.length > 0 ? withMarks(readFileSync(merged), marks) : readFileSync(merged));
    return 0;
  }
  const ordinary = isDry ? [] : paths.filter((path) => !files.some((file) => file.path === path));
  session.report(
    ordinary.map((path) => ({
      severity: files.length > 0 ? 'warning' : 'error',
      code: 'unused-input',
      message: `'${path}' is left out of ${target}, since it was not compiled with -ipo`,
    })),
  );
  const inputs = toolchain.name === 'gcc' || isDry ? words : [await joinedBitcode(session, files)];
  const linked = await linkBare(session, { words: ['-r', '-o', merged, ...inputs], files, onlyAssembly: true });
  if (passOn(linked) !== 0 || isDry) return linked.status;
  const [assembly = ''] = linked.assembly;
  if (!statIfPresent(assembly)) throw userError('no-input', `none of the inputs has code to put into ${target}`);
  deliver(target, readFileSync(assembly));
  return 0;
}

/** Under -ipo-c, -l and the linker's options are left to the link that takes the result. */
function linkerWords(given: readonly string[], takesAll: boolean): string[] {
  return given.flatMap((word, index) => {
    if (/\.so[.\d]*$/.test(word)) return [];
    const isPassed = given[index - 1] === '-Xlinker';
    const own = word.startsWith('-Wl,')
      ? word.split(',').slice(1)
      : isPassed || /^(-[lLu]|[^-])/.test(word)
        ? [word]
        : [];
    return takesAll || (!isPassed && isInput(word))
      ? own
      : own.filter((each) => GROUPING.test(each) || /^[^-].*\.[oa]$/.test(each));
  });
}

function isInput(word: string): boolean {
  return !word.startsWith('-') && (word.endsWith('.o') || statIfPresent(word)?.isFile() === true);
}

/** ThinLTO would write an assembly file for each object. */
async function joinedBitcode(session: Session, files: readonly IpoFile[]): Promise<string> {
  const { workspace } = session;
  const parts = files.flatMap(({ objects }) =>
    objects.flatMap(({ bitcode }) => {
      if (!bitcode) return [];
      const path = workspace.newPath('.bc');
      writeFileSync(path, readBitcode(bitcode));
      return path;
    }),
  );
  const joined = workspace.newPath('.bc');
  const program = await llvmTool(session, 'llvm-link');
  const { status, stderr } = await workspace.run({ program, args: ['-o', joined, ...parts] });
  if (status === 0) return joined;
  throw userError('tool-failed', `the inputs could not be joined:\n${stderr.toString()}`);
}
