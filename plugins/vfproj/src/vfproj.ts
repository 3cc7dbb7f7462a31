/** Reads a .vfproj. A file's tools hold only what differs from those of the configuration. */
import { posix } from 'node:path';
import { userError } from '@fornax/config';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import { FORTRAN_PROPERTIES } from './fortran-properties.ts';
import { linkInputsOf, outputNameOf } from './link-properties.ts';
import type { Described, ProjectFile, Step, VisualProject } from './model.ts';
import { type Properties, warnOfUnknown, wordsOf } from './properties.ts';
import type { Scene } from './scene.ts';

const COMPILER = 'VFFortranCompilerTool';
const KNOWN_TOOLS =
  /^VF(FortranCompiler|Linker|Librarian|CustomBuild|PreBuildEvent|PreLinkEvent|PostBuildEvent|ResourceCompiler|Midl|Manifest)Tool$/;
const KNOWN_ATTRIBUTES =
  /^(Name|OutputDirectory|IntermediateDirectory|TargetName|TargetExt|ConfigurationType|UseCompiler|DeleteExtensionsOnClean|BuildLogFile|MustRebuild|WholeProgramOptimization)$/;
/** A file's own entries come before the project's, unless it says $(NoInherit). */
const INHERITED_LISTS = ['AdditionalIncludeDirectories', 'PreprocessorDefinitions', 'UndefinePreprocessorDefinitions'];

export function readVfproj(root: XmlElement, path: string, name = posix.parse(path).name): VisualProject {
  const configurations = elementsAt(root, 'Configurations', 'Configuration');
  if (root.name !== 'VisualStudioProject' || configurations.length === 0) {
    throw userError('ide-invalid', 'this file describes no configuration of an Intel Fortran project', {
      ...root.position,
      remedy: 'Restore it from version control.',
    });
  }
  return {
    path,
    name,
    configurations: configurations.map(({ attributes, position }) => ({ name: attributes.Name ?? '', at: position })),
    at: root.position,
    describe: (scene) => describe(root, configurations.find((each) => isFor(each, scene)) ?? root, scene),
  };
}

function isFor({ attributes }: XmlElement, { configuration }: Scene): boolean {
  return attributes.Name?.toLowerCase() === configuration.toLowerCase();
}

function describe(root: XmlElement, configuration: XmlElement, scene: Scene): Described {
  const { attributes, position } = configuration;
  const asFolder = (text: string | undefined) => text && `${text.replace(/[\\/]$/, '')}/`;
  scene.define({
    OutDir: asFolder(attributes.OutputDirectory),
    IntDir: asFolder(attributes.IntermediateDirectory),
    TargetName: attributes.TargetName || undefined,
  });
  for (const [name, value = ''] of Object.entries(attributes))
    if (!KNOWN_ATTRIBUTES.test(name)) warnOfUnknown(name, value, position, scene);
  for (const tool of elementsAt(configuration, 'Tool')) {
    const { Name = '', ...rest } = tool.attributes;
    if (!KNOWN_TOOLS.test(Name) && Object.keys(rest).length > 0) warnOfUnknown('Tool', Name, tool.position, scene);
  }
  const type = attributes.ConfigurationType ?? root.attributes.ProjectType ?? '';
  const kind = /StaticLibrary/i.test(type)
    ? 'static-library'
    : /DynamicLibrary/i.test(type)
      ? 'shared-library'
      : 'executable';
  const linker = propertiesOf(configuration, kind === 'static-library' ? 'VFLibrarianTool' : 'VFLinkerTool');
  const compiler = propertiesOf(configuration, COMPILER);
  const isWhole = attributes.WholeProgramOptimization === 'true';
  // A debug build that names no level is still optimised, which -g alone would undo.
  const optionsOf = (properties: Properties) => [
    { text: '-O2', at: position },
    ...(isWhole ? [{ text: '-ipo', at: position }] : []),
    ...wordsOf(properties, FORTRAN_PROPERTIES, scene),
  ];
  const files = filesIn(elementsAt(root, 'Files')).flatMap((file): ProjectFile[] => {
    const own = elementsAt(file, 'FileConfiguration').find((each) => isFor(each, scene));
    if (own?.attributes.ExcludedFromBuild?.toLowerCase() === 'true') return [];
    const changes = propertiesOf(own, COMPILER);
    const [step] = stepsOf(own, 'VFCustomBuildTool');
    const options = changes.size > 1 ? () => optionsOf(overlaid(compiler, changes)) : undefined;
    return [{ name: file.attributes.RelativePath ?? '', at: file.position, options, step }];
  });
  return {
    kind,
    outputName: outputNameOf(linker, scene, position),
    languages: ['fortran'],
    options: () => optionsOf(compiler),
    files,
    link: linkInputsOf(linker, scene),
    before: stepsOf(configuration, 'VFPreBuildEventTool', 'VFPreLinkEventTool'),
    after: stepsOf(configuration, 'VFCustomBuildTool', 'VFPostBuildEventTool'),
    references: [],
  };
}

function filesIn(parents: readonly XmlElement[]): XmlElement[] {
  return parents.flatMap(({ children }) =>
    children.flatMap((child) => [...(child.name === 'File' ? [child] : []), ...filesIn([child])]),
  );
}

function propertiesOf(parent: XmlElement | undefined, tool: string): Properties {
  const found = elementsAt(parent, 'Tool').find(({ attributes }) => attributes.Name === tool);
  return new Map(
    found && Object.entries(found.attributes).map(([name, value = '']) => [name, { value, at: found.position }]),
  );
}

function overlaid(wider: Properties, own: Properties): Properties {
  const merged = new Map([...wider, ...own]);
  for (const name of INHERITED_LISTS) {
    const [before, given] = [wider.get(name), own.get(name)];
    if (!before || !given || /\$\(NoInherit\)/i.test(given.value)) continue;
    const parts = name === 'AdditionalIncludeDirectories' ? [given.value, before.value] : [before.value, given.value];
    merged.set(name, { ...given, value: parts.join(';') });
  }
  return merged;
}

function stepsOf(parent: XmlElement | undefined, ...tools: string[]): Step[] {
  return tools.flatMap((tool) => {
    const properties = propertiesOf(parent, tool);
    const text = (name: string) => properties.get(name)?.value;
    const command = properties.get('CommandLine');
    if (!command?.value.trim() || text('ExcludedFromBuild') === 'true') return [];
    return [
      {
        command: command.value,
        description: text('Description'),
        inputs: text('AdditionalDependencies'),
        outputs: text('Outputs'),
        at: command.at,
      },
    ];
  });
}
