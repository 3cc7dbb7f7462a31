/**
 * A snapshot lists everything that a successful build looked at. While none of it has changed the same request has the
 * same answer, so it is given without loading config, plugins or state. This module is on the start-up path: keep its
 * imports to `node:fs`.
 *
 * File: a 4-byte length, that much JSON, then four doubles (a Signature) for each path.
 */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { inRoot, readVariable, type Signature, statIfPresent } from './files/status.ts';

export interface Observations {
  readonly files: ReadonlyMap<string, Signature>;
  readonly variables: ReadonlyMap<string, string | undefined>;
}

interface Header<Answer> {
  readonly version: string;
  readonly request: string;
  readonly variables: [string, string | null][];
  readonly paths: string[];
  readonly answer: Answer;
}

const VERSION = `1 ${FORNAX_BUILD_ID}`;
const SIGNATURE_BYTES = 32;

/** Requests share a few files, so that snapshots do not pile up; a clash costs only a slower build. */
function snapshotPath(folder: string, request: string): string {
  let hash = 0;
  for (let index = 0; index < request.length; index++) hash = (hash * 31 + request.charCodeAt(index)) % 61;
  return `${folder}/snapshot-${hash}`;
}

export function writeSnapshot(folder: string, request: string, seen: Observations, answer: unknown): void {
  const header: Header<unknown> = {
    version: VERSION,
    request,
    variables: [...seen.variables].map(([name, value]) => [name, value ?? null]),
    paths: [...seen.files.keys()],
    answer,
  };
  const json = Buffer.from(JSON.stringify(header));
  const signatures = new Float64Array(seen.files.size * 4);
  let offset = 0;
  for (const signature of seen.files.values()) signatures.set(signature, 4 * offset++);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(json.length);
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/snapshot.new`, Buffer.concat([length, json, new Uint8Array(signatures.buffer)]));
  renameSync(`${folder}/snapshot.new`, snapshotPath(folder, request));
}

/** The stored answer, if nothing that it rests on has changed. */
export function answerFromSnapshot(root: string, folder: string, request: string): unknown {
  try {
    const bytes = readFileSync(snapshotPath(folder, request));
    const start = 4 + bytes.readUInt32LE(0);
    const header = JSON.parse(bytes.toString('utf8', 4, start)) as Header<unknown>;
    if (header.version !== VERSION || header.request !== request) return undefined;
    if (bytes.length !== start + header.paths.length * SIGNATURE_BYTES) return undefined;
    if (header.variables.some(([name, value]) => (readVariable(name) ?? null) !== value)) return undefined;
    const stored = new Float64Array(bytes.buffer.slice(bytes.byteOffset + start, bytes.byteOffset + bytes.length));
    let at = 0;
    for (const path of header.paths) {
      const now = statIfPresent(inRoot(root, path));
      const unchanged = now
        ? now.size === stored[at] &&
          now.mtimeMs === stored[at + 1] &&
          now.ctimeMs === stored[at + 2] &&
          now.ino === stored[at + 3]
        : stored[at] === -1;
      if (!unchanged) return undefined;
      at += 4;
    }
    return header.answer;
  } catch {
    // A missing or damaged snapshot answers nothing; the full build reports any real trouble.
    return undefined;
  }
}
