// The output folder may be in use while it is rewritten: by a running Fornax, which loads its chunks late, and by another
// bundler. So files are renamed into place, chunks are named by their contents, and old chunks are kept for a while.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const RECORD = 'bundle.json';
const RECORD_VERSION = 1;
const KEEP_OLD_CHUNKS_MS = 60 * 60 * 1000;

/** @typedef {{ version: number, id: string, digests: Record<string, string> }} BundleRecord */

/**
 * Whether the folder holds an undamaged bundle of these sources that includes `file`.
 * @param {string} folder
 * @param {string} id
 * @param {string} file
 */
export function holdsBundle(folder, id, file) {
  const record = readRecord(folder);
  if (record?.id !== id || !(file in record.digests)) return false;
  return Object.entries(record.digests).every(
    ([name, expected]) => exists(join(folder, name)) && digest(readFileSync(join(folder, name))) === expected,
  );
}

/**
 * @param {string} folder
 * @param {string} id
 * @param {Map<string, string>} files
 */
export function writeBundle(folder, id, files) {
  // A chunk's time to live starts when it is replaced, not when it was made.
  const now = new Date();
  for (const name of Object.keys(readRecord(folder)?.digests ?? {})) {
    if (exists(join(folder, name))) utimesSync(join(folder, name), now, now);
  }
  const chunksFirst = [...files].sort(([a], [b]) => Number(b.includes('/')) - Number(a.includes('/')));
  for (const [name, text] of chunksFirst) replaceFile(join(folder, name), text);
  const digests = Object.fromEntries([...files].map(([name, text]) => [name, digest(text)]));
  replaceFile(join(folder, RECORD), `${JSON.stringify({ version: RECORD_VERSION, id, digests }, null, 2)}\n`);
  removeOldChunks(folder, KEEP_OLD_CHUNKS_MS);
}

/**
 * @param {string} folder
 * @param {number} olderThanMs
 */
export function removeOldChunks(folder, olderThanMs) {
  const current = readRecord(folder)?.digests;
  if (!current || !exists(join(folder, 'chunks'))) return;
  for (const name of readdirSync(join(folder, 'chunks'))) {
    const path = join(folder, 'chunks', name);
    const age = Math.max(0, Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0));
    if (!(`chunks/${name}` in current) && age >= olderThanMs) rmSync(path, { force: true });
  }
}

/** @param {string} folder */
function readRecord(folder) {
  try {
    /** @type {unknown} */
    const parsed = JSON.parse(readFileSync(join(folder, RECORD), 'utf8'));
    const record = /** @type {BundleRecord} */ (parsed);
    return record.version === RECORD_VERSION ? record : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} path
 * @param {string} text
 */
function replaceFile(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, text);
  renameSync(temporary, path);
}

/** @param {string} path */
function exists(path) {
  return statSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** @param {string | Buffer} contents */
function digest(contents) {
  return createHash('sha256').update(contents).digest('hex');
}
