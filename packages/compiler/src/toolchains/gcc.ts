import type { Diagnostic, Settings } from '@fornax/config';
import type { Language } from '../languages.ts';
import { fileFlags, headerLanguageFlags, ipoFlags, outputFlags, settingFlags } from './common-flags.ts';
import { type Commands, DriverToolchain, linkLanguage, type LinkPlan } from './driver-toolchain.ts';
import { withVersions } from './find-tool.ts';
import { gfortranLayoutFlags, gfortranLeniency } from './gcc-flags.ts';
import { profileGcc } from './gcc-profile.ts';
import { gfortranScalarFunctions } from './settings/floating-point.ts';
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

const COMMANDS: Readonly<Record<Language, string>> = { fortran: 'gfortran', c: 'gcc', cxx: 'g++', asm: 'gcc' };

const DRIVER_VARIABLES = ['GCC_EXEC_PREFIX', 'COMPILER_PATH', 'GCC_COMPARE_DEBUG'];
const VARIABLES = {
  compile: [...DRIVER_VARIABLES, 'CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'SOURCE_DATE_EPOCH'],
  link: [...DRIVER_VARIABLES, 'LIBRARY_PATH', 'LD_RUN_PATH', 'GNUTARGET', 'LDEMULATION'],
};
const STATIC_FORTRAN = [
  '-static-libgfortran',
  '-l:libgfortran.a',
  ...(process.arch === 'x64' ? ['-l:libquadmath.a'] : []),
];
const STATIC_RUNTIME = ['-lgfortran', '-lquadmath', '-lgomp', '-lstdc++', '-lgcc', '-lm', '-lc'];

function cSetsErrno({ mathErrno, dialect, flags, cFlags, cxxFlags }: Settings): boolean {
  const isTurnedOff = [...flags, ...cFlags, ...cxxFlags].some((flag) =>
    /^-(Ofast|ffast-math|fno-math-errno)$/.test(flag),
  );
  return !isTurnedOff && (mathErrno ?? !dialect);
}

export class GccToolchain extends DriverToolchain implements Toolchain {
  readonly name = 'gcc';
  readonly variables = VARIABLES;
  readonly readsIndirectModules = false;

  compile(compiler: Compiler, request: CompileRequest): Invocation {
    const { fortran, precompiled } = request;
    const [program, ...toolArgs] = compiler.tool;
    const moduleDirs = fortran ? [fortran.moduleOutputDir, ...fortran.moduleDirs] : [];
    const args = [
      ...(fortran ? [...gfortranLayoutFlags(fortran), ...gfortranLeniency(compiler, fortran)] : []),
      ...(precompiled
        ? ['-Werror=invalid-pch', '-include', precompiled.slice(0, -this.precompiledSuffix().length)]
        : this.headerFlags(compiler)),
      ...this.translate(compiler, request),
      ...gfortranScalarFunctions(compiler),
    ];
    return {
      program,
      args: [
        ...args,
        // A preprocessor that runs apart takes no precompiled headers, and no option says just that.
        ...(request.nearStrayPrecompiled ? ['-no-integrated-cpp'] : []),
        ...(fortran ? [`-J${fortran.moduleOutputDir}`] : []),
        // The recorded command line would put the name of the -J folder into the debug information.
        ...(fortran && args.some((arg) => /^-g/.test(arg)) ? ['-gno-record-gcc-switches'] : []),
        ...(args.some((arg) => /^-flto/.test(arg)) ? [`-frandom-seed=${request.source}`] : []),
        ...outputFlags(request),
        ...headerLanguageFlags(compiler, request),
        ...fileFlags(request),
      ],
      // The output folder is first, so that a file which uses its own modules reads the new ones.
      placementArgs: [...toolArgs, ...moduleDirs.map((dir) => `-I${dir}`)],
    };
  }

  precompiledSuffix(): string {
    return '.gch';
  }

  submoduleFile(ancestor: string, submodule?: string): string {
    return submodule === undefined ? `${ancestor}.smod` : `${ancestor}@${submodule}.smod`;
  }

  protected commands(language: Language): Commands {
    return { names: withVersions(COMMANDS[language], 20, 9), debianPackage: COMMANDS[language] };
  }

  protected ltoCommands(name: 'ar' | 'nm', { version }: Compiler): Commands {
    return { names: [`gcc-${name}-${parseInt(version)}`, `gcc-${name}`], debianPackage: 'gcc' };
  }

  protected preferredVersion(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  protected settingFlags(language: Language, settings: Settings): string[] {
    // GCC inlines no procedure of a shared library that a program might replace.
    const isShared = settings.pic === true || settings.flags.some((flag) => /^-f(PIC|pic)$/.test(flag));
    const merging = [
      '-flto',
      ...(isShared ? ['-fno-semantic-interposition'] : []),
      // GCC inlines no arithmetic between files that differ in this. Fortran's code is the same either way.
      ...(language === 'fortran' && cSetsErrno(settings) ? ['-fmath-errno'] : []),
    ];
    return [...settingFlags(language, settings), ...ipoFlags(language, settings, merging)];
  }

  protected warningsOf(): Diagnostic[] {
    return [];
  }

  protected forcedInclude(header: string): string[] {
    return ['-include', header];
  }

  protected profile(
    files: HostFiles,
    language: Language,
    tool: Tool,
    flags: readonly string[],
  ): Promise<CompilerProfile> {
    return profileGcc(this.host, files, language, tool, flags);
  }

  protected async planLink(
    { compilers, settings, soname, shared: isLibrary = soname !== undefined }: LinkRequest,
    shared: readonly string[],
    flags: readonly string[],
  ): Promise<LinkPlan> {
    const language = linkLanguage(compilers);
    const isFortran = language === 'fortran';
    // -static-libgfortran alone would leave the program needing libquadmath.
    const archives = isFortran && settings.staticRuntime && !isLibrary ? STATIC_FORTRAN : [];
    return {
      driver: await this.compiler(language, settings),
      options: shared,
      runtime: [...(isFortran && compilers.some((each) => each.language === 'cxx') ? ['-lstdc++'] : []), ...archives],
      copied: archives.length > 0 || flags.some((flag) => flag.startsWith('-static')) ? STATIC_RUNTIME : [],
    };
  }
}
