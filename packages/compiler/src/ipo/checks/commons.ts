import type { Diagnostic } from '@fornax/config';
import type { LinkedObject, Taken } from './inputs.ts';
import { fortranName, type Places } from './places.ts';
import { mismatch } from './wording.ts';

/** Blank COMMON may have any size anywhere. */
export const BLANK_COMMON = '__BLNK__';

/** One warning for each named block whose size differs between objects. */
export function commonMismatches({ taken }: Taken, places: Places): Diagnostic[] {
  const blocks = new Map<string, Map<number, LinkedObject>>();
  for (const { facts } of taken) for (const [symbol] of facts.commons) blocks.set(symbol, new Map());
  blocks.delete(BLANK_COMMON);
  for (const object of taken) {
    for (const [symbol, size] of [...object.facts.commons, ...object.facts.filled]) {
      const sizes = blocks.get(symbol);
      if (size > 0 && !sizes?.has(size)) sizes?.set(size, object);
    }
  }
  return [...blocks].flatMap(([symbol, sizes]) => {
    const sorted = [...sizes].sort(([a], [b]) => a - b);
    const [least, most] = [sorted[0], sorted.at(-1)];
    if (!least || !most || least === most) return [];
    const inFortran = [least, most].filter(([, object]) => places.isFortran(object)).length;
    // C pads the end of a struct.
    if (inFortran === 1 && !places.isFortran(most[1]) && most[0] === Math.ceil(least[0] / 8) * 8) return [];
    const [here, there] = [places.find(least[1], symbol, 'block'), places.find(most[1], symbol, 'block')];
    const name = inFortran > 0 ? `COMMON /${fortranName(symbol)}/` : `'${symbol}'`;
    const message = `${name} has ${least[0]} bytes here, but ${most[0]} in ${places.fileOf(most[1])}`;
    return [mismatch('common-mismatch', message, here.position, there.position, `here it has ${most[0]} bytes`)];
  });
}
