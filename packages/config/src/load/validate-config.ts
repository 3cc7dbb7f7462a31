import type * as z from 'zod';
import { FornaxError, type Diagnostic } from '../diagnostic.ts';
import { configSchema, type Config } from '../schema.ts';
import type { ConfigSource, KeyPath } from './config-source.ts';
import { nameOfKey, type Fault } from './faults.ts';
import { parseWithZod } from './zod-faults.ts';

const MAX_FAULTS_SHOWN = 100;

interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  }[];
}

/** The part of Standard Schema that Fornax uses. Validation must be synchronous. */
export interface StandardSchemaLike {
  readonly '~standard': { readonly validate: (value: unknown) => StandardResult | Promise<StandardResult> };
}

/** A plugin's section wins over any other key, so that a key which Fornax gains breaks no plugin of that name. Never add to it. */
const RESERVED_KEYS = new Set([
  ...['$schema', 'version', 'name', 'release', 'plugins', 'cache', 'toolchain', 'compilerVersion', 'dialect'],
  ...['configurations', 'targets', 'tasks', 'tests', 'findTests', 'libraries', 'dependencies', 'overrides'],
  ...['uses', 'exclude', 'files', 'optimize', 'debug', 'checks', 'warnings', 'defines', 'includeDirs', 'flags'],
  ...['openmp', 'ipo', 'pic', 'preprocess', 'reproducible', 'vectorize', 'cpu', 'mkl', 'gprof', 'traceback'],
]);

/**
 * Checks a config against the schema and against the `sections` that plugins add, and reports every fault at once.
 * A section that the config leaves out is `undefined`, unless its schema gives it a default.
 */
export function validateConfig(
  source: ConfigSource | undefined,
  sections: Record<string, StandardSchemaLike> = {},
): Config & { sections: Record<string, unknown> } {
  const data = source ? source.data : {};
  const given = isMap(data) ? data : {};
  const own = isMap(data)
    ? Object.fromEntries(Object.entries(data).filter(([key]) => !Object.hasOwn(sections, key)))
    : data;
  const config = parseWithZod(configSchema, own, [], Object.keys(sections));
  let faults = config.faults;
  const values: Record<string, unknown> = {};
  for (const [key, schema] of Object.entries(sections)) {
    const value = Object.hasOwn(given, key) ? given[key] : undefined;
    const section = parseSection(key, schema, value);
    if (value !== undefined) faults = faults.concat(section.faults);
    if (section.value !== undefined) values[key] = section.value;
    if (RESERVED_KEYS.has(key)) faults.push(pluginFault(key, 'is a key of Fornax itself'));
    else if (section.isAsynchronous) faults.push(pluginFault(key, 'has an asynchronous schema'));
  }
  if (faults.length > 0 || !config.value) throw new FornaxError(toDiagnostics(faults, source));
  return { ...config.value, sections: values };
}

function parseSection(
  key: string,
  schema: StandardSchemaLike,
  value: unknown,
): { value?: unknown; faults: Fault[]; isAsynchronous?: boolean } {
  const result = schema['~standard'].validate(value);
  if (result instanceof Promise) {
    result.catch(() => undefined);
    return { faults: [], isAsynchronous: true };
  }
  if (!result.issues) return { value: result.value, faults: [] };
  if ('_zod' in schema && 'safeParse' in schema) return parseWithZod(schema as unknown as z.ZodType, value, [key]);
  const faults = result.issues.map(({ message, path: steps = [] }) => {
    const path: KeyPath = [key, ...steps.map((step) => (typeof step === 'object' ? step.key : step))];
    return { code: 'config-invalid', path, message: `${nameOfKey(path)}: ${message}` };
  });
  return { faults };
}

function pluginFault(key: string, reason: string): Fault {
  const message = `the config section "${key}", which a plugin adds, ${reason}`;
  return { code: 'plugin-invalid', path: ['plugins'], message, remedy: 'Correct the plugin, or remove it.' };
}

export function toDiagnostics(faults: readonly Fault[], source: ConfigSource | undefined): Diagnostic[] {
  const diagnostics = faults
    .slice(0, MAX_FAULTS_SHOWN)
    .map(({ path, ...fault }): Diagnostic => ({ severity: 'error', ...fault, ...source?.locate(path) }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  if (faults.length <= MAX_FAULTS_SHOWN) return diagnostics;
  const message = `${faults.length - MAX_FAULTS_SHOWN} more faults are not shown`;
  return [...diagnostics, { severity: 'note', code: 'config-invalid', message, file: source?.file }];
}

function isMap(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}
