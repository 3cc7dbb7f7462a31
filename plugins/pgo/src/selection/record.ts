/**
 * The record of what each test reached, format 1: gzipped JSON, one for each configuration. It holds one state of the
 * project, and a test that a change has touched stays due until it passes, so that a filtered or interrupted run
 * forgets nothing. A record of another format, or a damaged one, is taken anew.
 */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Body } from '@fornax/compiler/outline';

const FORMAT = 1;

export type Digests = ReadonlyMap<string, string>;

/** A compile, link or other action that a test's programs come from. */
export interface Step {
  readonly label: string;
  /** Of its command, its tool and the system's files. */
  readonly options: string;
  /** The project's files that it read, apart from its source and from what other steps made. */
  readonly reads: Digests;
  readonly source?: {
    readonly path: string;
    readonly shell: string;
    readonly bound: readonly string[];
    readonly bodies: readonly Pick<Body, 'name' | 'digest' | 'signature'>[];
  };
}

export interface Definition {
  /** Of its command, variables and what it must do to pass. */
  readonly digest: string;
  /** What it needs built: keys of `needs`. */
  readonly needs: readonly string[];
  /** What the config says it reads, and the files outside the project that its command names. */
  readonly data: Digests;
  /** The files and folders of the project that its command names. */
  readonly named: readonly string[];
  readonly expected?: string;
  /** It starts something other than one of the project's programs. */
  readonly isScript: boolean;
}

export interface Reach {
  /** By source, the indexes of the bodies that it entered, or may have. */
  readonly entered: ReadonlyMap<string, readonly number[]>;
  /** By source, the names of the lines and branches that it ran, with blanks between. */
  readonly covers: ReadonlyMap<string, string>;
}

export interface TestRecord extends Definition {
  /** Why it must run. */
  due?: string;
  /** Undefined if it is not known for the present code; `uncounted` if that was tried. */
  reach?: Reach | 'uncounted';
}

export interface FileState {
  readonly stamp: string;
  readonly digest: string;
  /** It has been seen to change while tests ran. */
  readonly isWritten?: boolean;
}

export interface SelectionRecord {
  /** By the id of the action. */
  readonly steps: Map<string, Step>;
  /** For each product or task that a test needs, the ids of all its steps. */
  readonly needs: Map<string, readonly string[]>;
  files: ReadonlyMap<string, FileState>;
  readonly tests: Map<string, TestRecord>;
}

export function emptyRecord(): SelectionRecord {
  return { steps: new Map(), needs: new Map(), files: new Map(), tests: new Map() };
}

export function readRecord(path: string): SelectionRecord {
  try {
    const stored = JSON.parse(gunzipSync(readFileSync(path)).toString(), (_, value: unknown) =>
      typeof value === 'object' && value !== null && 'map' in value && !Array.isArray(value)
        ? new Map(value.map as [string, unknown][])
        : value,
    ) as { format: number; writer: string; record: SelectionRecord };
    // Another Fornax may part sources into other bodies.
    return stored.format === FORMAT && stored.writer === FORNAX_BUILD_ID ? stored.record : emptyRecord();
  } catch {
    return emptyRecord();
  }
}

export function writeRecord(path: string, record: SelectionRecord): void {
  const text = JSON.stringify({ format: FORMAT, writer: FORNAX_BUILD_ID, record }, (_, value: unknown) =>
    value instanceof Map ? { map: [...value] } : value,
  );
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, gzipSync(text, { level: 1 }));
  renameSync(`${path}.${process.pid}`, path);
}
