import { nearestName } from '../suggest.ts';
import type { KeyPath } from './config-source.ts';

const MAX_QUOTED_LENGTH = 60;

/** Something wrong in a config, before its key has been located. */
export interface Fault {
  readonly code: string;
  readonly path: KeyPath;
  readonly message: string;
  readonly remedy?: string;
}

/** What a key accepts: kinds of value, by zod's names for them, and particular values. */
export interface Expected {
  readonly types: readonly string[];
  readonly values: readonly unknown[];
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  array: 'a list',
  tuple: 'a list',
  object: 'a map of keys and values',
  record: 'a map of keys and values',
  null: 'empty',
};

export function nameOfKey(path: KeyPath): string {
  if (path.length === 0) return 'the config';
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${shorten(String(key))}`));
  return steps.join('').slice(1);
}

export function unknownKey(parent: KeyPath, key: string, validKeys: readonly string[]): Fault {
  const nearest = nearestName(key, validKeys);
  const listed = validKeys.filter((name) => !name.startsWith('$')).sort();
  return {
    code: 'config-unknown-key',
    path: [...parent, key],
    message: `unknown key ${describeValue(key)}${parent.length > 0 ? ` in ${nameOfKey(parent)}` : ''}`,
    remedy: nearest ? `Did you mean "${nearest}"?` : `The keys here are ${joinWords(listed, 'and') || 'none'}.`,
  };
}

export function wrongValue(path: KeyPath, value: unknown, expected: Expected): Fault {
  const kinds = expected.types.flatMap((type) => (type === 'boolean' ? ['true', 'false'] : (TYPE_NAMES[type] ?? type)));
  const allowed = joinWords([...new Set([...expected.values.map(describeValue), ...kinds])], 'or');
  let message = `${nameOfKey(path)} must be ${allowed}, not ${describeValue(value)}`;
  if (value === undefined) message = `${nameOfKey(path)} is missing; it must be ${allowed}`;
  if (value === null) message = `${nameOfKey(path)} has no value; it must be ${allowed}`;
  const remedy = remedyFor(value, expected);
  return { code: 'config-invalid', path, message, ...(remedy && { remedy }) };
}

function remedyFor(value: unknown, { types, values }: Expected): string | undefined {
  if (value === null) return 'Give it a value, or remove it.';
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return undefined;
  if (types.includes('string')) return 'Put it in quotes.';
  const word = String(value);
  const choices = [...values, ...(types.includes('boolean') ? [true, false] : [])];
  const same = choices.find((choice) => String(choice) === word);
  const isQuotedNumber =
    /^-?\d+$/.test(word) && typeof value === 'string' && types.some((t) => /^(number|int)$/.test(t));
  if (isQuotedNumber || (same !== undefined && typeof value === 'string')) return `Write ${word} without quotes.`;
  if (types.includes('boolean') && /^(yes|on|no|off)$/i.test(word)) return `Write ${/^(yes|on)$/i.test(word)}.`;
  const nearest = nearestName(word, choices.map(String));
  if (nearest) return `Did you mean ${describeValue(choices.find((choice) => String(choice) === nearest))}?`;
  return types.includes('array') && typeof value === 'string' ? `Write a list: [${describeValue(value)}].` : undefined;
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value));
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  if (value instanceof Promise) return 'a promise';
  return typeof value === 'object' && value !== null ? 'a map' : String(value);
}

function shorten(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

function joinWords(words: readonly string[], conjunction: string): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : (words[0] ?? '');
}
