import { type Diagnostic, LANGUAGE_KEYS, type Settings, userError } from '@fornax/config';
import { timesAt } from '../fortran/preprocess/computed-macros.ts';
import type { Flavor } from '../fortran/index.ts';
import { isMerged, planLinkTime } from '../ipo/link-time.ts';
import { type Language, LANGUAGE_NAMES } from '../languages.ts';
import { type SortedFlags, sortFlags } from '../options/native-flags.ts';
import { COMPILER_VARIABLES } from './ask-driver.ts';
import {
  linkedFiles,
  macroFlags,
  operand,
  preprocessFlags,
  sanitizerFlags,
  wholeProgramFlags,
} from './common-flags.ts';
import { findIn, findTool, searchPath, type ToolSpec } from './find-tool.ts';
import { mklIncludeDir, mklLibraries, namesIntelLibraries, resolveIntelLibraries } from './intel-libraries.ts';
import { unflaggedSettings } from './settings/flag-choices.ts';
import { startUpFlags } from './settings/start-up.ts';
import { translateSettings } from './settings/translate.ts';
import type {
  Compiler,
  CompilerProfile,
  CompileRequest,
  Host,
  Invocation,
  Link,
  LinkRequest,
  PreprocessRequest,
  Tool,
  Toolchain,
} from './toolchain.ts';

export type Commands = Pick<ToolSpec, 'names' | 'debianPackage'>;
type Particulars = Pick<CompileRequest, 'quoteDirs' | 'lateDirs' | 'clock'>;

/** What differs between the families' links. */
export interface LinkPlan {
  readonly driver: Compiler;
  /** Go first. */
  readonly options: readonly string[];
  /** Go last. */
  readonly runtime: readonly string[];
  /** Libraries that the driver adds by itself, and whose code is copied into the product. */
  readonly copied: readonly string[];
}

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

/** Only a Fortran driver knows all that its run time needs; C++'s is one library. */
export function linkLanguage(compilers: readonly Compiler[]): Language {
  return (['fortran', 'cxx'] as const).find((each) => compilers.some(({ language }) => language === each)) ?? 'c';
}

/** What GCC and LLVM have in common: drivers that take much the same options. */
export abstract class DriverToolchain {
  abstract readonly name: Flavor;
  abstract readonly variables: Toolchain['variables'];
  protected readonly host: Host;
  readonly #pinned: string | undefined;
  readonly #compilers = new Map<string, Promise<Compiler>>();

  constructor(host: Host, pinnedVersion: string | undefined) {
    this.host = host;
    this.#pinned = pinnedVersion;
  }

  protected abstract commands(language: Language): Commands;
  protected abstract settingFlags(language: Language, settings: Settings): string[];
  protected abstract profile(
    files: Host['files'],
    language: Language,
    tool: Tool,
    flags: readonly string[],
  ): Promise<CompilerProfile>;
  /** `shared` follows from the settings, and `flags` are raw. */
  protected abstract planLink(
    request: LinkRequest,
    shared: readonly string[],
    flags: readonly string[],
  ): Promise<LinkPlan>;
  /** The commands that can read this compiler's objects for link-time optimisation. */
  protected abstract ltoCommands(name: 'ar' | 'nm', compiler: Compiler): Commands;
  protected abstract forcedInclude(header: string): string[];
  /** The version to prefer when none is pinned. */
  protected abstract preferredVersion(): Promise<string | undefined>;
  protected abstract warningsOf(language: Language, settings: Settings): Diagnostic[];

  compiler(language: Language, settings: Settings): Promise<Compiler> {
    const sorted = this.#sort(settings, language);
    const flags = [...this.settingFlags(language, sorted.settings), ...sorted.compile];
    const warnings = [...sorted.warnings, ...this.warningsOf(language, sorted.settings)];
    const { defines, includeDirs, sourceForm, fixedLineLength, preprocess, fppOptions, dialect } = sorted.settings;
    const layout = language === 'fortran' && [
      sourceForm,
      fixedLineLength,
      preprocess,
      fppOptions,
      settings.reproducible,
      settings.debugLines,
      settings.localStorage,
      dialect && [
        LANGUAGE_KEYS.map((key) => settings[key]),
        settings.vendorRules,
        settings.windowsPaths,
        settings.checks,
      ],
      settings.openmpConditionals,
    ];
    const key = JSON.stringify([
      language,
      dialect,
      flags,
      sorted.link,
      unflaggedSettings(sorted.settings),
      sorted.forcedIncludes,
      defines,
      includeDirs,
      layout,
      warnings,
    ]);
    let compiler = this.#compilers.get(key);
    if (!compiler) {
      compiler = this.#choose(language, flags).then((chosen) => ({
        ...sorted,
        ...chosen,
        family: this.name,
        language,
        warnings,
      }));
      this.#compilers.set(key, compiler);
    }
    return compiler;
  }

  preprocess(compiler: Compiler, request: PreprocessRequest): Invocation {
    const [program, ...toolArgs] = compiler.tool;
    const args = [...this.headerFlags(compiler), ...this.translate(compiler, request)];
    return { program, args: [...toolArgs, ...args, ...preprocessFlags(request)] };
  }

  async link(request: LinkRequest): Promise<Link> {
    const { output, inputs, settings, compilers, soname, rpath = [] } = request;
    const { files } = this.host;
    const own = this.#sort(settings, undefined);
    const shared = new Set(
      [own, ...compilers].flatMap((each) => [...wholeProgramFlags(each.settings), ...sanitizerFlags(each.settings)]),
    );
    const inherited = new Map([own, ...compilers].map(({ link }) => [link.join('\0'), link]));
    const asked = [...[...inherited.values()].flat(), ...settings.linkFlags, ...mklLibraries(settings)];
    const linkTime = planLinkTime(this.name, own, compilers, asked);
    const common = [...shared, ...(linkTime?.options ?? [])];
    const { driver, options, runtime, copied } = await this.planLink(request, common, asked);
    const { flags, remarks } =
      (settings.dialect ?? settings.mkl) && namesIntelLibraries(asked)
        ? resolveIntelLibraries(asked, driver.libraryDirs, this.name, this.host)
        : { flags: asked, remarks: [] };
    const chosenLinker = [...options, ...flags].findLast((flag) => flag.startsWith('-fuse-ld='));
    const linker = findIn(
      files,
      [...driver.programDirs, ...searchPath(this.host)],
      chosenLinker?.replace('-fuse-ld=', 'ld.') ?? 'ld',
    );
    const placing = [
      ...(request.verbose ? ['-v'] : []),
      ...(request.shared ? ['-shared'] : []),
      ...(soname === undefined ? [] : ['-shared', '-Xlinker', `-soname=${soname}`]),
      // GCC's link compiles, and would record where.
      ...(linkTime && this.name === 'gcc' && request.workingFolder
        ? [`-fdebug-prefix-map=${request.workingFolder}=.`]
        : []),
      ...rpath.flatMap((dir) => ['-Xlinker', `-rpath=${dir}`]),
    ];
    const [program, ...toolArgs] = driver.tool;
    const isProgram = ![...placing, ...flags].some((flag) => flag === '-shared' || flag === '-r');
    const compiled = compilers.map((each) => each.settings);
    const startUp = isProgram ? startUpFlags(this.name, own.settings, compiled) : [];
    const libraries = [...flags, ...startUp, ...runtime, '-lm', '-ldl', '-pthread'];
    return {
      program,
      args: [...toolArgs, ...options, ...own.compile, ...placing, '-o', output, ...inputs.map(operand), ...libraries],
      driver,
      identity: `${driver.identity} ${linker && files.digest(linker)}`,
      remarks: [...own.warnings, ...remarks],
      runsJobs: options.includes('-flto=auto'),
      jobs: linkTime?.jobs,
      libraries: linkedFiles([...flags, ...copied], driver.libraryDirs, files),
    };
  }

  archive({ output, inputs, compilers }: Omit<LinkRequest, 'settings'>): Link {
    const [program, ...toolArgs] = this.#binaryTool('ar', compilers);
    // Appending, since replacing would merge objects that share a base name.
    const args = [...toolArgs, 'qcsD', output, ...inputs.map(operand)];
    return { program, args, identity: this.host.files.digest(program) ?? '', libraries: [] };
  }

  listSymbols(objects: readonly string[], compilers: readonly Compiler[]): Invocation {
    const [program, ...toolArgs] = this.#binaryTool('nm', compilers);
    return { program, args: [...toolArgs, '-P', '-A', ...objects.map(operand)] };
  }

  moduleFile(module: string): string {
    return `${module}.mod`;
  }

  /** Includes the settings' precompiled header as text. */
  protected headerFlags({ settings: { precompiledHeader } }: Compiler): string[] {
    return precompiledHeader ? this.forcedInclude(precompiledHeader) : [];
  }

  protected translate(compiler: Compiler, { quoteDirs = [], lateDirs = [], clock }: Particulars): string[] {
    const { language, settings, compile } = compiler;
    // gfortran warns of a folder that is not there.
    const includeDirs = settings.includeDirs.filter((dir) => language !== 'fortran' || this.host.files.isFolder(dir));
    return [
      ...this.settingFlags(language, settings),
      ...Object.entries(clock ? timesAt(clock) : {}).flatMap(([name, value]) => [`-U${name}`, `-D${name}=${value}`]),
      ...macroFlags(settings),
      ...quoteDirs.flatMap((dir) => ['-iquote', dir]),
      ...includeDirs.map((dir) => `-I${operand(dir)}`),
      ...lateDirs.flatMap((dir) =>
        language === 'c' || language === 'cxx' ? ['-idirafter', dir] : [`-I${operand(dir)}`],
      ),
      ...compile.flatMap((flag, index) => {
        if (flag === '-include') return [];
        return compile[index - 1] === '-include' ? this.forcedInclude(flag) : [flag];
      }),
    ];
  }

  protected toolSpec(language: Language): ToolSpec {
    const role = language === 'asm' ? 'assembler' : `${LANGUAGE_NAMES[language]} compiler`;
    return { role, variable: COMPILER_VARIABLES[language], ...this.commands(language) };
  }

  protected profileOf(language: Language, tool: Tool, allFlags: readonly string[]): Promise<CompilerProfile> {
    const host = this.host;
    // These would make the probe write files or read ones that are not generated yet, and tell it nothing.
    const isDropped = (flag = '') => /^-(include|imacros)$/.test(flag);
    const flags = allFlags.filter(
      (flag, index) =>
        !isDropped(flag) && !isDropped(allFlags[index - 1]) && !/^-(save-temps|fdump-|fopt-info)/.test(flag),
    );
    const variables = [...this.variables.compile, ...this.variables.link, ...WRAPPER_VARIABLES].map((name) =>
      host.variable(name),
    );
    const processor = flags.some((flag) => flag.endsWith('=native')) ? host.processor() : '';
    return host.remember(
      `${this.name} ${JSON.stringify([language, tool, flags])}`,
      JSON.stringify([variables, processor]),
      async (files) => {
        const profile = await this.profile(files, language, tool, flags);
        // Not every compiler shows what `native` came to, and a shared cache serves other processors.
        return processor ? { ...profile, identity: `${profile.identity} ${processor}` } : profile;
      },
    );
  }

  /** Raw options come last, so that they win over the settings. */
  #sort(settings: Settings, language: Language | undefined): SortedFlags & { warnings: readonly Diagnostic[] } {
    const mklDir = settings.mkl && language && mklIncludeDir(this.host);
    const given = mklDir ? { ...settings, includeDirs: [...settings.includeDirs, mklDir] } : settings;
    const raw = sortFlags(given, language, (path) => this.host.files.read(path));
    const { compile, link, warnings } = translateSettings(raw.settings, { family: this.name, language });
    return { ...raw, compile: [...compile, ...raw.compile], link: [...link, ...raw.link], warnings };
  }

  async #choose(language: Language, flags: readonly string[]): Promise<CompilerProfile & { tool: Tool }> {
    const spec = this.toolSpec(language);
    const wanted = this.#pinned ?? (await this.preferredVersion());
    const isNamed = Boolean(this.host.variable(COMPILER_VARIABLES[language])?.trim());
    let tool = findTool(this.host, spec);
    if (wanted !== undefined) {
      const suffix = `-${parseInt(wanted)}`;
      const names = [...spec.names.filter((name) => name.endsWith(suffix)), ...spec.names];
      const found: string[] = [];
      let matching: Tool | undefined;
      for (const name of new Set(isNamed ? [tool[0]] : names)) {
        const program = findIn(this.host.files, searchPath(this.host), name);
        if (program === undefined) continue;
        const candidate: Tool = isNamed ? tool : [program];
        // The flags may be unknown to a compiler of another version.
        const { version } = await this.profileOf(language, candidate, name.endsWith(suffix) ? flags : []);
        found.push(`${candidate.join(' ')} is ${version}`);
        if (!`${version}.`.startsWith(`${wanted}.`)) continue;
        matching = candidate;
        break;
      }
      if (!matching && this.#pinned !== undefined) {
        throw userError('compiler-version', `\`compilerVersion\` asks for ${wanted}, but ${found.join(', and ')}`, {
          remedy: isNamed
            ? `Correct or unset ${spec.variable}, or change \`compilerVersion\`.`
            : `Install ${spec.names[0]}${suffix}, name it in ${spec.variable}, or change \`compilerVersion\`.`,
        });
      }
      tool = matching ?? tool;
    }
    return { ...(await this.profileOf(language, tool, flags)), tool };
  }

  #binaryTool(name: 'ar' | 'nm', compilers: readonly Compiler[]): Tool {
    const lto = compilers.find(isMerged);
    const role = name === 'ar' ? 'archiver' : 'symbol lister';
    const plain = { variable: name.toUpperCase(), names: [name], debianPackage: 'binutils' };
    return findTool(this.host, { role, ...(lto ? this.ltoCommands(name, lto) : plain) });
  }
}
