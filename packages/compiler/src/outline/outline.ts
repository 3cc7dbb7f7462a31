import { createHash } from 'node:crypto';

/** The part of a procedure that matters only to a run that enters it. */
export interface Body {
  readonly name: string;
  readonly isMain: boolean;
  /** A compiler places the start of the procedure on a line from `first` to `opened`. */
  readonly first: number;
  readonly opened: number;
  readonly last: number;
  readonly digest: string;
  /** Of what in it decides which calls of a generic name come here. */
  readonly signature: string;
}

/** A source file, parted into procedure bodies and all the rest. What is in doubt belongs to the rest. */
export interface Outline {
  /** Covers the headings too, so while it stays the same, so do the number and order of the bodies. */
  readonly shell: string;
  readonly bodies: readonly Body[];
  /** Procedures that it puts into generic interfaces, or binds to types. */
  readonly bound: readonly string[];
  /** A name for each line with code, which edits to other bodies and to comments leave as it is. */
  readonly places: ReadonlyMap<number, string>;
}

export interface Piece {
  readonly line: number;
  readonly text: string;
  /** The index of its body. */
  readonly body?: number;
  /** It is in a body, but acts beyond it. */
  readonly isShared?: boolean;
}

export type Extent = Omit<Body, 'digest' | 'signature'> & { readonly signature?: string };

const PLACE_MACROS = /__(?:LINE|COUNTER)__|__builtin_LINE|source_location/;

/** Whether the text could come out differently for being moved to another line. */
export function usesLineNumbers(text: string): boolean {
  return PLACE_MACROS.test(text);
}

export function assemble(
  pieces: readonly Piece[],
  extents: readonly Extent[],
  bound: readonly string[],
  linesMatter: boolean,
): Outline {
  const shell: string[] = [];
  const texts = extents.map((): string[] => []);
  const places = new Map<number, string>();
  for (const { line, text, body, isShared } of pieces) {
    const own = body === undefined ? undefined : texts[body];
    own?.push(linesMatter ? `${line} ${text}` : text);
    if (!own || isShared) shell.push(usesLineNumbers(text) ? `${line} ${text}` : text);
    if (!places.has(line)) places.set(line, `${body ?? ''}+${(own ?? shell).length}`);
  }
  const bodies = extents.map(({ signature = '', ...extent }, index) => ({
    ...extent,
    digest: digest(texts[index] ?? []),
    signature: digest([signature]),
  }));
  return { shell: digest([String(bodies.length), ...shell]), bodies, bound, places };
}

/** For text whose structure is not understood: any change to it may matter to anything. */
export function withoutBodies(text: string): Outline {
  return { shell: digest([text]), bodies: [], bound: [], places: new Map() };
}

function digest(texts: readonly string[]): string {
  return createHash('sha256').update(JSON.stringify(texts)).digest('base64url').slice(0, 22);
}
