/** Reads the C and C++ projects of a mixed solution. */
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { globBase, pathMatcher, userError } from '@fornax/config';
import type { ToolLanguage } from '@fornax/config/ide';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import { cProperties } from './c-properties.ts';
import { linkInputsOf, outputNameOf } from './link-properties.ts';
import type { Described, ProjectFile, Step, VisualProject } from './model.ts';
import { evaluate, type Item } from './msbuild.ts';
import { includeFolders, type Properties, wordsOf } from './properties.ts';
import type { Scene } from './scene.ts';

const KINDS: Readonly<Record<string, Described['kind']>> = {
  Application: 'executable',
  StaticLibrary: 'static-library',
  DynamicLibrary: 'shared-library',
};
const LISTED = /^(ClCompile|CustomBuild|ResourceCompile|Midl|MASM|CudaCompile|Library|Object)$/;
const NONE: Properties = new Map();

export function readVcxproj(root: XmlElement, path: string, name = posix.parse(path).name): VisualProject {
  const configurations = elementsAt(root, 'ItemGroup', 'ProjectConfiguration');
  if (configurations.length === 0) {
    throw userError('ide-invalid', 'this file describes no configuration of a Visual C++ project', {
      ...root.position,
      remedy: 'Restore it from version control.',
    });
  }
  return {
    path,
    name,
    configurations: configurations.map(({ attributes, position }) => ({
      name: attributes.Include ?? '',
      at: position,
    })),
    at: root.position,
    describe: (scene) => describe(root, scene),
  };
}

function describe(root: XmlElement, scene: Scene): Described {
  const { properties, definitions, items } = evaluate(root, scene);
  const at = root.position;
  const type = properties.get('ConfigurationType') ?? 'Application';
  const kind = Object.hasOwn(KINDS, type) ? KINDS[type] : undefined;
  const linker = definitions.get(kind === 'static-library' ? 'Lib' : 'Link') ?? NONE;
  const isDebug = properties.get('UseDebugLibraries') === 'true' || /debug/i.test(scene.configuration);
  // The defaults are those of Microsoft's compiler, which keeps the order of floating-point operations.
  const usual = [...(isDebug ? ['-O0', '-g'] : ['-O2']), '-fp-model', 'precise'];
  const optionsOf = (given: Properties, language: ToolLanguage) => [
    ...usual.map((text) => ({ text, at })),
    ...wordsOf(given, cProperties(language), scene),
    ...(includeFolders(properties.get('IncludePath') ?? '', scene, at) ?? []).map((text) => ({ text, at })),
  ];
  const files = items
    .filter(
      ({ type: each, metadata }) => LISTED.test(each) && metadata.get('ExcludedFromBuild')?.value.trim() !== 'true',
    )
    .flatMap((item) =>
      namesOf(item, scene).map((name): ProjectFile => {
        const language = sourceKindOf(name)?.language;
        const isCompiled = item.type === 'ClCompile' && item.hasOwnMetadata && language !== undefined;
        const [step] = item.type === 'CustomBuild' ? stepOf(item.metadata) : [];
        return { name, at: item.at, options: isCompiled ? () => optionsOf(item.metadata, language) : undefined, step };
      }),
    );
  const steps = (...names: string[]) => names.flatMap((name) => stepOf(definitions.get(name) ?? NONE));
  const make = properties.get('NMakeBuildCommandLine');
  return {
    kind,
    outputName: outputNameOf(linker, scene, at),
    languages: ['c', 'cxx'],
    options: (language) => optionsOf(definitions.get('ClCompile') ?? NONE, language),
    files,
    link: linkInputsOf(linker, scene),
    before: [...steps('PreBuildEvent', 'PreLinkEvent'), ...(make ? [{ command: make, at }] : [])],
    after: steps('CustomBuildStep', 'PostBuildEvent'),
    references: items
      .filter((item) => item.type === 'ProjectReference')
      .map((item) => ({ text: item.name, at: item.at })),
  };
}

function namesOf({ name, at }: Item, scene: Scene): string[] {
  const pattern = name.replaceAll('\\', '/');
  const base = /[*?]/.test(pattern) ? globBase(pattern) : undefined;
  if (base === undefined) return [name];
  const folder = scene.resolve(base, at);
  const matches = pathMatcher(posix.relative(base, pattern).toLowerCase());
  return folder === undefined
    ? []
    : scene.disk.filesBelow(folder).filter((path) => matches(posix.relative(folder, path).toLowerCase()));
}

function stepOf(metadata: Properties): Step[] {
  const text = (name: string) => metadata.get(name)?.value;
  const command = metadata.get('Command');
  if (!command?.value.trim()) return [];
  return [
    {
      command: command.value,
      description: text('Message'),
      inputs: text('AdditionalInputs') ?? text('Inputs'),
      outputs: text('Outputs'),
      at: command.at,
    },
  ];
}
