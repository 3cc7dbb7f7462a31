/** Format 1: `NAME.FAMILY.fbolt`, beside the profile, is gzipped JSON with the counts of each program as it was linked. */
import { gunzipSync, gzipSync } from 'node:zlib';
import { userError } from '@fornax/config';

export interface ProgramLayout {
  readonly target: string;
  /** SHA-256 of the linked program. The counts name offsets in it, so they fit no other. Empty until it has run. */
  readonly linked: string;
  readonly counts: string;
}

export interface Layout {
  readonly programs: readonly ProgramLayout[];
  readonly runs: readonly { readonly name: string; readonly weight: number; readonly fingerprint: string }[];
}

const KIND = 'fornax-layout';
const FORMAT = 1;
const MAX_BYTES = 500 * 1024 * 1024;

export function encodeLayout(layout: Layout): Buffer {
  return gzipSync(JSON.stringify({ kind: KIND, format: FORMAT, ...layout }));
}

export function decodeLayout(bytes: Buffer, file: string): Layout {
  const { kind, format, programs, runs } = parse(bytes);
  if (kind === KIND && typeof format === 'number' && format > FORMAT) {
    throw userError('layout-invalid', `this layout has format ${format}, and this Fornax reads only ${FORMAT}`, {
      file,
      remedy: 'Update Fornax, or remove the file and run `fornax pgo --bolt`.',
    });
  }
  const isWhole =
    kind === KIND &&
    format === FORMAT &&
    isListOf(programs, { target: 'string', linked: 'string', counts: 'string' }) &&
    isListOf(runs, { name: 'string', weight: 'number', fingerprint: 'string' });
  if (isWhole) return { programs, runs } as Layout;
  throw userError('layout-invalid', 'this is damaged, or is not a layout that Fornax wrote', {
    file,
    remedy: 'Remove it, and run `fornax pgo --bolt`.',
  });
}

function parse(bytes: Buffer): Record<string, unknown> {
  try {
    return { ...(JSON.parse(gunzipSync(bytes, { maxOutputLength: MAX_BYTES }).toString()) as object) };
  } catch {
    return {};
  }
}

function isListOf(list: unknown, types: Readonly<Record<string, string>>): boolean {
  const fits = (item?: Record<string, unknown> | null) =>
    Object.entries(types).every(([key, type]) => typeof item?.[key] === type);
  return Array.isArray(list) && list.every(fits);
}
