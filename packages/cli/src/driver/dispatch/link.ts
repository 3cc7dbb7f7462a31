/** A link of objects that carry variants is made once for each level. */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Link } from '@fornax/compiler';
import {
  fromLibraryFolder,
  inOrder,
  type Level,
  libraryFolderOf,
  START_UP_SOURCES,
  startUpSettings,
} from '@fornax/compiler/dispatch';
import { userError } from '@fornax/config';
import { deliver } from '../outputs.ts';
import { marksOf, withMarks } from '../pgo/marks.ts';
import type { Session } from '../session.ts';
import type { Ran } from '../workspace.ts';
import { levelsIn, withVariants } from './carried.ts';
import { argumentsFor } from './inputs.ts';
import { sonameOf } from './libraries.ts';

type Run = (link: Link) => Promise<Ran>;

export async function linkDispatched(session: Session, link: Link, isPartial: boolean, run: Run): Promise<Ran> {
  const { output = 'a.out', shared } = session.line.driver;
  const marked = new Map(link.libraries.map((path) => [path, marksOf(path)]));
  const marks = [...marked.values()].flat();
  const carriers = [...marked].flatMap(([path, own]) => (levelsIn(own).length > 0 ? path : []));
  const levels = inOrder(levelsIn(marks)).filter((level) => !shared || libraryFolderOf(level));
  const variantPart = shared || isPartial ? [] : [await startUpObject(session, START_UP_SOURCES.variant)];
  const products = new Map<Level, string>();
  for (const level of levels) {
    const product = session.workspace.newPath();
    const words = await argumentsFor(session, link, carriers, level);
    const args = words.with(words.indexOf('-o') + 1, product).map((word) => (shared ? fromLibraryFolder(word) : word));
    // Before the libraries, since it calls the C library.
    const ran = await run({ ...link, args: args.toSpliced(args.indexOf('-o'), 0, ...variantPart) });
    if (ran.status !== 0) return failureOf(session, level, ran, await run(link));
    products.set(level, product);
  }
  if (!shared && !isPartial) {
    const launcher = await startUpObject(session, START_UP_SOURCES.launcher, products);
    return run({ ...link, args: link.args.toSpliced(link.args.indexOf('-o'), 0, launcher) });
  }
  const ran = await run(link);
  if (ran.status !== 0) return ran;
  if (isPartial) {
    const others = marks.filter(({ kind }) => kind !== 'dispatches' && kind !== 'inlines');
    const packed = [...products].map(([level, path]) => [level, gzipSync(readFileSync(path))] as const);
    deliver(output, withVariants(withMarks(readFileSync(output), others), packed));
    return ran;
  }
  for (const [level, product] of output.startsWith('/dev/null') ? [] : products) {
    const path = `${dirname(output)}/${libraryFolderOf(level)}/${sonameOf(link.args, output)}`;
    mkdirSync(dirname(path), { recursive: true });
    copyFileSync(product, path);
  }
  return ran;
}

/** The baseline's messages name the user's files, so they are preferred if it fails too. */
function failureOf({ line }: Session, level: Level, variant: Ran, baseline: Ran): Ran {
  if (baseline.status !== 0) return baseline;
  const { output = 'a.out' } = line.driver;
  if (!output.startsWith('/dev/')) rmSync(output, { force: true });
  const heading = Buffer.from(`${output}: in the link for ${level}, which -ax asks for:\n`);
  return { ...variant, stderr: Buffer.concat([heading, variant.stderr]) };
}

async function startUpObject(session: Session, text: string, programs?: ReadonlyMap<Level, string>): Promise<string> {
  const { toolchain, workspace, files, line } = session;
  const compiler = await toolchain.compiler('c', startUpSettings(line.settings));
  const { defines } = startUpSettings(line.settings, programs);
  const settings = { ...compiler.settings, defines: { ...compiler.settings.defines, ...defines } };
  const [source, object] = [`${workspace.newFolder()}/dispatch.c`, workspace.newPath('.o')];
  writeFileSync(source, text);
  const request = { source, object, workingFolder: files.root };
  const { status, stderr } = await workspace.run(toolchain.compile({ ...compiler, settings }, request));
  if (status === 0) return object;
  throw userError('tool-failed', `the part that chooses among the code of -ax did not compile:\n${stderr.toString()}`, {
    remedy: "It needs a C compiler, with the C library's headers.",
  });
}
