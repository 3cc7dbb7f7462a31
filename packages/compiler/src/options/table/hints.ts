import { nearestName } from '@fornax/config';
import { rowsFor } from './categories.ts';
import type { Front } from './row.ts';
import { spellingsIn, textOf } from './spelling.ts';

/** The known option that an unknown one is most likely a slip for. */
export function spellingHint(front: Front, text: string): string | undefined {
  const spellings = rowsFor(front).flatMap((row) => spellingsIn(row.spellings));
  const [, head = '', value] = /^([^ =:]*)(?:[ =:](.*))?$/s.exec(text) ?? [];
  const named = spellings.filter((spelling) => spelling.head === head);
  if (named.length > 0 && value !== undefined) {
    const keywords = named.map(({ tail }) => tail);
    const keyword = nearestName(value.split(',').find((part) => !keywords.includes(part)) ?? value, keywords);
    return named.filter(({ tail }) => tail === keyword).map(textOf)[0];
  }
  // Most options start alike, so only a slip of a letter or two is worth a guess.
  const heads = spellings.map((spelling) => spelling.head).filter((each) => Math.abs(each.length - head.length) <= 2);
  const nearest = head.length > 4 ? nearestName(head, heads) : undefined;
  return spellings.filter((spelling) => spelling.head === nearest).map(textOf)[0];
}
