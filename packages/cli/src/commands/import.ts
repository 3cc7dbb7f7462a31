import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Config, FornaxError, isMap, userError } from '@fornax/config';
import { yamlText } from '@fornax/config/edit';
import { validateConfig } from '@fornax/config/load';
import { listsTargets } from '../describe-project.ts';
import { loadProjectAlone } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { formatDiagnostic } from '../reporters/format-diagnostic.ts';
import { answer, inform } from './answer.ts';

const FILE = 'fornax.config.yaml';
/** These come first, in this order. The keys of `LAST` end a map. */
const FIRST = [
  'version',
  'name',
  'release',
  'description',
  'aliases',
  'extends',
  'kind',
  'main',
  'sources',
  'exclude',
  'uses',
  'match',
];
const LAST = ['files', 'tasks', 'targets', 'defaultConfiguration', 'configurations'];
/** Maps whose keys are the user's names. */
const NAMED = [
  'defines',
  'env',
  'tasks',
  'targets',
  'configurations',
  'tests',
  'dependencies',
  'libraries',
  'overrides',
];

export async function importCommand(options: CommandLine): Promise<number> {
  const { project, origin, source } = await loadProjectAlone({ ...options, config: undefined, isImport: true });
  if (source && !options.dryRun) {
    throw userError('would-overwrite', 'this project has a config already', {
      file: source.file,
      remedy: 'Move it away. `fornax import -n` prints what would take its place.',
    });
  }
  if (!origin) {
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
  const data = shortened({ ...config, from: listsTargets(config) ? undefined : false });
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
  const event = { type: 'imported', from: origin.file, file: FILE, leftOut };
  if (options.dryRun) answer(options, { ...event, text }, text.trimEnd());
  else {
    writeFileSync(join(project.root, FILE), text, { flag: 'wx' });
    const caveat = leftOut.length > 0 ? `\nLeft out, since they cannot be built here: ${leftOut.join(', ')}` : '';
    answer(options, event, `Wrote ${FILE}. Builds no longer read ${origin.file}.${caveat}`);
  }
  return 0;
}

/** Without what is empty, and in the order that a person would write. */
function shortened(value: unknown, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => shortened(item));
  if (!isMap(value)) return value;
  const isNamed = NAMED.includes(key);
  const says = ([name, each]: [string, unknown]) => {
    if (each === undefined || isNamed) return each !== undefined;
    const isEmpty = Array.isArray(each) ? each.length === 0 : isMap(each) && Object.keys(each).length === 0;
    // An empty list of sources makes a library of headers, and an empty `dispatch` overrules a wider one.
    return isEmpty ? ['sources', 'dispatch', 'headers'].includes(name) : true;
  };
  const rank = (name: string) =>
    isNamed ? 0 : FIRST.includes(name) ? FIRST.indexOf(name) - FIRST.length : LAST.indexOf(name) + 1;
  return Object.fromEntries(
    Object.entries(value)
      .map(([name, each]): [string, unknown] => [name, shortened(each, isNamed ? '' : name)])
      .filter(says)
      .sort(([a], [b]) => rank(a) - rank(b)),
  );
}
