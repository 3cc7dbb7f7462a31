import { posix } from 'node:path';
import type { Compiler, Toolchain } from '@fornax/compiler';
import { applyLayer, DEFAULT_SETTINGS, type Settings } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { linkSettingsOf } from '../actions/link.ts';
import { compileLayersFor } from '../libraries/outside-libraries.ts';
import { includeDirsOf } from '../libraries/options.ts';
import type { ListedTarget } from '../targets/listed-target.ts';

/** What a user of an installed library needs, whichever tool builds that user. */
export interface LibraryInterface {
  readonly name: string;
  /** As after -l. */
  readonly linkName: string;
  readonly fileName: string;
  readonly soname?: string;
  readonly isShared: boolean;
  readonly version?: string;
  /** Installed libraries, in link order. */
  readonly uses: readonly string[];
  /** Below the prefix. */
  readonly includeDirs: readonly string[];
  /** Those of outside libraries. */
  readonly outsideIncludeDirs: readonly string[];
  readonly defines: readonly string[];
  readonly linkFlags: readonly string[];
  /** The run time of its languages, which the linker of another language does not add. */
  readonly runtime: readonly string[];
  /** A dialect's run-time library, which is installed beside it and goes before `runtime`. */
  readonly runTimeArchive?: { readonly from: string; readonly name: string };
}

const FORTRAN_RUNTIMES = {
  gcc: ['gfortran', 'quadmath'],
  llvm: ['flang_rt.runtime', 'flang_rt.quadmath', 'FortranRuntime', 'FortranDecimal'],
};

export async function describeLibrary(
  context: BuildContext,
  toolchain: Toolchain,
  library: ListedTarget,
  used: readonly ListedTarget[],
  includeDirs: readonly string[],
): Promise<LibraryInterface> {
  const { files } = context;
  const { spec } = library;
  const compilers = [...new Set([library, ...used].flatMap(({ units }) => units.map(({ source }) => source.compiler)))];
  const settings = linkSettingsOf(context, library, used);
  const outside = compileLayersFor(library.usage.outside).reduce<Settings>(applyLayer, DEFAULT_SETTINGS);
  const hasOpenmp = settings.openmp === true || compilers.some((compiler) => compiler.settings.openmp);
  const sanitizers = compilers
    .flatMap((compiler) => compiler.settings.checks)
    .filter((check) => check === 'address' || check === 'undefined');
  const flags = [
    ...[...new Map(compilers.map(({ link }) => [link.join('\0'), link])).values()].flat(),
    ...settings.linkFlags,
    ...(hasOpenmp ? ['-fopenmp'] : []),
    ...new Set(sanitizers.map((check) => `-fsanitize=${check}`)),
  ];
  const isShared = library.kind === 'shared-library';
  const isStatic = [library, ...used].some(({ kind }) => kind === 'static-library');
  const [wrapping, from] = (isStatic && (await toolchain.runTimeFlags?.({ settings, compilers }))) || [];
  return {
    runTimeArchive:
      from === undefined ? undefined : { from, name: `fornax-${posix.basename(posix.dirname(from)).slice(4, 12)}` },
    name: library.name,
    linkName: spec.config.outputName ?? spec.key,
    fileName: posix.basename(library.path),
    soname: library.files.soname,
    isShared,
    version: spec.pkg.project.config.release ?? spec.config.version?.toString(),
    uses: used.map(({ name }) => name),
    includeDirs,
    outsideIncludeDirs: includeDirsOf(outside)
      .filter((dir) => files.isFolder(dir))
      .map((dir) => files.absolute(dir)),
    defines: Object.entries(outside.defines).flatMap(([name, text]) => (text === false ? [] : `${name}=${text}`)),
    linkFlags: forUsers(flags, context),
    runtime: [
      ...(wrapping ? [wrapping] : []),
      ...new Set(compilers.flatMap((compiler) => runtimeOf(compiler, context))),
      '-lm',
      '-ldl',
      '-pthread',
    ],
  };
}

/** Options that name libraries are handed on, with absolute paths. Those that shape the library's own link are not. */
function forUsers(flags: readonly string[], { files }: BuildContext): string[] {
  const joined = flags
    .join('\0')
    .replace(/(^|\0)(-[Ll])\0/g, '$1$2')
    .replace(/(^|\0)-Xlinker\0/g, '$1-Wl,')
    .replace(/(-Wl,-rpath)\0-Wl/g, '$1');
  return joined.split('\0').flatMap((flag) => {
    if (flag.startsWith('-L')) return `-L${files.absolute(flag.slice(2))}`;
    if (/^[^-].*\.(a|o|so[.\d]*)$/.test(flag)) return files.absolute(flag);
    return /^(-l|-pthread$|-fopenmp|-fopenacc|-fsanitize|--coverage|-fprofile-|-stdlib=|-Wl,(-rpath|-B(static|dynamic)|--(start|end)-group|--(no-)?(as-needed|whole-archive)|-l))/.test(
      flag,
    )
      ? flag
      : [];
  });
}

function runtimeOf({ family, language, libraryDirs, compile }: Compiler, { files }: BuildContext): string[] {
  if (language === 'cxx') return [compile.includes('-stdlib=libc++') ? '-lc++' : '-lstdc++'];
  if (language !== 'fortran') return [];
  const found = FORTRAN_RUNTIMES[family].flatMap((name) => {
    const dir = libraryDirs.find((each) => ['so', 'a'].some((suffix) => files.isFile(`${each}/lib${name}.${suffix}`)));
    return dir === undefined ? [] : { name, dir: posix.join(dir, '.') };
  });
  return [...found.map(({ dir }) => `-L${dir}`), ...found.map(({ name }) => `-l${name}`)];
}
