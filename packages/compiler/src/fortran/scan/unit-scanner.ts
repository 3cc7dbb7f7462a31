import { COLON, COMMA, OPEN_PAREN } from '../source/characters.ts';
import { LIMITS, ReadingStopped, scopesTooDeep } from '../source/faults.ts';
import type { Statement } from '../source/statement.ts';
import { Actions } from './actions.ts';
import { Declarations } from './declarations.ts';
import { isAssignment, type ExpressionFacts } from './expressions.ts';
import type { FortranScan } from './fortran-scan.ts';
import { parseHeading, parseSignature, type Heading } from './headings.ts';
import { Linkage } from './linkage.ts';
import { UsageCollector } from './module-usage.ts';
import { Scope, type ScopeKind } from './scope.ts';
import { DOUBLE_COLON, NAME } from './tokenize.ts';
import { Tokens } from './tokens.ts';
import { parseUse } from './use-statement.ts';

const UNIT_KEYWORDS = ['subroutine', 'function', 'module', 'submodule', 'procedure'];
/** Statements that neither open a scope nor name a procedure, but do not end the specification part. */
const INERT_KEYWORDS = [
  ...['implicit', 'import', 'parameter', 'data', 'format', 'save', 'equivalence', 'namelist', 'public', 'private'],
  ...['protected', 'intent', 'optional', 'value', 'asynchronous', 'contiguous', 'enum', 'generic'],
];

// Scanning is synchronous, so all files can share one token buffer.
const tokens = new Tokens();

/** Follows the nesting of program units through a file's statements. What a statement means depends on where it is. */
export class UnitScanner {
  readonly modules: FortranScan['modules'] = [];
  readonly submodules: FortranScan['submodules'] = [];
  readonly uses = new Map<string, FortranScan['uses'][number]>();
  readonly linkage = new Linkage();
  readonly usage = new UsageCollector();
  program: FortranScan['program'];

  #scope: Scope | undefined;
  /** The first statement of what will be a main program without a PROGRAM statement, if an END comes. */
  #unnamedProgram: Statement | undefined;
  readonly #facts: ExpressionFacts = {
    applied: (name) => this.#scope?.usages.applied.add(name),
    coindexed: () => (this.linkage.hasCoarrays = true),
  };
  readonly #declarations = new Declarations(tokens, this.linkage, this.#facts);
  readonly #actions = new Actions(tokens, this.linkage, this.#facts);

  /** The innermost one that is open. */
  get scope(): Scope | undefined {
    return this.#scope;
  }

  read(statement: Statement): void {
    tokens.load(statement);
    if (tokens.kind() !== NAME) return;
    if (isAssignment(tokens)) return this.#actions.assignment(this.#enclosing(statement));
    if (tokens.kind(1) === COLON) tokens.seek(2);
    if (tokens.keyword('end')) return this.#end(statement);

    const outer = this.#scope;
    if ((!outer || (this.#unnamedProgram && !outer.parent)) && tokens.attempt(() => this.#programUnit(statement)))
      return;
    if (this.#subprogram(statement)) return;
    // DEC's OPTIONS may stand before a unit's first statement.
    if (!outer && tokens.keyword('options')) return;

    const scope = this.#enclosing(statement);
    if ((scope.kind === 'interface' || scope.typeDepth > 0) && tokens.keyword('use')) return this.usage.doubt();
    if (scope.kind === 'interface') return;
    if (scope.typeDepth > 0) return this.#component(scope);
    if (this.#anywhere(statement, scope)) return;
    if (scope.part === 'specification' && this.#specification(scope)) return;
    if (scope.part === 'specification' && scope.kind !== 'module' && scope.kind !== 'submodule')
      scope.part = 'execution';
    this.#actions.read(scope);
  }

  /** Settles the scopes that a fragment or a truncated file leaves open. */
  finish(): void {
    while (this.#scope) this.#close();
  }

  #enclosing(statement: Statement): Scope {
    if (this.#scope) return this.#scope;
    this.#unnamedProgram = statement;
    return this.#open('program', statement);
  }

  #open(kind: ScopeKind, statement: Statement): Scope {
    const scope = new Scope(kind, this.#scope);
    if (scope.depth > LIMITS.scopeDepth) throw new ReadingStopped(scopesTooDeep(statement.originAt(0)));
    return (this.#scope = scope);
  }

  #close(): void {
    if (this.#scope) this.linkage.resolve(this.#scope);
    this.#scope = this.#scope?.parent;
    if (!this.#scope) this.#unnamedProgram = undefined;
  }

  /** PROGRAM, MODULE, SUBMODULE or BLOCK DATA. */
  #programUnit(statement: Statement): true | undefined {
    const kind = tokens.oneOf(['program', 'module', 'submodule', 'blockdata']);
    if (!kind) return undefined;
    let ancestor: string | undefined;
    let parent: string | undefined;
    if (kind === 'submodule') {
      if (!tokens.accept(OPEN_PAREN)) return undefined;
      ancestor = tokens.name();
      if (tokens.accept(COLON)) parent = tokens.name();
      tokens.skip();
    }
    const name = tokens.name();
    // Old programs list their files after the name.
    if (kind !== 'program' && !tokens.atEnd) return undefined;
    if (name === undefined && kind !== 'blockdata') return undefined;

    this.finish();
    this.#open(kind === 'blockdata' ? 'block-data' : kind, statement);
    if (name === undefined) return true;
    const { file, line } = statement.originAt(0);
    if (kind === 'program') this.program ??= { name, line };
    else if (kind === 'blockdata') this.linkage.define(name);
    else if (ancestor !== undefined) this.submodules.push({ name, ancestor, ...(parent && { parent }), file, line });
    else if (kind === 'module') this.modules.push({ name, file, line, hasSeparateProcedures: false });
    return true;
  }

  #subprogram(statement: Statement): boolean {
    const outer = this.#scope;
    const expected = !outer || outer.kind === 'interface' || outer.part === 'contains';
    if (!expected && !this.#unnamedProgram) return false;
    if (outer?.part === 'contains' && tokens.keyword('moduleprocedure')) {
      outer.locals.add(tokens.name() ?? '');
      this.#open('procedure', statement);
      return true;
    }
    const heading = tokens.attempt(() => parseHeading(tokens, outer, expected));
    if (!heading) return false;
    // What came before was no main program after all.
    if (!expected) this.finish();
    this.#declare(heading, this.#scope);
    const scope = this.#open('procedure', statement);
    for (const name of heading.locals) scope.locals.add(name);
    return true;
  }

  /** Records a procedure or ENTRY in the scope that holds it. */
  #declare({ name, label, separate }: Heading, holder: Scope | undefined): void {
    if (!holder) return this.linkage.define(label ?? name);
    const host = holder.kind === 'interface' ? holder.parent : holder;
    if (!host) return;
    if (holder.kind === 'interface' && !separate && !holder.isAbstract) {
      host.externals.set(name, label ?? name);
      return;
    }
    host.locals.add(name);
    if (holder.isAbstract || (host.kind !== 'module' && host.kind !== 'submodule')) return;
    // The interface of a separate procedure counts as well, since its body need not repeat the label.
    if (label !== undefined) this.linkage.define(label);
    const module = this.modules.at(-1);
    if (separate && host.kind === 'module' && module) module.hasSeparateProcedures = host.hasSeparateProcedures = true;
  }

  #end(statement: Statement): void {
    const scope = this.#scope;
    if (tokens.keyword('interface')) {
      if (scope?.kind === 'interface') this.#close();
    } else if (tokens.keyword('type') || tokens.keyword('structure')) {
      if (scope && scope.typeDepth > 0) scope.typeDepth--;
      else this.usage.doubt();
    } else if (tokens.keyword('block')) {
      if (scope?.kind === 'block' || scope?.kind === 'block-data') this.#close();
    } else if (tokens.atEnd || tokens.keyword('program')) {
      this.#enclosing(statement);
      this.#endUnit(true);
    } else if (tokens.oneOf(UNIT_KEYWORDS)) {
      this.#endUnit(false);
    } else if (scope && tokens.keyword('file')) {
      this.#actions.read(scope);
    }
  }

  #endUnit(mayEndProgram: boolean): void {
    while (this.#scope?.kind === 'block' || this.#scope?.kind === 'interface') this.#close();
    if (mayEndProgram && this.#unnamedProgram && !this.#scope?.parent) {
      this.program ??= { line: this.#unnamedProgram.originAt(0).line };
    }
    this.#close();
  }

  #component(scope: Scope): void {
    if (tokens.keyword('structure')) scope.typeDepth++;
    else this.#declarations.read(scope);
  }

  /** Statements that mean the same in every part of a unit. Misplaced ones count too, to be on the safe side. */
  #anywhere(statement: Statement, scope: Scope): boolean {
    if (tokens.keyword('use')) {
      this.#use(statement, scope);
    } else if (tokens.keyword('contains')) {
      scope.part = 'contains';
    } else if (tokens.keyword('entry')) {
      const heading = parseSignature(tokens, scope, false, false);
      if (heading && scope.kind === 'procedure') this.#declare(heading, scope.parent);
      for (const name of heading?.locals ?? []) scope.locals.add(name);
    } else if (tokens.keyword('block')) {
      if (tokens.atEnd) this.#open('block', statement);
    } else if (tokens.keyword('abstractinterface')) {
      this.#open('interface', statement).isAbstract = true;
    } else if (tokens.keyword('interface')) {
      const generic = tokens.name();
      if (generic !== undefined) scope.generics.add(generic);
      this.#open('interface', statement);
    } else {
      return tokens.keyword('format') || tokens.keyword('data');
    }
    return true;
  }

  #use(statement: Statement, scope: Scope): void {
    const use = parseUse(tokens);
    if (!use) return this.usage.doubt();
    this.usage.use(use, scope);
    const { module, nature } = use;
    for (const { local } of use.items) scope.locals.add(local);
    const key = `${module} ${nature}`;
    if (this.uses.has(key)) return;
    const { file, line } = statement.originAt(0);
    this.uses.set(key, { module, ...(nature && { nature }), file, line });
  }

  #specification(scope: Scope): boolean {
    if (this.#declarations.read(scope)) return true;
    if (tokens.keyword('structure')) {
      scope.typeDepth++;
      return true;
    }
    const typeName = tokens.attempt(() => (tokens.keyword('type') ? parseTypeDefinition() : undefined));
    if (typeName !== undefined) {
      scope.locals.add(typeName);
      scope.typeDepth++;
      return true;
    }
    const keyword = tokens.oneOf(INERT_KEYWORDS);
    if (keyword === 'private' && tokens.atEnd) scope.isPrivate = true;
    return keyword !== undefined;
  }
}

/** The name that a TYPE statement defines. DEC's `TYPE *, X` and `TYPE FMT, X` print instead. */
function parseTypeDefinition(): string | undefined {
  if (tokens.kind() === COMMA) tokens.seek(Math.max(tokens.at, tokens.find(DOUBLE_COLON)));
  tokens.accept(DOUBLE_COLON);
  const name = tokens.name();
  if (tokens.kind() === OPEN_PAREN) tokens.skip();
  return tokens.atEnd ? name : undefined;
}
