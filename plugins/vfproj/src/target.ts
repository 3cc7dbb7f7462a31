/** One configuration of one project, as a target. */
import { posix } from 'node:path';
import { freeName, type IdeTarget, type NarrowScope, scopedSettings, type Word } from '@fornax/config/ide';
import { filesOf } from './files.ts';
import { resolveLibraries } from './libraries.ts';
import type { Described, VisualProject } from './model.ts';
import type { Scene } from './scene.ts';
import { type ProductFinder, productMacros, scriptOf } from './steps.ts';

export interface Member {
  readonly name: string;
  readonly project: VisualProject;
  readonly scene: Scene;
  readonly described: Described;
  /** Whether a build of the solution includes it. */
  readonly isBuilt: boolean;
}

export function targetOf(member: Member, dependencies: readonly Member[], all: readonly Member[]): IdeTarget {
  const { name, scene, described, project } = member;
  const { kind } = described;
  const isLibrary = (other: Member) => other.described.kind?.endsWith('library') === true;
  const maker = (file: string, among: readonly Member[]) =>
    among.find((other) => other !== member && other.described.outputName.toLowerCase() === file.toLowerCase())?.name;
  const programOf: ProductFinder = (path) =>
    maker(
      posix.basename(path).replace(/\.exe$/i, ''),
      all.filter((other) => other.described.kind === 'executable'),
    );
  const { sources, tasks, libraries } = filesOf(name, described, scene, programOf);
  const before = described.before.flatMap((step) => scriptOf(step, scene, programOf) ?? []);
  const after = described.after.flatMap((step) => scriptOf(step, scene, programOf, kind && productMacros(kind)) ?? []);
  const linked = kind && described.link.linksDependencies ? dependencies.filter(isLibrary) : [];
  const dependsOn = [
    ...Object.keys(tasks),
    ...dependencies.filter((other) => !linked.includes(other)).map((other) => other.name),
  ];
  if (!kind) {
    const run = [...before, ...after].map((script) => `(${script})`).join(' && ') || undefined;
    return { name, tasks: { ...tasks, [name]: { run, dependsOn, default: member.isBuilt } }, locate: () => project.at };
  }
  if (sources.length === 0 && kind !== 'static-library')
    scene.report.fail(
      'no-sources',
      `${project.name} has no source to compile in ${scene.configuration}`,
      project.at,
      'Look at its files and exclusions.',
    );

  const link = { ...described.link, libraries: [...described.link.libraries, ...libraries] };
  const { uses, flags } = resolveLibraries(link, scene, (file) => maker(file, all.filter(isLibrary)));
  // Module files that Windows' compiler left in an output folder are of no use, and Fornax finds its own.
  const outputFolders = all.flatMap((other) =>
    ['$(IntDir)', '$(OutDir)'].flatMap((macro) => {
      const folder = other.scene.substitute(macro, project.at).replaceAll('\\', '/');
      return `-I${scene.disk.local(posix.resolve(other.scene.folder, folder))}`;
    }),
  );
  const isOfUse = ({ text }: Word) =>
    !outputFolders.includes(text) ||
    before.length + dependsOn.length > 0 ||
    scene.disk
      .filesBelow(posix.resolve(scene.disk.base, text.slice(2)))
      .some((path) => /\.(inc|h|fi|fd|f\w*)$/i.test(path));
  const languages = new Set(sources.map(({ language }) => language));
  const narrower = sources.flatMap(({ path, language, file }): NarrowScope[] =>
    file.options ? [{ match: [path], options: { [language]: file.options().filter(isOfUse) }, at: file.at }] : [],
  );
  const options = Object.fromEntries(
    [...languages].sort().map((language) => [language, described.options(language).filter(isOfUse)]),
  );
  const { settings, locate } = scopedSettings(options, [...link.flags, ...flags], narrower, false);
  const outputName = freeName(
    kind === 'executable' ? described.outputName : described.outputName.replace(/^lib(?=.)/i, ''),
  );
  const orNone = <Item>(items: Item[]) => (items.length > 0 ? [...new Set(items)] : undefined);
  return {
    name,
    target: {
      kind,
      outputName: outputName === name ? undefined : outputName,
      default: member.isBuilt ? undefined : false,
      sources: [...new Set(sources.map(({ path }) => path))],
      uses: orNone([...linked.map((other) => other.name), ...uses]),
      dependsOn: orNone(dependsOn),
      preBuild: orNone(before),
      postBuild: orNone(after),
      ...settings,
    },
    tasks,
    locate: (keyPath) =>
      (keyPath[0] === 'sources' ? sources[Number(keyPath[1])]?.file.at : locate(keyPath)) ?? project.at,
  };
}
