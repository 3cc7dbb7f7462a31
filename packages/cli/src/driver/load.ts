/**
 * The driver is a bundle of its own, which make starts once for each source. Compiling that bundle would take longer
 * than all its work, so V8's code for the functions that ran is kept in the cache, and evicted like anything else there.
 *
 *   file = length of the code, runs that it covers (4 bytes each), code
 */
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { usualCacheFolder } from '../cache-folder.ts';
import type * as Driver from './main.ts';

const HEADER_BYTES = 8;
/** Runs take different paths, so the first few each add to the code. */
const RUNS_COVERED = 4;

/** Each of the bundle's files is one such function. */
type Chunk = (exports: object, require: (name: string) => object) => void;

/** `dist` is the folder of the bundles. Gives the exit status. */
export async function loadAndRun(dist: string, ...call: Parameters<typeof Driver.runDriver>): Promise<number> {
  const [name, words] = call;
  const kind = [name, words.includes('-c'), process.version, process.arch, process.getuid?.()].join('-');
  const codeFolder = `${usualCacheFolder()}/fornax-cache-1/code/1`;
  const loaded = new Map<string, object>();
  const keepers: (() => void)[] = [];

  const load = (filename: string): object => {
    let exports = loaded.get(filename);
    if (exports) return exports;
    loaded.set(filename, (exports = {}));
    const descriptor = openSync(filename, 'r');
    const { size, ctimeMs, ino } = fstatSync(descriptor);
    const source = readFileSync(descriptor, 'latin1');
    closeSync(descriptor);
    // V8 checks only the length of the source that code was made from.
    const codeFile = `${codeFolder}/${kind}-${size}-${ctimeMs}-${ino}`;
    const kept = readOwnFile(codeFile);
    const script = new Script(source, { filename, cachedData: kept?.subarray(HEADER_BYTES) });
    const runs = kept && !script.cachedDataRejected ? kept.readUInt32LE(4) : 0;
    if (runs < RUNS_COVERED) keepers.push(() => keep(codeFile, script.createCachedData(), runs + 1));
    const require = (other: string) =>
      other.startsWith('.') ? load(join(dirname(filename), other)) : onFirstUse(other);
    (script.runInThisContext() as Chunk)(exports, require);
    return exports;
  };

  const status = await (load(join(dist, 'driver.cjs')) as typeof Driver).runDriver(...call);
  if (status === 0) for (const keeper of keepers) keeper();
  return status;
}

/** A hit in the cache starts no process, and most runs unpack nothing. */
function onFirstUse(name: string): object {
  const load = () => process.getBuiltinModule(name) ?? {};
  return /zlib|child_process|os$/.test(name)
    ? new Proxy({}, { get: (_, key): unknown => Reflect.get(load(), key) })
    : load();
}

/** V8 trusts what it is given, so the file must be whole, and the user's own. */
function readOwnFile(path: string): Buffer | undefined {
  try {
    const descriptor = openSync(path, 'r');
    const bytes = fstatSync(descriptor).uid === process.getuid?.() ? readFileSync(descriptor) : undefined;
    closeSync(descriptor);
    return bytes && bytes.readUInt32LE() + HEADER_BYTES === bytes.length && bytes.readUInt32LE(4) > 0
      ? bytes
      : undefined;
  } catch {
    return undefined;
  }
}

function keep(path: string, code: Buffer, runs: number): void {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(code.length);
  header.writeUInt32LE(runs, 4);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, Buffer.concat([header, code]), { mode: 0o600, flag: 'wx' });
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // The driver works without it.
  }
}
