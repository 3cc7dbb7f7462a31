import type { Settings } from '@fornax/config';
import type { Language } from '../languages.ts';
import { sortFlags } from '../options/native-flags.ts';
import { linkedFiles, macroFlags, operand, optimizeFlag } from './common-flags.ts';
import { findIn, findTool, searchPath, type ToolSpec, withVersions } from './find-tool.ts';
import { gccSettingFlags, gccSharedFlags, gfortranLayoutFlags, gfortranLeniency } from './gcc-flags.ts';
import { type GccProfile, profileGcc } from './gcc-profile.ts';
import type { Compiler, CompileRequest, Host, Invocation, Link, LinkRequest, Tool, Toolchain } from './toolchain.ts';

const versions = (name: string) => withVersions(name, 20, 9);

const COMPILERS: Readonly<Record<Language, ToolSpec>> = {
  fortran: { role: 'Fortran compiler', variable: 'FC', names: versions('gfortran'), debianPackage: 'gfortran' },
  c: { role: 'C compiler', variable: 'CC', names: versions('gcc'), debianPackage: 'gcc' },
  cxx: { role: 'C++ compiler', variable: 'CXX', names: versions('g++'), debianPackage: 'g++' },
};

const DRIVER_VARIABLES = ['GCC_EXEC_PREFIX', 'COMPILER_PATH', 'GCC_COMPARE_DEBUG'];
const VARIABLES = {
  compile: [...DRIVER_VARIABLES, 'CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'SOURCE_DATE_EPOCH'],
  link: [...DRIVER_VARIABLES, 'LIBRARY_PATH', 'LD_RUN_PATH', 'GNUTARGET', 'LDEMULATION'],
};
/** These steer wrappers such as mpif90. Their effect shows in the profile, which is all that depends on them. */
const WRAPPER_VARIABLES = [
  'PATH',
  'LD_LIBRARY_PATH',
  'OMPI_FC',
  'OMPI_CC',
  'OMPI_CXX',
  'MPICH_FC',
  'MPICH_CC',
  'MPICH_CXX',
];
const STATIC_RUNTIME = ['-lgfortran', '-lquadmath', '-lgomp', '-lstdc++', '-lgcc', '-lm', '-lc'];

export class GccToolchain implements Toolchain {
  readonly name = 'gcc';
  readonly variables = VARIABLES;
  readonly readsIndirectModules = false;
  readonly #host: Host;
  readonly #compilers = new Map<string, Promise<Compiler & GccProfile>>();

  constructor(host: Host) {
    this.#host = host;
  }

  compiler(language: Language, settings: Settings): Promise<Compiler & GccProfile> {
    const host = this.#host;
    const sorted = sortFlags(settings, language, (path) => host.files.read(path));
    const flags = [...gccSettingFlags(language, sorted.settings), ...sorted.compile];
    const { defines, includeDirs, sourceForm, fixedLineLength, preprocess } = sorted.settings;
    const layout = language === 'fortran' && [sourceForm, fixedLineLength, preprocess, settings.reproducible];
    const key = JSON.stringify([language, flags, sorted.link, defines, includeDirs, layout]);
    let compiler = this.#compilers.get(key);
    if (!compiler) {
      const tool = findTool(host, COMPILERS[language]);
      compiler = this.#profile(language, tool, flags).then((profile) => ({ ...sorted, ...profile, language, tool }));
      this.#compilers.set(key, compiler);
    }
    return compiler;
  }

  compile(compiler: Compiler, request: CompileRequest): Invocation {
    const { fortran, depfile, assemblerDepfile } = request;
    const moduleDirs = fortran ? [fortran.moduleOutputDir, ...fortran.moduleDirs] : [];
    const defaults = fortran ? [...gfortranLayoutFlags(fortran), ...gfortranLeniency(compiler, fortran)] : [];
    const { program, args } = this.#translate(compiler, request, defaults);
    return {
      program,
      args: [
        ...args,
        ...(fortran ? [`-J${fortran.moduleOutputDir}`] : []),
        // The recorded command line would put the name of the -J folder into the debug information.
        ...(fortran && args.some((arg) => /^-g/.test(arg)) ? ['-gno-record-gcc-switches'] : []),
        ...(args.some((arg) => /^-flto/.test(arg)) ? [`-frandom-seed=${request.source}`] : []),
        `-fdebug-prefix-map=${request.workingFolder}=.`,
        ...(depfile ? ['-MD', '-MF', depfile] : []),
        ...(assemblerDepfile ? ['-Xassembler', '--MD', '-Xassembler', assemblerDepfile] : []),
        ...['-pipe', '-c', operand(request.source), '-o', request.object],
      ],
      // The output folder is first, so that a file which uses its own modules reads the new ones.
      placementArgs: [...compiler.tool.slice(1), ...moduleDirs.map((dir) => `-I${dir}`)],
    };
  }

  preprocess(compiler: Compiler, request: Pick<CompileRequest, 'source' | 'quoteDirs' | 'lateDirs'>): Invocation {
    const { program, args } = this.#translate(compiler, request, []);
    return { program, args: [...compiler.tool.slice(1), ...args, '-E', operand(request.source)] };
  }

  async link({ output, inputs, settings, compilers, soname, rpath = [] }: LinkRequest): Promise<Link> {
    const { files } = this.#host;
    const has = (language: Language) => compilers.some((compiler) => compiler.language === language);
    // Only gfortran knows all that Fortran's run time needs; C++'s is one library.
    const language = has('fortran') ? 'fortran' : has('cxx') ? 'cxx' : 'c';
    const driver = await this.compiler(language, settings);
    const own = sortFlags(settings, undefined, (path) => files.read(path));
    const shared = new Set([own, ...compilers].flatMap((each) => gccSharedFlags(each.settings)));
    if (shared.delete('-flto')) shared.add('-flto=auto').add(optimizeFlag(settings));
    const inherited = new Map([own, ...compilers].map(({ link }) => [link.join('\0'), link]));
    const flags = [...[...inherited.values()].flat(), ...settings.linkFlags];
    const runtime = [...(language === 'fortran' && has('cxx') ? ['-lstdc++'] : []), '-lm', '-ldl', '-pthread'];
    const linkerName = flags.findLast((flag) => flag.startsWith('-fuse-ld='))?.replace('-fuse-ld=', 'ld.') ?? 'ld';
    const linker = findIn(files, [...driver.programDirs, ...searchPath(this.#host)], linkerName);
    const isStatic = flags.some((flag) => flag.startsWith('-static'));
    const placing = [
      ...(soname === undefined ? [] : ['-shared', '-Xlinker', `-soname=${soname}`]),
      ...rpath.flatMap((dir) => ['-Xlinker', `-rpath=${dir}`]),
    ];
    const [program, ...toolArgs] = driver.tool;
    return {
      program,
      args: [
        ...toolArgs,
        ...shared,
        ...own.compile,
        ...placing,
        '-o',
        output,
        ...inputs.map(operand),
        ...flags,
        ...runtime,
      ],
      identity: `${driver.identity} ${linker && files.digest(linker)}`,
      runsJobs: shared.has('-flto=auto'),
      libraries: linkedFiles([...flags, ...(isStatic ? STATIC_RUNTIME : [])], driver.libraryDirs, files),
    };
  }

  archive({ output, inputs, compilers }: Omit<LinkRequest, 'settings'>): Link {
    const [program, ...toolArgs] = this.#binaryTool('ar', compilers);
    // Appending, since replacing would merge objects that share a base name.
    const args = [...toolArgs, 'qcsD', output, ...inputs.map(operand)];
    return { program, args, identity: this.#host.files.digest(program) ?? '', libraries: [] };
  }

  listSymbols(objects: readonly string[], compilers: readonly Compiler[]): Invocation {
    const [program, ...toolArgs] = this.#binaryTool('nm', compilers);
    return { program, args: [...toolArgs, '-P', '-A', ...objects.map(operand)] };
  }

  moduleFile(module: string): string {
    return `${module}.mod`;
  }

  submoduleFile(ancestor: string, submodule?: string): string {
    return submodule === undefined ? `${ancestor}.smod` : `${ancestor}@${submodule}.smod`;
  }

  #translate(
    compiler: Compiler,
    { quoteDirs = [], lateDirs = [] }: Pick<CompileRequest, 'quoteDirs' | 'lateDirs'>,
    defaults: readonly string[],
  ): Invocation {
    const { language, settings, tool } = compiler;
    // gfortran warns of a folder that is not there.
    const includeDirs = settings.includeDirs.filter((dir) => language !== 'fortran' || this.#host.files.isFolder(dir));
    const args = [
      ...defaults,
      ...gccSettingFlags(language, settings),
      ...macroFlags(settings),
      ...quoteDirs.flatMap((dir) => ['-iquote', dir]),
      ...includeDirs.map((dir) => `-I${operand(dir)}`),
      ...lateDirs.flatMap((dir) => (language === 'fortran' ? [`-I${operand(dir)}`] : ['-idirafter', dir])),
      ...compiler.compile,
    ];
    return { program: tool[0], args };
  }

  /** Objects for link-time optimisation can be read only through GCC's wrappers of the binary tools. */
  #binaryTool(name: 'ar' | 'nm', compilers: readonly Compiler[]): Tool {
    const lto = compilers.find(
      ({ settings, compile }) => settings.ipo === true || compile.some((flag) => /^-flto/.test(flag)),
    );
    const role = name === 'ar' ? 'archiver' : 'symbol lister';
    return findTool(
      this.#host,
      lto
        ? { role, names: [`gcc-${name}-${parseInt(lto.version)}`, `gcc-${name}`], debianPackage: 'gcc' }
        : { role, variable: name.toUpperCase(), names: [name], debianPackage: 'binutils' },
    );
  }

  #profile(language: Language, tool: Tool, allFlags: readonly string[]): Promise<GccProfile> {
    const host = this.#host;
    // These would make the probe write files or read ones that are not generated yet, and tell it nothing.
    const isDropped = (flag = '') => /^-(include|imacros)$/.test(flag);
    const flags = allFlags.filter(
      (flag, index) =>
        !isDropped(flag) && !isDropped(allFlags[index - 1]) && !/^-(save-temps|fdump-|fopt-info)/.test(flag),
    );
    const variables = [...VARIABLES.compile, ...VARIABLES.link, ...WRAPPER_VARIABLES].map((name) =>
      host.variable(name),
    );
    const processor = flags.some((flag) => flag.endsWith('=native')) ? host.processor() : '';
    return host.remember(
      `gcc ${JSON.stringify([language, tool, flags])}`,
      JSON.stringify([variables, processor]),
      (files) => profileGcc(host, files, language, tool, flags),
    );
  }
}
