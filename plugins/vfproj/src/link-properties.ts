/** The properties of Microsoft's linker and librarian, which both kinds of project use. */
import { posix } from 'node:path';
import type { Word } from '@fornax/config/ide';
import type { LinkInputs } from './model.ts';
import { type Meaning, type Properties, type PropertyTable, withoutEffect, wordsOf } from './properties.ts';
import { type Scene, windowsWords } from './scene.ts';

/** Each is about Windows' own kinds of file, or is the usual thing on Linux. */
const WITHOUT_EFFECT = `Name SuppressStartupBanner LinkIncremental GenerateDebugInformation ProgramDatabaseFile SubSystem LinkDLL
  TargetMachine OptimizeReferences EnableCOMDATFolding GenerateManifest ManifestFile ImportLibrary IgnoreImportLibrary ShowProgress
  IgnoreDefaultLibraryNames IgnoreSpecificDefaultLibraries IgnoreAllDefaultLibraries LargeAddressAware RandomizedBaseAddress
  DataExecutionPrevention EnableUAC UACExecutionLevel ImageHasSafeExceptionHandlers HeapReserveSize HeapCommitSize StackCommitSize
  LinkTimeCodeGeneration InterproceduralOptimizations WholeProgramOptimization OutputFile AdditionalDependencies
  AdditionalLibraryDirectories LinkLibraryDependencies`;
const HARMLESS_OPTION =
  /^\/(ignore|nodefaultlib|nologo|incremental|debug|manifest|machine|subsystem|opt|largeaddressaware|safeseh|ltcg|dll|pdb|implib)\b/i;
/** What `ulimit -s` usually allows. */
const USUAL_STACK_BYTES = 8 * 1024 * 1024;

const stackSize: Meaning = (value, { report }, at) => {
  const bytes = Number(value.split(',')[0]);
  if (bytes > USUAL_STACK_BYTES) {
    const remedy = `Run \`ulimit -s ${Math.ceil(bytes / 1024)}\` before the program.`;
    report.warn('ide-windows-only', `on Linux a link cannot reserve a stack of ${bytes} bytes`, at, remedy);
  }
  return [];
};

export function linkInputsOf(properties: Properties, scene: Scene): LinkInputs {
  const listed = (name: string): Word[] => {
    const { value, at } = properties.get(name) ?? {};
    return at ? scene.list(value, at).map((text) => ({ text, at })) : [];
  };
  const folders = listed('AdditionalLibraryDirectories');
  const { value = '', at: given } = properties.get('AdditionalDependencies') ?? {};
  // A .vfproj separates them by blanks, and a .vcxproj by semicolons.
  const libraries =
    value.includes(';') || !given
      ? listed('AdditionalDependencies')
      : windowsWords(value).flatMap((word) => scene.list(word, given).map((text) => ({ text, at: given })));
  const table: PropertyTable = {
    ...withoutEffect(WITHOUT_EFFECT),
    StackReserveSize: stackSize,
    ModuleDefinitionFile(file, _, at) {
      scene.report.warn(
        'ide-windows-only',
        `${file} is not read: a shared library exports every symbol, under its own name`,
        at,
      );
      return [];
    },
    AdditionalOptions(options, _, at) {
      for (const word of windowsWords(options).flatMap((one) => scene.expand(one, at) ?? [])) {
        const [, option = '', operand = ''] = /^[-/](libpath|stack):(.*)$/i.exec(word) ?? [];
        if (option.toLowerCase() === 'stack') stackSize(operand, scene, at);
        else if (option !== '') folders.push({ text: operand, at });
        else if (/^[^/-].*\.(lib|obj)$/i.test(word)) libraries.push({ text: word, at });
        else if (!HARMLESS_OPTION.test(word))
          scene.report.warn('ide-windows-only', `${word} is an option of Microsoft's linker, and is left out`, at);
      }
      return [];
    },
  };
  const flags = wordsOf(properties, table, scene);
  return { flags, libraries, folders, linksDependencies: properties.get('LinkLibraryDependencies')?.value !== 'false' };
}

/** Without its folder and its suffix. */
export function outputNameOf(properties: Properties, scene: Scene, at: Word['at']): string {
  const given = properties.get('OutputFile');
  const file = given?.value.trim() ? scene.substitute(given.value, given.at) : scene.substitute('$(TargetName)', at);
  return posix.basename(file.replaceAll('\\', '/').replaceAll('"', '')).replace(/\.(exe|dll|lib)$/i, '');
}
