/** A link by the linker alone, with no start files, libraries or options of a compiler's, but with IPO first. */
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { findTool, inlineLimitOptions, type Invocation } from '@fornax/compiler';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import type { Session } from '../session.ts';
import type { Ran } from '../workspace.ts';
import { withMendedArchives } from './archives.ts';
import { checkBareLink } from './checks.ts';
import { withRecordedLimits } from './limits.ts';
import { realCodeFlags } from './link.ts';
import { hasContent, type IpoFile } from './objects.ts';

export interface BareLink {
  /** The linker's own. */
  readonly words: readonly string[];
  readonly files: readonly IpoFile[];
  /** What the optimiser makes is wanted too. LLVM keeps no assembly. */
  readonly keeps?: boolean;
  /** One assembly file is all that is wanted. For LLVM the input must be one module of bitcode. */
  readonly onlyAssembly?: boolean;
}

export interface Linked extends Ran {
  /** One of each kind for each part, as far as they are kept. */
  readonly object: readonly string[];
  readonly assembly: readonly string[];
}

const PARTIAL_LINK = /^(-r|-i|-Ur|--?relocatable)$/;

export async function linkBare(session: Session, link: BareLink): Promise<Linked> {
  const linked = await (session.toolchain.name === 'gcc' ? withGcc : withLlvm)(session, link);
  return { ...linked, ...(await checkBareLink(session, link.words, link.files, linked)) };
}

export function binutilsTool({ host }: Session, name: 'ld' | 'ar' | 'objdump'): string {
  return findTool(host, { role: `program named ${name}`, names: [name], debianPackage: 'binutils' })[0];
}

/** One of the same release as clang. */
export async function llvmTool({ toolchain, line, host }: Session, name: 'ld.lld' | 'llvm-link'): Promise<string> {
  const { version, programDirs } = await toolchain.compiler('c', line.settings);
  const major = parseInt(version);
  const names = [`${name}-${major}`, ...programDirs.map((dir) => `${dir}/${name}`), name];
  const debianPackage = `${name === 'ld.lld' ? 'lld' : 'llvm'}-${major}`;
  return findTool(host, { role: `program named ${name}`, names, debianPackage })[0];
}

/** ld is given GCC's plugin as GCC's driver would. Without it, ld leaves the code out and still ends with status 0. */
async function withGcc(session: Session, { words, files, keeps, onlyAssembly }: BareLink): Promise<Linked> {
  const { toolchain, workspace, host, line } = session;
  const settings = withRecordedLimits(line.settings, files);
  const { ipoJobs = 'auto', debug } = settings;
  const parts = onlyAssembly ? 1 : settings.ipoPartitions;
  const [gcc, ...gccArgs] = (await toolchain.compiler('c', line.settings)).tool;
  const pathOf = async (question: string, name: string) => {
    const path = (await host.query(gcc, [...gccArgs, `-print-${question}-name=${name}`])).stdout.trim();
    if (statIfPresent(path)) return path;
    throw userError('tool-missing', `${gcc} has no ${name}, which IPO needs`, { remedy: 'Install all of GCC.' });
  };
  const [plugin, wrapper] = await Promise.all([pathOf('file', 'liblto_plugin.so'), pathOf('prog', 'lto-wrapper')]);
  const folder = workspace.newFolder();
  const isPartial = words.some((word) => PARTIAL_LINK.test(word));
  const options = [
    `-flto=${ipoJobs}`,
    ...(parts === 'per-file' ? ['-flto-partition=1to1'] : parts === 1 ? ['-flto-partition=one'] : []),
    ...(typeof parts === 'number' ? [`--param=lto-partitions=${parts}`, '--param=lto-min-partition=1'] : []),
    ...inlineLimitOptions(settings, 'gcc'),
    ...(debug ? ['-g'] : []),
    ...(isPartial ? realCodeFlags(settings, files) : []),
    ...(keeps || onlyAssembly ? ['-save-temps'] : []),
    ...['-dumpdir', `${folder}/ipo.`],
  ];
  const quoted = options.map((option) => `'${option.replaceAll("'", String.raw`'\''`)}'`);
  const pluginOptions = [wrapper, `-fresolution=${folder}/ipo.res`, ...(isPartial ? ['-linker-output-known'] : [])];
  const invocation: Invocation = {
    wrapper: ['env', `COLLECT_GCC=${resolve(gcc)}`, `COLLECT_GCC_OPTIONS=${quoted.join(' ')}`],
    program: binutilsTool(session, 'ld'),
    args: [
      ...['-plugin', plugin, ...pluginOptions.map((option) => `-plugin-opt=${option}`)],
      ...(await withMendedArchives(session, files, words)),
    ],
  };
  const ran = await workspace.run(invocation, { runsJobs: true });
  return { ...ran, object: partsIn(folder, /\.ltrans\.o$/), assembly: partsIn(folder, /\.ltrans\.s$/) };
}

async function withLlvm(session: Session, { words, files, keeps, onlyAssembly }: BareLink): Promise<Linked> {
  const { workspace, line } = session;
  const settings = withRecordedLimits(line.settings, files);
  const program = await llvmTool(session, 'ld.lld');
  const args = [
    '--fat-lto-objects',
    // As GNU ld does, it then takes a BLOCK DATA from its archive.
    '--fortran-common',
    `--lto-O${settings.optimize === 'size' ? 2 : (settings.optimize ?? 2)}`,
    ...(settings.ipoJobs ? [`--thinlto-jobs=${settings.ipoJobs}`] : []),
    ...inlineLimitOptions(settings, 'llvm').map((option) => `-plugin-opt=${option}`),
    ...words,
  ];
  const folder = workspace.newFolder();
  const keeping = keeps ? [`--lto-obj-path=${folder}/ipo`] : [];
  // Under ThinLTO it would write assembly beside each input.
  const listing = onlyAssembly ? ['--lto-emit-asm', '-o', `${folder}/ipo`] : [];
  const ran = await workspace.run({ program, args: [...args, ...keeping, ...listing] }, { runsJobs: true });
  // One object is for the code that ThinLTO leaves out, of which there is seldom any.
  return { ...ran, object: partsIn(folder, /^ipo\d*$/).filter(hasContent), assembly: partsIn(folder, /\.s$/) };
}

function partsIn(folder: string, pattern: RegExp): string[] {
  const paths = readdirSync(folder).flatMap((name) => (pattern.test(name) ? `${folder}/${name}` : []));
  return paths.filter((path) => statIfPresent(path)?.size).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
}
