import { sourceKindOf } from '@fornax/compiler';
import { CDT_PROJECT, type Project, userError } from '@fornax/config';
import { changeText } from '@fornax/config/edit';
import { elementsAt, parseXmlFile, type XmlElement } from '@fornax/config/xml';
import { type FileTracker, listFiles } from '@fornax/engine';
import { configurationsOf, storageOf, textAt } from '../read/project.ts';
import { addedEntries, entriesOfView, keyOfEntry } from './added-entries.ts';
import { buildSystemOf, configurationId, type Exported, idOf, wholeConfiguration } from './configuration.ts';
import { MODULE_ID, type Owned, storedNode, storedOf } from './stored.ts';
import { type View, viewsOf } from './views.ts';
import { appending, element, replacing, type Splice, spliced, xmlText } from './xml-text.ts';

export interface CdtExport {
  readonly files: FileTracker;
  /** The project, through each configuration to export. */
  readonly projects: readonly [Project, ...Project[]];
  /** The config file's content, if that alone describes the project. */
  readonly config?: unknown;
  /** The project was read from the .cproject, so any copy of a config in it stays, with what was added in Eclipse. */
  readonly keepsCopy: boolean;
  /** How Eclipse is to start Fornax. */
  readonly command: readonly string[];
}

const SETTINGS = 'org.eclipse.cdt.core.settings';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const EMPTY_CPROJECT = `${DECLARATION}<?fileVersion 4.0.0?><cproject storage_type_id="org.eclipse.cdt.core.XmlProjectDescriptionStorage">
\t<storageModule moduleId="${SETTINGS}"/>
</cproject>
`;
const BUILDERS = ['genmakebuilder', 'ScannerConfigBuilder'].map(
  (name) => `org.eclipse.cdt.managedbuilder.core.${name}`,
);
const NATURES = [
  'core.cnature',
  'core.ccnature',
  'managedbuilder.core.managedBuildNature',
  'managedbuilder.core.ScannerConfigNature',
].map((name) => `org.eclipse.cdt.${name}`);

/** The new content of .project and .cproject. Nothing is written. */
export function exportCdt(request: CdtExport): Map<string, Buffer> {
  const { files, projects } = request;
  const sources = listFiles(files, '.').filter((path) => sourceKindOf(path));
  const blank = element('projectDescription', {}, [
    element('name', {}, projects[0].name),
    element('comment', {}, ''),
    ...['projects', 'buildSpec', 'natures'].map((name) => element(name)),
  ]);
  const edited = (
    file: string,
    empty: string,
    splicesFor: (root: XmlElement, text: string) => Splice[],
  ): [string, Buffer] => {
    const bytes = files.read(file) ?? Buffer.from(empty);
    const { root, text } = parseXmlFile(bytes, file);
    const changed = changeText(bytes, (raw) =>
      spliced(raw, raw.length === text.length ? splicesFor(root, text) : refuse(file)),
    );
    return [file, changed ?? refuse(file)];
  };
  if (files.isFile('.cdtbuild') && !files.isFile(CDT_PROJECT)) refuse('.cdtbuild');
  return new Map([
    edited('.project', `${DECLARATION}${xmlText(blank)}\n`, (root, text) => descriptionSplices(root, text, sources)),
    edited(CDT_PROJECT, EMPTY_CPROJECT, (root, text) => configurationSplices(root, text, sources, request)),
  ]);
}

function refuse(file: string): never {
  throw userError('would-overwrite', 'this file is of a kind or an encoding that Fornax cannot add to', {
    file,
    remedy: 'Let a current Eclipse save the project again, or move the file away.',
  });
}

/** One that is a CDT project already keeps its natures, since they decide what its own configurations compile. */
function descriptionSplices(root: XmlElement, text: string, sources: readonly string[]): Splice[] {
  if (root.name !== 'projectDescription') refuse('.project');
  const natures = elementsAt(root, 'natures', 'nature').map((nature) => nature.text.trim());
  const builders = elementsAt(root, 'buildSpec', 'buildCommand').map((command) => textAt(command, 'name'));
  const hasFortran = sources.some((path) => sourceKindOf(path)?.language === 'fortran');
  const wanted = [...NATURES, ...(hasFortran ? ['org.eclipse.photran.core.fnature'] : [])];
  const additions = {
    buildSpec: BUILDERS.filter((name) => !builders.includes(name)).map((name) =>
      element('buildCommand', {}, [
        element('name', {}, name),
        element('triggers', {}, 'clean,full,incremental,'),
        element('arguments'),
      ]),
    ),
    natures: natures.some((name) => name.endsWith('.managedBuildNature'))
      ? []
      : wanted.filter((name) => !natures.includes(name)).map((name) => element('nature', {}, name)),
  };
  return Object.entries(additions).flatMap(([name, nodes]) => {
    const [parent] = elementsAt(root, name);
    return parent ? appending(text, parent, nodes) : appending(text, root, [element(name, {}, nodes)]);
  });
}

function configurationSplices(
  root: XmlElement,
  text: string,
  sources: readonly string[],
  request: CdtExport,
): Splice[] {
  const { projects, command } = request;
  const isFromCopy = request.keepsCopy && storedOf(root)?.config !== undefined;
  const config = isFromCopy ? { ...projects[0].declared, sections: undefined } : request.config;
  const settings = (root.name === 'cproject' && storageOf(root, SETTINGS)) || refuse(CDT_PROJECT);
  const before = storedOf(root)?.owned ?? [];
  const present = configurationsOf(root);
  const others = present.filter(({ id }) => !before.some((own) => own.id === id));
  const owned: Owned[] = [];
  const splices: Splice[] = [];
  const added: Exported[] = [];
  for (const project of projects) {
    const { configuration } = project;
    const own = before.find((each) => each.configuration === configuration);
    const old = present.find(({ id }) => id === own?.id);
    const { root: view, narrower } = viewsOf(project, sources);
    const written = entriesOfView(view).map(keyOfEntry);
    const kept = old && own ? addedEntries(old, own).filter((entry) => !written.includes(keyOfEntry(entry))) : [];
    const exported: Exported = {
      id: old?.id ?? configurationId(project.name, configuration),
      name: old?.name ?? (others.length > 0 ? `Fornax ${configuration}` : configuration),
      configuration,
      description: project.config.configurations?.[configuration]?.description,
      root: kept.reduce<View>(
        (all, { language, list, value }) => ({
          ...all,
          [language]: { ...all[language], [list]: [...all[language][list], value] },
        }),
        view,
      ),
      narrower,
      command,
    };
    owned.push({ id: exported.id, configuration, written });
    const module = storageOf(old?.outer, 'cdtBuildSystem');
    if (module) splices.push(replacing(text, module, buildSystemOf(exported)));
    else added.push(exported);
  }
  const gone = present.filter((each) => !others.includes(each) && !owned.some(({ id }) => id === each.id));
  const stored = storageOf(root, MODULE_ID);
  const { name } = projects[0];
  const title = element('project', { id: idOf(`${name}.null`), name });
  return [
    ...splices,
    ...gone.flatMap(({ outer }) => (outer ? replacing(text, outer, undefined) : [])),
    ...appending(text, settings, added.map(wholeConfiguration)),
    ...(stored ? [replacing(text, stored, storedNode(config, owned))] : []),
    ...appending(text, root, [
      ...(storageOf(root, 'cdtBuildSystem')
        ? []
        : [element('storageModule', { moduleId: 'cdtBuildSystem', version: '4.0.0' }, [title])]),
      ...(stored ? [] : [storedNode(config, owned)]),
    ]),
  ];
}
