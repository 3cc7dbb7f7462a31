/**
 * A profile is JSON, with an entry on each line so that it can be kept in version control and read in a diff:
 *
 *   { "fornaxProfile": 1, "family", "version", "runs": […], "sources": […], "included": [[path, digest]…],
 *     "procedures": […], "data": [[name, base64 of the deflated file]…], "checksum" }
 *
 * A source's `includes` are places in `included`. The checksum is SHA-256 of the values from "family" to "data", as a
 * compact JSON array.
 */
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { decodeText, type FornaxError, userError } from '@fornax/config';
import type { Profile, ProfiledSource } from './profile.ts';

const FORMAT = 1;
/** A longer text would not fit in a string. */
const MAX_FILE_MIB = 500;
const MAX_DATA_BYTES = 1024 ** 3;

interface Stored extends Omit<Profile, 'sources' | 'data'> {
  readonly sources: readonly (Omit<ProfiledSource, 'includes'> & { readonly includes?: readonly number[] })[];
  readonly included: readonly (readonly [path: string, digest: string])[];
  readonly data: readonly (readonly [name: string, packed: string])[];
}

export function writeProfile(profile: Profile): Buffer {
  const included: [string, string][] = [];
  const places = new Map<string, number>();
  const placeOf = (file: [string, string]): number => {
    const place = places.get(file.join('\0')) ?? included.push(file) - 1;
    places.set(file.join('\0'), place);
    return place;
  };
  const stored: Stored = {
    family: profile.family,
    version: profile.version,
    runs: profile.runs.map(({ name, weight, fingerprint }) => ({ name, weight, fingerprint })),
    sources: profile.sources.map(({ path, share, key, digest, options, includes }) => ({
      path,
      share,
      key,
      digest,
      options,
      includes: includes && Object.entries(includes).map(placeOf),
    })),
    included,
    procedures: profile.procedures.map(({ symbol, source, weight }) => ({ symbol, source, weight })),
    data: [...profile.data].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, bytes]) => [name, pack(bytes)]),
  };
  const entries = Object.entries({ fornaxProfile: FORMAT, ...stored, checksum: checksumOf(stored) });
  const spell = (value: unknown) =>
    Array.isArray(value)
      ? `[${value.map((each) => `\n    ${JSON.stringify(each)}`).join(',')}\n  ]`
      : JSON.stringify(value);
  return Buffer.from(`{\n${entries.map(([key, value]) => `  "${key}": ${spell(value)}`).join(',\n')}\n}\n`);
}

/** `path` is for messages, as is `remedy`, which says how to make a new profile. */
export function readProfile(bytes: Uint8Array, path: string, remedy = 'Record it again.'): Profile {
  const fault = (code: string, message: string, advice = remedy) =>
    userError(code, message, { file: path, remedy: advice });
  if (bytes.length > MAX_FILE_MIB * 1024 ** 2) {
    throw fault('profile-damaged', `this is larger than ${MAX_FILE_MIB} MiB, the limit for a profile`);
  }
  const text = decodeText(bytes);
  const format = /"fornaxProfile"\s*:\s*(\d+)/.exec(text.slice(0, 1000))?.[1];
  if (format === undefined) throw foreignFile(text, path, remedy);
  if (Number(format) > FORMAT) {
    const message = `this profile has format ${format}, and this Fornax reads only format ${FORMAT}`;
    throw fault('profile-too-new', message, 'Update Fornax, or record the profile again with this one.');
  }
  if (/^<{7} /m.test(text)) {
    throw fault('profile-damaged', 'this profile holds a merge conflict', `Take one side of it whole. Or: ${remedy}`);
  }
  const profile = parse(text);
  if (!profile) throw fault('profile-damaged', 'this profile is damaged: it has been cut short or altered');
  return profile;
}

function foreignFile(text: string, file: string, remedy: string): FornaxError {
  if (text.startsWith('version https://git-lfs')) {
    return userError('profile-damaged', 'this is a Git LFS pointer, not the profile itself', {
      file,
      remedy: 'Run `git lfs pull`.',
    });
  }
  if (/\.(dyn|dpi|spi)$/i.test(file) && text.includes('\0')) {
    return userError(
      'profile-foreign',
      "this looks like a profile of Intel's compiler, whose format Fornax cannot read",
      { file, remedy },
    );
  }
  return userError('profile-damaged', text === '' ? 'this profile is empty' : "this is not a profile of Fornax's", {
    file,
    remedy,
  });
}

/** Undefined for any damage. */
function parse(text: string): Profile | undefined {
  try {
    const stored: unknown = JSON.parse(text);
    if (!isStored(stored) || stored.checksum !== checksumOf(stored)) return undefined;
    const { family, version, runs, included, procedures } = stored;
    const sources: ProfiledSource[] = [];
    for (const { includes, ...source } of stored.sources) {
      const files = includes?.map((place) => included[place]);
      if (files && !files.every((file) => file !== undefined)) return undefined;
      sources.push({ ...source, includes: files && Object.fromEntries(files) });
    }
    const data = new Map<string, Buffer>();
    let room = MAX_DATA_BYTES;
    for (const [name, packed] of stored.data) {
      const bytes = inflateRawSync(Buffer.from(packed, 'base64'), { maxOutputLength: room });
      room -= bytes.length;
      data.set(name, bytes);
    }
    return { family, version, runs, sources, procedures, data };
  } catch {
    return undefined;
  }
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isAmount: Check = (value) => typeof value === 'number' && value >= 0;
/** Keys become file names. */
const isKey: Check = (value) => typeof value === 'string' && /^(?!\.\.?$)[^/\0]+$/.test(value);
const optional = (check: Check) => (value: unknown) => value === undefined || check(value);
const fits = (shape: Record<string, Check>) => (value: unknown) =>
  typeof value === 'object' &&
  value !== null &&
  Object.entries(shape).every(([key, check]) => check(Reflect.get(value, key)));
const listOf = (shape: Record<string, Check>) => (value: unknown) => Array.isArray(value) && value.every(fits(shape));

function isStored(value: unknown): value is Stored & { checksum: unknown } {
  return fits({
    fornaxProfile: (format) => format === FORMAT,
    family: (family) => family === 'gcc' || family === 'llvm',
    version: isText,
    runs: listOf({ name: isText, weight: isAmount, fingerprint: isText }),
    sources: listOf({ path: isText, share: isAmount, key: isKey, digest: isText, options: optional(isText) }),
    included: listOf({ 0: isText, 1: isText }),
    procedures: listOf({ symbol: isText, source: optional(isText), weight: isAmount }),
    data: listOf({ 0: isKey, 1: isText }),
  })(value);
}

function checksumOf({ family, version, runs, sources, included, procedures, data }: Stored): string {
  return createHash('sha256')
    .update(JSON.stringify([family, version, runs, sources, included, procedures, data]))
    .digest('hex');
}

function pack(bytes: Buffer): string {
  return deflateRawSync(bytes, { level: 9 }).toString('base64');
}
