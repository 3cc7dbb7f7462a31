/** Makes one config from an IDE's configurations, each of which says everything anew. */
import type { Diagnostic } from '../diagnostic.ts';
import type { Locate, Origin } from '../project.ts';
import type { Config, ConfigurationConfig, SettingsLayer } from '../schema.ts';
import { hoistFromConfigurations, hoistFromTargets } from './hoist.ts';

export interface IdeConfiguration {
  /** From `configurationName`. */
  readonly name: string;
  /** All that it says. Settings are best given on its targets; those that they share are moved up. */
  readonly config: ConfigurationConfig;
  /** Whether it is meant for a machine like this one. The first that is becomes the default. */
  readonly suitsMachine: boolean;
  /** Reported when it is built. With an error it cannot be. */
  readonly diagnostics: readonly Diagnostic[];
  /** Takes a key path within `config`. */
  readonly locate: Locate;
}

export interface IdeProject {
  /** The project file, relative to the main project. */
  readonly file: string;
  /** What is not a configuration's, such as the name. */
  readonly config: Config;
  /** In the IDE's order. */
  readonly configurations: readonly [IdeConfiguration, ...IdeConfiguration[]];
  readonly warnings: readonly Diagnostic[];
}

/** The IDE's name for something, made fit for a file and unlike those `taken`. */
export function freeName(wanted: string, taken: readonly string[] = []): string {
  const plain = wanted.replace(/[/\\|\p{Cc}]/gu, '-').replace(/^[-._\s]+|\s+$/g, '') || 'Default';
  let name = plain;
  for (let count = 2; taken.includes(name); count++) name = `${plain}-${count}`;
  return name;
}

export function configurationName(wanted: string, taken: readonly string[]): string {
  // The built-in ones of these names record or use profiles.
  return freeName(wanted, [...taken, 'pgo', 'coverage']);
}

/** The built-in configurations come to extend the IDE's nearest, so that PGO and coverage get its sources and options. */
export function fromIdeConfigurations(project: IdeProject): Config & { origin: Origin } {
  const { file, configurations, warnings } = project;
  const sound = configurations.filter(({ diagnostics }) => diagnostics.every(({ severity }) => severity !== 'error'));
  const suited = sound.filter(({ suitsMachine }) => suitsMachine);
  const candidates = [suited, sound].find((list) => list.length > 0) ?? configurations;
  const [first = configurations[0]] = candidates;
  const hoisted = new Map(sound.map(({ name, config }) => [name, hoistFromTargets(config)]));
  const whole = hoistFromConfigurations(Object.fromEntries(hoisted));
  const declared = Object.fromEntries(
    configurations.map(({ name, config: { description, aliases } }) => [
      name,
      whole.configurations?.[name] ?? { description, aliases },
    ]),
  );

  const nearest = (pattern: RegExp, optimises: boolean) => {
    const alike = candidates.filter(({ config }) => isOptimised(config) === optimises);
    const named = candidates.find(({ name }) => pattern.test(name));
    return alike.find(({ name }) => pattern.test(name)) ?? named ?? alike[0];
  };
  const derive = (name: string, base: IdeConfiguration | undefined, level: SettingsLayer) => {
    if (Object.hasOwn(declared, name))
      return void Object.assign(declared[name] ?? {}, { checks: declared[name]?.checks ?? false });
    const parent = base ?? first;
    declared[name] = { extends: parent.name, ...(base ? {} : overruling(hoisted.get(parent.name), level)) };
  };
  const debug = nearest(/debug/i, false);
  derive('release', nearest(/release/i, true), { optimize: 2 });
  derive('debug', debug, { optimize: 0 });
  derive('coverage', debug, { optimize: 0 });

  const locate: Locate = (keyPath) => {
    const isOwn = keyPath[0] === 'configurations';
    const source = (isOwn && configurations.find(({ name }) => name === keyPath[1])) || first;
    const rest = isOwn ? keyPath.slice(2) : keyPath;
    const [target] = Object.keys(source.config.targets ?? {});
    const wasMoved = rest.length > 0 && !Object.hasOwn(source.config, rest[0] ?? '') && target !== undefined;
    return source.locate(wasMoved ? ['targets', target, ...rest] : rest) ?? { file };
  };
  return {
    findTests: false,
    ...project.config,
    ...whole,
    defaultConfiguration: first.name,
    configurations: declared,
    origin: {
      file,
      locate,
      warnings,
      byConfiguration: new Map(configurations.map(({ name, diagnostics }) => [name, diagnostics])),
    },
  };
}

function isOptimised({ optimize = 2, targets = {} }: ConfigurationConfig): boolean {
  const all = Object.values(targets);
  return all.length > 0 ? all.some((target) => (target.optimize ?? optimize) !== 0) : optimize !== 0;
}

/** `level` for a configuration, and for each of the parent's targets that has a level of its own. */
function overruling(parent: ConfigurationConfig | undefined, level: SettingsLayer): ConfigurationConfig {
  const own = Object.entries(parent?.targets ?? {}).filter(([, { optimize }]) => optimize !== undefined);
  return { ...level, ...(own.length > 0 && { targets: Object.fromEntries(own.map(([name]) => [name, level])) }) };
}
