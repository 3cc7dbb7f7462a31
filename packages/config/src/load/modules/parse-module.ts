import { parse, type AnyNode, type Program } from 'acorn';
import { transform } from 'sucrase';
import { userError, type Position } from '../../diagnostic.ts';
import { SourceText } from '../source-text.ts';

export interface ParsedModule {
  /** The text without its types. Every line keeps its number. */
  readonly code: string;
  readonly program: Program;
  /** Where a node of `program` is in the user's text. */
  readonly positionOf: (node: Pick<AnyNode, 'start'>) => Position;
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?ts$/.test(file);
}

export function parseModule(source: SourceText): ParsedModule {
  const text = source.text.replace(/^#!/, '//');
  const code = isTypeScript(source.file) ? stripTypes(source, text) : text;
  const stripped = new SourceText(source.file, code);
  const positionOf = ({ start }: Pick<AnyNode, 'start'>) => originalPosition(source, stripped, start);
  const faults: unknown[] = [];
  for (const sourceType of ['module', 'commonjs'] as const) {
    try {
      return { code, positionOf, program: parse(code, { ecmaVersion: 'latest', sourceType }) };
    } catch (error) {
      faults.push(error);
    }
  }
  // The reading that got further is the one the author meant.
  const [fault] = faults.sort((a, b) => offsetOf(b) - offsetOf(a));
  throw userError('config-syntax', syntaxMessage(fault), positionOf({ start: offsetOf(fault) }));
}

function stripTypes(source: SourceText, text: string): string {
  try {
    return transform(text, { transforms: ['typescript'], disableESTransforms: true }).code;
  } catch (error) {
    throw source.syntaxError(offsetOf(error), syntaxMessage(error));
  }
}

function offsetOf(error: unknown): number {
  return error instanceof Error && 'pos' in error && typeof error.pos === 'number' ? error.pos : 0;
}

function syntaxMessage(error: unknown): string {
  if (error instanceof RangeError) return 'the code is nested too deeply';
  return `invalid syntax: ${(error instanceof Error ? error.message : String(error)).replace(/ \(\d+:\d+\)$/, '')}`;
}

/** Removing types only moves a word to the left, so it is found again at or after its column. */
function originalPosition(source: SourceText, stripped: SourceText, offset: number): Position {
  const position = stripped.positionAt(offset);
  const word = /^(?:[\w$]+|.)/.exec(stripped.text.slice(offset))?.[0] ?? '';
  const index = source.text.split('\n')[position.line - 1]?.indexOf(word, position.column - 1) ?? -1;
  return index < 0 ? position : { ...position, column: index + 1 };
}
