import { posix } from 'node:path';
import type { FileRule, SettingsLayer } from './schema.ts';
import { FLAG_LISTS } from './setting-keys.ts';
import { splitWords } from './words.ts';

const PATH_OPTION = /^(-I|-L|-isystem|-iquote|-idirafter|@)(.*)$/s;

/** A dependency's settings, with their paths spelled from the main project's folder, where the compilers run. */
export function rebaseLayer<Layer extends SettingsLayer & { files?: FileRule[] }>(
  layer: Layer,
  directory: string,
): Layer {
  if (directory === '.') return layer;
  const moved = (path: string) => (posix.isAbsolute(path) ? path : posix.join(directory, path));
  const rebased = {
    ...layer,
    includeDirs: layer.includeDirs?.map(moved),
    precompiledHeader: layer.precompiledHeader && moved(layer.precompiledHeader),
    files: layer.files?.map((rule) => rebaseLayer(rule, directory)),
  };
  for (const key of FLAG_LISTS) {
    const given = layer[key];
    const words = typeof given === 'string' ? splitWords(given) : (given ?? []);
    const movedWords = words.map((word, index) => {
      const [, option, path] = PATH_OPTION.exec(word) ?? [];
      if (path) return `${option}${moved(path)}`;
      return PATH_OPTION.exec(words[index - 1] ?? '')?.[2] === '' || /^[^-].*\.(a|o|so)$/.test(word)
        ? moved(word)
        : word;
    });
    Object.assign(rebased, { [key]: movedWords });
  }
  return rebased;
}
