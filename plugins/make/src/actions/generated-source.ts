import { posix } from 'node:path';
import { type FortranLayout, preprocessFortran, type SourceFiles } from '@fornax/compiler';
import { type Action, type BuildContext, digestOf, type Fact } from '@fornax/engine';
import { respell } from '../sources/respelling.ts';
import type { Source } from '../sources/source.ts';

/** Text that Fornax makes from a Fortran source, and that the back end compiles in its place. */
export interface GeneratedSource {
  readonly file: NonNullable<Action['generated']>;
  readonly layout: FortranLayout;
  /** What the text depends on, besides the source and its includes. */
  readonly facts: readonly Fact[];
}

export function generatedSourceOf(
  { path, fortran, compiler }: Source,
  { project, files }: BuildContext,
): GeneratedSource | undefined {
  if (!fortran?.fpp) return undefined;
  const { options, digest } = fortran.fpp;
  const { layout, scan } = fortran;
  const name = digestOf(JSON.stringify([path, digest, layout, scan.locatedDirs])).slice(0, 16);
  const epoch = scan.usesTimeMacros ? files.variable('SOURCE_DATE_EPOCH') : undefined;
  const includeDirs = [...options.includeDirs, ...scan.locatedDirs];
  const sourceFiles: SourceFiles = {
    read: (file) => files.read(file),
    respell: compiler.settings.windowsPaths ? (spelled, folders) => respell(files, spelled, folders) : undefined,
  };
  return {
    file: {
      path: `${project.privateDir}/generated/${name}/${posix.basename(path)}`,
      content: () =>
        preprocessFortran(path, { ...options, ...layout, includeDirs }, sourceFiles, {
          lineMarkers: true,
          forBackEnd: true,
          withoutFpp: !scan.preprocessed,
          epoch,
        }).text,
    },
    layout: { ...layout, preprocess: false },
    facts: [['preprocessor', '', FORNAX_BUILD_ID]],
  };
}
