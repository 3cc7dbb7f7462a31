import type { Diagnostic, Settings } from '@fornax/config';
import type { InputLanguage } from '../driver/driver-options.ts';
import type { Flavor, SourceForm } from '../fortran/index.ts';
import type { LinkJobs } from '../ipo/link-time.ts';
import type { Language } from '../languages.ts';
import type { SortedFlags } from '../options/native-flags.ts';

export interface HostFiles {
  read(path: string): Buffer | undefined;
  digest(path: string): string | undefined;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
}

/** How a toolchain reaches the machine. The caller records what is looked at, so that a change is noticed. */
export interface Host {
  /** For messages: the config's key, if that is where a variable such as FC has its value from. */
  configKeyOf?(variable: string): string | undefined;
  readonly files: HostFiles;
  variable(name: string): string | undefined;
  /** Describes this machine's processor, for options such as -march=native. */
  processor(): string;
  query(program: string, args: readonly string[]): Promise<{ ok: boolean; stdout: string; stderr: string }>;
  /** Puts headers that Fornax ships into a folder, by their paths within it, and returns the folder. */
  supportFolder?(files: Readonly<Record<string, string>>): string;
  /** Where the dialects' run-time library may be kept, best first. Without them there is none. */
  libraryFolders?(): readonly (() => string)[];
  /** Keeps a result while its salt and the files that it looked at are unchanged. */
  remember<Value>(key: string, salt: string, compute: (files: HostFiles) => Promise<Value>): Promise<Value>;
}

/** What a compiler says about itself under certain options. */
export interface CompilerProfile {
  readonly version: string;
  /** Differs whenever the same command could give other code: versions, content of the programs, chosen processor. */
  readonly identity: string;
  /** Fortran only. */
  readonly macros: Readonly<Record<string, string>>;
  /** Searched for "name" only. */
  readonly quoteDirs: readonly string[];
  /** Searched after the include folders. */
  readonly systemDirs: readonly string[];
  /** Searched for module files after the include folders. */
  readonly moduleDirs: readonly string[];
  readonly libraryDirs: readonly string[];
  /** Where the driver looks for the assembler and linker, before PATH. */
  readonly programDirs: readonly string[];
}

/** A program as the user named it, which may be a wrapper with arguments of its own. */
export type Tool = readonly [program: string, ...args: string[]];

/** One language's compiler with one set of settings. */
export interface Compiler extends SortedFlags, CompilerProfile {
  readonly family: Flavor;
  readonly language: Language;
  readonly tool: Tool;
  /** Each names a setting that this compiler cannot honour. */
  readonly warnings: readonly Diagnostic[];
  /** What it may read from the host's `supportFolder`. */
  readonly supportFiles?: readonly string[];
  /** The run-time library's module files and include files. It is the last of `moduleDirs`. */
  readonly runTimeDir?: string;
}

export interface FortranLayout {
  readonly form: SourceForm;
  /** 0 means no limit. */
  readonly fixedLineLength: number;
  readonly preprocess: boolean;
  /** Its symbols will be renamed, so it cannot be optimised at link time. */
  readonly needsMachineCode?: boolean;
}

export interface CompileRequest {
  readonly source: string;
  readonly object: string;
  readonly depfile?: string;
  /** For files that the assembler reads, which the preprocessor's list lacks. */
  readonly assemblerDepfile?: string;
  /** The absolute folder in which the command runs. It is kept out of the object. */
  readonly workingFolder: string;
  /** What debug information calls that folder. The default is `.`. */
  readonly recordedFolder?: string;
  /** Folders that hold copies, and the names by which the object should know them. */
  readonly renamedFolders?: readonly (readonly [real: string, recorded: string])[];
  /** `object` is then an assembly file, or is not made. */
  readonly stopAfter?: 'syntax' | 'assembly';
  /** The source's language, whatever its suffix. Fortran has its layout instead. */
  readonly input?: InputLanguage;
  /** The compiler tells what it runs and where it searches. */
  readonly verbose?: boolean;
  /** Folders beyond the settings', searched for "name" and after everything else. */
  readonly quoteDirs?: readonly string[];
  readonly lateDirs?: readonly string[];
  /** For __DATE__ and its kin in Fortran, whose compilers ignore SOURCE_DATE_EPOCH. */
  readonly clock?: Date;
  /** The source is empty, and the object is the settings' header in precompiled form. */
  readonly precompiles?: boolean;
  /** That form, named as `precompiledSuffix` says. Without it the header is included as text. */
  readonly precompiled?: string;
  /** The compiler might take a precompiled header that it finds by itself, and must not. */
  readonly nearStrayPrecompiled?: boolean;
  readonly fortran?: FortranLayout & { readonly moduleOutputDir: string; readonly moduleDirs: readonly string[] };
}

export interface PreprocessRequest extends Pick<
  CompileRequest,
  'source' | 'quoteDirs' | 'lateDirs' | 'depfile' | 'input' | 'verbose'
> {
  readonly withoutLineMarkers?: boolean;
  /** Write the depfile, and print nothing. */
  readonly listsOnly?: boolean;
  readonly missingHeadersAreGenerated?: boolean;
}

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  /** Go first, and say only where things lie: they do not affect the result. */
  readonly placementArgs?: readonly string[];
  /** A command that is given this one as its last arguments. */
  readonly wrapper?: readonly string[];
}

export interface LinkRequest {
  readonly output: string;
  readonly inputs: readonly string[];
  readonly settings: Settings;
  /** Those that made the objects, in libraries too. */
  readonly compilers: readonly Compiler[];
  /** Given for a shared library. */
  readonly soname?: string;
  /** A shared library, whose name is left to the link's options. */
  readonly shared?: boolean;
  /** The driver tells what it runs. Build tools read the run-time libraries from that. */
  readonly verbose?: boolean;
  /** Folders to search for shared libraries at run time. */
  readonly rpath?: readonly string[];
  /** The absolute folder in which the command runs, if it is to be kept out of the product. */
  readonly workingFolder?: string;
}

export interface Link extends Invocation {
  /** The compiler that links. An archive has none. */
  readonly driver?: Compiler;
  readonly identity: string;
  /** Every file outside the request that the result may depend on. */
  readonly libraries: readonly string[];
  /** It optimises as it links, and can take slots from a jobserver for that. */
  readonly runsJobs?: boolean;
  /** It optimises as it links, and must be told how many jobs it may run for that. */
  readonly jobs?: LinkJobs;
  /** What the user should know about it, such as that one library stands in for another. */
  readonly remarks?: readonly Diagnostic[];
}

/** A family of compilers. Every flag spelling of a back end lives behind this. */
export interface Toolchain {
  readonly name: Flavor;
  /** Variables of the environment that change what its commands do. */
  readonly variables: { readonly compile: readonly string[]; readonly link: readonly string[] };
  /** Whether a compile reads the module files of its modules' modules too. */
  readonly readsIndirectModules: boolean;
  /** A precompiled header's name is that of a header which stands for it, and then this. */
  precompiledSuffix(compiler: Compiler): string;
  /** Equal settings give the same object. */
  compiler(language: Language, settings: Settings): Promise<Compiler>;
  compile(compiler: Compiler, request: CompileRequest): Invocation;
  /** Prints the preprocessed source. */
  preprocess(compiler: Compiler, request: PreprocessRequest): Invocation;
  link(request: LinkRequest): Promise<Link>;
  /** What a link of these compilers' objects needs for a dialect's run-time library: options, and then its archive. */
  runTimeFlags?(request: Pick<LinkRequest, 'settings' | 'compilers'>): Promise<string[]>;
  archive(request: Omit<LinkRequest, 'settings'>): Link;
  /** Prints symbols in the POSIX format of nm, each after its file's name. */
  listSymbols(objects: readonly string[], compilers: readonly Compiler[]): Invocation;
  /** What USE reads. */
  moduleFile(module: string): string;
  /** What the submodules of a module, or of one of its submodules, read. */
  submoduleFile(ancestor: string, submodule?: string): string;
}
