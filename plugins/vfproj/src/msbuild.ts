/** Evaluates as much of MSBuild as project files and their property sheets use: properties, item definitions and items. */
import { posix } from 'node:path';
import type { Position } from '@fornax/config';
import type { XmlElement } from '@fornax/config/xml';
import { holds } from './condition.ts';
import type { Properties } from './properties.ts';
import { type Scene, splitList } from './scene.ts';

export interface Item {
  readonly type: string;
  readonly name: string;
  /** With those of its type's definition. */
  readonly metadata: Properties;
  readonly hasOwnMetadata: boolean;
  readonly at: Position;
}

export interface Evaluated {
  readonly properties: ReadonlyMap<string, string>;
  readonly definitions: ReadonlyMap<string, Properties>;
  readonly items: readonly Item[];
}

const MOST_SHEETS = 100;

export function evaluate(root: XmlElement, scene: Scene): Evaluated {
  const properties = new Map<string, string>();
  const groups: { element: XmlElement; folder: string }[] = [];
  const sheets = new Set<string>();
  const live = (parent: XmlElement) => parent.children.filter((child) => holds(child, scene));
  const enter = (folder: string) =>
    scene.define({ MSBuildThisFileDirectory: `${posix.relative(scene.folder, folder) || '.'}/` });

  const visit = (parent: XmlElement, folder: string): void => {
    for (const element of parent.children) {
      enter(folder);
      if (!holds(element, scene)) continue;
      const { name, attributes, position } = element;
      if (name === 'PropertyGroup') {
        for (const property of element.children) {
          if (!holds(property, scene)) continue;
          properties.set(property.name, scene.substitute(property.text.trim(), property.position));
          scene.define({ [property.name]: properties.get(property.name) });
        }
      } else if (name === 'ImportGroup') visit(element, folder);
      else if (name === 'Choose') visit(live(element)[0] ?? { ...element, children: [] }, folder);
      else if (name === 'ItemGroup' || name === 'ItemDefinitionGroup') groups.push({ element, folder });
      else if (name === 'Import') importSheet(attributes.Project ?? '', folder, position);
      else if (name !== 'ProjectExtensions')
        scene.report.warn(
          'ide-unknown-option',
          `MSBuild's <${name}> is not run`,
          position,
          'Describe what it does as a task.',
        );
    }
  };
  const importSheet = (name: string, folder: string, at: Position): void => {
    // These are Visual Studio's own rules.
    if (/^\$\((VCTargetsPath|UserRootDir|MSBuild(Tools|Bin|Extensions)Path)\w*\)/.test(name)) return;
    const expanded = scene.expand(name, at);
    const path =
      expanded &&
      scene.resolve(
        name.startsWith('$(') || posix.isAbsolute(name)
          ? expanded
          : posix.join(posix.relative(scene.folder, folder), expanded),
        at,
      );
    if (!path || sheets.has(path)) return;
    const sheet = sheets.size < MOST_SHEETS ? scene.disk.readXml(path) : undefined;
    sheets.add(path);
    if (sheet) visit(sheet.root, posix.dirname(path));
    else
      scene.report.fail(
        'ide-missing-file',
        `the property sheet ${name} is not there, or is one of more than ${MOST_SHEETS}`,
        at,
        'Restore it, or remove this line.',
      );
  };
  visit(root, scene.folder);

  const definitions = new Map<string, Properties>();
  const overlay = (wider: Properties | undefined, element: XmlElement, folder: string): Properties => {
    const merged = new Map(wider);
    for (const { name, text, position } of live(element)) {
      const here = `${posix.relative(scene.folder, folder) || '.'}/`;
      const value = text
        .replaceAll(`%(${name})`, () => merged.get(name)?.value ?? '')
        .replace(/\$\(MSBuildThisFileDirectory\)/gi, () => here);
      merged.set(name, { value: unescaped(value), at: position });
    }
    return merged;
  };
  const within = (name: string) =>
    groups
      .filter(({ element }) => element.name === name)
      .flatMap(({ element, folder }) => live(element).map((child) => ({ child, folder })));
  for (const { child, folder } of within('ItemDefinitionGroup'))
    definitions.set(child.name, overlay(definitions.get(child.name), child, folder));
  const items = within('ItemGroup').flatMap(({ child, folder }) => {
    const metadata = overlay(definitions.get(child.name), child, folder);
    if (child.attributes.Include === undefined)
      scene.report.warn('ide-unknown-option', `a <${child.name}> without Include is not understood`, child.position);
    enter(folder);
    return splitList(scene.expand(child.attributes.Include ?? '', child.position) ?? '').map((name) => ({
      type: child.name,
      name: unescaped(name),
      metadata,
      hasOwnMetadata: live(child).length > 0,
      at: child.position,
    }));
  });
  return { properties, definitions, items };
}

/** Visual Studio writes the signs that MSBuild reads as %24, %28 and so on. */
function unescaped(text: string): string {
  return text.replace(/%(2[0-9a]|3[bf]|40)/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
