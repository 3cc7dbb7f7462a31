/** A configuration of a Makefile project whose builder is Fornax. */
import { sourceKindOf } from '@fornax/compiler';
import { doubleQuoted } from '@fornax/config';
import { digestOf } from '@fornax/engine';
import { type Lists, LISTS, type ScopedView, type View } from './views.ts';
import { element, type Node } from './xml-text.ts';

export interface Exported {
  readonly id: string;
  /** In Eclipse, and in Fornax. */
  readonly name: string;
  readonly configuration: string;
  readonly description?: string;
  readonly root: View;
  readonly narrower: readonly ScopedView[];
  /** The program, and what Fornax needs to be told besides the configuration. */
  readonly command: readonly string[];
}

const GNU = 'cdt.managedbuild';
const COMPILERS = { c: `${GNU}.tool.gnu.c.compiler`, cxx: `${GNU}.tool.gnu.cpp.compiler` };
const TITLES = { c: 'GCC C Compiler', cxx: 'GCC C++ Compiler' };
const OPTIONS = {
  c: [
    'gnu.c.compiler.option.preprocessor.def.symbols',
    'gnu.c.compiler.option.preprocessor.undef.symbol',
    'gnu.c.compiler.option.include.paths',
  ],
  cxx: [
    'gnu.cpp.compiler.option.preprocessor.def',
    'gnu.cpp.compiler.option.preprocessor.undef',
    'gnu.cpp.compiler.option.include.paths',
  ],
};
const OTHER_TOOLS = ['archiver', 'c.linker', 'cpp.linker', 'assembler'];
const ERROR_PARSERS = ['GCCErrorParser', 'GASErrorParser', 'GLDErrorParser'].map(
  (name) => `org.eclipse.cdt.core.${name}`,
);

/** Eclipse draws these numbers at random. Here they follow from names, so that exporting twice changes nothing. */
export function idOf(definition: string, ...names: readonly string[]): string {
  return `${definition}.${1_000_000_000 + (parseInt(digestOf([definition, ...names].join('\0')).slice(0, 8), 16) % 1_000_000_000)}`;
}

export function configurationId(project: string, configuration: string): string {
  return idOf(`${GNU}.toolchain.gnu.base`, 'fornax', project, configuration);
}

export function wholeConfiguration(exported: Exported): Node {
  const { id, name } = exported;
  const extensions = [
    element('extension', { id: 'org.eclipse.cdt.core.GNU_ELF', point: 'org.eclipse.cdt.core.BinaryParser' }),
    ...ERROR_PARSERS.map((parser) => element('extension', { id: parser, point: 'org.eclipse.cdt.core.ErrorParser' })),
  ];
  return element('cconfiguration', { id }, [
    element(
      'storageModule',
      {
        buildSystemId: 'org.eclipse.cdt.managedbuilder.core.configurationDataProvider',
        id,
        moduleId: 'org.eclipse.cdt.core.settings',
        name,
      },
      [element('externalSettings'), element('extensions', {}, extensions)],
    ),
    buildSystemOf(exported),
    element('storageModule', { moduleId: 'org.eclipse.cdt.core.externalSettings' }),
  ]);
}

export function buildSystemOf({ id, name, configuration, description = '', root, narrower, command }: Exported): Node {
  const copy = (tag: string, definition: string, attributes: Node['attributes'] = {}, content: readonly Node[] = []) =>
    element(tag, { id: idOf(definition, id), superClass: definition, ...attributes }, content);
  const compiler = (language: keyof View, lists: Lists, path: string): Node => {
    const definition = `${COMPILERS[language]}.base`;
    const options = LISTS.flatMap((valueType, index) => {
      const superClass = OPTIONS[language][index] ?? '';
      const isEmpty = lists[valueType].length === 0;
      if (isEmpty && path === '') return [];
      const entries = lists[valueType].map((value) => element('listOptionValue', { builtIn: 'false', value }));
      return element(
        'option',
        {
          IS_BUILTIN_EMPTY: 'false',
          IS_VALUE_EMPTY: String(isEmpty),
          id: idOf(superClass, id, path),
          superClass,
          valueType,
        },
        entries,
      );
    });
    const input = `${COMPILERS[language]}.input`;
    return element(
      'tool',
      {
        id: path === '' ? idOf(definition, id) : idOf(definition, id, path),
        name: TITLES[language],
        superClass: path === '' ? definition : idOf(definition, id),
      },
      [...options, element('inputType', { id: idOf(input, id, path), superClass: input })],
    );
  };
  const compilers = (view: View, path: string) =>
    (['cxx', 'c'] as const).map((language) => compiler(language, view[language], path));
  const toolchain = `${GNU}.toolchain.gnu.base`;
  const [program = '', ...args] = command;
  const builder = copy('builder', `${GNU}.target.gnu.builder.base`, {
    name: 'Fornax',
    command: program,
    arguments: [...args, '--config', configuration, '--one-line-errors'].map(argument).join(' '),
    buildPath: '${ProjDirPath}',
    autoBuildTarget: 'build',
    incrementalBuildTarget: 'build',
    cleanBuildTarget: 'clean',
    keepEnvironmentInBuildfile: 'false',
    managedBuildOn: 'false',
  });
  const whole = element('folderInfo', { id: `${id}.`, name: '/', resourcePath: '' }, [
    copy('toolChain', toolchain, { name: 'Linux GCC' }, [
      copy('targetPlatform', `${GNU}.target.gnu.platform.base`, {
        archList: 'all',
        binaryParser: 'org.eclipse.cdt.core.GNU_ELF',
        osList: 'linux',
      }),
      builder,
      ...compilers(root, ''),
      ...OTHER_TOOLS.map((tool) => copy('tool', `${GNU}.tool.gnu.${tool}.base`)),
    ]),
  ]);
  const parts = narrower.map(({ path, isFile, view }) => {
    const attributes = { id: idOf(id, path), name: isFile ? path.split('/').at(-1) : '/', resourcePath: path };
    if (!isFile) {
      const chain = element(
        'toolChain',
        { id: idOf(toolchain, id, path), name: 'Linux GCC', superClass: toolchain },
        compilers(view, path),
      );
      return element('folderInfo', attributes, [chain]);
    }
    const language = sourceKindOf(path)?.language === 'cxx' ? 'cxx' : 'c';
    const tool = compiler(language, view[language], path);
    return element('fileInfo', { ...attributes, rcbsApplicability: 'disable', toolsToInvoke: tool.attributes.id }, [
      tool,
    ]);
  });
  const entry = element('entry', {
    excluding: 'build',
    flags: 'VALUE_WORKSPACE_PATH|RESOLVED',
    kind: 'sourcePath',
    name: '',
  });
  return element('storageModule', { moduleId: 'cdtBuildSystem', version: '4.0.0' }, [
    element(
      'configuration',
      {
        artifactName: '${ProjName}',
        buildProperties: '',
        description,
        errorParsers: ERROR_PARSERS.join(';'),
        id,
        name,
        parent: 'org.eclipse.cdt.build.core.emptycfg',
      },
      [whole, ...parts, element('sourceEntries', {}, [entry])],
    ),
  ]);
}

/** Eclipse splits a builder's arguments itself, with no shell. */
function argument(word: string): string {
  return /[\s"'\\]/.test(word) ? doubleQuoted(word) : word;
}
