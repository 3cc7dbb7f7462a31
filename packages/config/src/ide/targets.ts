/** Puts an IDE's projects together as the targets of one configuration. */
import type { Position } from '../diagnostic.ts';
import type { Locate } from '../project.ts';
import type { ConfigurationConfig, FileRule, SettingsLayer, TargetConfig, TaskConfig } from '../schema.ts';
import { fileRuleFor } from './file-rules.ts';
import { layerOf, type OptionsByLanguage, type PlacedLayer, type Word } from './options.ts';

/** A folder or a file with options of its own. */
export interface NarrowScope {
  readonly match: readonly string[];
  /** Complete, for the languages that occur in it. */
  readonly options: OptionsByLanguage;
  /** The nearest scope around it, which must come earlier. */
  readonly within?: NarrowScope;
  readonly at: Position;
}

export interface IdeTarget {
  readonly name: string;
  /** Undefined if the project is only tasks. */
  readonly target?: TargetConfig;
  readonly tasks?: Readonly<Record<string, TaskConfig>>;
  /** Takes a key path within `target`. */
  readonly locate: Locate;
}

const RAW_LISTS = ['fortran', 'c', 'cxx', 'asm'] as const;

export function scopedSettings(
  options: OptionsByLanguage,
  link: readonly Word[],
  narrower: readonly NarrowScope[],
  isGnu: boolean,
): { settings: SettingsLayer & { files?: FileRule[] }; locate: Locate } {
  const root = layerOf(options, isGnu);
  const layers = new Map<NarrowScope | undefined, SettingsLayer>([[undefined, root.layer]]);
  const rules = narrower.flatMap((scope) => {
    const wider = layers.get(scope.within) ?? root.layer;
    const { layer, places } = layerOf(scope.options, isGnu);
    // What is said to languages that do not occur here may as well stay.
    const kept = RAW_LISTS.filter((language) => !scope.options[language]).map(
      (language) => `${language}Flags` as const,
    );
    const own = { ...Object.fromEntries(kept.flatMap((key) => (wider[key] ? [[key, wider[key]]] : []))), ...layer };
    layers.set(scope, own);
    const [only = '', second] = scope.match;
    const rule = fileRuleFor(second === undefined ? only : [...scope.match], wider, own);
    return rule ? [{ layer: rule, places, at: scope.at }] : [];
  });
  const whole: PlacedLayer = {
    layer: { ...root.layer, ...(link.length > 0 && { linkFlags: link.map(({ text }) => text) }) },
    places: new Map([...root.places, ...link.map(({ text, at }) => [`linkFlags ${text}`, at] as const)]),
  };
  return {
    settings: { ...whole.layer, ...(rules.length > 0 && { files: rules.map(({ layer }) => layer) }) },
    locate(keyPath) {
      const rule = keyPath[0] === 'files' ? rules[Number(keyPath[1])] : undefined;
      return rule ? (placeIn(rule, keyPath.slice(2)) ?? rule.at) : placeIn(whole, keyPath);
    },
  };
}

function placeIn({ layer, places }: PlacedLayer, [key = '', entry]: readonly PropertyKey[]): Position | undefined {
  const value: unknown = layer[key as keyof SettingsLayer];
  const name: unknown = Array.isArray(value) ? value[Number(entry ?? 0)] : entry;
  return places.get(`${String(key)} ${String(name)}`) ?? places.get(String(key));
}

export function joinTargets(
  parts: readonly IdeTarget[],
  at: Position,
): { config: ConfigurationConfig; locate: Locate } {
  const targets = parts.flatMap(({ name, target }) => (target ? [[name, target] as const] : []));
  const tasks = parts.flatMap((part) => Object.entries(part.tasks ?? {}));
  return {
    config: {
      ...(tasks.length > 0 && { tasks: Object.fromEntries(tasks) }),
      // With no target listed, the sources would be discovered.
      ...(targets.length > 0 ? { targets: Object.fromEntries(targets) } : { exclude: ['.'] }),
    },
    locate: ([section, key, ...rest]) =>
      parts
        .find(({ name, tasks = {} }) => (section === 'tasks' ? Object.hasOwn(tasks, key ?? '') : name === key))
        ?.locate(section === 'targets' ? rest : []) ?? at,
  };
}

/** IDEs let projects refer to each other in a circle. Gives each one's references, less those that would close one. */
export function withoutCycles<Node>(references: ReadonlyMap<Node, readonly Node[]>): Map<Node, Node[]> {
  const kept = new Map<Node, Node[]>();
  const open = new Set<Node>();
  const visit = (node: Node): void => {
    if (kept.has(node)) return;
    open.add(node);
    const onward = (references.get(node) ?? []).filter((other) => !open.has(other));
    kept.set(node, onward);
    onward.forEach(visit);
    open.delete(node);
  };
  for (const node of references.keys()) visit(node);
  return kept;
}
