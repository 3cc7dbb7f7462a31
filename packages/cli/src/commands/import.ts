import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Config, FornaxError, userError } from '@fornax/config';
import { prepareConfigEdit, type Value, yamlText } from '@fornax/config/edit';
import { validateConfig } from '@fornax/config/load';
import { listsTargets, sectionsOf } from '../describe-project.ts';
import { loadProjectAlone, loadUserPlugins } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { formatDiagnostic } from '../reporters/format-diagnostic.ts';
import { answer, inform } from './answer.ts';
import { shortened } from './shortened-config.ts';

const FILE = 'fornax.config.yaml';

export async function importCommand(options: CommandLine): Promise<number> {
  const { project, origin, source } = await loadProjectAlone({ ...options, config: undefined, isImport: true });
  // With a file named, one that lists its targets would be merged with them a second time.
  if (!origin || (source && listsTargets(source.data as Config))) {
    throw userError(
      'no-project-file',
      source ? 'the config alone describes this project' : 'there is no project file here to import',
      {
        remedy: 'Name a .cproject, a .sln, a .vfproj or an fpm.toml.',
      },
    );
  }
  const unsound = [...(origin.byConfiguration ?? [])].filter(([, all]) =>
    all.some(({ severity }) => severity === 'error'),
  );
  const fatal = unsound.filter(([name]) => project.lineage.includes(name)).flatMap(([, all]) => all);
  if (fatal.length > 0) throw new FornaxError(fatal);
  const { sections, ...declared } = project.declared;
  const kept = Object.entries(declared.configurations ?? {}).filter(
    ([name]) => !unsound.some(([other]) => other === name),
  );
  const config: Config = { ...declared, ...sections, version: 1, configurations: Object.fromEntries(kept) };
  // A config that lists no targets would be laid over the project file, and say everything twice.
  const data = shortened({ ...config, from: listsTargets(config) ? undefined : false }, project.root);
  if (!source) validateConfig({ file: FILE, data, executable: false, locate: () => ({ file: origin.file ?? FILE }) });

  const told = [...(origin.warnings ?? []), ...[...(origin.byConfiguration?.values() ?? [])].flat()];
  for (const each of new Map(told.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()) {
    const diagnostic = { ...each, severity: 'warning' as const };
    inform(
      options,
      { type: 'diagnostic', ...diagnostic },
      formatDiagnostic(diagnostic, project.root, (_, text) => text).trimEnd(),
    );
  }
  const text = yamlText(data);
  const leftOut = unsound.map(([name]) => name);
  const file = source?.file ?? FILE;
  const event = { type: 'imported', from: origin.file, file, leftOut };
  if (options.dryRun) {
    answer(options, { ...event, text }, text.trimEnd());
    return 0;
  }
  if (source) await addToConfig(project.root, data, options);
  else writeFileSync(join(project.root, FILE), text, { flag: 'wx' });
  const caveat = leftOut.length > 0 ? `\nLeft out, since they cannot be built here: ${leftOut.join(', ')}` : '';
  answer(options, event, `${source ? 'Added to' : 'Wrote'} ${file}. Builds no longer read ${origin.file}.${caveat}`);
  return 0;
}

/** A config that was laid over the project file is a part of `data`, and keeps its comments. */
async function addToConfig(root: string, data: unknown, options: CommandLine): Promise<void> {
  const sections = sectionsOf(await loadUserPlugins(options));
  const edit = await prepareConfigEdit(root, { path: [], value: data as Value }, { sections }).catch(
    (error: unknown) => {
      const [fault] = error instanceof FornaxError ? error.diagnostics : [];
      if (fault?.code !== 'config-not-editable') throw error;
      throw new FornaxError([{ ...fault, remedy: '`fornax import -n` prints what should take its place.' }]);
    },
  );
  edit.write();
}
