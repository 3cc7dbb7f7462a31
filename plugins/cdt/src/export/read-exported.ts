import { type Config, mergeConfigs } from '@fornax/config';
import { Report } from '@fornax/config/ide';
import { elementsAt } from '@fornax/config/xml';
import type { ForeignProject, ProjectSearch } from '@fornax/engine';
import { configurationsOf, type EclipseProject } from '../read/project.ts';
import { Scene } from '../read/scene.ts';
import type { Workspace } from '../read/workspace.ts';
import { addedEntries } from './added-entries.ts';
import type { Stored } from './stored.ts';

/** A project that Fornax exported is built by its config file. Without that, it is built by the copy that it holds. */
export async function readExported(
  project: EclipseProject,
  { config: data, owned, at }: Stored,
  workspace: Workspace,
  { from, hasConfig, isImport }: ProjectSearch,
): Promise<ForeignProject | undefined> {
  const isAsked = isImport === true || from !== undefined;
  if (data === undefined || !project.cproject || (!isAsked && (hasConfig || JSON.stringify(data) === '{}')))
    return undefined;
  const { validateConfig } = await import('@fornax/config/load');
  let config: Config = validateConfig({ file: at.file, data, executable: false, locate: () => at });
  const report = new Report();
  for (const configuration of configurationsOf(project.cproject)) {
    const own = owned.find(({ id }) => id === configuration.id);
    if (!own) continue;
    const scene = new Scene(workspace, project, configuration, report);
    for (const { language, list, value, at: entry } of addedEntries(configuration, own)) {
      const text = scene.variables.expand(value, entry);
      const path = list === 'includePath' ? scene.pathOf(text.replace(/^"(.*)"$/s, '$1'), entry.position) : text;
      const flags =
        path === undefined
          ? []
          : [`-${{ includePath: 'I', definedSymbols: 'D', undefDefinedSymbols: 'U' }[list]}${path}`];
      config = mergeConfigs(config, { configurations: { [own.configuration]: { [`${language}Flags`]: flags } } });
    }
    for (const option of elementsAt(configuration.root, 'toolChain', 'tool', 'option')) {
      const { value, name, superClass } = option.attributes;
      if (value === undefined) continue;
      const message = `the option '${name ?? superClass}' was set in Eclipse, and is not used: Fornax builds this configuration`;
      report.warn(
        'ide-unknown-option',
        message,
        option.position,
        'Give its flag under `flags` in a fornax.config.yaml.',
      );
    }
  }
  const known = Object.entries(config).filter(([key]) => !['sections', 'plugins', 'from'].includes(key));
  return { ...Object.fromEntries(known), origin: { file: at.file, locate: () => at, warnings: report.diagnostics } };
}
