/** fsplit: writes each program unit of a source to a file of its own, in the working folder. */
import { readFileSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { splitUnits } from '@fornax/compiler/front-end';
import { FornaxError, userError } from '@fornax/config';
import { errorCode, statIfPresent } from '@fornax/engine';
import { print } from './outputs.ts';

const HELP = `Usage: fsplit [-e NAME]... [-f90 | -f77] [-extend_source] [FILE...]
Writes each program unit to NAME.f, or with the source's own suffix. With no FILE it reads standard input.
An unnamed main program becomes main000, unnamed BLOCK DATA blkdta000, and a name that is taken zzz000.
  -e NAME         Write only this unit. It may be given several times.
  -f90, -f77      The source is in free form, or in fixed form, whatever its suffix.
  -extend_source  Fixed-form lines have 132 columns.
`;

export function fsplit(words: readonly string[]): number {
  const wanted: string[] = [];
  const paths: string[] = [];
  let form: 'free' | 'fixed' | undefined;
  let fixedLineLength = 72;
  for (let rest = [...words], word; (word = rest.shift()) !== undefined;) {
    if (/^--?h(elp)?$/.test(word)) return (print(1, HELP), 0);
    if (/^-(f90|free|f77|fixed)$/.test(word)) form = /90|free/.test(word) ? 'free' : 'fixed';
    else if (/^-(extend[-_]source|132)$/.test(word)) fixedLineLength = 132;
    else if (word.startsWith('-e')) wanted.push((word.slice(2) || (rest.shift() ?? '')).toLowerCase());
    else if (!/^-./.test(word)) paths.push(word);
    else throw userError('usage', `there is no option '${word}'`, { remedy: '`fsplit -help` lists the options.' });
  }
  const missing = new Set(wanted);
  for (const path of paths.length > 0 ? paths : ['-']) {
    if (path !== '-' && !statIfPresent(path)?.isFile()) throw userError('no-such-file', `there is no file '${path}'`);
    const layout = { form: form ?? sourceKindOf(path)?.form ?? 'fixed', fixedLineLength };
    const { units, faults } = splitUnits(path, readFileSync(path === '-' ? 0 : path), layout);
    if (faults.length > 0) throw new FornaxError(faults);
    const suffix = sourceKindOf(path)?.form ? extname(path) : layout.form === 'free' ? '.f90' : '.f';
    for (const { what, name, bytes } of units.filter((unit) => wanted.length === 0 || wanted.includes(unit.name))) {
      missing.delete(name);
      print(1, `${writeNew(name, what === 'program' ? 'main' : 'blkdta', suffix, bytes)}\n`);
    }
  }
  if (missing.size > 0)
    throw userError('no-such-unit', `there is no unit named ${[...missing].join(' or ')}`, {
      remedy: 'Check the names after -e.',
    });
  return 0;
}

/** No file is ever replaced. */
function writeNew(name: string, unnamed: string, suffix: string, bytes: Buffer): string {
  for (let count = name === '' ? 0 : -1; ; count++) {
    const path = (count < 0 ? name : (name === '' ? unnamed : 'zzz') + String(count).padStart(3, '0')) + suffix;
    try {
      writeFileSync(path, bytes, { flag: 'wx' });
      return path;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
  }
}
