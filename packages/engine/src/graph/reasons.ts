import { quoteWord } from '@fornax/config';
import { type Fingerprint, unescape } from './fingerprint.ts';

/** One cause of an action's running. `kind` and `name` are those of the fact that differs. */
export interface Reason {
  readonly kind: string;
  readonly name: string;
  readonly message: string;
}

const MAX_REASONS = 12;
const MAX_WORDS = 8;

export function reasonsBetween(before: Fingerprint, after: Fingerprint): Reason[] {
  const [old, now] = [factsOf(before), factsOf(after)];
  const differing = [...new Set([...now.keys(), ...old.keys()])].filter((key) => old.get(key) !== now.get(key));
  // An edited source is the root of whatever else came and went with it, so it is told first.
  const rank = (key: string) => (old.has(key) && now.has(key) ? (key.startsWith('file\t') ? 0 : 1) : 2);
  const reasons = differing
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_REASONS)
    .map((key): Reason => {
      const [kind = '', name = ''] = key.split('\t').map(unescape);
      return { kind, name, message: describe(kind, name, old.get(key), now.get(key)) };
    });
  const more = differing.length - reasons.length;
  return more > 0 ? [...reasons, { kind: 'more', name: '', message: `and ${more} more` }] : reasons;
}

function factsOf(fingerprint: Fingerprint): Map<string, string> {
  const facts = new Map<string, string>();
  for (const line of fingerprint.split('\n')) {
    const key = line.slice(0, line.lastIndexOf('\t'));
    facts.set(key, (facts.get(key) ?? '') + unescape(line.slice(key.length + 1)));
  }
  return facts;
}

function describe(kind: string, name: string, before: string | undefined, after: string | undefined): string {
  const subject = kind === 'file' ? name : `the ${kind} ${name}`.trimEnd();
  if (kind === 'command' && before && after)
    return describeCommands(JSON.parse(before) as string[], JSON.parse(after) as string[]);
  if (kind === 'variable') return `${subject} ${after === undefined ? 'was unset' : `is now ${quoteWord(after)}`}`;
  if (before === undefined) return `it now depends on ${subject}`;
  if (after === undefined) return `it stopped depending on ${subject}`;
  if (after === 'absent') return `${subject} is gone`;
  return `${subject} ${before === 'absent' ? 'appeared' : 'changed'}`;
}

function describeCommands(before: readonly string[], after: readonly string[]): string {
  const only = (words: readonly string[], others: ReadonlySet<string>, verb: string): string[] => {
    const own = words.filter((word) => !others.has(word)).map((word) => quoteWord(word.replace(/\0(\w+)\0/g, '<$1>')));
    return own.length === 0
      ? []
      : [`${verb} ${own.slice(0, MAX_WORDS).join(' ')}${own.length > MAX_WORDS ? ' …' : ''}`];
  };
  const changes = [...only(after, new Set(before), 'gained'), ...only(before, new Set(after), 'lost')];
  return changes.length > 0 ? `the command ${changes.join(' and ')}` : "the order of the command's arguments changed";
}
