import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUILD_FOLDER, PRIVATE_FOLDER, userError } from '@fornax/config';
import type { Observations } from '../snapshot.ts';
import type { Journal, Table } from '../state/journal.ts';
import { type Digest, digestOf, digestOfFile } from './digest.ts';
import { ABSENT, errorCode, inRoot, readVariable, sameSignature, type Signature } from './status.ts';
import { signatureOf, statIfPresent } from './status.ts';

/** Files that are read whole (sources, headers, config) may be this large. Others are only hashed, and have no limit. */
const MAX_READ_BYTES = 256 * 1024 * 1024;

export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder' | 'link';
}

interface Sighting {
  readonly signature: Signature;
  readonly kind: 'file' | 'folder' | 'other' | 'absent';
  /** Written so recently that another write could leave the same signature: only the content can be trusted. */
  fresh: boolean;
  digest?: Digest;
  entries?: readonly FolderEntry[];
}

/**
 * The build's only view of the disk and the environment. Each path is looked at once, so that a build sees one
 * consistent tree, and everything looked at is remembered, absences too. Paths are relative to the root, or absolute.
 */
export class FileTracker {
  readonly root: string;
  readonly #digests: Table<[...Signature, Digest]>;
  readonly #clockOffsets: readonly number[];
  readonly #sightings = new Map<string, Sighting>();
  readonly #variables = new Map<string, string | undefined>();
  readonly #began = Date.now();
  readonly #editedLately: { path: string; seenAt: number; signature: Signature }[] = [];
  #inconsistent = false;
  /** The next build must do something even if no file changes, or this one wrote where it had already looked. */
  #unrepeatable = false;
  readonly #expectations: ((path: string) => boolean)[] = [];

  constructor(root: string, journal: Pick<Journal, 'table'>, clockOffset = 0) {
    this.root = root;
    this.#digests = journal.table('digests');
    this.#clockOffsets = [0, clockOffset];
  }

  absolute(path: string): string {
    return inRoot(this.root, path);
  }

  variable(name: string): string | undefined {
    if (!this.#variables.has(name)) this.#variables.set(name, readVariable(name));
    return this.#variables.get(name);
  }

  isFile(path: string): boolean {
    return this.#sight(path).kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.#sight(path).kind === 'folder';
  }

  size(path: string): number {
    return this.#sight(path).signature[0];
  }

  digest(path: string): Digest | undefined {
    const sighting = this.#sight(path);
    if (sighting.kind !== 'file' || sighting.digest) return sighting.digest;
    const stored = this.#digests.get(path);
    if (stored && sameSignature(stored.slice(0, 4) as unknown as Signature, sighting.signature)) {
      return (sighting.digest = stored[4]);
    }
    const digest = this.#unlessGone(path, digestOfFile);
    if (digest) this.#remember(path, sighting, digest);
    return digest;
  }

  read(path: string): Buffer | undefined {
    const sighting = this.#sight(path);
    if (sighting.kind !== 'file') return undefined;
    if (sighting.signature[0] > MAX_READ_BYTES) {
      throw userError('file-too-large', 'the file is larger than the limit of 256 MiB', {
        file: path,
        remedy: 'Split it, or list it under `exclude` in the config.',
      });
    }
    const bytes = this.#unlessGone(path, (absolute) => readFileSync(absolute));
    if (!bytes) return undefined;
    const digest = digestOf(bytes);
    if (!sighting.digest) this.#remember(path, sighting, digest);
    else if (sighting.digest !== digest) this.#inconsistent = true;
    return bytes;
  }

  /** Sorted by name; empty for what is not a folder. */
  list(folder: string): readonly FolderEntry[] {
    const sighting = this.#sight(folder);
    if (sighting.kind !== 'folder') return [];
    return (sighting.entries ??= readFolder(this.absolute(folder)));
  }

  /** The build itself has just written or removed this file. Its digest is worked out unless given. */
  wrote(path: string, digest?: Digest): Digest | undefined {
    if (!isBuildFile(path)) {
      const before = this.#sightings.get(path);
      // Whoever listed the folder earlier did not see this file.
      if (before?.kind !== 'file') this.#forgetListings(dirname(path));
      if (before) this.#unrepeatable = true;
    }
    const sighting = { ...this.#look(path), fresh: false };
    this.#sightings.set(path, sighting);
    if (digest) this.#remember(path, sighting, digest);
    else this.#digests.delete(path);
    return this.digest(path);
  }

  /** Drops the stored digests of files that this build did not look at. */
  forgetUnseen(): void {
    for (const path of this.#digests.keys()) if (!this.#sightings.has(path)) this.#digests.delete(path);
  }

  /** Whether a file changed under the build's feet, so that what was worked out from it cannot be kept. */
  get inconsistent(): boolean {
    return this.#inconsistent;
  }

  markUnrepeatable(): void {
    this.#unrepeatable = true;
  }

  /** Says that a new file which passes this test would matter, for watch mode. Listing its folder tells a plain build. */
  expect(test: (path: string) => boolean): void {
    this.#expectations.push(test);
  }

  expects(path: string): boolean {
    return this.#expectations.some((test) => test(path));
  }

  markInconsistent(): void {
    this.#inconsistent = true;
  }

  get everySeen(): string[] {
    return [...this.#sightings.keys()];
  }

  /** Every path outside the build folder, found or not. */
  get lookedAt(): string[] {
    return [...this.#sightings.keys()].filter((path) => !isBuildFile(path));
  }

  /** Undefined for a path that was never looked at. A folder has changed only if it has gone or been replaced. */
  hasChanged(path: string): boolean | undefined {
    const sighting = this.#sightings.get(path);
    if (sighting?.kind !== 'folder') return sighting && !this.#stillHolds(path, sighting);
    return this.#look(path).signature[3] !== sighting.signature[3];
  }

  /** Looks at everything again. Gives the paths that have changed, and the new entries of folders that were listed. */
  differences(): string[] {
    return this.lookedAt.flatMap((path) => {
      const { entries, signature, fresh } = this.#sight(path);
      if (this.hasChanged(path)) return [path];
      if (!entries || (!fresh && sameSignature(this.#look(path).signature, signature))) return [];
      const known = new Set(entries.map(({ name }) => name));
      return readFolder(this.absolute(path)).flatMap(({ name }) => (known.has(name) ? [] : join(path, name)));
    });
  }

  /** Whether a command that ran from `startedAt` until now may have read other content than the build saw. */
  changedSince(startedAt: number, paths: Iterable<string>): boolean {
    const seenTooLate = ({ seenAt, signature }: { seenAt: number; signature: Signature }) =>
      seenAt > startedAt && this.#writtenSince(startedAt, signature);
    let changed = this.#editedLately.some(seenTooLate);
    for (const path of paths) changed ||= !this.#stillHolds(path, this.#sight(path));
    this.#inconsistent ||= changed;
    return changed;
  }

  /** Files that were being edited about now. A second attempt looks at them before it starts any command. */
  get editedLately(): string[] {
    return this.#editedLately.map(({ path }) => path);
  }

  /** Signatures that stand for everything seen, or undefined when signatures alone could miss a change. */
  observations(): Observations | undefined {
    if (this.#inconsistent || this.#unrepeatable) return undefined;
    const files = new Map<string, Signature>();
    const absent: string[] = [];
    for (const [path, sighting] of this.#sightings) {
      if (path.includes(`/${PRIVATE_FOLDER}/`)) {
        // Objects and module files come and go by renaming, which their folder shows. Damage to one in place leaves
        // the products right, and the next build that needs it finds out.
        if (!files.has(dirname(path))) files.set(dirname(path), this.#look(dirname(path)).signature);
        continue;
      }
      if (sighting.kind === 'absent') {
        absent.push(path);
        continue;
      }
      const signature = this.#trustedSignature(path, sighting);
      if (!signature) return undefined;
      files.set(path, signature);
    }
    for (const path of absent) this.#addAbsence(path, files);
    return { files, variables: this.#variables };
  }

  #forgetListings(folder: string): void {
    const sighting = this.#sightings.get(folder);
    if (sighting) this.#unrepeatable = true;
    this.#sightings.delete(folder);
    if (sighting?.kind !== 'folder' && dirname(folder) !== folder) this.#forgetListings(dirname(folder));
  }

  #trustedSignature(path: string, sighting: Sighting): Signature | undefined {
    if (sighting.kind === 'folder') {
      const now = this.#look(path);
      if (!sighting.entries || (!sighting.fresh && sameSignature(now.signature, sighting.signature))) {
        return now.kind === 'folder' ? now.signature : undefined;
      }
      const same = JSON.stringify(readFolder(this.absolute(path))) === JSON.stringify(sighting.entries);
      return same && !now.fresh ? now.signature : undefined;
    }
    if (sighting.fresh && sighting.digest) {
      const aged = !this.#look(path).fresh;
      if (!aged || !this.#stillHolds(path, sighting)) return undefined;
      sighting.fresh = false;
      this.#remember(path, sighting, sighting.digest);
    }
    return sighting.signature;
  }

  /** A folder's signature vouches for all that is absent from it, which saves thousands of look-ups for C headers. */
  #addAbsence(path: string, files: Map<string, Signature>): void {
    const parent = dirname(path);
    if (!isBuildFile(path) && parent !== path) {
      const now = files.get(parent) ?? (this.#look(parent).fresh ? undefined : this.#look(parent).signature);
      if (now && (now === ABSENT || isVacant(this.absolute(path)))) {
        files.set(parent, now);
        return;
      }
    }
    files.set(path, ABSENT);
  }

  #stillHolds(path: string, sighting: Sighting): boolean {
    if (sighting.kind === 'folder') return true;
    if (!sameSignature(signatureOf(statIfPresent(this.absolute(path))), sighting.signature)) return false;
    return !sighting.fresh || !sighting.digest || this.#unlessGone(path, digestOfFile) === sighting.digest;
  }

  #remember(path: string, sighting: Sighting, digest: Digest): void {
    sighting.digest = digest;
    if (!sighting.fresh) this.#digests.set(path, [...sighting.signature, digest]);
  }

  #unlessGone<Result>(path: string, read: (absolute: string) => Result): Result | undefined {
    try {
      return read(this.absolute(path));
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
      this.#inconsistent = true;
      return undefined;
    }
  }

  #sight(path: string): Sighting {
    let sighting = this.#sightings.get(path);
    if (!sighting) {
      this.#sightings.set(path, (sighting = this.#look(path)));
      const { kind, signature } = sighting;
      if (kind === 'file' && !isBuildFile(path) && this.#writtenSince(this.#began, signature)) {
        this.#editedLately.push({ path, seenAt: Date.now(), signature });
      }
    }
    return sighting;
  }

  #look(path: string): Sighting {
    const stats = statIfPresent(this.absolute(path));
    const signature = signatureOf(stats);
    const kind = !stats ? 'absent' : stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
    return { signature, kind, fresh: this.#writtenSince(Date.now(), signature) };
  }

  #writtenSince(time: number, [, , changeTime]: Signature): boolean {
    // Linux stamps files with a clock that ticks every few milliseconds; some file systems keep whole seconds, or two.
    const tick = changeTime % 1000 === 0 ? 2020 : 20;
    const now = Date.now();
    return this.#clockOffsets.some((offset) => changeTime > time + offset - tick && changeTime < now + offset + tick);
  }
}

function isBuildFile(path: string): boolean {
  return path.startsWith(`${BUILD_FOLDER}/`);
}

/** Not even a dangling link is there, whose target could appear with no change to the folder. */
function isVacant(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}

function readFolder(path: string): FolderEntry[] {
  try {
    return readdirSync(path, { withFileTypes: true })
      .map((entry): FolderEntry => {
        return { name: entry.name, kind: entry.isSymbolicLink() ? 'link' : entry.isDirectory() ? 'folder' : 'file' };
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'EACCES') return [];
    throw error;
  }
}
