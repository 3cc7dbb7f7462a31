/** What becomes of each file that a project lists: a source, a task, a library, or nothing. */
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import type { TaskConfig } from '@fornax/config';
import { freeName, type ToolLanguage, type Word } from '@fornax/config/ide';
import type { Described, ProjectFile, Step } from './model.ts';
import { isWindowsPath, type Scene } from './scene.ts';
import { inputMacros, type ProductFinder, scriptOf, withItemMacros } from './steps.ts';

export interface Files {
  readonly sources: { path: string; language: ToolLanguage; file: ProjectFile }[];
  readonly tasks: Record<string, TaskConfig>;
  readonly libraries: Word[];
}

const WINDOWS_ONLY = /\.(rc|res|ico|idl|odl|def|asm|cu|obj|manifest)$/i;

export function filesOf(target: string, described: Described, scene: Scene, programOf: ProductFinder): Files {
  const { disk, report } = scene;
  const found: Files = { sources: [], tasks: {}, libraries: [] };
  for (const file of described.files) {
    const { at, step } = file;
    const spelled = scene.expand(file.name, at) ?? '';
    const language = sourceKindOf(spelled.replace(/\.\w+$/, (suffix) => suffix.toLowerCase()))?.language;
    if (step) {
      const task = taskOf(step, scene.resolve(spelled, at), scene, programOf);
      const name = freeName(`${target}-${posix.basename(spelled.replaceAll('\\', '/'))}`, Object.keys(found.tasks));
      if (task) found.tasks[name] = task;
    } else if (language !== undefined && described.languages.includes(language)) {
      const path = sourcePath(spelled, language, file, scene);
      if (path !== undefined) found.sources.push({ path, language, file });
    } else if (/\.lib$/i.test(spelled)) found.libraries.push({ text: spelled, at });
    else if (WINDOWS_ONLY.test(spelled))
      report.warn('ide-windows-only', `${spelled} is for Windows' tools, and is left out`, at);
  }
  const generated = new Set(Object.values(found.tasks).flatMap(({ outputs = [] }) => outputs));
  // A step before the build may write any of them.
  for (const { path, file } of described.before.length > 0 ? [] : found.sources) {
    if (!generated.has(path) && !disk.isFile(posix.resolve(disk.base, path)))
      report.fail(
        'ide-missing-file',
        `there is no file ${file.name}`,
        file.at,
        'Restore it, or exclude it from the build.',
      );
  }
  return found;
}

function sourcePath(spelled: string, language: ToolLanguage, { at }: ProjectFile, scene: Scene): string | undefined {
  const { disk, report } = scene;
  if (isWindowsPath(spelled)) {
    report.fail(
      'ide-windows-only',
      `the source ${spelled} has a path of Windows`,
      at,
      'Give it a path relative to the project.',
    );
    return undefined;
  }
  const path = scene.resolve(spelled, at);
  if (path === undefined || sourceKindOf(path)?.language === language) return path && disk.local(path);
  const message = `on Linux the suffix of ${disk.tracked(path)} does not mean its language`;
  report.fail('ide-invalid', message, at, 'Rename it, with the suffix in lower case.');
  return undefined;
}

function taskOf(step: Step, path: string | undefined, scene: Scene, programOf: ProductFinder): TaskConfig | undefined {
  if (path === undefined) return undefined;
  const own = inputMacros(path, scene);
  const run = scriptOf(step, scene, programOf, own);
  if (run === undefined) return undefined;
  const listed = (text = '') =>
    scene.list(withItemMacros(text), step.at, own).flatMap((each) => scene.pathOf(each, step.at) ?? []);
  return {
    description: step.description && scene.substitute(withItemMacros(step.description), step.at, [], own),
    run,
    inputs: [scene.disk.local(path), ...listed(step.inputs).filter((input) => programOf(input) === undefined)],
    outputs: listed(step.outputs),
  };
}
