import type { TargetConfig } from '@fornax/config';
import type { EclipseConfiguration } from './project.ts';

export interface Artifact {
  readonly kind: NonNullable<TargetConfig['kind']>;
  /** Its variables are not expanded. */
  readonly name: string;
  readonly prefix: string;
  readonly extension: string;
}

const KINDS = { exe: 'executable', lib: 'static-library', so: 'shared-library' } as const;
const EXTENSIONS = { exe: '', lib: 'a', so: 'so' };

export function artifactOf({ element, toolchain }: EclipseConfiguration): Artifact {
  const {
    buildArtefactType = '',
    buildProperties = '',
    parent = '',
    artifactName,
    artifactExtension,
  } = element.attributes;
  const stated = /buildArtefactType\.(exe|staticLib|sharedLib)/.exec(`${buildArtefactType} ${buildProperties}`)?.[1];
  const named = stated ?? /\.(exe|lib|ar|so)\./.exec(`${parent}. ${toolchain.base}.`)?.[1] ?? 'exe';
  const type = named === 'exe' ? 'exe' : named === 'sharedLib' || named === 'so' ? 'so' : 'lib';
  return {
    kind: KINDS[type],
    name: artifactName || '${ProjName}',
    prefix: type === 'exe' ? '' : 'lib',
    extension: artifactExtension ?? EXTENSIONS[type],
  };
}

/** Whether the user's own build files do the work. */
export function isMakefileProject({ builder, element }: EclipseConfiguration): boolean {
  const { managedBuildOn, superClass = '' } = builder?.attributes ?? {};
  const isBare = element.attributes.parent?.endsWith('.emptycfg') === true && !element.attributes.buildArtefactType;
  return managedBuildOn === undefined ? superClass.endsWith('.default.builder') || isBare : managedBuildOn === 'false';
}
