/** Which compilers a configuration means, and whether this machine has them. */
import { posix } from 'node:path';
import { findIn, searchPath } from '@fornax/compiler';
import { type ConfigurationConfig, quoteWord } from '@fornax/config';
import type { Word } from '@fornax/config/ide';
import type { XmlElement } from '@fornax/config/xml';
import type { Scene } from '../read/scene.ts';
import { givenOptions, warnOfUnknown } from './option-values.ts';
import { shellWords } from './raw-flags.ts';
import { attributeOf, type Tool } from './tools.ts';

export type ToolChoices = Pick<ConfigurationConfig, 'toolchain' | 'dialect' | 'compilers'>;
type Compiled = 'fortran' | 'c' | 'cxx';

const OTHER_SYSTEM = /mingw|cygwin|win32|macosx|darwin|solaris|msvc|\baix\b/i;
const KNOWN =
  /^(cdt|photran)\.managedbuild\.toolchain\.|intel|gnu\d*\.(exe|so|lib|base)|^org\.eclipse\.cdt\.build\.core\.prefbase/;
const INTEL = /^(ifort|ifx|icc|icpc|icx|icpx|mpii(fort|fx|cc|cpc|cx|cpx))$/;
const MPI = /^mpi(i?(cc|fort)|icpc|ifx|icx|icpx|cxx|c\+\+|CC|f77|f90|f08)(\.\w+)?$/;
const USUAL = /^(gcc|g\+\+|gfortran|cc|c\+\+|f95|clang|clang\+\+|flang(-new)?)$/;
const GNU_NAMES = { fortran: 'gfortran', c: 'gcc', cxx: 'g++' };
const LAUNCHER = /^(ccache|sccache|distcc)$/;

export function isIntelTool({ base }: Tool): boolean {
  return /(^|\.)intel\./i.test(base) && !/\.gnu\./.test(base);
}

/** Gathers what the toolchain and each tool's command say. */
export class ToolchainReader {
  readonly choices: ToolChoices = {};
  suitsMachine = true;
  readonly #scene: Scene;

  constructor(scene: Scene) {
    this.#scene = scene;
    const { toolchain, inheritance, name } = scene.configuration;
    const [element] = toolchain.chain;
    if (!element) return;
    if (/llvm/.test(toolchain.base)) this.choices.toolchain = 'llvm';
    if (isIntelTool(toolchain)) this.choices.dialect = 'intel';
    const cross = { prefix: '', path: '' };
    for (const option of givenOptions(toolchain, inheritance).values()) {
      const part = /(?:cross|command|toolchain)\.(prefix|path)$/.exec(option.key)?.[1] as
        keyof typeof cross | undefined;
      if (part) cross[part] = scene.variables.expand(option.value ?? '', option.at).trim();
      else if (option.entries?.length ?? option.at.attributes.value) warnOfUnknown(option, scene);
    }
    if (OTHER_SYSTEM.test(toolchain.base) || !KNOWN.test(toolchain.base)) {
      this.suitsMachine = false;
      const title = element.attributes.name ?? toolchain.base;
      const message = `'${name}' is meant for the toolchain '${title}', and is built with GCC's or LLVM's tools for Linux`;
      scene.report.warn(
        'ide-other-toolchain',
        message,
        element.position,
        '`fornax config list` names the other configurations.',
      );
    }
    this.#readPrefix(cross);
  }

  /** Notes the compiler that a tool's command names. Gives the flags that stand in the command and in its pattern. */
  readCommand(tool: Tool, language: Compiled | undefined): Word[] {
    if (isIntelTool(tool)) this.choices.dialect = 'intel';
    const command = attributeOf(tool, 'command');
    const words = command ? shellWords(command.text.replace(/\\(?=\w)/g, '/'), command.at, this.#scene) : [];
    const [program, ...flags] = LAUNCHER.test(words[0] ?? '') ? words.slice(1) : words;
    if (command && program !== undefined) this.#readProgram(program, language, command.at);
    if (language !== undefined) this.#preferOwnPath(program ?? GNU_NAMES[language], language);
    return [...(command ? flags.map((text) => ({ text, at: command.at.position })) : []), ...this.#patternFlags(tool)];
  }

  /** A project may put a folder of compilers before the machine's. */
  #preferOwnPath(program: string, language: Compiled): void {
    const { toolchain, dialect, compilers } = this.choices;
    if (toolchain ?? dialect ?? compilers?.prefix ?? program.includes('/')) return;
    const folder = this.#ownPath.find((each) => this.#has(posix.join(each, program)));
    if (folder !== undefined)
      this.choices.compilers = { ...compilers, [language]: quoteWord(posix.join(folder, program)) };
  }

  get #ownPath(): string[] {
    const { variables, disk } = this.#scene;
    const comesFirst = variables.environment.some(({ name, operation }) => name === 'PATH' && operation !== 'append');
    const folders = comesFirst ? variables.addedFolders('PATH').map(({ text }) => text) : [];
    return folders.filter((folder) => posix.isAbsolute(folder) && !searchPath(disk.files).includes(folder));
  }

  #patternFlags(tool: Tool): Word[] {
    const pattern = attributeOf(tool, 'commandLinePattern');
    if (!pattern) return [];
    const own = pattern.text.replace(/"?\$\{(COMMAND|FLAGS|EXTRA_FLAGS|OUTPUT(_FLAG|_PREFIX)?|INPUTS)\}"?/gi, ' ');
    const words = shellWords(own, pattern.at, this.#scene);
    const isPlain = /^\s*\$\{COMMAND\}/i.test(pattern.text) && !words.some((word) => /^[;&|<>]|;$/.test(word));
    if (isPlain) return words.map((text) => ({ text, at: pattern.at.position }));
    const message = `the command line pattern '${pattern.text}' does more than add flags, and is not used`;
    this.#scene.report.warn('ide-unknown-option', message, pattern.at.position, 'Describe what it does as a task.');
    return [];
  }

  #readProgram(program: string, language: Compiled | undefined, at: XmlElement): void {
    const name = posix.basename(program).replace(/\.exe$/i, '');
    if (MPI.test(name)) this.#scene.uses.add('mpi');
    if (INTEL.test(name)) this.choices.dialect = 'intel';
    if (language === undefined || MPI.test(name) || INTEL.test(name)) return;
    const plain = name.replace(/(-mp)?-[\d.]+$/, '');
    if (/^[cf]lang/.test(plain)) this.choices.toolchain = 'llvm';
    if (USUAL.test(program)) return;
    const path =
      program.includes('/') && !/^[a-z]:/i.test(program) ? this.#scene.pathOf(program, at.position) : program;
    const isHere = path !== undefined && this.#has(path);
    if (!isHere && USUAL.test(plain)) {
      this.#scene.report.warn(
        'tool-missing',
        `this machine has no ${program}, so the usual ${plain} is used`,
        at.position,
      );
      return;
    }
    this.choices.compilers = { ...this.choices.compilers, [language]: quoteWord(path ?? program) };
    this.suitsMachine &&= isHere;
  }

  /** The folder is usually one on the author's machine, so the tools are looked for on PATH as well. */
  #readPrefix({ prefix, path }: { prefix: string; path: string }): void {
    const folders = [path, ...(prefix === '' ? [] : this.#ownPath)].filter(
      (folder) => posix.isAbsolute(folder) && !searchPath(this.#scene.disk.files).includes(posix.resolve(folder)),
    );
    const chosen =
      folders.map((folder) => posix.join(folder, '/', prefix)).find((each) => this.#has(`${each}gcc`)) ?? prefix;
    if (chosen === '') return;
    this.choices.compilers = { prefix: chosen };
    this.suitsMachine &&= this.#has(`${chosen}gcc`);
  }

  #has(program: string): boolean {
    const { disk } = this.#scene;
    if (program.includes('/')) return disk.isFile(posix.resolve(disk.base, program));
    return findIn(disk.files, searchPath(disk.files), program) !== undefined;
  }
}
