import { argumentAt, type Expression } from '../parse/expression-tree.ts';
import type { InputOutput } from '../parse/statement-tree.ts';

export const isOutput = ({ verb }: InputOutput): boolean => /^(write|print|type|rewrite|encode)$/.test(verb);

/** The format or the namelist, in either form of the statement. */
export function formatOf({ specifiers, parentheses }: InputOutput): Expression | undefined {
  return parentheses ? (argumentAt(specifiers, 1, 'fmt') ?? argumentAt(specifiers, 1, 'nml')) : specifiers[0];
}

export const isUnformatted = (statement: InputOutput): boolean => formatOf(statement) === undefined;

/** The items of a list, from within its implied loops too. */
export function itemsWithin(items: readonly Expression[]): Expression[] {
  return items.flatMap((item) => (item.kind === 'group' && item.control ? itemsWithin(item.items) : item));
}
