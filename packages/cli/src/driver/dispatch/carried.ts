/**
 * An object's variants follow its own bytes, where linkers, archivers and bitcode readers pass over them. A tool that
 * rewrites the object drops them, which leaves a sound baseline.
 *
 *   object, a block of the gzipped variants, its marks (pgo/marks.ts), of which the last gives the variants' places
 */
import { gunzipSync } from 'node:zlib';
import { bestFor, type Level } from '@fornax/compiler/dispatch';
import { userError } from '@fornax/config';
import { blockHeader, type Mark, marksIn, withMarks } from '../pgo/marks.ts';

export function withVariants(object: Buffer, packed: readonly (readonly [Level, Buffer])[]): Buffer {
  const payload = Buffer.concat(packed.map(([, bytes]) => bytes));
  const padding = Buffer.alloc(-payload.length & 3);
  const front = Buffer.concat([object, Buffer.alloc(-object.length & 3), blockHeader(payload.length + padding.length)]);
  let end = front.length;
  const variants = packed.map(([level, { length }]) => ({ level, start: (end += length) - length, length }));
  return withMarks(Buffer.concat([front, payload, padding]), [...marksIn(object), { kind: 'dispatches', variants }]);
}

export function levelsIn(marks: readonly Mark[]): Level[] {
  return marks.flatMap((mark) => (mark.kind === 'dispatches' ? mark.variants.map(({ level }) => level) : []));
}

/** The best that a processor of this level can run. Undefined means the baseline. */
export function variantOf(object: Buffer, limit: Level, file: string): Buffer | undefined {
  const variants = marksIn(object).flatMap((mark) => (mark.kind === 'dispatches' ? mark.variants : []));
  const best = bestFor(
    limit,
    variants.map(({ level }) => level),
  );
  const place = variants.find(({ level }) => level === best);
  try {
    return place && gunzipSync(object.subarray(place.start, place.start + place.length));
  } catch {
    throw userError('damaged-object', `its code for ${best} is damaged`, { file, remedy: 'Compile it again.' });
  }
}
