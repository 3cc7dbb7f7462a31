/** The reader of IDEs' project files. It expands only XML's own entities, and never opens another file. */
import { isUtf8 } from 'node:buffer';
import { parseXml, XmlElement as ParsedElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { type Position, userError } from '../diagnostic.ts';
import { SourceText } from '../load/source-text.ts';
import { decodeText } from '../text.ts';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** Its own text, without that of its children. */
  readonly text: string;
  readonly position: Required<Position>;
  /** Where it starts and ends in the file's `text`. */
  readonly start: number;
  readonly end: number;
}

export interface XmlFile {
  readonly root: XmlElement;
  /** Every line ends in a line feed. */
  readonly text: string;
}

const MOST_MEBIBYTES = 16;
const MOST_DEPTH = 200;
const RESTORE = 'Correct it, or restore it from version control.';

export function parseXmlFile(bytes: Uint8Array, file: string): XmlFile {
  if (bytes.length > MOST_MEBIBYTES * 1024 * 1024) {
    throw userError('xml-too-large', `this file is larger than the limit of ${MOST_MEBIBYTES} MiB`, {
      file,
      remedy: 'Split the project, or describe it in a fornax.config.yaml.',
    });
  }
  // DOS editors end a file with Ctrl-Z.
  const text = decodeXml(bytes).replace(/\r\n?/g, '\n');
  const source = new SourceText(file, text.endsWith('\x1a') ? text.slice(0, -1) : text);
  return { root: convert(parseRoot(source), source, 1), text: source.text };
}

/** The elements that a path of names leads to from an element, in the file's order. */
export function elementsAt(element: XmlElement | undefined, ...path: readonly string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    element ? [element] : [],
  );
}

/** Editors convert a file and leave its declaration, so that is believed only if the bytes are not Unicode. */
function decodeXml(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(text)?.[1];
  if (declared === undefined || /^utf/i.test(declared) || isUtf8(bytes) || bytes.includes(0)) return text;
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    // Node does not know that encoding. Names in ASCII are right all the same.
    return text;
  }
}

function parseRoot(source: SourceText): ParsedElement {
  const { file, text } = source;
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    if (root) return root;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep({ file });
    if (!(error instanceof XmlError)) throw error;
    const conflict = /^<{7} /m.exec(text);
    if (conflict) {
      const position = source.positionAt(conflict.index);
      throw userError('xml-syntax', 'this file has a merge conflict', { ...position, remedy: 'Resolve it.' });
    }
    const reason = error.message.replace(/ \(line \d+, column \d+\)[^]*/, '');
    const { line, column } = error;
    if (text.trim() !== '')
      throw userError('xml-syntax', `this is not well-formed XML: ${reason}`, { file, line, column, remedy: RESTORE });
  }
  throw userError('xml-syntax', 'this file is empty', { file, line: 1, remedy: RESTORE });
}

function convert(element: ParsedElement, source: SourceText, depth: number): XmlElement {
  const { name, attributes, children, start, end } = element;
  if (depth > MOST_DEPTH) throw tooDeep(source.positionAt(start));
  return {
    name,
    attributes,
    children: children.flatMap((child) => (child instanceof ParsedElement ? convert(child, source, depth + 1) : [])),
    text: children.map((child) => (child instanceof XmlText ? child.text : '')).join(''),
    get position() {
      return source.positionAt(start);
    },
    start,
    end,
  };
}

function tooDeep(position: Position): Error {
  return userError('xml-too-deep', `elements are nested deeper than the limit of ${MOST_DEPTH}`, {
    ...position,
    remedy: RESTORE,
  });
}
