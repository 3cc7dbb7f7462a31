import { FornaxError, userError } from '@fornax/config';
import { errorCode } from '../files/status.ts';
import type { Hooks, Plugin } from './plugin.ts';

type FirstAnswerHook = 'loadProject';
type SequentialHook = 'plan';
type ChainedHook = 'settings' | 'transformAction';
type CollectedHook = 'resultStore' | 'capacity';
type ParallelHook = 'buildEnd';
type Tail<List extends unknown[]> = List extends [unknown, ...infer Rest] ? Rest : never;

/** The one place that calls hooks, so that each kind combines in one way and every failure names its plugin. */
export class PluginHost {
  readonly plugins: readonly Plugin[];
  readonly #builtIn: ReadonlySet<Plugin>;
  readonly #byHook = new Map<keyof Hooks, readonly Plugin[]>();

  constructor(userPlugins: readonly Plugin[], builtIn: readonly Plugin[]) {
    this.plugins = [...userPlugins, ...builtIn];
    this.#builtIn = new Set(builtIn);
  }

  async first<Name extends FirstAnswerHook>(
    name: Name,
    ...args: Parameters<Hooks[Name]>
  ): Promise<Awaited<ReturnType<Hooks[Name]>> | undefined> {
    for (const plugin of this.#having(name)) {
      const answer = await this.#call(plugin, name, args);
      if (answer !== undefined) return answer as Awaited<ReturnType<Hooks[Name]>>;
    }
    return undefined;
  }

  /** A first-answer hook whose plugins must take or decline the work at once. */
  launch(...args: Parameters<Hooks['launch']>): ReturnType<Hooks['launch']> {
    for (const plugin of this.#having('launch')) {
      const answer = this.#call(plugin, 'launch', args);
      if (answer !== undefined) return answer as ReturnType<Hooks['launch']>;
    }
    return undefined;
  }

  async sequential<Name extends SequentialHook>(name: Name, ...args: Parameters<Hooks[Name]>): Promise<void> {
    for (const plugin of this.#having(name)) await this.#call(plugin, name, args);
  }

  /** A sequential hook in which each plugin gets what the one before it returned. */
  chain<Name extends ChainedHook, Value extends Parameters<Hooks[Name]>[0]>(
    name: Name,
    initial: Value,
    ...rest: Tail<Parameters<Hooks[Name]>>
  ): Value {
    let value = initial;
    for (const plugin of this.#having(name)) value = (this.#call(plugin, name, [value, ...rest]) as Value) ?? value;
    return value;
  }

  /** A sequential hook all of whose answers count. */
  collect<Name extends CollectedHook>(
    name: Name,
    ...args: Parameters<Hooks[Name]>
  ): NonNullable<ReturnType<Hooks[Name]>>[] {
    return this.#having(name).flatMap((plugin) => (this.#call(plugin, name, args) as ReturnType<Hooks[Name]>) ?? []);
  }

  async parallel<Name extends ParallelHook>(name: Name, ...args: Parameters<Hooks[Name]>): Promise<void> {
    await Promise.all(this.#having(name).map((plugin) => Promise.resolve(this.#call(plugin, name, args))));
  }

  notify(...args: Parameters<Hooks['onEvent']>): void {
    for (const plugin of this.#having('onEvent')) this.#call(plugin, 'onEvent', args);
  }

  #having(name: keyof Hooks): readonly Plugin[] {
    let plugins = this.#byHook.get(name);
    if (!plugins) this.#byHook.set(name, (plugins = this.plugins.filter((plugin) => plugin[name] !== undefined)));
    return plugins;
  }

  #call(plugin: Plugin, name: keyof Hooks, args: readonly unknown[]): unknown {
    const blame = (error: unknown): never => {
      // A built-in plugin's exception is a bug of ours, and keeps its stack.
      throw this.#builtIn.has(plugin) ? error : pluginFailure(plugin, name, error);
    };
    try {
      const answer: unknown = Reflect.apply(plugin[name] as (...args: unknown[]) => unknown, plugin, args);
      return answer instanceof Promise ? answer.catch(blame) : answer;
    } catch (error) {
      return blame(error);
    }
  }
}

export function pluginFailure(plugin: Plugin, where: string, error: unknown): unknown {
  if (error instanceof FornaxError || errorCode(error) === 'ABORT_ERR') return error;
  const reason = error instanceof Error ? error.message : String(error);
  return userError('plugin-failed', `the plugin '${plugin.name}' failed in ${where}: ${reason}`, {
    remedy: 'Mend the plugin, or take it out of `plugins` in the config.',
  });
}
