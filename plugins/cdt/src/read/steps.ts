/** Build steps. They are written for Eclipse's build folder, so that is where they run. */
import { posix } from 'node:path';
import type { TaskConfig } from '@fornax/config';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import type { Scene } from './scene.ts';
import type { ResourceScope } from './sources.ts';
import { type Names, ROOT_VARIABLE } from './variables.ts';

export interface CustomStep {
  readonly task: TaskConfig & { readonly outputs: string[] };
  /** It stands in for the file's compiler. */
  readonly overrides: boolean;
}

const MAKEFILES = ['GNUmakefile', 'makefile', 'Makefile'];

export function preBuildOf(scene: Scene): string | undefined {
  const { element } = scene.configuration;
  return script(element.attributes.prebuildStep, element, scene);
}

/** A link in the build folder stands for the product, under the name that Eclipse would give it. */
export function postBuildOf(scene: Scene): string | undefined {
  const { element } = scene.configuration;
  const product = posix.join(scene.buildFolder, scene.variables.expand('${BuildArtifactFileName}', element));
  return script(element.attributes.postbuildStep, element, scene, {
    prepare: `ln -sfr {output} ${scene.disk.shellWord(product)}`,
  });
}

export function customStepOf({ name, element }: ResourceScope, scene: Scene): CustomStep | undefined {
  const tool = elementsAt(element, 'tool').find(({ attributes }) => attributes.customBuildStep === 'true');
  const order = element.attributes.rcbsApplicability ?? 'override';
  if (!tool || order === 'disable') return undefined;
  const file = scene.workspace.resourcesOf(scene.project).pathOf(name);
  const { base, name: stem, ext } = posix.parse(file);
  const names: Names = {
    InputFileName: base,
    InputFileBaseName: stem,
    InputFileExt: ext.slice(1),
    InputFileRelPath: posix.relative(scene.buildFolder, file),
    InputDirRelPath: `${posix.relative(scene.buildFolder, posix.dirname(file))}/`,
  };
  const listed = (text = '') =>
    scene.variables
      .expand(text, tool, names)
      .split(';')
      .map((each) => each.trim())
      .filter(Boolean);
  const run = script(tool.attributes.command, tool, scene, { names });
  if (run === undefined) return undefined;
  const inputs = elementsAt(tool, 'inputType', 'additionalInput')
    .flatMap(({ attributes }) => listed(attributes.paths))
    .map((path) => posix.resolve(scene.project.folder, path));
  // Eclipse puts an output that has no folder of its own where the file's object would go.
  const outputs = elementsAt(tool, 'outputType')
    .flatMap(({ attributes }) => listed(attributes.outputNames))
    .map((path) => posix.resolve(scene.buildFolder, path.includes('/') ? '' : posix.dirname(name), path));
  const local = (paths: string[]) => [...new Set(paths)].map((path) => scene.disk.local(path));
  return {
    task: {
      description: tool.attributes.announcement || undefined,
      run,
      inputs: local([file, ...inputs]),
      outputs: local(outputs),
    },
    overrides: order === 'override',
  };
}

/** What a Makefile project's builder runs. Undefined if that is make, and there is no makefile. */
export function builderTaskOf(scene: Scene): TaskConfig | undefined {
  const { disk, project, configuration, variables } = scene;
  const at = configuration.builder ?? configuration.element;
  const {
    command = 'make',
    arguments: args = '',
    incrementalBuildTarget = 'all',
    buildPath = '',
  } = configuration.builder?.attributes ?? {};
  const folder = posix.resolve(project.folder, variables.expand(buildPath, at));
  const isPlainMake = /^(g|mingw32-)?make(\.exe)?$/.test(command.trim() || 'make');
  if (isPlainMake && !/(^|\s)-[fC]/.test(args) && !MAKEFILES.some((name) => disk.isFile(posix.join(folder, name))))
    return undefined;
  const line = [isPlainMake ? 'make' : command, args, incrementalBuildTarget].filter(Boolean).join(' ');
  return {
    description: `Builds ${project.name} by its own build files`,
    run: script(line, at, scene, { folder }),
    default: true,
  };
}

function script(
  given: string | undefined,
  at: XmlElement,
  scene: Scene,
  { names, prepare, folder }: { names?: Names; prepare?: string; folder?: string } = {},
): string | undefined {
  // To make, these signs mean that a command is not shown, and that it may fail.
  const [, signs = '', command = ''] = /^([-@\s]*)(.*)$/s.exec(given ?? '') ?? [];
  if (command.trim() === '') return undefined;
  const { variables } = scene;
  const exports = variables.environment.map(({ name, operation, value, delimiter }) => {
    if (operation === 'remove') return `unset ${name}`;
    const text = variables.expandStep(`"${value.replace(/["\\`]/g, '\\$&').replace(/\$(?!\{)/g, '\\$$$$')}"`, at);
    const separator = /^[\w:,]+$/.test(delimiter) && name.endsWith('PATH') ? delimiter : undefined;
    if (separator === undefined || operation === 'replace') return `export ${name}=${text}`;
    return operation === 'prepend'
      ? `export ${name}=${text}"\${${name}:+${separator}$${name}}"`
      : `export ${name}="\${${name}:+$${name}${separator}}"${text}`;
  });
  const body = variables.expandStep(command.trim(), at, names);
  const place = scene.disk.shellWord(folder ?? scene.buildFolder);
  const before = [
    ...([body, ...exports].some((text) => text.includes(ROOT_VARIABLE)) ? [`${ROOT_VARIABLE}=$PWD`] : []),
    ...(folder === undefined ? [`mkdir -p ${place}`] : []),
    ...(prepare === undefined ? [] : [prepare]),
    ...(place === '.' ? [] : [`cd ${place}`]),
    ...exports,
  ];
  const guarded = signs.includes('-') ? `{ (${body}\n) || true; }` : /[;&|#\n]/.test(body) ? `{ ${body}\n}` : body;
  return [...before, guarded].join(' && ');
}
