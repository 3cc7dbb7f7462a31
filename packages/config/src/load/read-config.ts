import type { Loader } from 'cosmiconfig';
import { resolve } from 'node:path';
import { userError } from '../diagnostic.ts';
import { CONFIG_FILE_NAMES } from '../file-names.ts';
import { decodeText } from '../text.ts';
import type { ConfigSource, ReadFile } from './config-source.ts';
import { treeSource } from './formats/tree.ts';
import { SourceText } from './source-text.ts';

export const MAX_CONFIG_MEBIBYTES = 1;
export const MANIFEST = 'package.json';
export const MANIFEST_KEY = 'fornax';

/** Finds and reads the config in `root`. Every file that could change the answer is asked of `readFile`. */
export async function readConfig(root: string, readFile: ReadFile): Promise<ConfigSource | undefined> {
  const files = CONFIG_FILE_NAMES.flatMap((file) => {
    const bytes = readFile(file);
    return bytes ? [{ file, bytes }] : [];
  });
  const inManifest = await readManifestKey(readFile);
  const names = [...files.map(({ file }) => file), ...(inManifest ? [`the "fornax" key of ${MANIFEST}`] : [])];
  const [found] = files;
  if (!found) return inManifest;
  if (names.length > 1) {
    throw userError('config-ambiguous', `the project has more than one config: ${names.join(' and ')}`, {
      file: found.file,
      remedy: 'Keep one and remove the rest.',
    });
  }
  return load(root, SourceText.decode(found.file, found.bytes, MAX_CONFIG_MEBIBYTES), readFile);
}

async function readManifestKey(readFile: ReadFile): Promise<ConfigSource | undefined> {
  const bytes = readFile(MANIFEST);
  if (!bytes || !decodeText(bytes).includes(`"${MANIFEST_KEY}"`)) return undefined;
  const source = SourceText.decode(MANIFEST, bytes, MAX_CONFIG_MEBIBYTES);
  const entry = (await import('./formats/json.ts')).parseJson(source, MANIFEST_KEY);
  return entry && treeSource(source, entry);
}

/** The loaders parse `source`, not cosmiconfig's own reading of the file, which assumes UTF-8 and may be later. */
async function load(root: string, source: SourceText, readFile: ReadFile): Promise<ConfigSource> {
  const yaml: Loader = async () => treeSource(source, (await import('./formats/yaml.ts')).parseYaml(source));
  const json: Loader = async () => treeSource(source, (await import('./formats/json.ts')).parseJson(source));
  const toml: Loader = async () => treeSource(source, (await import('./formats/toml.ts')).parseToml(source));
  const script: Loader = async () => (await import('./formats/script.ts')).runScript(root, source, readFile);
  const { createExplorer } = await import('./explorer.ts');
  const loaders = { '.yaml': yaml, '.yml': yaml, '.json': json, '.toml': toml, default: script };
  const result = await createExplorer(CONFIG_FILE_NAMES, loaders).load(resolve(root, source.file));
  if (result && !result.isEmpty) return result.config as ConfigSource;
  if (source.text.trim() === '') return treeSource(source, undefined);
  throw userError('config-changed', `${source.file} changed while it was being read`, {
    file: source.file,
    remedy: 'Run the command again.',
  });
}
