import type { AnyNode, Program } from 'acorn';
import type { ConfigSource, KeyPath, ReadFile } from '../config-source.ts';
import { ModuleLoader } from '../modules/module-loader.ts';
import { parseModule } from '../modules/parse-module.ts';
import type { SourceText } from '../source-text.ts';

/** Runs a JavaScript or TypeScript config. */
export async function runScript(root: string, source: SourceText, readFile: ReadFile): Promise<ConfigSource> {
  const { program, positionOf } = parseModule(source);
  const data = program.body.length > 0 ? await new ModuleLoader(root, readFile).run(source) : {};
  return {
    file: source.file,
    data,
    executable: true,
    locate: (keyPath) => positionOf(new KeyFinder(program).find(keyPath)),
  };
}

/** A value, and the node that stands for it in messages. */
interface Member {
  readonly place: AnyNode;
  readonly value: AnyNode;
}

/** Follows a key path through the exported literal, and through the variables, spreads and calls that it is made of. */
class KeyFinder {
  readonly #program: Program;
  readonly #variables = new Map<string, AnyNode>();
  /** Bounds the search, since variables may refer to each other in circles. */
  #steps = 10_000;

  constructor(program: Program) {
    this.#program = program;
    for (const statement of program.body) {
      const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (declaration?.type !== 'VariableDeclaration') continue;
      for (const { id, init } of declaration.declarations) {
        if (id.type === 'Identifier' && init) this.#variables.set(id.name, init);
      }
    }
  }

  find(keyPath: KeyPath): AnyNode {
    let member = this.#exported();
    for (const key of keyPath) {
      const next = this.#member(member.value, String(key));
      if (!next) break;
      member = next;
    }
    return member.place;
  }

  #exported(): Member {
    for (const place of this.#program.body) {
      if (place.type === 'ExportDefaultDeclaration') return { place, value: place.declaration };
      if (place.type !== 'ExpressionStatement' || place.expression.type !== 'AssignmentExpression') continue;
      const { left, right } = place.expression;
      if (left.type === 'MemberExpression' && nameOf(left.property) === 'exports') return { place, value: right };
    }
    return { place: this.#program, value: this.#program };
  }

  #member(node: AnyNode, key: string): Member | undefined {
    const literal = this.#literal(node);
    if (literal?.type === 'ArrayExpression') {
      const item = this.#items(literal).items[Number(key)];
      return item && { place: item, value: item };
    }
    if (literal?.type !== 'ObjectExpression') return undefined;
    for (const property of literal.properties.toReversed()) {
      if (property.type === 'SpreadElement') {
        const spread = this.#member(property.argument, key);
        if (spread) return spread;
      } else if (!property.computed && nameOf(property.key) === key) {
        return { place: property.key, value: property.value };
      }
    }
    return undefined;
  }

  /** The items up to the first spread of unknown length. */
  #items(node: AnyNode | undefined): { items: AnyNode[]; complete: boolean } {
    if (node?.type !== 'ArrayExpression') return { items: [], complete: false };
    let items: AnyNode[] = [];
    for (const element of node.elements) {
      if (element?.type !== 'SpreadElement') items.push(element ?? node);
      else {
        const spread = this.#items(this.#literal(element.argument));
        items = items.concat(spread.items);
        if (!spread.complete) return { items, complete: false };
      }
    }
    return { items, complete: true };
  }

  #literal(start: AnyNode): AnyNode | undefined {
    let node: AnyNode | undefined = start;
    while (node && this.#steps-- > 0) {
      if (node.type === 'Identifier') node = this.#variables.get(node.name);
      else if (node.type === 'CallExpression') node = node.arguments[0];
      else if (node.type === 'AwaitExpression') node = node.argument;
      else return node;
    }
    return undefined;
  }
}

function nameOf(key: AnyNode): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' ? key.name : undefined;
}
