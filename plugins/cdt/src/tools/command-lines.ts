/** The options of a scope's compilers, and of the configuration's linker. */
import type { OptionsByLanguage, ToolLanguage, Word } from '@fornax/config/ide';
import type { XmlElement } from '@fornax/config/xml';
import type { Scene } from '../read/scene.ts';
import type { OptionTable } from './definition.ts';
import { ARCHIVER, GNU_LINKER, gnuCompilerOptions } from './gnu-options.ts';
import { INTEL_COMPILER, INTEL_LINKER } from './intel-options.ts';
import { givenOptions, warnOfUnknown, wordsOfTool } from './option-values.ts';
import { tidyWords } from './raw-flags.ts';
import { isIntelTool, type ToolchainReader } from './toolchain.ts';
import { type Role, roleOf, type Tool, toolElementsOf } from './tools.ts';

/** Eclipse leaves alone the files of a language that the project has no tool, or no nature, for. */
export function languagesOf({ configuration, project }: Scene): ToolLanguage[] {
  const tools = configuration.inheritance.toolsOf([configuration.root]);
  const hasFortran = tools.has('fortran') || /fortran|photran/.test(configuration.toolchain.base);
  const hasCxx = project.natures.length === 0 || project.natures.includes('org.eclipse.cdt.core.ccnature');
  return [...(hasFortran ? (['fortran'] as const) : []), 'c', ...(hasCxx ? (['cxx'] as const) : []), 'asm'];
}

/** `scopes` go from the whole project down to a folder or a file. */
export function compileOptions(
  scopes: readonly XmlElement[],
  languages: Iterable<ToolLanguage>,
  reader: ToolchainReader,
  scene: Scene,
): OptionsByLanguage {
  const entries = [...languages].sort().map((language) => {
    const tool = toolFor(language, scopes, scene);
    const isIntel = language !== 'asm' && isIntelTool(tool);
    const words = tidyWords(
      [
        ...reader.readCommand(tool, language === 'asm' ? undefined : language),
        ...wordsOfTool(tool, isIntel ? INTEL_COMPILER : optionsFor(tool, language), scene),
        ...foldersFromEnvironment('-I', ['CPATH', ...(INCLUDE_VARIABLES[language] ?? [])], scene),
      ],
      scene,
    );
    if (language === 'asm') return [language, words.map(forAssembler)];
    // Where no level is given, only Intel's compilers optimise, and only unless they are asked for debug information.
    const has = (pattern: RegExp) => words.some(({ text }) => pattern.test(text));
    const isPlain = !has(/^-(O|fast$)/) && (!isIntel || has(/^-g$/));
    const at = (tool.chain[0] ?? scene.configuration.element).position;
    return [language, isPlain ? [{ text: '-O0', at }, ...words] : words];
  });
  return Object.fromEntries(entries) as OptionsByLanguage;
}

export function linkOptions(isArchive: boolean, reader: ToolchainReader, scene: Scene): Word[] {
  const { root, inheritance } = scene.configuration;
  for (const tool of toolElementsOf([root]).map((element) => inheritance.of(element))) {
    if (roleOf(tool)) continue;
    for (const option of givenOptions(tool, inheritance).values()) warnOfUnknown(option, scene);
  }
  if (isArchive) return tidyWords(wordsOfTool(toolFor('archiver', [root], scene), ARCHIVER, scene), scene);
  const tools = inheritance.toolsOf([root]);
  const languages = languagesOf(scene);
  const roles = (['fortran', 'cxx', 'c'] as const)
    .filter((each) => languages.includes(each))
    .map((each) => `${each}-linker` as const);
  const tool = toolFor(roles.find((role) => tools.has(role)) ?? 'c-linker', [root], scene);
  const own = wordsOfTool(tool, isIntelTool(tool) ? INTEL_LINKER : GNU_LINKER, scene);
  const words = [
    ...own,
    ...reader.readCommand(tool, undefined),
    ...foldersFromEnvironment('-L', ['LIBRARY_PATH'], scene),
  ];
  const group = own.find(({ text }) => text === '-Wl,--start-group');
  const isOpen = group && !words.some(({ text }) => text.includes('--end-group'));
  return tidyWords(isOpen ? [...words, { ...group, text: '-Wl,--end-group' }] : words, scene);
}

/** Another toolchain's options are often named like GCC's, but its defaults are not known. */
function optionsFor({ base }: Tool, language: ToolLanguage): OptionTable {
  const table = gnuCompilerOptions(language);
  if (/gnu\d*\.|llvm|prefbase|emptycfg|^$/.test(base)) return table;
  return Object.fromEntries(
    Object.entries(table).map(([key, definition]) => [key, { ...definition, usual: undefined }]),
  );
}

const INCLUDE_VARIABLES: Partial<Record<ToolLanguage, string[]>> = {
  c: ['C_INCLUDE_PATH'],
  cxx: ['CPLUS_INCLUDE_PATH'],
};

function foldersFromEnvironment(option: string, names: readonly string[], { variables }: Scene): Word[] {
  return names.flatMap((name) => variables.addedFolders(name)).map(({ text, at }) => ({ text: option + text, at }));
}

function toolFor(role: Role, scopes: readonly XmlElement[], { configuration }: Scene): Tool {
  const { inheritance, toolchain } = configuration;
  // Photran's toolchain for ifort compiles C with gcc.
  const isOfToolchain = role.startsWith('fortran') || !toolchain.base.includes('fortran');
  return inheritance.toolsOf(scopes).get(role) ?? { chain: [], base: isOfToolchain ? toolchain.base : '' };
}

/** Older releases of CDT ran `as` itself. */
function forAssembler(word: Word): Word {
  return /^--(?!sysroot|param)/.test(word.text) ? { ...word, text: `-Wa,${word.text}` } : word;
}
