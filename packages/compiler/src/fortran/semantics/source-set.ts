import { addTo, type Diagnostic } from '@fornax/config';
import { type Analysis, analyseFortran, type SourceRequest, withinStack } from './analyse.ts';
import type { DefaultKinds, Modules } from './model.ts';
import type { Scope } from './scope.ts';

export interface SetMember {
  readonly request: SourceRequest;
  readonly kinds: DefaultKinds;
  /** Its modules, and its submodules as `ancestor:name`. */
  readonly provides: readonly string[];
}

/** Sources that take their modules from each other's text, so that nothing need be compiled. */
export class SourceSet<Member extends SetMember> {
  readonly members: readonly Member[];
  readonly #providers = new Map<string, Member[]>();
  /** Only files with modules are kept. Undefined marks one that is being read. */
  readonly #kept = new Map<Member, Analysis | Diagnostic | undefined>();

  constructor(members: readonly Member[]) {
    this.members = members;
    for (const member of members) for (const key of member.provides) addTo(this.#providers, key, member);
  }

  /** Or why it could not be read. */
  analyse(member: Member): Analysis | Diagnostic {
    const { request, kinds, provides } = member;
    const known = this.#kept.get(member);
    if (known) return known;
    if (provides.length > 0) this.#kept.set(member, undefined);
    const result = withinStack<Analysis | Diagnostic>(
      request.path,
      () => analyseFortran(request, this.#modulesFor(member), kinds),
      (fault) => fault,
    );
    if (provides.length > 0) this.#kept.set(member, result);
    return result;
  }

  #modulesFor({ request: { path } }: Member): Modules {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const scopeOf = (key: string): Scope | undefined => {
      const all = this.#providers.get(key) ?? [];
      // Of namesakes, only a neighbour is surely the one that is meant.
      const [provider, rival] = all.length > 1 ? all.filter(({ request }) => request.path.startsWith(folder)) : all;
      if (!provider || rival || (this.#kept.has(provider) && !this.#kept.get(provider))) return undefined;
      const analysis = this.analyse(provider);
      return 'program' in analysis ? analysis.program.modules.get(key) : undefined;
    };
    return {
      module: (name) => scopeOf(name)?.exports,
      host: (ancestor, parent) => scopeOf(parent ? `${ancestor}:${parent}` : ancestor),
    };
  }
}
