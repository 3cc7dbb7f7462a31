/** The built-in configurations, and the variants that every configuration has. */
import type { ConfigurationConfig, SettingsLayer } from './schema.ts';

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
