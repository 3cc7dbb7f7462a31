import type * as z from 'zod';
import type { KeyPath } from './config-source.ts';
import { describeValue, nameOfKey, unknownKey, wrongValue, type Expected, type Fault } from './faults.ts';

type Issue = z.core.$ZodIssue;

/** Validates `data`, which is written at the key `base`, and puts zod's issues into plain words. */
export function parseWithZod<T>(
  schema: z.ZodType<T>,
  data: unknown,
  base: KeyPath,
  extraTopKeys: readonly string[] = [],
): { value?: T; faults: Fault[] } {
  // Only the error map is told which object schema refused a key. The finished issue keeps the same `keys` array.
  const validKeys = new Map<readonly string[], string[]>();
  const error = (issue: z.core.$ZodRawIssue) => {
    if (issue.code === 'unrecognized_keys') validKeys.set(issue.keys, keysOf(issue.inst));
    return issue.code === 'too_small' || issue.code === 'too_big' ? boundWording(issue) : undefined;
  };

  const explain = (issue: Issue, parent: KeyPath): Fault[] => {
    const path = [...parent, ...issue.path];
    if (issue.code === 'unrecognized_keys') {
      const valid = [...(validKeys.get(issue.keys) ?? []), ...(path.length === 0 ? extraTopKeys : [])];
      return issue.keys.map((key) => unknownKey(path, key, valid));
    }
    const value = valueAt(data, path.slice(base.length));
    const expected = expectedBy(issue);
    if (expected) return [wrongValue(path, value, expected)];
    if (issue.code === 'invalid_union') {
      // The alternative that the user meant is one of the right kind, with the fewest faults inside.
      const [meant] = issue.errors.filter((issues) => !expectedByAll(issues)).sort((a, b) => a.length - b.length);
      if (meant) return meant.flatMap((inner) => explain(inner, path));
    }
    const message =
      issue.code === 'invalid_key'
        ? `${describeValue(path.at(-1))} cannot be a key of ${nameOfKey(path.slice(0, -1))}: ${issue.issues[0]?.message}`
        : `${nameOfKey(path)} cannot be ${describeValue(value)}: ${issue.message}`;
    return [{ code: 'config-invalid', path, message }];
  };

  const result = schema.safeParse(data, { error });
  if (result.success) return { value: result.data, faults: [] };
  return { faults: result.error.issues.flatMap((issue) => explain(issue, base)) };
}

/** What would have been accepted, if the issue is that the value is of the wrong kind altogether. */
function expectedBy(issue: Issue): Expected | undefined {
  if (issue.code === 'invalid_type') return { types: [issue.expected], values: [] };
  if (issue.code === 'invalid_value') return { types: [], values: issue.values };
  if (issue.code !== 'invalid_union') return undefined;
  if ('options' in issue && issue.options) return { types: [], values: issue.options };
  const alternatives = issue.errors.map(expectedByAll);
  if (alternatives.length === 0 || !alternatives.every((one) => one !== undefined)) return undefined;
  return { types: alternatives.flatMap(({ types }) => types), values: alternatives.flatMap(({ values }) => values) };
}

function expectedByAll([first]: readonly Issue[]): Expected | undefined {
  return first?.path.length === 0 ? expectedBy(first) : undefined;
}

function boundWording(issue: z.core.$ZodRawIssue<z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig>): string {
  const unit = issue.origin === 'array' ? 'item' : issue.origin === 'string' ? 'character' : undefined;
  const [limit, inclusive, exclusive] =
    issue.code === 'too_small' ? [issue.minimum, 'at least', 'more than'] : [issue.maximum, 'at most', 'less than'];
  const bound = `${issue.inclusive === false ? exclusive : inclusive} ${limit}`;
  return unit ? `it must have ${bound} ${unit}${limit === 1 ? '' : 's'}` : `it must be ${bound}`;
}

function keysOf(schema: unknown): string[] {
  const shape = valueAt(schema, ['_zod', 'def', 'shape']);
  return shape ? Object.keys(shape) : [];
}

export function valueAt(data: unknown, path: KeyPath): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], data);
}
