import type { SourceForm } from '../source/options.ts';
import type { Directive, Statement } from '../source/statement.ts';
import { type Mentions, mentionsIn } from './mentions.ts';
import type { Scope } from './scope.ts';
import type { UseStatement } from './use-statement.ts';

/** How much of a module a file can take: what its USE statements list, also what it mentions, or everything. */
export type Reach = 'listed' | 'mentioned' | 'everything';

export interface ModuleUsage {
  /** All USE statements of a module together. The names are the module's own, from ONLY lists and renames. */
  modules: [module: string, reach: Reach, ...names: string[]][];
  /** Present if any reach is 'mentioned'. */
  mentions?: Mentions;
}

/** Vendors' directives that switch lines off or change how they are read. */
const ALTERS_SOURCE = /^\s*(?:if|(?:no)?freeform|fixedform)/i;

/** Gathers what a file can take from each module that it uses. */
export class UsageCollector {
  readonly #texts: string[] = [];
  readonly #modules = new Map<string, { names: Set<string>; scopesWithoutOnly: Scope[] }>();
  #doubtful = false;

  read(item: Statement | Directive): void {
    this.#texts.push(item.text);
    if (item.kind === 'directive' && item.sentinel.endsWith('$') && ALTERS_SOURCE.test(item.text)) this.doubt();
  }

  use({ module, only, items }: UseStatement, scope: Scope): void {
    let used = this.#modules.get(module);
    if (!used) this.#modules.set(module, (used = { names: new Set(), scopesWithoutOnly: [] }));
    for (const { remote } of items) used.names.add(remote);
    if (!only) used.scopesWithoutOnly.push(scope);
  }

  /** The scanner may have lost its place, or may not see what the compiler will. */
  doubt(): void {
    this.#doubtful = true;
  }

  finish(form: SourceForm, hasSubmodules: boolean): ModuleUsage | undefined {
    if (this.#doubtful || this.#modules.size === 0) return undefined;
    const modules = [...this.#modules].map(([module, { names, scopesWithoutOnly }]): ModuleUsage['modules'][number] => {
      // A submodule hands on everything, and its procedures have dummy arguments that only the parent's source names.
      if (scopesWithoutOnly.some((scope) => hasSubmodules || handsOn(scope))) return [module, 'everything'];
      return [module, scopesWithoutOnly.length > 0 ? 'mentioned' : 'listed', ...names];
    });
    const needsMentions = modules.some(([, reach]) => reach === 'mentioned');
    return { modules, ...(needsMentions && { mentions: mentionsIn(this.#texts, form) }) };
  }
}

/** A module hands on what it imports: to its users unless it is private, and to its submodules even then. */
function handsOn({ kind, isPrivate, hasSeparateProcedures }: Scope): boolean {
  return kind === 'module' && (!isPrivate || hasSeparateProcedures);
}
