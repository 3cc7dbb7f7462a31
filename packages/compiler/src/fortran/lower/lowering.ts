import type { Diagnostic } from '@fornax/config';
import type { Span } from '../parse/expression-tree.ts';
import { type DirectiveNode, type StatementNode } from '../parse/statement-tree.ts';
import { GENERATED } from '../semantics/carriers.ts';
import type { Entity } from '../semantics/model.ts';
import type { Program, Site, Unit } from '../semantics/program.ts';
import { faultAt, LIMITS } from '../source/faults.ts';
import type { Origin } from '../source/mapped-text.ts';
import { Edits } from './edits.ts';
import type { Extension } from './extensions.ts';
import type { LoweringOptions } from './options.ts';

/** A statement or a directive, perhaps with its surroundings. */
export type Located = { readonly node: StatementNode | DirectiveNode };

export interface Finding {
  readonly extension: Extension;
  readonly at: Origin;
}

/** Gives one extension its standard form. */
export type Pass = (lowering: Lowering) => void;

/** What the passes share: the program, and all that they have changed in it. */
export class Lowering {
  readonly program: Program;
  readonly options: LoweringOptions;
  readonly edits = new Map<StatementNode, Edits>();
  /** The lines that stand for a directive, each with its sentinel. */
  readonly directives = new Map<DirectiveNode, string[]>();
  readonly findings: Finding[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** By the back end's name: what a symbol is to be called, or to be called as well. */
  readonly renamedSymbols = new Map<string, string>();
  readonly aliasedSymbols = new Map<string, string>();
  /** Names that the back end is given in place of the user's. */
  readonly renamed = new Map<Entity, string>();
  /** Logicals that lie on top of something of another type. */
  readonly overlaidLogicals = new Set<Entity>();
  /** Changes that must go outside those of every pass. */
  readonly afterPasses: (() => void)[] = [];
  readonly #declared = new Map<Unit, Set<string>>();
  readonly #dropped = new Set<Span>();
  #count = 0;

  constructor(program: Program, options: LoweringOptions) {
    this.program = program;
    this.options = options;
  }

  edit({ node }: Pick<Site, 'node'>): Edits {
    let edits = this.edits.get(node);
    if (!edits) this.edits.set(node, (edits = new Edits(node.source.text)));
    return edits;
  }

  /** Takes one item out of a list with commas. The statement goes when `whole` is left empty, or else `whole` does. */
  drop(site: Pick<Site, 'node'>, items: readonly Span[], item: Span, whole?: () => void): void {
    const edits = this.edit(site);
    this.#dropped.add(item);
    const kept = items.filter((each) => !this.#dropped.has(each));
    const span = { start: items[0]?.start ?? 0, end: items.at(-1)?.end ?? 0 };
    if (kept.length > 0) edits.replace(span, kept.map((each) => edits.of(each)).join(', '));
    else if (whole) whole();
    else edits.isRemoved = true;
  }

  freshName(stem: string): string {
    return `${GENERATED}${stem}${++this.#count}`;
  }

  /** Adds statements, once, where the unit's declarations may begin. */
  declare(unit: Unit, ...statements: string[]): void {
    const declared = this.#declared.get(unit) ?? new Set();
    const key = statements.join('\n');
    if (declared.has(key)) return;
    this.#declared.set(unit, declared.add(key));
    const last = unit.sites.findLast(
      ({ node, construct }) =>
        construct === unit.construct && (node === construct.opener || /^(use|import|implicit)$/.test(node.kind)),
    );
    if (last) this.edit(last).below.push(...statements);
    else if (unit.sites[0]) this.edit(unit.sites[0]).above.push(...statements);
  }

  /** Like `declare`, for something that the users of a module must not see. */
  declareHidden(unit: Unit, name: string, ...statements: string[]): void {
    this.declare(unit, ...statements, ...(unit.what === 'module' ? [`private :: ${name}`] : []));
  }

  note(extension: Extension, { node }: Located, span?: Span): void {
    this.findings.push({ extension, at: node.source.originAt(span?.start ?? 0) });
  }

  /** For what is recognised, but cannot be given its meaning. */
  refuse(site: Located, span: Span | undefined, message: string, remedy: string): void {
    this.report('error', 'unsupported-extension', site, span, message, remedy);
  }

  report(
    severity: Diagnostic['severity'],
    code: string,
    { node }: Located,
    span: Span | undefined,
    message: string,
    remedy?: string,
  ): void {
    if (this.diagnostics.filter((each) => each.severity === severity).length >= LIMITS.diagnostics) return;
    this.diagnostics.push({ ...faultAt(code, node.source.originAt(span?.start ?? 0), message, ''), severity, remedy });
  }
}

export const USE_GCC = 'Use the toolchain gcc, which has it.';
