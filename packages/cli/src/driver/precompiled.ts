/**
 * The -pch family. A precompiled header holds a source's leading includes, as far as they have guards: the source then
 * includes them again to no effect. What it was made from is recorded in the cache, and it is used only while all of
 * that is unchanged.
 */
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { type Compiler, normalizeSource, parseDepfile, scanCIncludes } from '@fornax/compiler';
import { statIfPresent } from '@fornax/engine';
import { keyOf, runCompiler } from './compilation.ts';
import { describeHeader, Headers } from './headers.ts';
import { deliver } from './outputs.ts';
import type { Session } from './session.ts';

export interface Precompiled {
  /** Named as the toolchain wants it. */
  readonly path: string;
  readonly includes: readonly string[];
}

interface Origin {
  readonly key: string;
  readonly lines: string;
  readonly includes: readonly string[];
  readonly facts: string | undefined;
}

const SUFFIX = '.pchi';
/** Stands for the file of the leading includes, whose real name differs each time. */
const PREFIX = '/dev/null/prefix.h';
const LEADING_INCLUDE =
  /(?:\s|\/\/[^\n\\]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*#[ \t]*include[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gy;

export async function precompiledFor(
  session: Session,
  compiler: Compiler,
  source: string,
  bytes: Buffer,
): Promise<Precompiled | undefined> {
  const {
    precompileHeaders,
    createPrecompiled,
    usePrecompiled,
    precompiledDir = '.',
    showCommands,
  } = session.line.driver;
  if (compiler.language === 'asm' || showCommands === 'dry') return undefined;
  const named = createPrecompiled ?? usePrecompiled ?? (precompileHeaders ? parse(source).name + SUFFIX : undefined);
  if (named === undefined) return undefined;
  const file = resolve(precompiledDir, named);
  const lines = leadingIncludes(new Headers(session, compiler), source, bytes);
  const key = keyOf(session, compiler, { source: '' }, session.files.root);
  const fitting = (path: string): Precompiled | undefined => {
    const origin = session.store.read(recordOf(path)) as Origin | undefined;
    // Forced includes are in it, and would be read a second time.
    if (origin?.key !== key || !origin.lines || !lines.startsWith(origin.lines) || compiler.forcedIncludes.length > 0)
      return undefined;
    if (
      origin.facts === undefined ||
      origin.facts !== factsOf(new Headers(session, compiler), origin.lines, origin.includes)
    )
      return undefined;
    const header = session.workspace.newPath('.h');
    const link = header + session.toolchain.precompiledSuffix(compiler);
    writeFileSync(header, origin.lines);
    symlinkSync(path, link);
    return { path: link, includes: origin.includes };
  };
  if (createPrecompiled === undefined) {
    const isFolder = statIfPresent(file)?.isDirectory();
    for (const path of isFolder ? readdirSync(file).map((name) => `${file}/${name}`) : [file]) {
      const found = fitting(path);
      if (found) return found;
    }
    if (usePrecompiled !== undefined) return undefined;
  }
  await create(session, compiler, file, { key, lines });
  return fitting(file);
}

/** A fault in the headers is left for the compile of the source to report. */
async function create(
  session: Session,
  compiler: Compiler,
  file: string,
  { key, lines }: Pick<Origin, 'key' | 'lines'>,
): Promise<void> {
  const { workspace, store, files } = session;
  const [source, depfile] = [workspace.newPath('.h'), workspace.newPath('.d')];
  writeFileSync(source, lines);
  const startedAt = Date.now();
  const request = {
    source,
    depfile,
    precompiles: true,
    nearStrayPrecompiled: false,
    renamedFolders: [[`${files.root}/`, ''] as const],
  };
  const { product, messages } = await runCompiler(session, compiler, request, { goal: 'object', target: undefined });
  if (!product) return;
  deliver(file, product);
  const includes = parseDepfile(readFileSync(depfile, 'utf8')).filter((path) => !workspace.holds(path));
  const after = new Headers(session, compiler);
  const facts = factsOf(after, lines, includes);
  // Its users would miss the headers' warnings.
  if (messages.length === 0 && !after.changedSince(startedAt))
    store.write(recordOf(file), { key, lines, includes, facts } satisfies Origin);
}

function factsOf(headers: Headers, lines: string, includes: readonly string[]): string | undefined {
  return headers.facts(PREFIX, describeHeader(Buffer.from(lines)), includes);
}

function recordOf(path: string): string {
  const { size, ctimeMs, ino } = statIfPresent(path) ?? {};
  return `precompiled ${size} ${ctimeMs} ${ino} ${path}`;
}

function leadingIncludes(headers: Headers, source: string, bytes: Buffer): string {
  let lines = '';
  for (const [, quoted, angled = ''] of normalizeSource(bytes).toString().matchAll(LEADING_INCLUDE)) {
    const [path] = headers.find(quoted ?? angled, quoted === undefined ? undefined : dirname(source));
    if (path === undefined || !statIfPresent(path)?.isFile() || !scanCIncludes(readFileSync(path)).isGuarded) break;
    const isBeside = quoted !== undefined && resolve(path) === resolve(dirname(source), quoted);
    lines += `#include ${isBeside ? `"${resolve(path)}"` : quoted === undefined ? `<${angled}>` : `"${quoted}"`}\n`;
  }
  return lines;
}
