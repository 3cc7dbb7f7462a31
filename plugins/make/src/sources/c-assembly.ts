import { posix } from 'node:path';
import { scanAssembly, sourceKindOf, tidyPath } from '@fornax/compiler';
import type { BuildContext } from '@fornax/engine';
import type { HeaderFinder } from './header-finder.ts';
import type { Source } from './source.ts';

/** Adds what the assembler reads to what the preprocessor does. It looks in its working folder, then in the include folders. */
export function followAssembly(
  { files, memo }: BuildContext,
  preprocessed: Omit<Source, 'isProgram' | 'needsNormalizing'>,
  finder: HeaderFinder | undefined,
): Source {
  const { path, compiler } = preprocessed;
  const scanOf = (file: string) =>
    memo.remember(`assembly ${file}`, '', (reader) => scanAssembly(reader.read(file) ?? Buffer.alloc(0)));
  const texts = new Set([path, ...preprocessed.includes]);
  const lateDirs = new Set(preprocessed.lateDirs);
  const reads = new Set<string>();
  for (const file of texts) {
    for (const { name, binary } of scanOf(file).reads) {
      const find = (dirs: readonly string[]) =>
        dirs.map((dir) => tidyPath(name.startsWith('/') ? name : `${dir}/${name}`)).find((each) => files.isFile(each));
      let hit = find(['.', ...compiler.settings.includeDirs, ...lateDirs]);
      const folder = hit === undefined ? finder?.folderOf(name, file) : undefined;
      if (folder !== undefined) hit = find([...lateDirs.add(folder)]);
      if (hit !== undefined) reads.add(hit);
      if (hit !== undefined && !binary) texts.add(hit);
    }
  }
  const scans = [...texts].map(scanOf);
  const { definitions, compiledFrom } = scanOf(path);
  const isProgram = definitions.includes('main') && compiledFrom === undefined;
  return {
    ...preprocessed,
    isProgram,
    includes: [...texts].slice(1),
    lateDirs: [...lateDirs],
    needsNormalizing: scans.some(({ needsNormalizing }) => needsNormalizing),
    assembly: { reads: [...reads], compiledFrom },
    c: {
      main: isProgram ? 'yes' : 'no',
      definitions,
      mayRunAtStartup: false,
      usesIncbin: scans.some(({ readsFiles }) => readsFiles),
    },
  };
}

/** Drops what `-S` or `-save-temps` left behind: a compiler's translation of another of the paths. */
export function withoutTranslations(sources: Source[], paths: readonly string[]): Source[] {
  if (sources.every(({ assembly }) => assembly?.compiledFrom === undefined)) return sources;
  const stemOf = (path: string) => posix.parse(path).name;
  const originals = paths.filter((path) => (sourceKindOf(path)?.language ?? 'asm') !== 'asm');
  const names = new Set(originals.flatMap((path) => [posix.basename(path), stemOf(path)]));
  return sources.filter(
    ({ path, assembly }) =>
      assembly?.compiledFrom === undefined || !(names.has(assembly.compiledFrom) || names.has(stemOf(path))),
  );
}
