import { type Config, FornaxError, patternList, userError } from '@fornax/config';
import { prepareConfigEdit, type PreparedEdit, type Value, valueOfYaml } from '@fornax/config/edit';
import { FileTracker, Journal } from '@fornax/engine';
import { sectionsOf } from '../../describe-project.ts';
import { loadProjectAlone, loadUserPlugins, projectRoot, readSource } from '../../load-project.ts';
import type { CommandLine } from '../../options.ts';
import { answer } from '../answer.ts';

type Path = readonly (string | number)[];

export async function useConfiguration(options: CommandLine, name: string): Promise<number> {
  const { project } = await loadProjectAlone({ ...options, config: name });
  const { file } = await change({ ...options, config: undefined }, ['defaultConfiguration'], [project.configuration]);
  const event = { type: 'config-changed', file, key: ['defaultConfiguration'], value: project.configuration };
  answer(options, event, `${project.configuration} ${options.dryRun ? 'would be' : 'is now'} the default, by ${file}.`);
  return 0;
}

/** Without `words`, the key is taken out. */
export async function setKey(
  options: CommandLine,
  key: string,
  words: readonly string[] | undefined,
  { target, file: pattern }: { target?: string; file?: string },
): Promise<number> {
  const scope = [
    ...(options.config === undefined ? [] : ['configurations', await configurationNamed(options)]),
    ...(target === undefined ? [] : ['targets', target]),
  ];
  const keys = (key.match(/"[^"]*"|[^.[\]]+/g) ?? []).map((part) =>
    /^\d+$/.test(part) ? Number(part) : part.replace(/^"(.*)"$/, '$1'),
  );
  if (keys.length === 0)
    throw userError('usage', 'the key is empty', { remedy: 'Give one such as optimize or defines.NLEV.' });
  let path: Path = [...scope, ...keys];
  let readings: (Value | undefined)[] = words ? readingsOf(words) : [undefined];
  let wrap = (value: Value | undefined) => value;
  if (pattern !== undefined) {
    const source = await readSource(new FileTracker(projectRoot(options), new Journal()), '.');
    const within = scope.reduce<unknown>(
      (part, name) => (part as Record<string, unknown> | undefined)?.[name],
      source?.data,
    );
    const rules = [(within as Config | undefined)?.files ?? []].flat();
    const index = rules.findLastIndex(({ match }) => patternList(match).join('\0') === patternList(pattern).join());
    path = [...scope, 'files', ...(index < 0 && words ? [] : [index < 0 ? rules.length : index, ...keys])];
    if (index < 0 && words) {
      const nested = (value: Value | undefined) =>
        keys.reduceRight<Value | undefined>((inner, name) => ({ [name]: inner }), value) as object;
      wrap = (value) => [...rules, { match: pattern, ...nested(value) }] as Value;
    }
  }
  readings = readings.map(wrap);
  const { file, isChanged, value } = await change(options, path, readings);
  const verb = !isChanged ? 'Nothing to change in' : options.dryRun ? 'Would change' : 'Changed';
  answer(options, { type: 'config-changed', file, key: path, value, changed: isChanged }, `${verb} ${file}.`);
  return 0;
}

/** A new name makes a new configuration. */
async function configurationNamed(options: CommandLine): Promise<string> {
  const { config: name = '' } = options;
  const { configurations = {} } = (await loadProjectAlone({ ...options, config: 'release' })).project.declared;
  const alias = Object.entries(configurations).find(([, { aliases }]) => aliases?.includes(name));
  return Object.hasOwn(configurations, name) ? name : (alias?.[0] ?? name);
}

/** What the words may mean, the likeliest first. The schema decides. */
function readingsOf(words: readonly string[]): Value[] {
  const [text = ''] = words;
  if (words.length > 1) return [words, words.join(' ')];
  const parsed = valueOfYaml(text);
  // As text, 1.0 stays a real and a # starts no comment.
  const isFaithful =
    /^\s*[[{"']/.test(text) || (typeof parsed !== 'object' && String(parsed) === text) || text === 'null';
  return [
    ...(isFaithful && parsed !== undefined ? [parsed] : []),
    text,
    [text],
    ...(typeof parsed === 'number' ? [parsed] : []),
  ];
}

async function change(
  options: CommandLine,
  path: Path,
  readings: readonly (Value | undefined)[],
): Promise<{ file: string; isChanged: boolean; value?: Value }> {
  const root = projectRoot(options);
  const sections = sectionsOf(await loadUserPlugins(options));
  let fault: unknown;
  for (const value of readings) {
    let edit: PreparedEdit;
    try {
      edit = await prepareConfigEdit(root, { path, value }, { sections });
    } catch (error) {
      if (!(error instanceof FornaxError)) throw error;
      fault = error.diagnostics[0]?.code === 'config-not-editable' ? error : (fault ?? error);
      continue;
    }
    // A config that loads now must still load, which its schema alone does not show.
    const load = (configOnTrial?: PreparedEdit['source']) => loadProjectAlone({ ...options, configOnTrial });
    if (edit.source)
      await load(edit.source).catch(async (error: unknown) =>
        load().then(
          () => Promise.reject(error as Error),
          () => undefined,
        ),
      );
    if (!options.dryRun) edit.write();
    return { file: edit.file, isChanged: edit.source !== undefined, value };
  }
  throw fault;
}
