/** One configuration of one project, as a target. What it takes from other projects is settled later. */
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import type { TargetConfig, TaskConfig } from '@fornax/config';
import { freeName, type NarrowScope, type OptionsByLanguage, type ToolLanguage, type Word } from '@fornax/config/ide';
import { compileOptions, languagesOf, linkOptions } from '../tools/command-lines.ts';
import { ToolchainReader } from '../tools/toolchain.ts';
import { isMakefileProject } from './artifact.ts';
import type { Scene } from './scene.ts';
import { holds, patternsFor, scopesOf, type Source, sourcesOf } from './sources.ts';
import { builderTaskOf, customStepOf, postBuildOf, preBuildOf } from './steps.ts';

export interface Member {
  readonly scene: Scene;
  readonly name: string;
  readonly tools: ToolchainReader;
  /** Undefined for a project that its own makefile builds. */
  readonly target?: TargetConfig;
  readonly tasks: Readonly<Record<string, TaskConfig>>;
  readonly sources: readonly Source[];
  readonly options: OptionsByLanguage;
  readonly narrower: readonly NarrowScope[];
  readonly link: readonly Word[];
}

export function readMember(scene: Scene, name: string): Member {
  const { configuration, report, disk } = scene;
  const { element } = configuration;
  const tools = new ToolchainReader(scene);
  const isMakefile = isMakefileProject(configuration);
  const builder = isMakefile ? builderTaskOf(scene) : undefined;
  if (builder)
    return { scene, name, tools, tasks: { [name]: builder }, sources: [], options: {}, narrower: [], link: [] };
  if (isMakefile) {
    const message = `'${configuration.name}' is built by a makefile that is not there, so its sources are built with the project's options`;
    report.warn('ide-missing-file', message, (configuration.builder ?? element).position);
  }

  const languages = isMakefile ? (['fortran', 'c', 'cxx', 'asm'] as const) : languagesOf(scene);
  const scopes = scopesOf(scene);
  const steps = scopes.flatMap((scope) => {
    const step = customStepOf(scope, scene);
    return step ? [{ ...step, file: scope.name }] : [];
  });
  const sources = sourcesOf(scene, languages).filter(
    (source) => !steps.some(({ file, overrides }) => overrides && file === source.name),
  );
  const outputs = steps.flatMap(({ task }) => task.outputs);
  const generated = outputs.filter((path) => sourceKindOf(path));
  const preBuild = preBuildOf(scene);
  // A step may write the project's first file of a language.
  const occurring = (among: readonly Source[]): Set<ToolLanguage> =>
    new Set([
      ...among.map(({ language }) => language),
      ...(preBuild === undefined ? [] : languages.filter((each) => each !== 'asm')),
    ]);
  const options = compileOptions(
    [configuration.root],
    new Set([...occurring(sources), ...generated.flatMap((path) => sourceKindOf(path)?.language ?? [])]),
    tools,
    scene,
  );

  const narrower = new Map<string, NarrowScope>();
  const resources = scene.workspace.resourcesOf(scene.project);
  for (const scope of scopes) {
    const inside = sources.filter((source) => holds(scope.name, source.name));
    const isFile = inside[0]?.name === scope.name;
    const present = isFile ? new Set(inside.map(({ language }) => language)) : occurring(inside);
    if (present.size === 0 || (inside.length === 0 && scope.element.name !== 'folderInfo')) continue;
    const around = scopes.filter((other) => holds(other.name, scope.name));
    const linked = resources.links.filter((link) => link.name !== scope.name && holds(scope.name, link.name));
    narrower.set(scope.name, {
      match: [resources.pathOf(scope.name), ...linked.map(({ path }) => path)].map((path) => disk.local(path)),
      options: compileOptions([configuration.root, ...around.map((each) => each.element)], present, tools, scene),
      within: around.map((each) => narrower.get(each.name)).findLast(Boolean),
      at: scope.element.position,
    });
  }

  const words = linkOptions(scene.artifact.kind === 'static-library', tools, scene);
  const kind = words.some(({ text }) => text === '-shared') ? 'shared-library' : scene.artifact.kind;
  const soname = words.map(({ text }) => SONAME.exec(text)?.[1]).findLast(Boolean);
  const objects = outputs.filter((path) => /\.[oa]$/.test(path)).map((text) => ({ text, at: element.position }));
  const tasks = steps.map(({ file, task }) => [freeName(`${name}-${file}`), task] as const);
  const patterns = patternsFor(sources, scene);
  if (sources.length + generated.length === 0 && kind !== 'static-library' && preBuild === undefined) {
    const message = `'${configuration.name}' of ${scene.project.name} has no source to compile`;
    report.fail('no-sources', message, element.position, 'Look at its source folders and exclusions.');
  }
  const listed = sources.length === 0 && preBuild !== undefined ? [disk.local(scene.project.folder)] : patterns.sources;
  return {
    scene,
    name,
    tools,
    target: {
      kind,
      ...productNames(scene, name, kind),
      soname: kind === 'shared-library' ? soname : undefined,
      sources: [...listed, ...generated.filter((path) => !listed.some((top) => holds(top, path)))],
      exclude: patterns.exclude?.filter((pattern) => !generated.some((path) => holds(pattern, path))),
      dependsOn: tasks.length > 0 ? tasks.map(([key]) => key) : undefined,
      preBuild,
      postBuild: postBuildOf(scene),
    },
    tasks: Object.fromEntries(tasks),
    sources,
    options,
    narrower: [...narrower.values()],
    link: [...objects, ...words.filter(({ text }) => text !== '-shared' && !SONAME.test(text))],
  };
}

const SONAME = /^-Wl,-soname[=,]([^,/]+)$/;

function productNames(
  scene: Scene,
  target: string,
  kind: TargetConfig['kind'],
): Pick<TargetConfig, 'outputName' | 'version'> {
  const { artifact, variables, configuration } = scene;
  const stem = posix.basename(variables.expand(artifact.name, configuration.element));
  const extension = variables.expand(artifact.extension, configuration.element);
  // A program for Linux needs none of the suffixes of other systems.
  const full = kind === 'executable' && !/^(exe)?$/.test(extension) ? `${stem}.${extension}` : stem;
  const outputName = freeName(kind === artifact.kind ? full : stem.replace(/^lib|\.so$/g, ''));
  return {
    outputName: outputName === target ? undefined : outputName,
    version: kind === 'shared-library' ? /^so\.(\d+(?:\.\d+)*)$/.exec(extension)?.[1] : undefined,
  };
}
