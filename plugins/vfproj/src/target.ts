/** One configuration of one project, as a target. */
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import type { TaskConfig } from '@fornax/config';
import {
  configurationName,
  type IdeTarget,
  type NarrowScope,
  scopedSettings,
  type ToolLanguage,
  type Word,
} from '@fornax/config/ide';
import { resolveLibraries } from './libraries.ts';
import type { Described, ProjectFile, VisualProject } from './model.ts';
import type { Scene } from './scene.ts';
import { inputMacros, type ProductFinder, scriptOf, withItemMacros } from './steps.ts';

export interface Member {
  readonly name: string;
  readonly project: VisualProject;
  readonly scene: Scene;
  readonly described: Described;
  /** Whether a build of the solution includes it. */
  readonly isBuilt: boolean;
}

const WINDOWS_ONLY = /\.(rc|res|ico|idl|odl|def|asm|cu|obj|manifest)$/i;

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
  const { sources, tasks, libraries } = filesOf(member, programOf);
  const before = described.before.flatMap((step) => scriptOf(step, scene, programOf) ?? []);
  const after = described.after.flatMap((step) => scriptOf(step, scene, programOf, kind ? 'after' : {}) ?? []);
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
  const outputName = configurationName(
    kind === 'executable' ? described.outputName : described.outputName.replace(/^lib(?=.)/i, ''),
    [],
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

interface Files {
  readonly sources: { path: string; language: ToolLanguage; file: ProjectFile }[];
  readonly tasks: Record<string, TaskConfig>;
  readonly libraries: Word[];
}

function filesOf({ name, scene, described }: Member, programOf: ProductFinder): Files {
  const { disk, report } = scene;
  const found: Files = { sources: [], tasks: {}, libraries: [] };
  const generated = new Set<string>();
  const absent: { path: string; file: ProjectFile }[] = [];
  for (const file of described.files) {
    const { at, step } = file;
    const spelled = scene.expand(file.name, at) ?? '';
    const language = sourceKindOf(spelled.replace(/\.\w+$/, (suffix) => suffix.toLowerCase()))?.language;
    const isSource = language !== undefined && described.languages.includes(language);
    if (/\.lib$/i.test(spelled)) found.libraries.push({ text: spelled, at });
    else if (WINDOWS_ONLY.test(spelled) && !step)
      report.warn('ide-windows-only', `${spelled} is for Windows' tools, and is left out`, at);
    if (!isSource && !step) continue;
    const path = /^[a-z]:|^\\\\/i.test(spelled) && isSource ? undefined : scene.resolve(spelled, at);
    if (path === undefined) {
      if (/^[a-z]:|^\\\\/i.test(spelled))
        report.fail(
          'ide-windows-only',
          `the source ${spelled} has a path of Windows`,
          at,
          'Give it a path relative to the project.',
        );
    } else if (step) {
      const own = inputMacros(path, scene);
      const run = scriptOf(step, scene, programOf, own);
      const listed = (text = '') =>
        scene.list(withItemMacros(text), step.at, own).flatMap((each) => scene.pathOf(each, step.at) ?? []);
      if (run === undefined) continue;
      const inputs = listed(step.inputs).filter((input) => programOf(input) === undefined);
      const task = {
        description: step.description && scene.substitute(withItemMacros(step.description), at, [], own),
        run,
        inputs: [disk.local(path), ...inputs],
        outputs: listed(step.outputs),
      };
      found.tasks[configurationName(`${name}-${posix.basename(path)}`, Object.keys(found.tasks))] = task;
      for (const output of task.outputs) generated.add(output);
    } else if (language !== undefined) {
      const actual = sourceKindOf(path)?.language;
      if (actual === language) found.sources.push({ path: disk.local(path), language, file });
      else
        report.fail(
          'ide-invalid',
          `on Linux the suffix of ${disk.tracked(path)} does not mean its language`,
          at,
          'Rename it, with the suffix in lower case.',
        );
      if (!disk.isFile(path)) absent.push({ path: disk.local(path), file });
    }
  }
  // A step before the build may write any of them.
  for (const { file } of described.before.length > 0 ? [] : absent.filter(({ path }) => !generated.has(path)))
    report.fail(
      'ide-missing-file',
      `there is no file ${file.name}`,
      file.at,
      'Restore it, or exclude it from the build.',
    );
  return found;
}
