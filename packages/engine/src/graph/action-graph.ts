import { userError } from '@fornax/config';
import type { Action } from './action.ts';

export interface Dependency {
  readonly on: Action;
  /** Set when only this early output is awaited, rather than the end of the action. */
  readonly earlyPath?: string;
}

/** Actions, joined by the files that one writes and another reads. */
export class ActionGraph {
  readonly #actions = new Map<string, Action>();
  readonly #writers = new Map<string, Dependency>();

  add(action: Action): void {
    if (this.#actions.has(action.id)) throw userError('duplicate-action', `two actions have the id '${action.id}'`);
    for (const { path, early } of action.outputs) {
      const rival = this.#writers.get(path)?.on;
      if (rival) {
        throw userError('duplicate-output', `both '${rival.label}' and '${action.label}' write ${path}`, {
          remedy: 'Give one of them another output.',
        });
      }
      this.#writers.set(path, { on: action, earlyPath: early ? path : undefined });
    }
    this.#actions.set(action.id, action);
  }

  get actions(): Action[] {
    return [...this.#actions.values()];
  }

  has(id: string): boolean {
    return this.#actions.has(id);
  }

  get(id: string): Action {
    const action = this.#actions.get(id);
    if (!action) throw userError('unknown-action', `no action has the id '${id}'`);
    return action;
  }

  writerOf(path: string): Action | undefined {
    return this.#writers.get(path)?.on;
  }

  dependenciesOf(action: Action): Dependency[] {
    const dependencies: Dependency[] = (action.after ?? []).map((id) => ({ on: this.get(id) }));
    for (const path of action.needs ? [...action.inputs, ...action.needs] : action.inputs) {
      const writer = this.#writers.get(path);
      if (writer) dependencies.push(writer);
    }
    return dependencies;
  }

  /** The actions that `ids` need and `isKnown` does not hold for, each after its dependencies. */
  inOrder(ids: Iterable<string>, isKnown: (action: Action) => boolean): Map<Action, Dependency[]> {
    const ordered = new Map<Action, Dependency[]>();
    // An explicit stack, since chains of modules can be deeper than the call stack.
    const stack: { action: Action; dependencies: Dependency[]; next: number }[] = [];
    const open = new Set<Action>();
    const visit = (action: Action): void => {
      if (ordered.has(action) || isKnown(action)) return;
      if (open.has(action)) {
        const cycle = [...open].slice([...open].indexOf(action)).map(({ label }) => label);
        throw userError('action-cycle', `these need each other: ${[...cycle, action.label].join(' → ')}`, {
          remedy: 'Remove one of the dependencies.',
        });
      }
      open.add(action);
      stack.push({ action, dependencies: this.dependenciesOf(action), next: 0 });
    };
    for (const id of ids) {
      visit(this.get(id));
      for (let top; (top = stack.at(-1));) {
        const dependency = top.dependencies[top.next++];
        if (dependency) {
          visit(dependency.on);
        } else {
          stack.pop();
          open.delete(top.action);
          ordered.set(top.action, top.dependencies);
        }
      }
    }
    return ordered;
  }
}
