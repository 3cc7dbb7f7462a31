import { basename, posix } from 'node:path';
import {
  BUILT_IN_CONFIGURATIONS,
  type Profiling,
  REPORT_SUFFIX,
  resolveAlias,
  splitConfiguration,
  type Variant,
  VARIANT_PROFILING,
} from './configurations.ts';
import { type Diagnostic, type Position, userError } from './diagnostic.ts';
import { BUILD_FOLDER, PRIVATE_FOLDER } from './file-names.ts';
import { mergeConfigs } from './merge.ts';
import { pathMatcher, patternList } from './patterns.ts';
import type { Config, ConfigurationConfig, FileRule, SettingsLayer } from './schema.ts';
import { rebaseLayer } from './rebase.ts';
import { applyLayer, DEFAULT_SETTINGS, type Settings } from './settings.ts';
import { nearestName } from './suggest.ts';

/** What the command line says over the config. */
export interface Overrides {
  readonly configuration?: string;
  readonly toolchain?: Config['toolchain'];
  readonly dialect?: Config['dialect'];
  readonly settings?: SettingsLayer;
  /** A file to read in place of the stored profile, so that a new one can be tried before it is kept. */
  readonly profile?: string;
  /** The same for BOLT's layout. If the file is absent, none is used. */
  readonly layout?: string;
  /** Set for a dependency: its folder as the main project spells it, and how that project is being built. */
  readonly within?: {
    readonly directory: string;
    readonly mode: SettingsLayer;
    readonly layers: readonly SettingsLayer[];
    readonly parent: Pick<Project, 'profiling' | 'profileName'>;
  };
}

type LoadedConfig = Config & { readonly sections?: Readonly<Record<string, unknown>> };

/** Where a key stands in the config file, if there is a file. */
export type Locate = (keyPath: readonly PropertyKey[]) => Position | undefined;

/** Of a config that was made from another tool's project file. */
export interface Origin {
  /** That file, relative to the main project. */
  readonly file?: string;
  readonly locate?: Locate;
  readonly warnings?: readonly Diagnostic[];
  /** Reported when that configuration, or one that extends it, is built. An error stops the build. */
  readonly byConfiguration?: ReadonlyMap<string, readonly Diagnostic[]>;
}

/** These speak of the main project's own files. */
const NOT_INHERITED = { files: undefined, exclude: undefined, uses: undefined, precompiledHeader: undefined };

interface Scope {
  readonly base: Settings;
  readonly rules: readonly { readonly rule: FileRule; readonly matches: (path: string) => boolean }[];
  readonly isExcluded: (path: string) => boolean;
  /** Files that match the same rules share one Settings object, so that work can be cached by its identity. */
  readonly byMatchedRules: Map<string, Settings>;
}

/** Otherwise targets are discovered, and the entries only adjust them. */
export function listsSources({ targets = {} }: Pick<Config, 'targets'>): boolean {
  return Object.values(targets).some(({ sources, main }) => (sources ?? main) !== undefined);
}

/** A config seen through one configuration. */
export class Project {
  readonly root: string;
  /** Where the config's own paths start: `.`, or the folder of a dependency. */
  readonly directory: string;
  readonly name: string;
  /** With the targets and tasks of the configuration laid over the project's. */
  readonly config: LoadedConfig;
  /** As it was given, for seeing it through another configuration. */
  readonly declared: LoadedConfig;
  readonly configuration: string;
  /** The configurations that have a say, widest first. */
  readonly lineage: readonly string[];
  /** What every file's code does about a profile, those of dependencies too. */
  readonly profiling: Profiling | undefined;
  /** Compiles and links tell what they optimise. */
  readonly reports: boolean;
  /** The configuration without its variant. All its variants share the profile of this name. */
  readonly profileName: string;
  readonly profileOnTrial: string | undefined;
  readonly layoutOnTrial: string | undefined;
  readonly toolchain: NonNullable<Config['toolchain']>;
  /** Undefined if neither the command line nor the config names one. FC, CC and CXX then have a say. */
  readonly namedToolchain: Config['toolchain'];
  readonly dialect: NonNullable<Config['dialect']>;
  readonly compilerVersion: string | undefined;
  readonly compilers: Config['compilers'];
  /** Holds bin/, lib/ and include/. Relative to the root. */
  readonly outputDir: string;
  /** Holds objects, module files and build state. Relative to the root. */
  readonly privateDir: string;
  readonly locate: Locate;
  readonly #layers: readonly ConfigurationConfig[];
  /** What the chosen configuration says to dependencies too. */
  readonly #inherited: readonly SettingsLayer[];
  readonly #lastWord: SettingsLayer;
  readonly #scopes = new Map<string | undefined, Scope>();
  #listed: { name: string; matchers: ((path: string) => boolean)[] }[] | undefined;

  constructor(root: string, config: LoadedConfig, overrides: Overrides = {}, locate: Locate = () => undefined) {
    this.root = root;
    const { within } = overrides;
    this.directory = within?.directory ?? '.';
    this.name = config.name ?? (basename(posix.resolve(root, this.directory)) || 'project');
    this.declared = config;
    this.locate = locate;
    this.profileOnTrial = overrides.profile;
    this.layoutOnTrial = overrides.layout;
    this.configuration = resolveAlias(
      overrides.configuration ?? config.defaultConfiguration ?? 'release',
      within ? {} : config.configurations,
    );
    this.outputDir = `${BUILD_FOLDER}/${this.configuration}`;
    this.privateDir = `${this.outputDir}/${PRIVATE_FOLDER}`;
    this.reports =
      this.configuration.endsWith(REPORT_SUFFIX) && !Object.hasOwn(config.configurations ?? {}, this.configuration);
    const reported = this.reports ? this.configuration.slice(0, -REPORT_SUFFIX.length) : this.configuration;
    const { base, variant } = splitConfiguration(reported, config.configurations);
    this.profileName = within?.parent.profileName ?? base;
    const chosen = within ? counterpart(config, this.profileName) : base;
    const isDefault = overrides.configuration === undefined;
    this.lineage =
      chosen === undefined ? [] : this.#lineageOf([], chosen, isDefault ? ['defaultConfiguration'] : undefined);
    const own = this.lineage.flatMap((name) => [BUILT_IN_CONFIGURATIONS.get(name) ?? {}, this.#declared(name) ?? {}]);
    this.config = own.reduce<LoadedConfig>(
      (whole, { targets, tasks }) => ((targets ?? tasks) ? mergeConfigs(whole, { targets, tasks }) : whole),
      config,
    );
    this.#layers = within
      ? [within.mode, ...[config, ...own].map((layer) => rebaseLayer(layer, within.directory)), ...within.layers]
      : [config, ...own];
    this.#inherited = within?.layers ?? this.#layers.slice(1).map((layer) => ({ ...layer, ...NOT_INHERITED }));
    this.compilerVersion = this.#layers.findLast((layer) => layer.compilerVersion)?.compilerVersion?.toString();
    this.compilers = this.#layers.reduce<Config['compilers']>((all, layer) => ({ ...all, ...layer.compilers }), {});
    const asked = variant ? VARIANT_PROFILING[variant] : this.#ownProfiling;
    this.profiling = within ? within.parent.profiling : asked;
    this.#lastWord = overrides.settings ?? {};
    this.namedToolchain = overrides.toolchain ?? this.#layers.findLast((layer) => layer.toolchain)?.toolchain;
    this.toolchain = this.namedToolchain ?? 'gcc';
    this.dialect = overrides.dialect ?? this.#layers.findLast((layer) => layer.dialect)?.dialect ?? 'native';
  }

  /** Another project, built as part of this one and in the same way. */
  dependency(directory: string, config: LoadedConfig, locate: Locate): Project {
    const { optimize, debug, checks, ipo, reproducible, openmp } = this.#scope(undefined).base;
    const within = {
      directory,
      mode: { optimize, debug, checks: [...checks], ipo, reproducible, openmp },
      layers: this.#inherited,
      parent: this,
    };
    const { configuration, toolchain } = this;
    return new Project(this.root, config, { configuration, toolchain, settings: this.#lastWord, within }, locate);
  }

  /** The name of this configuration's variant. Those of `release` are the built-in `pgo` and `coverage`, and `pgo`'s. */
  variant(variant: Variant): string {
    const isRelease = this.profileName === 'release';
    if (isRelease && variant === 'coverage') return 'coverage';
    const base = isRelease ? 'pgo' : this.profileName;
    const own = isRelease ? 'use' : this.#ownProfiling;
    return own !== undefined && own === VARIANT_PROFILING[variant] ? base : `${base}.${variant}`;
  }

  get reportVariant(): string {
    return this.reports ? this.configuration : this.configuration + REPORT_SUFFIX;
  }

  /** A path of the config's, as the build spells it. */
  path(path: string): string {
    return posix.isAbsolute(path) ? posix.normalize(path) : posix.join(this.directory, path, '.');
  }

  /** A path of the build's, as the config's patterns would spell it. */
  localPath(path: string): string {
    return this.directory === '.'
      ? path
      : posix.relative(posix.resolve(this.root, this.directory), posix.resolve(this.root, path));
  }

  /** What the project and the configuration say that every target uses. */
  get uses(): string[] {
    return [...new Set(this.#layers.flatMap((layer) => layer.uses ?? []))];
  }

  /** Project, configuration, target, file rules and command line, in that order. Without a file: the link's settings. */
  settingsFor(target?: string, file?: string): Settings {
    const scope = this.#scope(target);
    const matched = file === undefined ? [] : scope.rules.filter(({ matches }) => matches(this.localPath(file)));
    const key = matched.map((entry) => scope.rules.indexOf(entry)).join();
    let settings = scope.byMatchedRules.get(key);
    if (!settings) {
      settings = [...matched.map(({ rule }) => rule), this.#lastWord].reduce<Settings>(applyLayer, scope.base);
      // A file that must stay out of link-time optimisation does so under --ipo too.
      if (matched.findLast(({ rule }) => rule.ipo !== undefined)?.rule.ipo === false)
        settings = { ...settings, ipo: false };
      if (settings.profiling !== this.profiling) settings = { ...settings, profiling: this.profiling };
      scope.byMatchedRules.set(key, settings);
    }
    return settings;
  }

  /** The targets whose `sources` or `main` take in a file. */
  targetsListing(path: string): string[] {
    this.#listed ??= Object.entries(this.config.targets ?? {}).map(([name, { sources, main }]) => ({
      name,
      matchers: [...patternList(sources), ...patternList(main)].map((pattern) => {
        const matches = pathMatcher(pattern);
        // `.` matches whatever it is asked, but lists only what is below it.
        return pattern === '.' ? (file: string) => !/^(\.\.)?\//.test(file) : matches;
      }),
    }));
    const spellings = [this.localPath(path), posix.resolve(this.root, path)];
    return this.#listed
      .filter(({ matchers }) => matchers.some((matches) => spellings.some(matches)))
      .map(({ name }) => name)
      .filter((name) => !this.excludes(path, name));
  }

  /** The value of the config key that a plugin has added under its own name. */
  section(plugin: string): unknown {
    return this.config.sections?.[plugin];
  }

  excludes(path: string, target?: string): boolean {
    const file = this.localPath(path);
    const scope = this.#scope(target);
    const decisive = scope.rules.findLast(({ rule, matches }) => rule.exclude !== undefined && matches(file));
    return decisive?.rule.exclude ?? scope.isExcluded(file);
  }

  get #ownProfiling(): Profiling | undefined {
    const last = this.#layers.findLast((layer) => (layer.profiling ?? layer.profileGuided) !== undefined);
    return last?.profiling ?? (last?.profileGuided ? 'use' : undefined);
  }

  #scope(target: string | undefined): Scope {
    const { targets = {} } = this.config;
    const own = target !== undefined && Object.hasOwn(targets, target) ? targets[target] : undefined;
    const key = own && target;
    let scope = this.#scopes.get(key);
    if (!scope) {
      const layers = own ? [...this.#layers, rebaseLayer(own, this.directory)] : this.#layers;
      if ([own, ...layers.flatMap((layer) => layer.files ?? [])].some((layer) => layer?.profiling)) {
        throw userError('config-invalid', '`profiling` holds for a whole build, so a target or a file cannot set it', {
          ...this.locate(own?.profiling && key !== undefined ? ['targets', key, 'profiling'] : ['files']),
          remedy: 'Move it to a configuration, or use a variant such as `--config pgo.instrumented`.',
        });
      }
      scope = {
        base: layers.reduce<Settings>(applyLayer, DEFAULT_SETTINGS),
        rules: layers.flatMap((layer) => layer.files ?? []).map((rule) => ({ rule, matches: pathMatcher(rule.match) })),
        isExcluded: pathMatcher(layers.flatMap((layer) => patternList(layer.exclude))),
        byMatchedRules: new Map(),
      };
      this.#scopes.set(key, scope);
    }
    return scope;
  }

  #declared(name: string): ConfigurationConfig | undefined {
    const { configurations = {} } = this.declared;
    return Object.hasOwn(configurations, name) ? configurations[name] : undefined;
  }

  /** `namedAt` is the key that names the configuration, if the config does. */
  #lineageOf(extenders: readonly string[], name: string, namedAt?: readonly string[]): string[] {
    if (extenders.includes(name)) {
      throw userError('configuration-cycle', `configurations extend each other: ${[...extenders, name].join(' → ')}`, {
        ...(namedAt && this.locate(namedAt)),
        remedy: 'Remove one `extends`.',
      });
    }
    const builtIn = BUILT_IN_CONFIGURATIONS.get(name);
    const own = this.#declared(name);
    if (!builtIn && !own) {
      const known = [
        ...new Set([...BUILT_IN_CONFIGURATIONS.keys(), ...Object.keys(this.declared.configurations ?? {})]),
      ];
      const nearest = nearestName(name, known);
      throw userError('unknown-configuration', `there is no configuration named '${name}'`, {
        ...(namedAt && this.locate(namedAt)),
        remedy: nearest ? `Did you mean '${nearest}'?` : `Choose one of: ${known.join(', ')}.`,
      });
    }
    const parent = own?.extends ?? builtIn?.extends;
    if (parent === undefined) return [name];
    const resolved = resolveAlias(parent, this.declared.configurations);
    return [...this.#lineageOf([...extenders, name], resolved, ['configurations', name, 'extends']), name];
  }
}

/** A dependency's configuration of that name. One whose targets may all be in configurations must have one chosen. */
function counterpart({ configurations = {}, defaultConfiguration }: Config, name: string): string | undefined {
  if (name === 'pgo' || Object.hasOwn(configurations, name)) return name;
  if (defaultConfiguration === undefined) return undefined;
  return Object.hasOwn(configurations, 'release') ? 'release' : resolveAlias(defaultConfiguration, configurations);
}
