/** Moves what several parts of a config say alike to the part above them. No command changes by it. */
import { isDeepStrictEqual } from 'node:util';
import type { Config, ConfigurationConfig, TargetConfig } from '../schema.ts';
import { SETTING_KEYS } from '../setting-keys.ts';

const SETTINGS: readonly string[] = SETTING_KEYS;
/** A library hands these on to its users, which it would not from above. */
const HANDED_ON = ['includeDirs', 'linkFlags'];
const OWN_TO_A_CONFIGURATION = ['description', 'aliases', 'extends', 'profileGuided', 'targets', 'tasks'];

/** Then a configuration that extends this one can change the settings, which a target's own would overrule. */
export function hoistFromTargets(configuration: ConfigurationConfig): ConfigurationConfig {
  const { targets = {}, ...own } = configuration;
  const all = Object.values(targets);
  const hasLibrary = all.some(({ kind = 'executable' }) => kind !== 'executable');
  const { common, rests } = factor(
    targets,
    (key) => SETTINGS.includes(key) && !(key in own) && !(hasLibrary && HANDED_ON.includes(key)),
  );
  return { ...own, ...common, ...(all.length > 0 && { targets: rests }) };
}

export function hoistFromConfigurations(configurations: Readonly<Record<string, ConfigurationConfig>>): Config {
  const { common, rests } = factor(configurations, (key) => !OWN_TO_A_CONFIGURATION.includes(key));
  const whole: Config = { ...common, configurations: rests };
  const all = Object.entries(rests);
  for (const section of ['targets', 'tasks'] as const) {
    for (const name of Object.keys(all[0]?.[1][section] ?? {})) {
      if (!all.every(([, each]) => Object.hasOwn(each[section] ?? {}, name))) continue;
      const entries = Object.fromEntries(all.map(([key, each]) => [key, each[section]?.[name] as TargetConfig]));
      const split = factor(entries, () => true);
      Object.assign(whole, { [section]: { ...whole[section], [name]: split.common } });
      for (const [key, each] of all) {
        const kept = withoutEmpty({ ...each[section], [name]: split.rests[key] }, [name]);
        Object.assign(each, { [section]: kept });
      }
    }
  }
  for (const [key, each] of all) rests[key] = withoutEmpty(each, ['targets', 'tasks']);
  return whole;
}

function factor<Part extends object>(
  parts: Readonly<Record<string, Part>>,
  mayMove: (key: string) => boolean,
): { common: Part; rests: Record<string, Part> } {
  const all = Object.values(parts) as Record<string, unknown>[];
  const shared = Object.entries(all[0] ?? {}).filter(
    ([key, value]) =>
      value !== undefined &&
      mayMove(key) &&
      !setsLevel(value) &&
      all.every((each) => isDeepStrictEqual(each[key], value)),
  );
  const common = Object.fromEntries(shared);
  const rest = (part: Part) =>
    Object.fromEntries(Object.entries(part).filter(([key, value]) => value !== undefined && !(key in common))) as Part;
  return {
    common: common as Part,
    rests: Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, rest(part)])),
  };
}

/** An `optimize` that stayed behind would drop a raw -O from above. */
function setsLevel(value: unknown): boolean {
  return Array.isArray(value) && value.some((word) => typeof word === 'string' && /^-O\w*$/.test(word));
}

function withoutEmpty<Part extends object>(part: Part, keys: readonly string[]): Part {
  const isEmpty = ([key, value]: [string, unknown]) => keys.includes(key) && Object.keys(value ?? {}).length === 0;
  return Object.fromEntries(Object.entries(part).filter((entry) => !isEmpty(entry))) as Part;
}
