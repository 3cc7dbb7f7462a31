/**
 * The driver is a bundle of its own, which make starts once for each source. Compiling that bundle would take longer
 * than all its work, so V8's code for it is kept in the cache, where it is evicted and cleared like anything else.
 */
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { usualCacheFolder } from '../cache-folder.ts';
import type * as Driver from './main.ts';

/** `dist` is the folder of the bundles. */
export function loadDriver(dist: string): typeof Driver {
  const filename = `${dist}/driver.cjs`;
  const descriptor = openSync(filename, 'r');
  const { size, ctimeMs, ino } = fstatSync(descriptor);
  const source = `(function(exports,require){${readFileSync(descriptor, 'utf8')}\n})`;
  closeSync(descriptor);
  // V8 checks only the length of the source that code was made from.
  const name = [process.version, process.arch, process.getuid?.(), size, ctimeMs, ino].join('-');
  const codeFile = `${usualCacheFolder()}/fornax-cache-1/code/v8/${name}`;
  const cachedData = readOwnFile(codeFile);
  let script = cachedData && new Script(source, { filename, cachedData });
  if (!script || script.cachedDataRejected) script = compileAndKeep(source, filename, codeFile);
  const exports = {};
  const run = script.runInThisContext() as (exports: object, require: (name: string) => unknown) => void;
  run(exports, (module) => process.getBuiltinModule(module));
  return exports as typeof Driver;
}

/** The file starts with the length of the rest, as V8 does not survive code that is cut short. */
function readOwnFile(path: string): Buffer | undefined {
  try {
    const descriptor = openSync(path, 'r');
    const bytes = fstatSync(descriptor).uid === process.getuid?.() ? readFileSync(descriptor) : undefined;
    closeSync(descriptor);
    return bytes?.readDoubleLE() === (bytes?.length ?? 0) - 8 ? bytes?.subarray(8) : undefined;
  } catch {
    return undefined;
  }
}

function compileAndKeep(source: string, filename: string, codeFile: string): Script {
  try {
    mkdirSync(dirname(codeFile), { recursive: true });
    const temporary = `${codeFile}.${process.pid}`;
    const descriptor = openSync(temporary, 'w', 0o600);
    const v8 = process.getBuiltinModule('node:v8');
    v8.setFlagsFromString('--no-lazy');
    const script = new Script(source, { filename });
    v8.setFlagsFromString('--lazy');
    const code = script.createCachedData();
    const length = Buffer.alloc(8);
    length.writeDoubleLE(code.length);
    writeFileSync(descriptor, Buffer.concat([length, code]));
    closeSync(descriptor);
    renameSync(temporary, codeFile);
    return script;
  } catch {
    // The cache cannot be written.
    return new Script(source, { filename });
  }
}
