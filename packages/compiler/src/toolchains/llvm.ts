import { type Diagnostic, FornaxError, type Settings, userError } from '@fornax/config';
import type { Language } from '../languages.ts';
import { COMPILER_VARIABLES } from './ask-driver.ts';
import { fileFlags, headerLanguageFlags, ipoFlags, outputFlags, settingFlags } from './common-flags.ts';
import { type Commands, DriverToolchain, linkLanguage, type LinkPlan } from './driver-toolchain.ts';
import { findTool, searchPath, withVersions } from './find-tool.ts';
import { clangBeside, forThinLto } from './flang-bitcode.ts';
import { flangLayoutFlags, flangSettingFlags, flangWarnings } from './flang-flags.ts';
import { profileLlvm } from './llvm-profile.ts';
import type {
  Compiler,
  CompilerProfile,
  CompileRequest,
  HostFiles,
  Invocation,
  LinkRequest,
  Tool,
  Toolchain,
} from './toolchain.ts';

const CLANG = { names: withVersions('clang', 30, 14), debianPackage: 'clang-22' };
const COMMANDS: Readonly<Record<Language, Commands>> = {
  fortran: {
    names: [...withVersions('flang', 30, 20), ...withVersions('flang-new', 30, 17)],
    debianPackage: 'flang-22',
  },
  c: CLANG,
  cxx: { ...CLANG, names: withVersions('clang++', 30, 14) },
  asm: CLANG,
};

const DRIVER_VARIABLES = ['COMPILER_PATH', 'CCC_OVERRIDE_OPTIONS', 'FCC_OVERRIDE_OPTIONS'];
const VARIABLES = {
  compile: [...DRIVER_VARIABLES, 'CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'SOURCE_DATE_EPOCH'],
  link: [...DRIVER_VARIABLES, 'LIBRARY_PATH', 'LD_RUN_PATH'],
};
const STATIC_RUNTIME = ['-lomp', '-lstdc++', '-lgcc', '-lm', '-lc'];
const NEEDS_CLANG_RUNTIME = /^(-fsanitize=|--coverage|-fprofile-(arcs|generate|instr-generate))/;
/** Link options that flang's driver does not know. */
const ONLY_CLANG_LINKS =
  /^(-f(no-)?sanitize|--coverage|-fprofile-arcs|-pg?$|-stdlib=|-funsafe-math|-static-lib(gcc|std))/;
/**
 * flang writes the source's full path into every object and cannot map it, but believes PWD. This name keeps objects
 * equal between checkouts, and means the working folder to a debugger too.
 */
const ANY_WORKING_FOLDER = ['env', 'PWD=/proc/self/cwd'];

export class LlvmToolchain extends DriverToolchain implements Toolchain {
  readonly name = 'llvm';
  readonly variables = VARIABLES;
  readonly readsIndirectModules = true;
  #preferred: Promise<string | undefined> | undefined;

  compile(compiler: Compiler, request: CompileRequest): Invocation {
    const { fortran, precompiled } = request;
    const [program, ...toolArgs] = compiler.tool;
    const args = this.translate(compiler, request);
    const files = fileFlags(request);
    if (fortran) {
      const invocation = {
        program,
        args: [...flangLayoutFlags(fortran), ...args, '-module-dir', fortran.moduleOutputDir, ...files],
        placementArgs: [...toolArgs, ...fortran.moduleDirs.map((dir) => `-I${dir}`)],
        wrapper: request.recordedFolder === undefined ? ANY_WORKING_FOLDER : undefined,
      };
      return needsSummary(compiler, request)
        ? forThinLto(invocation, this.#clangFor(compiler), compiler.settings)
        : invocation;
    }
    return {
      program,
      args: [
        ...(precompiled ? ['-Xclang', '-include-pch', '-Xclang', precompiled] : []),
        // clang skips this if the precompiled header holds it, and editors need it.
        ...this.headerFlags(compiler),
        ...args,
        // Otherwise it refuses the result once a header has been touched.
        ...(request.precompiles ? ['-Xclang', '-fno-pch-timestamp'] : []),
        ...(compiler.language === 'asm' ? ['-Qunused-arguments'] : []),
        // Its own assembler does not tell what it read.
        ...outputFlags(request, ['-fno-integrated-as']),
        ...headerLanguageFlags(compiler, request),
        ...files,
      ],
      placementArgs: toolArgs,
    };
  }

  precompiledSuffix(): string {
    return '.pch';
  }

  submoduleFile(ancestor: string, submodule?: string): string {
    return submodule === undefined ? `${ancestor}.mod` : `${ancestor}-${submodule}.mod`;
  }

  protected commands(language: Language): Commands {
    return COMMANDS[language];
  }

  protected ltoCommands(name: 'ar' | 'nm', compiler: Compiler): Commands {
    return companion(`llvm-${name}`, 'llvm', compiler);
  }

  /** That of a compiler which the user has named, or else of flang, of which there are fewer. */
  protected preferredVersion(): Promise<string | undefined> {
    return (this.#preferred ??= (async () => {
      const languages = ['fortran', 'c', 'cxx'] as const;
      for (const language of [
        ...languages.filter((each) => this.host.variable(COMPILER_VARIABLES[each])),
        ...languages,
      ]) {
        try {
          const tool = findTool(this.host, this.toolSpec(language));
          return (
            /lang(?:\+\+|-new)?-(\d+)$/.exec(tool[0])?.[1] ??
            `${parseInt((await this.profileOf(language, tool, [])).version)}`
          );
        } catch (error) {
          // It is told if that language turns out to be needed.
          if (!(error instanceof FornaxError)) throw error;
        }
      }
      return undefined;
    })());
  }

  protected settingFlags(language: Language, settings: Settings): string[] {
    if (language === 'fortran') return flangSettingFlags(settings);
    return [...settingFlags(language, settings), ...ipoFlags(language, settings, ['-flto=thin'])];
  }

  protected warningsOf(language: Language, settings: Settings): Diagnostic[] {
    return language === 'fortran' ? flangWarnings(settings) : [];
  }

  /** Past the driver, which would take any precompiled header that lies beside it. */
  protected forcedInclude(header: string): string[] {
    return ['-Xclang', '-include', '-Xclang', header];
  }

  protected profile(
    files: HostFiles,
    language: Language,
    tool: Tool,
    flags: readonly string[],
  ): Promise<CompilerProfile> {
    return profileLlvm(this.host, files, language, tool, flags);
  }

  protected async planLink(
    { compilers, settings }: LinkRequest,
    shared: readonly string[],
    flags: readonly string[],
  ): Promise<LinkPlan> {
    const all = [...shared, ...flags];
    const others = compilers.filter(({ language }) => language !== 'fortran');
    const language = linkLanguage(all.some((flag) => ONLY_CLANG_LINKS.test(flag)) ? others : compilers);
    const driver = await this.compiler(language, settings);
    checkVersions(driver, compilers);
    if (all.some((flag) => NEEDS_CLANG_RUNTIME.test(flag))) checkClangRuntime(driver, this.host.files);
    const isLinkerChosen = flags.some((flag) => /^(-fuse-ld|--ld-path)=/.test(flag));
    const usesLld = !isLinkerChosen || flags.findLast((flag) => flag.startsWith('-fuse-ld=')) === '-fuse-ld=lld';
    if (!isLinkerChosen) findTool(this.host, { role: 'linker', ...companion('ld.lld', 'lld', driver) });
    const fortranRuntime = others.length < compilers.length ? flangRuntime(driver) : [];
    const cxxRuntime = others.some((each) => each.language === 'cxx') ? ['-lstdc++'] : [];
    return {
      driver,
      options: [
        ...(isLinkerChosen ? [] : ['-fuse-ld=lld']),
        ...shared,
        // Unlike GNU ld, lld would leave a BLOCK DATA in its archive, and the COMMON blocks empty.
        ...(usesLld && others.length < compilers.length ? ['-Wl,--fortran-common'] : []),
        // Options for compiles reach the link too.
        '-Qunused-arguments',
      ],
      runtime: language === 'fortran' ? cxxRuntime : fortranRuntime,
      copied: [...fortranRuntime, ...(flags.some((flag) => flag.startsWith('-static')) ? STATIC_RUNTIME : [])],
    };
  }

  #clangFor({ programDirs, version }: Compiler): string {
    const clang = clangBeside(this.host.files, [programDirs[0] ?? '', ...searchPath(this.host)], version);
    if (clang !== undefined) return clang;
    throw userError('tool-missing', `flang needs the clang of its version, ${version}, for \`ipo\``, {
      remedy: `Install clang-${parseInt(version)}, or use the toolchain gcc.`,
    });
  }
}

/** Raw options for link-time optimisation are left to flang. Counting lines takes a step by clang of its own. */
function needsSummary({ settings, compile }: Compiler, { stopAfter }: CompileRequest): boolean {
  const isDecided = compile.some((flag) => /^-f(no-)?lto(=|$)|^-emit-llvm$/.test(flag));
  return settings.ipo === true && !stopAfter && !isDecided && settings.profiling !== 'coverage';
}

function flangRuntime({ version }: Compiler): string[] {
  return [...(parseInt(version) >= 21 ? ['-lflang_rt.runtime'] : ['-lFortranRuntime', '-lFortranDecimal']), '-latomic'];
}

/** A tool of the same release as the compiler. */
function companion(name: string, debianPackage: string, { version, programDirs }: Compiler): Commands {
  const major = parseInt(version);
  return {
    names: [`${name}-${major}`, ...programDirs.map((dir) => `${dir}/${name}`), name],
    debianPackage: `${debianPackage}-${major}`,
  };
}

/** Debian's clang only recommends it. Other layouts are left to the linker's own complaint. */
function checkClangRuntime({ programDirs: [dir = ''] }: Compiler, files: HostFiles): void {
  const major = /^\/usr\/lib\/llvm-(\d+)\/bin$/.exec(dir)?.[1];
  if (major === undefined || files.isFolder(`/usr/lib/llvm-${major}/lib/clang/${major}/lib`)) return;
  throw userError('tool-missing', "LLVM's libraries for sanitizers and profiling were not found", {
    remedy: `Install them. On Debian or Ubuntu: sudo apt-get install libclang-rt-${major}-dev`,
  });
}

function checkVersions(driver: Compiler, compilers: readonly Compiler[]): void {
  const odd = compilers.find(
    ({ family, version }) => family === 'llvm' && parseInt(version) !== parseInt(driver.version),
  );
  if (!odd) return;
  const [first, second] = [driver, odd].map(({ tool, version }) => `${tool.join(' ')} is ${version}`);
  throw userError('compiler-version', `LLVM's compilers must be of one version, but ${first} and ${second}`, {
    remedy: 'Install flang and clang of one version, or name such a pair in FC, CC and CXX.',
  });
}
