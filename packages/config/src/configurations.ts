/** The built-in configurations, and the variants that every configuration has. */
import type { Config, ConfigurationConfig, SettingsLayer } from './schema.ts';

export type Profiling = NonNullable<SettingsLayer['profiling']>;

// Release is the defaults themselves, so that a project-wide `optimize` holds in it.
export const BUILT_IN_CONFIGURATIONS: ReadonlyMap<string, ConfigurationConfig> = new Map<string, ConfigurationConfig>([
  ['release', {}],
  ['debug', { optimize: 0, debug: true, checks: true }],
  ['pgo', { extends: 'release', profileGuided: true }],
  ['coverage', { optimize: 0, debug: true, profiling: 'coverage' }],
]);

export const VARIANT_PROFILING = {
  pgo: 'use',
  instrumented: 'record',
  plain: undefined,
  coverage: 'coverage',
} as const satisfies Record<string, Profiling | undefined>;

export type Variant = keyof typeof VARIANT_PROFILING;

/** After any configuration or variant: the same code, built apart with the compilers' remarks. */
export const REPORT_SUFFIX = '.report';

/** A declared name is taken whole, even if it ends like a variant's. */
export function splitConfiguration(name: string, declared: object = {}): { base: string; variant?: Variant } {
  const [, base, suffix = ''] = /^(.+)\.(\w+)$/s.exec(name) ?? [];
  const isVariant = base !== undefined && Object.hasOwn(VARIANT_PROFILING, suffix) && !Object.hasOwn(declared, name);
  return isVariant ? { base, variant: suffix as Variant } : { base: name };
}

/** The name that a configuration has in the build folder, given one of its aliases. A variant's ending is kept. */
export function resolveAlias(name: string, declared: Config['configurations'] = {}): string {
  if (Object.hasOwn(declared, name) || BUILT_IN_CONFIGURATIONS.has(name)) return name;
  const found = Object.entries(declared).find(([, { aliases }]) => aliases?.includes(name));
  if (found) return found[0];
  const dot = name.lastIndexOf('.');
  const isEnding = name.endsWith(REPORT_SUFFIX) || Object.hasOwn(VARIANT_PROFILING, name.slice(dot + 1));
  return dot > 0 && isEnding ? resolveAlias(name.slice(0, dot), declared) + name.slice(dot) : name;
}
