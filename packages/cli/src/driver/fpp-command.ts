import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import {
  fortranMacros,
  fppOptionHelp,
  parseFppOptions,
  preprocessFortran,
  sourceKindOf,
  withFpp,
} from '@fornax/compiler';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { deliver, print } from './outputs.ts';
import { printDiagnostic } from './session.ts';

const USAGE = 'Usage: fpp [options] [input [output]]';
const STDIN = '<stdin>';
const CARD_COLUMNS = 72;

/** `fpp [options] [input [output]]`. A file that is left out, or given as `-`, is the standard stream. */
export function fppCommand(args: readonly string[]): Promise<number> {
  if (args.some((word) => /^(-h|--?help)$/.test(word))) {
    print(1, `${USAGE}\n\n${fppOptionHelp()}`);
    return Promise.resolve(0);
  }
  if (args.includes('-V')) print(2, `fpp (Fornax) ${FORNAX_VERSION}\n`);
  const words = joinValues(args.filter((word) => word !== '-V'));
  return Promise.resolve(words.length === 0 && args.length > 0 ? 0 : preprocess(words));
}

function joinValues(args: readonly string[]): string[] {
  const words: string[] = [];
  for (const word of args) words.push(/^-[DUIY]$/.test(words.at(-1) ?? '') ? `${words.pop()}${word}` : word);
  return words;
}

function preprocess(words: readonly string[]): number {
  const isOption = (word: string) => /^-./.test(word);
  const [input = '-', output = '-', extra] = words.filter((word) => !isOption(word));
  if (extra !== undefined) throw userError('too-many-files', `${extra} is one file too many`, { remedy: USAGE });
  if (input !== '-' && output !== '-' && isSameFile(input, output)) {
    throw userError('output-is-input', `writing ${output} would destroy the input`, { remedy: 'Name another output.' });
  }
  const path = input === '-' ? STDIN : input;
  const fpp = parseFppOptions(words.filter(isOption));
  const options = withFpp(
    fpp,
    {
      form: fpp.form ?? sourceKindOf(path)?.form ?? 'free',
      fixedLineLength: fpp.fixedLineLength ?? CARD_COLUMNS,
      preprocess: true,
      flavor: 'gcc',
      includeDirs: [],
      openmp: false,
      debugLines: 'comment',
    },
    {
      predefined: fortranMacros({ macros: {}, compile: [], settings: { dialect: 'intel' } }),
      defines: {},
      standardDirs: [...(process.env.FPATH ?? '').split(':').filter(Boolean), '/usr/include'],
    },
  );
  const read = (file: string) => {
    if (file === STDIN) return readFileSync(0);
    return statIfPresent(file)?.isDirectory() === false ? readFileSync(file) : undefined;
  };
  const { text, includes, diagnostics } = preprocessFortran(
    path,
    options,
    { read },
    { lineMarkers: true, epoch: process.env.SOURCE_DATE_EPOCH },
  );
  for (const diagnostic of diagnostics) printDiagnostic('fpp', diagnostic);
  if (diagnostics.some(({ severity }) => severity === 'error')) return 1;

  const forMake = (name: string) => name.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
  const prerequisites = [...(input === '-' ? [] : [input]), ...includes].map(forMake);
  const rule = Buffer.from(`${forMake(basename(input, extname(input)))}.o: ${prerequisites.join(' ')}\n`);
  if (fpp.dependencyFile !== undefined) deliver(fpp.dependencyFile, rule);
  deliver(output, fpp.listsDependencies && fpp.dependencyFile === undefined ? rule : text);
  return 0;
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [statIfPresent(first), statIfPresent(second)];
  return a?.isFile() === true && a.ino === b?.ino && a.dev === b.dev;
}
