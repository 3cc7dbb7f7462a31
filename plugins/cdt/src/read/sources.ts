/** Which files a configuration compiles, and the shortest way to say so. */
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { pathMatcher } from '@fornax/config';
import type { ToolLanguage } from '@fornax/config/ide';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import { isWithin } from '@fornax/engine/disk';
import type { Resource } from './resources.ts';
import type { Scene } from './scene.ts';

export interface Source extends Resource {
  readonly language: ToolLanguage;
}

export interface ResourceScope {
  /** Within the project. */
  readonly name: string;
  readonly element: XmlElement;
}

interface Entry {
  readonly name: string;
  readonly excluding: readonly string[];
}

/** The folders and files that have options of their own, each after those around it. */
export function scopesOf({ configuration: { element } }: Scene): ResourceScope[] {
  return element.children
    .flatMap((child) => {
      const path = child.attributes.resourcePath ?? '';
      // CDT 3 starts with the project's name.
      const name = child.name === 'resourceConfiguration' ? path.replace(/^\/[^/]*\//, '') : trimmed(path);
      return name === '' ? [] : [{ name, element: child }];
    })
    .sort((a, b) => a.name.length - b.name.length);
}

export function holds(folder: string, name: string): boolean {
  return folder === '' || isWithin(folder, name);
}

export function sourcesOf(scene: Scene, languages: readonly ToolLanguage[]): Source[] {
  const entries = entriesOf(scene).map(({ name, excluding }) => ({
    name,
    isExcluded: pathMatcher(excluding.map(asGlob)),
  }));
  const generated = generatedFolders(scene);
  const marked = scopesOf(scene).filter(({ element }) => element.attributes.exclude === 'true');
  const isBuilt = (name: string) =>
    entries.some(
      (entry) => holds(entry.name, name) && !entry.isExcluded(posix.relative(`/${entry.name}`, `/${name}`)),
    ) && ![...generated, ...marked.map((scope) => scope.name)].some((folder) => holds(folder, name));
  return scene.workspace.resourcesOf(scene.project).files.flatMap((file) => {
    const language = sourceKindOf(file.path)?.language;
    return language && languages.includes(language) && isBuilt(file.name) ? [{ ...file, language }] : [];
  });
}

/** Folders are named rather than files, so that new ones are built, after `fornax import` too. */
export function patternsFor(sources: readonly Source[], scene: Scene): { sources: string[]; exclude?: string[] } {
  const { disk, workspace, project } = scene;
  const resources = workspace.resourcesOf(project);
  const entries = entriesOf(scene);
  const wanted = sources.map(({ path }) => path);
  const tops = entries
    .flatMap(({ name }) => [
      resources.pathOf(name),
      ...resources.links.filter((link) => holds(name, link.name)).map(({ path }) => path),
    ])
    .filter((top) => wanted.some((path) => isWithin(top, path)));
  const outermost = [...new Set(tops)]
    .filter((top) => !tops.some((other) => other !== top && isWithin(other, top)))
    .sort();
  const spelled = (path: string) => (workspace.holds(path) ? disk.local(path) : path);

  const kept = new Set(wanted);
  const others = outermost
    .flatMap((top) => disk.filesBelow(top))
    .filter((path) => sourceKindOf(path) && !kept.has(path));
  const given = entries.flatMap(({ name, excluding }) =>
    excluding.map((pattern) =>
      /[*?]/.test(pattern)
        ? posix.join(spelled(resources.pathOf(name)), asGlob(pattern))
        : spelled(resources.pathOf(posix.join(name, pattern))),
    ),
  );
  // A target's `exclude` sees a file outside the project by a relative path.
  const asExcluded = (pattern: string) =>
    (posix.isAbsolute(pattern) ? disk.local(pattern) : pattern).replace(/^\.$/, '**');
  const [wantedHere, othersHere] = [wanted, others].map((paths) => paths.map((path) => disk.local(path))) as [
    string[],
    string[],
  ];
  const harmless = [...given, ...generatedFolders(scene).map((name) => spelled(resources.pathOf(name)))]
    .map(asExcluded)
    .filter((pattern) => !wantedHere.some(pathMatcher(pattern)) && othersHere.some(pathMatcher(pattern)));
  const isCovered = pathMatcher(harmless);
  const exclude = [...new Set([...harmless, ...othersHere.filter((path) => !isCovered(path))])];
  return { sources: outermost.map(spelled), ...(exclude.length > 0 && { exclude }) };
}

function entriesOf({ configuration, project }: Scene): Entry[] {
  const entries = elementsAt(configuration.element, 'sourceEntries', 'entry').map(({ attributes }) => {
    const name = trimmed(attributes.name ?? '');
    const isFull = attributes.name?.startsWith('/') && holds(project.name, name);
    return {
      name: isFull ? trimmed(name.slice(project.name.length)) : name,
      excluding: (attributes.excluding ?? '').split('|').map(trimmed).filter(Boolean),
    };
  });
  return entries.length > 0 ? entries : [{ name: '', excluding: [] }];
}

/** Eclipse builds each configuration in a folder of its name, and compiles nothing that it finds in any of them. */
function generatedFolders({ project }: Scene): string[] {
  return project.configurations.map(({ name }) => name).filter(Boolean);
}

/** Only stars and question marks are special to Eclipse. */
function asGlob(pattern: string): string {
  return /[*?]/.test(pattern) ? pattern.replace(/[()[\]{}!+@]/g, '\\$&') : pattern;
}

function trimmed(path: string): string {
  return path.replace(/^\/+|\/+$/g, '');
}
