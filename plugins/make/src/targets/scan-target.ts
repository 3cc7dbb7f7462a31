import { sourceKindOf } from '@fornax/compiler';
import { patternList, type SettingsLayer, userError } from '@fornax/config';
import type { Scanned } from '../libraries/inference.ts';
import { filesMatching } from '../sources/matching.ts';
import { Pool } from '../sources/pool.ts';
import type { Planning } from '../units/resolver.ts';
import type { Spec } from './package.ts';
import { compileLayersOf, type Usage } from './usage.ts';

export function layersOf({ context: { files } }: Planning, usage: Usage, needsPic: boolean): SettingsLayer[] {
  return [...compileLayersOf(usage, (path) => files.isFolder(path)), ...(needsPic ? [{ pic: true }] : [])];
}

/** Reads the sources that a target lists. */
export async function scanListed(planning: Planning, spec: Spec, usage: Usage, needsPic: boolean): Promise<Scanned> {
  const { project } = spec.pkg;
  const mainFile = spec.config.main && project.path(spec.config.main);
  const options = { project, target: spec.key, layers: layersOf(planning, usage, needsPic) };
  const paths = [...new Set([...(mainFile === undefined ? [] : [mainFile]), ...sourcePaths(planning, spec)])];
  if (mainFile !== undefined && !planning.context.files.isFile(mainFile)) {
    const remedy = "Paths are relative to the config file's folder.";
    throw userError('no-sources', `there is no file ${mainFile}`, {
      ...project.locate(['targets', spec.key, 'main']),
      remedy,
    });
  }
  return { spec, usage, options, mainFile, pool: new Pool(await planning.catalog.load(paths, options)) };
}

export function sourcePaths({ context }: Planning, { pkg: { project }, key, config }: Spec): string[] {
  const patterns = patternList(config.sources);
  // A library of headers alone says so with an empty list.
  const isEmptyLibrary = config.kind === 'static-library' && config.sources !== undefined;
  if (patterns.length === 0 && config.main === undefined && !isEmptyLibrary) {
    throw userError('no-sources', `the target '${key}' has no sources, although other targets list theirs`, {
      ...project.locate(['targets', key]),
      remedy: 'Give it `sources`.',
    });
  }
  return patterns.flatMap((pattern, index) => {
    const matching = filesMatching(context.files, project, pattern, context.generatedSources);
    if (matching.some(sourceKindOf) || (matching.length > 0 && patterns.length > 1)) return matching;
    throw userError('no-sources', `'${pattern}' matches no Fortran, C or C++ source`, {
      ...project.locate(['targets', key, 'sources', index]),
      remedy: "Paths are relative to the config file's folder. Correct it, or take it out.",
    });
  });
}
