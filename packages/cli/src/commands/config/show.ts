import { realpathSync, statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { FLAG_LISTS, isMap, listsSources, nearestName, SETTING_KEYS, splitWords, userError } from '@fornax/config';
import { loadProjectAlone } from '../../load-project.ts';
import type { CommandLine } from '../../options.ts';
import { answer } from '../answer.ts';
import { type Layer, layersOf } from './layers.ts';

interface Row {
  readonly setting: string;
  readonly value: unknown;
  /** In words. */
  readonly from: string;
  readonly file?: string;
  readonly line?: number;
}

export async function showSettings(
  options: CommandLine,
  given: string | undefined,
  named: string | undefined,
): Promise<number> {
  const described = await loadProjectAlone(options);
  const { project, warnings = [] } = described;
  const errors = warnings.filter(({ severity }) => severity === 'error');
  if (errors[0]) throw userError(errors[0].code, errors[0].message, errors[0]);
  const file =
    given === undefined ? undefined : sourceAt(resolve(options.directory ?? '.', given), given, project.root);
  const { targets = {} } = project.config;
  const isListed = listsSources(project.config);
  if (named !== undefined && isListed && !Object.hasOwn(targets, named)) {
    const nearest = nearestName(named, Object.keys(targets));
    throw userError('unknown-target', `there is no target named '${named}'`, {
      remedy: nearest && `Did you mean '${nearest}'?`,
    });
  }
  const holders = file === undefined ? [] : project.targetsListing(file);
  for (const target of named !== undefined || holders.length === 0 ? [named] : holders) {
    const layers = layersOf(described, options, target, file);
    const language = file === undefined ? undefined : sourceKindOf(file)?.language;
    const isForOthers = (key: string) => language !== undefined && key.endsWith('Flags') && key !== `${language}Flags`;
    const { toolchain, dialect, compilerVersion, compilers } = project;
    const values: Record<string, unknown> = {
      toolchain,
      dialect,
      compilerVersion,
      compilers,
      ...project.settingsFor(target, file),
    };
    const settings = ['toolchain', 'dialect', 'compilerVersion', 'compilers', ...SETTING_KEYS]
      .filter((key) => values[key] !== undefined && !isForOthers(key))
      .flatMap((key) => rowsOf(key, values[key], layers));
    const isExcluded = file !== undefined && (project.excludes(file, target) || (isListed && holders.length === 0));
    const subject = [file, target !== undefined && `target ${target}`, `configuration ${project.configuration}`]
      .filter(Boolean)
      .join(', ');
    const event = {
      type: 'settings',
      file,
      target,
      configuration: project.configuration,
      excluded: isExcluded,
      settings,
    };
    answer(
      options,
      event,
      [`${subject}${isExcluded ? ' (excluded from the build)' : ''}`, ...tableOf(settings)].join('\n'),
    );
  }
  return 0;
}

function sourceAt(path: string, given: string, root: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw userError('no-such-file', `there is no file '${given}'`, {
      remedy: 'Name a source, by its path from the current folder.',
    });
  }
  return relative(root, resolve(realpathSync(resolve(path, '..')), path.split('/').at(-1) ?? ''));
}

/** A list or a map has a row for each run of entries that came from one place. */
function rowsOf(key: string, value: unknown, all: readonly Layer[]): Row[] {
  const afresh = all.findLastIndex(({ values }) => (values.replaces as string[] | undefined)?.includes(key));
  const layers = all.slice(Math.max(afresh, 0)).filter(({ values }) => values[key] !== undefined);
  const row = (setting: string, shown: unknown, layer: Layer | undefined, entry?: PropertyKey): Row => {
    const { file, line } = layer?.locate([key, ...(entry === undefined ? [] : [entry])]) ?? {};
    return { setting, value: shown, from: layer?.title ?? 'default', file, line };
  };
  if (isMap(value)) {
    return Object.entries(value).map(([name, each]) =>
      row(
        `${key}.${name}`,
        each,
        layers.findLast(({ values }) => Object.hasOwn(values[key] as object, name)),
        name,
      ),
    );
  }
  if (!Array.isArray(value)) return [row(key, value, layers.at(-1))];
  const entriesOf = ({ values }: Layer): unknown[] => {
    const given = values[key];
    return typeof given === 'string' && FLAG_LISTS.some((list) => list === key) ? splitWords(given) : [given].flat();
  };
  const offered = layers.flatMap((layer) => entriesOf(layer).map((entry, index) => ({ entry, index, layer })));
  const rows: (Row & { value: unknown[] })[] = [];
  for (const entry of value) {
    const position = offered.findIndex((each) => each.entry === entry);
    const [found] = position < 0 ? [] : offered.splice(position, 1);
    const next = { ...row(key, undefined, found?.layer ?? layers.at(-1), found?.index), value: [entry] };
    const last = rows.at(-1);
    if (last?.from === next.from && last.file === next.file && last.line === next.line) last.value.push(entry);
    else rows.push(next);
  }
  return rows;
}

function tableOf(rows: readonly Row[]): string[] {
  const cells = rows.map(({ setting, value, from, file, line }) => [
    setting,
    Array.isArray(value) ? value.join(' ') : String(value),
    file === undefined ? from : `${from}, ${[file, line].filter(Boolean).join(':')}`,
  ]);
  const [first = 0, second = 0] = [0, 1].map((column) =>
    Math.min(48, Math.max(...cells.map((row) => row[column]?.length ?? 0))),
  );
  return cells.map(
    ([setting = '', value = '', from = '']) => `  ${setting.padEnd(first)}  ${value.padEnd(second)}  ${from}`,
  );
}
