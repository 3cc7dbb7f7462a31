/** One Eclipse project, as its .project and .cproject have it. */
import { posix } from 'node:path';
import type { Position } from '@fornax/config';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import type { Disk } from '@fornax/engine/disk';
import type { BuildType } from '../tools/definition.ts';
import { Inheritance, type Tool } from '../tools/tools.ts';
import { PROJECT_FILES } from './recognise.ts';

export interface EclipseConfiguration {
  readonly id: string;
  readonly name: string;
  /** The <configuration>. */
  readonly element: XmlElement;
  /** The <cconfiguration> around it, which CDT 3 does not have. */
  readonly outer?: XmlElement;
  /** What holds the tools of the whole project. */
  readonly root: XmlElement;
  readonly toolchain: Tool;
  readonly builder?: XmlElement;
  readonly buildType: BuildType;
  readonly inheritance: Inheritance;
}

export interface EclipseProject {
  readonly name: string;
  /** Absolute. */
  readonly folder: string;
  readonly natures: readonly string[];
  /** The root of .project, and that of .cproject. */
  readonly description?: XmlElement;
  readonly cproject?: XmlElement;
  readonly configurations: readonly EclipseConfiguration[];
  readonly at: Position;
}

export function readProject(disk: Disk, folder: string): EclipseProject {
  const description = disk.readXml(posix.join(folder, '.project'))?.root;
  const file = PROJECT_FILES.map((name) => posix.join(folder, name)).find((path) => disk.isFile(path));
  const cproject = file === undefined ? undefined : disk.readXml(file)?.root;
  return {
    name: textAt(description, 'name') || posix.basename(folder),
    folder,
    natures: elementsAt(description, 'natures', 'nature').map(({ text }) => text.trim()),
    description,
    cproject,
    configurations: cproject ? configurationsOf(cproject).filter((each) => !runsFornax(each)) : [],
    at: (cproject ?? description)?.position ?? { file: disk.tracked(folder) },
  };
}

export function textAt(element: XmlElement | undefined, ...path: string[]): string {
  return elementsAt(element, ...path)[0]?.text.trim() ?? '';
}

export function storageOf(element: XmlElement | undefined, moduleId: string): XmlElement | undefined {
  return elementsAt(element, 'storageModule').find(({ attributes }) => attributes.moduleId === moduleId);
}

/** One that `fornax export cdt` wrote, or a copy of it. To build it would be to start Fornax again. */
function runsFornax({ builder }: EclipseConfiguration): boolean {
  return /(^|\/)fornax"?$/.test(builder?.attributes.command ?? '');
}

export function configurationsOf(cproject: XmlElement): EclipseConfiguration[] {
  const inheritance = new Inheritance(cproject);
  const found: { element: XmlElement; outer?: XmlElement }[] = [
    ...elementsAt(cproject, 'storageModule', 'cconfiguration').flatMap((outer) =>
      elementsAt(outer, 'storageModule', 'configuration')
        .filter(({ attributes }) => attributes.configurationName === undefined)
        .slice(0, 1)
        .map((element) => ({ element, outer })),
    ),
    ...elementsAt(cproject, 'project', 'configuration').map((element) => ({ element })),
  ];
  return found.map(({ element, outer }) => {
    const { id = '', name, parent = '', buildProperties = '' } = element.attributes;
    const root = elementsAt(element, 'folderInfo').find(({ attributes }) => !attributes.resourcePath) ?? element;
    const [chain] = elementsAt(root, 'toolChain');
    const toolchain = chain ? inheritance.of(chain) : { chain: [], base: parent };
    const [, type = 'other'] =
      /buildType\.(debug|release)/.exec(buildProperties) ??
      /\.(debug|release)\b/.exec(`${parent} ${toolchain.base}`) ??
      [];
    return {
      id: outer?.attributes.id ?? id,
      name: storageOf(outer, 'org.eclipse.cdt.core.settings')?.attributes.name ?? name ?? 'Default',
      element,
      outer,
      root,
      toolchain,
      builder: elementsAt(chain, 'builder')[0],
      buildType: type as BuildType,
      inheritance,
    };
  });
}

/** By project, the id of the configuration whose settings are taken. Empty means whichever is active. */
export function importsOf({ outer }: EclipseConfiguration): Map<string, string> {
  const containers = elementsAt(storageOf(outer, 'org.eclipse.cdt.core.externalSettings'), 'externalSettings');
  const pairs = containers.map(({ attributes }) => /^(.+);(.*)$/.exec(attributes.containerId ?? '') ?? []);
  return new Map(pairs.flatMap(([, name, id = '']) => (name === undefined ? [] : [[name, id]])));
}
