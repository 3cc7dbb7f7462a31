import { Document, isMap, isScalar, parse, visit } from 'yaml';
import type { Value } from './values.ts';

const WIDTH = 120;

/** A new file's text, with whatever is short on one line. */
export function yamlText(data: unknown): string {
  const document = new Document(data, { aliasDuplicateObjects: false });
  const fits = (node: { toJSON(): unknown }, depth: number) =>
    JSON.stringify(node.toJSON()).length + 2 * depth + 20 < WIDTH;
  visit(document, {
    Collection(_, node, path) {
      const isSection = isMap(node) && !node.items.every(({ value }) => isScalar(value)) && path.length <= 3;
      node.flow = path.length > 1 && !isSection && fits(node, path.length / 2);
    },
  });
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
}

/** What a value typed on the command line would mean in a YAML file. Undefined if it is not YAML. */
export function valueOfYaml(text: string): Value | undefined {
  try {
    return parse(text, { logLevel: 'error' }) as Value;
  } catch {
    return undefined;
  }
}
