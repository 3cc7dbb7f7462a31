import { isAlias, isMap, isScalar, isSeq, Lexer, Parser, parseDocument } from 'yaml';
import type { ParsedNode, YAMLError, YAMLMap } from 'yaml';
import type { SourceText } from '../source-text.ts';
import { addEntry, emptyMap, MAX_DEPTH, MAX_VALUES, tooDeep, tooManyValues } from './tree.ts';
import type { Entry, MapTree, Tree } from './tree.ts';

const QUOTE_PATTERN = 'Put a pattern that starts with *, ! or { in quotes.';
const NOTHING: Tree = { kind: 'scalar', data: null, spelling: '' };

export function parseYaml(source: SourceText): Entry | undefined {
  refuseDeepNesting(source);
  // The library's own search for repeated keys is quadratic, and the tree finds them anyway.
  const document = parseDocument(source.text, { uniqueKeys: false, prettyErrors: false, resolveKnownTags: false });
  // Warnings count, since an unknown tag such as the pattern !old/** would be dropped.
  const fault = document.errors[0] ?? document.warnings[0];
  if (fault) throw source.syntaxError(fault.pos[0], ...explain(fault));
  return document.contents ? new Converter(source).entry(document.contents) : undefined;
}

function refuseDeepNesting(source: SourceText): void {
  const parser = new Parser();
  for (const token of new Lexer().lex(source.text)) {
    Array.from(parser.next(token));
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(source, parser.offset);
  }
}

function explain(fault: YAMLError): [message: string, remedy?: string] {
  if (fault.code === 'MULTIPLE_DOCS') return ['a config file holds one YAML document', 'Remove the "---" line.'];
  const message = `invalid YAML: ${fault.message}`;
  if (fault.code === 'TAB_AS_INDENT') return [message, 'Indent with spaces.'];
  return fault.code === 'TAG_RESOLVE_FAILED' || fault.code === 'BAD_ALIAS' ? [message, QUOTE_PATTERN] : [message];
}

/** An alias shares its anchor's tree, so nothing expands here but merged keys, which are counted. */
class Converter {
  readonly #source: SourceText;
  readonly #anchors = new Map<string, Tree>();
  #mergedKeys = 0;

  constructor(source: SourceText) {
    this.#source = source;
  }

  entry(node: ParsedNode): Entry {
    const value = this.#tree(node);
    if (node.anchor) this.#anchors.set(node.anchor, value);
    return { offset: node.range[0], value };
  }

  #tree(node: ParsedNode): Tree {
    if (isMap(node)) return this.#map(node);
    if (isSeq(node)) return { kind: 'list', items: node.items.map((item) => this.entry(item)) };
    if (!isAlias(node)) return { kind: 'scalar', data: node.value, spelling: node.source };
    const anchored = this.#anchors.get(node.source);
    if (anchored) return anchored;
    const message = `*${node.source} is read as a YAML alias, but no anchor of that name ends before it`;
    throw this.#source.syntaxError(node.range[0], message, QUOTE_PATTERN);
  }

  #map(node: YAMLMap.Parsed): MapTree {
    const map = emptyMap();
    const merged: Entry[] = [];
    for (const { key, value } of node.items) {
      const offset = key.range[0];
      if (!isScalar(key)) throw this.#source.syntaxError(offset, 'a key must be plain text', QUOTE_PATTERN);
      const tree = value ? this.entry(value).value : NOTHING;
      if (key.source !== '<<' || key.type !== 'PLAIN') addEntry(this.#source, map, key.source, { offset, value: tree });
      else merged.push(...(tree.kind === 'list' ? tree.items : [{ offset, value: tree }]));
    }
    for (const entry of merged) this.#merge(map, entry);
    return map;
  }

  #merge(map: MapTree, { offset, value }: Entry): void {
    if (value.kind !== 'map') throw this.#source.syntaxError(offset, '"<<" takes a map or a list of maps');
    this.#mergedKeys += value.entries.size;
    if (this.#mergedKeys > MAX_VALUES) throw tooManyValues(this.#source, offset);
    for (const [key, entry] of value.entries) if (!map.entries.has(key)) map.entries.set(key, entry);
  }
}
