import { IMAGE_INTRINSICS, INTRINSIC_FUNCTIONS, INTRINSIC_SUBROUTINES } from './intrinsics.ts';
import type { Scope } from './scope.ts';

const USAGES = ['called', 'applied'] as const;

/** Gathers what a file offers the linker and what it wants from it. */
export class Linkage {
  readonly definitions = new Set<string>();
  readonly blockDataCommons = new Set<string>();
  readonly #references = new Set<string>();
  hasCoarrays = false;

  get references(): string[] {
    return [...this.#references].filter((name) => !this.definitions.has(name));
  }

  /** An empty binding label names no symbol. */
  define(symbol: string): void {
    if (symbol !== '') this.definitions.add(symbol);
  }

  refer(symbol: string): void {
    if (symbol !== '') this.#references.add(symbol);
  }

  /** Settles the names of a scope at its END, when all its declarations are known. The rest are its host's to settle. */
  resolve(scope: Scope): void {
    const { locals, externals, generics, parent } = scope;
    for (const [name, label] of externals) if (!locals.has(name)) this.refer(label);
    for (const usage of USAGES) {
      const intrinsics = usage === 'called' ? INTRINSIC_SUBROUTINES : INTRINSIC_FUNCTIONS;
      for (const name of scope.usages[usage]) {
        if (locals.has(name) || externals.has(name) || generics.has(name)) continue;
        if (parent) parent.usages[usage].add(name);
        else if (!intrinsics.has(name)) this.refer(name);
        else if (IMAGE_INTRINSICS.has(name)) this.hasCoarrays = true;
      }
    }
  }
}
