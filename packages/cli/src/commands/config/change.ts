import { isDeepStrictEqual } from 'node:util';
import { type FileRule, FornaxError, patternList, resolveAlias, userError } from '@fornax/config';
import { prepareConfigEdit, type PreparedEdit, type Value, valueAt, valueOfYaml, withValue } from '@fornax/config/edit';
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
    ...(options.config === undefined ? [] : ['configurations', await configurationNamed(options, options.config)]),
    ...(target === undefined ? [] : ['targets', target]),
  ];
  const keys = (key.match(/"[^"]*"|[^.[\]]+/g) ?? []).map((part) =>
    /^\d+$/.test(part) ? Number(part) : part.replace(/^"(.*)"$/, '$1'),
  );
  if (keys.length === 0)
    throw userError('usage', 'the key is empty', { remedy: 'Give one such as optimize or defines.NLEV.' });
  const given = words && readingsOf(words);
  const { path, readings = [undefined] } =
    pattern === undefined
      ? { path: [...scope, ...keys], readings: given }
      : await inFileRule(options, scope, pattern, keys, given);
  const { file, isChanged, value } = await change(options, path, readings);
  const verb = !isChanged ? 'Nothing to change in' : options.dryRun ? 'Would change' : 'Changed';
  answer(options, { type: 'config-changed', file, key: path, value, changed: isChanged }, `${verb} ${file}.`);
  return 0;
}

/** A key of the last rule with that pattern. If there is none, a value makes a new rule. */
async function inFileRule(
  options: CommandLine,
  scope: Path,
  pattern: string,
  keys: Path,
  readings: readonly Value[] | undefined,
): Promise<{ path: Path; readings: readonly Value[] | undefined }> {
  const source = await readSource(new FileTracker(projectRoot(options), new Journal()), '.');
  const rules = [valueAt(source?.data as Value | undefined, [...scope, 'files']) ?? []].flat() as FileRule[];
  const index = rules.findLastIndex(({ match }) => isDeepStrictEqual(patternList(match), patternList(pattern)));
  if (index >= 0 || !readings)
    return { path: [...scope, 'files', index < 0 ? rules.length : index, ...keys], readings };
  return {
    path: [...scope, 'files'],
    readings: readings.map((value) => [...rules, withValue({ match: pattern }, keys, value)] as Value),
  };
}

/** A new name makes a new configuration. */
async function configurationNamed(options: CommandLine, name: string): Promise<string> {
  const { project } = await loadProjectAlone({ ...options, config: 'release' });
  return resolveAlias(name, project.declared.configurations);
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
