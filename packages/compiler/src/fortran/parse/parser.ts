import type { Diagnostic } from '@fornax/config';
import { faultAt, LIMITS, ReadingStopped, scopesTooDeep } from '../source/faults.ts';
import type { Directive, Statement } from '../source/statement.ts';
import { Cursor, type Lexicon, SyntaxFault } from './cursor.ts';
import {
  type Construct,
  type DirectiveNode,
  isExecutable,
  type Item,
  PROGRAM_UNITS,
  type StatementNode,
  type Syntax,
} from './statement-tree.ts';
import { statement } from './statements.ts';

export interface SourceTree {
  readonly items: readonly Item[];
  /** Every statement and directive, in order. */
  readonly lines: readonly (StatementNode | DirectiveNode)[];
  /** The first few. A statement with a fault is in the tree, as `unparsed`. */
  readonly faults: readonly Diagnostic[];
}

export interface ParserOptions {
  readonly octalQuotes?: boolean;
  /** Whether the module defines `operator`. */
  readonly definesOperator?: (module: string, operator: string) => boolean;
}

interface Open {
  readonly construct: Construct;
  hasContains: boolean;
  isExecuting: boolean;
}

const REMEDY = 'Correct the statement. If Intel Fortran accepts it, please report it.';

/** Builds the tree as statements arrive. A fault costs only its own statement. */
export class Parser {
  readonly #items: Item[] = [];
  readonly #lines: (StatementNode | DirectiveNode)[] = [];
  readonly #faults: Diagnostic[] = [];
  readonly #open: Open[] = [];
  readonly #namelists = new Set<string>();
  readonly #operators = new Set<string>();
  readonly #modules = new Set<string>();
  readonly #lexicon: Lexicon;

  constructor({ octalQuotes, definesOperator }: ParserOptions = {}) {
    const isImported = (operator: string) => [...this.#modules].some((module) => definesOperator?.(module, operator));
    this.#lexicon = { octalQuotes, isOperator: (word) => this.#operators.has(`.${word}.`) || isImported(`.${word}.`) };
  }

  read(source: Statement | Directive): void {
    const node = source.kind === 'directive' ? ({ kind: 'directive', source } as const) : this.#parse(source);
    this.#lines.push(node);
    if (node.kind === 'directive') this.#body.push(node);
    else this.#place(node);
  }

  finish(): SourceTree {
    for (const { construct } of this.#open.splice(0).slice(-1)) this.#unclosed(construct);
    return { items: this.#items, lines: this.#lines, faults: this.#faults };
  }

  get #body(): Item[] {
    return this.#open.at(-1)?.construct.body ?? this.#items;
  }

  #parse(source: Statement): StatementNode {
    const cursor = new Cursor(source, this.#lexicon);
    const open = this.#open.at(-1);
    const what = open?.construct.what;
    let syntax: Syntax;
    try {
      syntax = statement(cursor, {
        open: what,
        expectsProcedure: !open || what === 'interface' || (open.hasContains && what !== 'type'),
        isExecuting: open?.isExecuting ?? false,
        namelists: this.#namelists,
        hasLabel: source.label !== undefined,
      });
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      const at = source.originAt(error.offset);
      if (error.isLimit) throw new ReadingStopped(faultAt('nesting-limit', at, error.message, 'Split the expression.'));
      this.#report(faultAt('syntax', at, error.message, REMEDY));
      syntax = { kind: 'unparsed' };
      cursor.expressions.length = cursor.names.length = 0;
    }
    const { expressions, names } = cursor;
    return Object.assign(syntax, { start: 0, end: source.text.length, source, expressions, names });
  }

  #place(node: StatementNode): void {
    const what = openedBy(node);
    if (this.#open.length === 0 && !PROGRAM_UNITS.has(what ?? '') && node.kind !== 'options') this.#begin('program');
    this.#note(node);
    if (what !== undefined) return this.#begin(what, node);
    const { label } = node.source;
    const endsLoop = () => label !== undefined && terminalOf(this.#open.at(-1)?.construct) === label;
    if (node.kind === 'end') this.#close(node, node.what);
    else this.#body.push(node);
    while (endsLoop()) this.#open.pop();
  }

  #note(node: StatementNode): void {
    const open = this.#open.at(-1);
    if (open && node.kind === 'contains') open.hasContains = true;
    else if (open && isExecutable(node)) open.isExecuting = true;
    else if (node.kind === 'namelist') for (const { name } of node.groups) this.#namelists.add(name?.name ?? '');
    else if (node.kind === 'interface' || node.kind === 'generic') this.#operators.add(node.generic?.name ?? '');
    else if (node.kind === 'submodule') this.#modules.add(node.ancestor.name);
    else if (node.kind === 'use') {
      this.#modules.add(node.module.name);
      for (const { local } of node.items) if (local.isOperator) this.#operators.add(local.name);
    }
  }

  #begin(what: string, opener?: StatementNode): void {
    if (opener && this.#open.length >= LIMITS.scopeDepth)
      throw new ReadingStopped(scopesTooDeep(opener.source.originAt(0)));
    const construct: Construct = { kind: 'construct', what, opener, body: [] };
    this.#body.push(construct);
    const isExecuting = opener !== undefined && opener.kind !== 'block' && isExecutable(opener);
    this.#open.push({ construct, hasContains: false, isExecuting });
  }

  /** An END that fits an outer construct closes those within it too. */
  #close(node: StatementNode, what: string): void {
    const fits = ({ construct }: Open) => construct.what === what || (what === '' && PROGRAM_UNITS.has(construct.what));
    const index = this.#open.findLastIndex(fits);
    if (index < 0) {
      this.#body.push(node);
      const message = `This END ${what.toUpperCase()} has nothing to end`;
      return this.#report(faultAt('syntax', node.source.originAt(0), message, 'Check the constructs above it.'));
    }
    const [closed, ...inner] = this.#open.splice(index);
    for (const { construct } of inner) this.#unclosed(construct);
    if (closed) closed.construct.closer = node;
  }

  #unclosed({ what, opener }: Construct): void {
    const at = (opener ?? this.#lines.at(-1))?.source.originAt(0);
    if (at) this.#report(faultAt('syntax', at, `This ${what.toUpperCase()} has no END`, 'End it where it should end.'));
  }

  #report(fault: Diagnostic): void {
    if (this.#faults.length < LIMITS.diagnostics) this.#faults.push(fault);
  }
}

const terminalOf = (construct: Construct | undefined) =>
  construct?.opener?.kind === 'do' ? construct.opener.terminal?.label : undefined;

const OPENS: Partial<Record<Syntax['kind'], string>> = {
  ...Object.fromEntries(
    [
      'program',
      'module',
      'submodule',
      'interface',
      'enum',
      'structure',
      'union',
      'map',
      'do',
      'associate',
      'block',
      'critical',
    ].map((kind) => [kind, kind]),
  ),
  blockData: 'blockdata',
  separateProcedure: 'procedure',
  typeDefinition: 'type',
  selectCase: 'select',
  selectType: 'select',
  selectRank: 'select',
  changeTeam: 'team',
};

function openedBy(node: Syntax): string | undefined {
  if (node.kind === 'procedure') return node.word === 'entry' ? undefined : node.word;
  if (node.kind === 'if' || node.kind === 'where' || node.kind === 'forall') return node.action ? undefined : node.kind;
  return OPENS[node.kind];
}
