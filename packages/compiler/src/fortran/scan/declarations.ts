import { COMMA, EQUALS, OPEN_BRACKET, OPEN_PAREN, SLASH, STAR } from '../source/characters.ts';
import { inspectExpressions, type ExpressionFacts } from './expressions.ts';
import { evaluateString, parseBinding, skipType } from './headings.ts';
import type { Linkage } from './linkage.ts';
import type { Scope } from './scope.ts';
import { DOUBLE_COLON } from './tokenize.ts';
import type { Tokens } from './tokens.ts';

interface Attributes {
  /** The entities are arrays, pointers or intrinsics, and so no external procedures. */
  local?: boolean;
  external?: boolean;
  parameter?: boolean;
  /** Present if they have BIND(C). */
  binding?: { label: string | undefined };
}

/** Statements that give an attribute to a list of entities, which may carry bounds. */
const ATTRIBUTE_STATEMENTS = ['dimension', 'allocatable', 'target', 'virtual', 'automatic', 'static', 'volatile'];

/** Reads specification statements for what they say about names: which are arrays, externals or C symbols. */
export class Declarations {
  readonly #tokens: Tokens;
  readonly #linkage: Linkage;
  readonly #facts: ExpressionFacts;

  constructor(tokens: Tokens, linkage: Linkage, facts: ExpressionFacts) {
    this.#tokens = tokens;
    this.#linkage = linkage;
    this.#facts = facts;
  }

  /** Returns false, with the cursor unmoved, if the statement declares nothing. */
  read(scope: Scope): boolean {
    const tokens = this.#tokens;
    const start = tokens.at;
    if (skipType(tokens)) {
      this.#inspect(start + 1, tokens.at);
      this.#entities(scope, this.#attributes(scope));
    } else if (tokens.keyword('external')) {
      this.#entities(scope, { external: true });
    } else if (tokens.keyword('intrinsic')) {
      this.#entities(scope, { local: true });
    } else if (tokens.keyword('procedure')) {
      if (tokens.kind() === OPEN_PAREN) tokens.skip();
      this.#entities(scope, { ...this.#attributes(scope), external: true });
    } else if (tokens.keyword('pointer')) {
      this.#pointers(scope);
    } else if (tokens.keyword('common')) {
      this.#common(scope);
    } else if (tokens.keyword('codimension')) {
      this.#linkage.hasCoarrays = true;
      this.#entities(scope, {});
    } else if (tokens.keyword('bind')) {
      this.#entities(scope, { binding: { label: parseBinding(tokens, scope) } });
    } else if (tokens.keyword('record') || tokens.oneOf(ATTRIBUTE_STATEMENTS)) {
      this.#groupedEntities(scope, () => {});
    } else {
      return false;
    }
    return true;
  }

  #attributes(scope: Scope): Attributes {
    const tokens = this.#tokens;
    const attributes: Attributes = {};
    if (tokens.find(DOUBLE_COLON) < 0) {
      // CHARACTER*8, NAME
      tokens.accept(COMMA);
      return attributes;
    }
    while (tokens.accept(COMMA)) {
      const name = tokens.name();
      if (name === 'dimension' || name === 'pointer' || name === 'intrinsic') attributes.local = true;
      else if (name === 'external') attributes.external = true;
      else if (name === 'parameter') attributes.parameter = true;
      else if (name === 'codimension') this.#linkage.hasCoarrays = true;
      else if (name === 'bind') attributes.binding = { label: parseBinding(tokens, scope) };
      this.#skipBrackets();
    }
    return attributes;
  }

  #entities(scope: Scope, attributes: Attributes): void {
    const tokens = this.#tokens;
    tokens.accept(DOUBLE_COLON);
    do {
      // BIND(C) :: /BLOCK/
      tokens.accept(SLASH);
      const name = this.#entity(scope, attributes);
      if (name === undefined) continue;
      const comma = tokens.find(COMMA);
      const end = comma < 0 ? tokens.count : comma;
      if (attributes.parameter && tokens.accept(EQUALS)) {
        const value = evaluateString(tokens, tokens.at, end, scope);
        if (value !== undefined) scope.defineString(name, value);
      }
    } while (tokens.nextItem());
  }

  /** Takes a name with its bounds and length. */
  #entity(scope: Scope, { local, external, binding }: Attributes): string | undefined {
    const tokens = this.#tokens;
    const name = tokens.name();
    if (name === undefined) return undefined;
    if (tokens.accept(STAR)) tokens.skip();
    const isArray = tokens.kind() === OPEN_PAREN;
    if (isArray) this.#skipBrackets();
    if (tokens.kind() === OPEN_BRACKET) {
      this.#linkage.hasCoarrays = true;
      tokens.skip();
    }
    if (scope.typeDepth > 0) return name;

    if (local || isArray) scope.locals.add(name);
    if (external) scope.externals.set(name, binding?.label ?? name);
    else if (binding) this.#linkage.define(binding.label ?? name);
    return name;
  }

  /** Also Cray pointers: `POINTER (P, A(N))`. */
  #pointers(scope: Scope): void {
    const tokens = this.#tokens;
    if (tokens.kind() !== OPEN_PAREN) return this.#entities(scope, { local: true });
    do {
      const open = tokens.at;
      tokens.seek(open + 3);
      this.#entity(scope, {});
      tokens.seek(tokens.after(open));
    } while (tokens.nextItem());
  }

  #common(scope: Scope): void {
    const note = (block: string) => {
      if (scope.kind === 'block-data') this.#linkage.blockDataCommons.add(block);
    };
    if (this.#tokens.kind() !== SLASH) note('');
    this.#groupedEntities(scope, note);
  }

  /** Entities in groups that `/name/` heads, as in COMMON and RECORD. */
  #groupedEntities(scope: Scope, onGroup: (name: string) => void): void {
    const tokens = this.#tokens;
    while (!tokens.atEnd) {
      if (tokens.accept(SLASH)) {
        onGroup(tokens.name() ?? '');
        tokens.accept(SLASH);
      } else if (this.#entity(scope, {}) === undefined) {
        tokens.skip();
      }
    }
  }

  /** Bounds and lengths may call specification functions. */
  #skipBrackets(): void {
    const tokens = this.#tokens;
    if (tokens.kind() !== OPEN_PAREN && tokens.kind() !== OPEN_BRACKET) return;
    const open = tokens.at;
    tokens.skip();
    this.#inspect(open, tokens.at);
  }

  #inspect(from: number, end: number): void {
    const open = this.#tokens.kind(from) === OPEN_PAREN ? from : from + 1;
    inspectExpressions(this.#tokens, open, end, this.#facts);
  }
}
