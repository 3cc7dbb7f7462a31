import { isDeepStrictEqual } from 'node:util';
import { isMap } from '../merge.ts';
import type { FileRule, SettingsLayer } from '../schema.ts';

/**
 * An IDE gives a file all of its options anew, whereas Fornax's lists append. This is the shortest rule that turns `wider`
 * into `own`, or nothing if they are the same. Flags must be lists, not strings.
 */
export function fileRuleFor(match: FileRule['match'], wider: SettingsLayer, own: SettingsLayer): FileRule | undefined {
  const changes: Record<string, unknown> = {};
  const replaces: (keyof SettingsLayer)[] = [];
  for (const key of Object.keys({ ...wider, ...own }) as (keyof SettingsLayer)[]) {
    const [before, after] = [wider[key], own[key]];
    if (isDeepStrictEqual(before, after)) continue;
    const added = before === undefined ? after : addition(before, after);
    if (added === undefined) replaces.push(key);
    if (after !== undefined) changes[key] = added ?? after;
  }
  const rule = { ...(replaces.length > 0 && { replaces }), ...changes };
  return Object.keys(rule).length > 0 ? { match, ...rule } : undefined;
}

/** What gives `after` when laid over `before`, if anything does. */
function addition(before: unknown, after: unknown): unknown {
  if (Array.isArray(before) && Array.isArray(after))
    return isDeepStrictEqual(after.slice(0, before.length), before) ? after.slice(before.length) : undefined;
  if (isMap(before) && isMap(after)) {
    if (Object.keys(before).some((name) => !Object.hasOwn(after, name))) return undefined;
    return Object.fromEntries(Object.entries(after).filter(([name, value]) => before[name] !== value));
  }
  // `checks` is a list or a switch, and only `false` takes away.
  return (Array.isArray(before) || Array.isArray(after)) && after !== false ? undefined : after;
}
