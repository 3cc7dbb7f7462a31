import type { Diagnostic, Position } from '@fornax/config';
import type { ModuleKey, Source } from '../sources/source.ts';

/** A module file that a compile reads. */
export interface Import extends Position {
  readonly key: ModuleKey;
  readonly fileName: string;
  /** The unit that writes it. */
  readonly from?: Unit;
  /** A prebuilt module file. With neither, the compiler has the module built in. */
  readonly prebuilt?: string;
}

/** A source with every module that it uses decided: one compile, one object. */
export interface Unit {
  /** The id of its action. */
  readonly id: string;
  readonly source: Source;
  readonly imports: readonly Import[];
  readonly object: string;
  readonly moduleDir: string;
}

/** Worded only when it is told: most problems are in files that nothing needs. */
export type Problem = () => Diagnostic;

/** A source that cannot be compiled, for a reason of its own or of a module that it uses. */
export interface Blocked {
  readonly source: Source;
  readonly problems: ReadonlySet<Problem>;
}

export function isUnit(planned: Unit | Blocked): planned is Unit {
  return 'id' in planned;
}

/** The units, and those whose modules they use, directly or not. */
export function withImports(units: Iterable<Unit>): Set<Unit> {
  const all = new Set(units);
  for (const unit of all) for (const { from } of unit.imports) if (from) all.add(from);
  return all;
}
