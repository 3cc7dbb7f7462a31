import { FPM_MANIFEST, type TargetConfig, userError } from '@fornax/config';
import type { FileTracker, ForeignProject } from '@fornax/engine';
import { Dependencies } from './dependencies.ts';
import { definesOf, versionOf } from './macros.ts';
import { type FpmPackage, type KeyPath, listOf, localPath, readPackage } from './manifest.ts';
import { type Program, programsOf, type Role, ROLES } from './programs.ts';
import { Sources } from './sources.ts';

/** The config that says what an fpm.toml says. */
export async function describePackage(
  files: FileTracker,
  directory: string,
  bytes: Uint8Array,
): Promise<ForeignProject> {
  const pkg = await readPackage(files, directory, bytes);
  const { manifest } = pkg;
  const dependencies = new Dependencies(pkg);
  const uses = dependencies.add(manifest.dependencies, ['dependencies']);
  const settings = settingsOf(pkg, uses);
  const includeDirs = listOf(manifest.library?.['include-dir'] ?? 'include')
    .map(localPath)
    .filter((folder) => files.isFolder(pkg.path(folder)));
  const sources = new Sources(pkg, settings, includeDirs);
  const { library, members } = libraryOf(pkg, sources, includeDirs);
  const programs = pkg.isMain ? ROLES.flatMap((role) => programsOf(pkg, sources, role, members)) : [];
  const extraUses = pkg.isMain ? usesByRole(pkg, dependencies) : undefined;
  const isUmbrella = programs.length === 0 && uses.length > 0;
  const hasLibrary = members.size > 0 || includeDirs.length > 0 || !pkg.isMain || isUmbrella;
  if (!hasLibrary && programs.length === 0) {
    throw userError('no-sources', `the package '${manifest.name}' has no library and no program`, {
      ...pkg.locate(['library', 'source-dir']),
      remedy: 'Put modules in src/ or a program in app/, or say where they are with `source-dir`.',
    });
  }

  const targets = new Map<string, TargetConfig>();
  const keyPaths = new Map<string, KeyPath>();
  const freeName = (...choices: string[]) => {
    const isFree = (name: string) => !targets.has(name) && !dependencies.keyPaths.has(name);
    let name = choices.find(isFree);
    for (let count = 2; name === undefined; count++) name = [`${choices.at(-1)}-${count}`].find(isFree);
    return name;
  };
  const linkFlags = linkFlagsOf(listOf(manifest.build?.link));
  const isNameTaken = programs.some(({ name }) => name === manifest.name);
  const libraryKey = freeName(...(isNameTaken ? [] : [manifest.name]), `lib${manifest.name}`);
  if (hasLibrary) {
    for (const [index, kind] of libraryKinds(pkg, members.size > 0).entries()) {
      const key = index === 0 ? libraryKey : freeName(`${libraryKey}-static`);
      targets.set(key, { ...library, kind, uses, linkFlags });
      keyPaths.set(key, ['library']);
    }
  }
  for (const program of programs) {
    const key = freeName(program.name, `${program.name}-${program.role}`);
    targets.set(key, {
      ...programTarget(pkg, program),
      uses: [...new Set([...(hasLibrary ? [libraryKey] : uses), ...(extraUses?.[program.role] ?? [])])],
      linkFlags: [...linkFlagsOf(program.link), ...(hasLibrary ? [] : linkFlags)],
    });
    keyPaths.set(key, program.keyPath);
  }

  const locate = ([section, key = '', field, index]: KeyPath) => {
    const name = String(key);
    const used = section === 'targets' && field === 'uses' ? targets.get(name)?.uses?.[Number(index)] : undefined;
    const table = section === 'targets' && used === undefined ? keyPaths : dependencies.keyPaths;
    return pkg.locate([...(table.get(used ?? name) ?? []), ...(field === undefined ? [] : [field])]);
  };
  return {
    name: manifest.name,
    release: versionOf(pkg),
    ...settings,
    findTests: false,
    dependencies: Object.fromEntries(dependencies.entries),
    targets: Object.fromEntries(targets),
    origin: { file: pkg.path(FPM_MANIFEST), locate, warnings: pkg.warnings },
  };
}

function settingsOf(pkg: FpmPackage, uses: readonly string[]) {
  const { fortran = {}, preprocess } = pkg.manifest;
  const form = fortran['source-form'] ?? 'free';
  return {
    sourceForm: form === 'default' ? undefined : form,
    implicitNone: fortran['implicit-typing'] !== true,
    explicitInterfaces: fortran['implicit-external'] !== true,
    // fpm builds unoptimised unless told otherwise, so a package's results are those of the plain maths functions.
    vectorMathFunctions: false,
    preprocess: preprocess?.cpp && true,
    defines: definesOf(pkg, preprocess?.cpp?.macros, []),
    openmp: uses.includes('openmp') || undefined,
  };
}

/** It names its folder rather than its files, so that it also gets those that a task generates there. */
function libraryOf(pkg: FpmPackage, sources: Sources, includeDirs: string[]) {
  const { manifest } = pkg;
  const folder = localPath(manifest.library?.['source-dir'] ?? 'src');
  const all = sources.within(folder, true);
  const members = new Set(all.filter((file) => sources.isTaken(file) && !sources.isProgram(file)));
  const library: TargetConfig = {
    outputName: manifest.name,
    sources: members.size > 0 ? [folder] : [],
    exclude: all.filter((file) => !members.has(file)),
    includeDirs,
    install: manifest.install?.library ?? false,
  };
  return { library, members };
}

/** Programs link the first. */
function libraryKinds({ manifest, isMain }: FpmPackage, hasSources: boolean): TargetConfig['kind'][] {
  const types = listOf(manifest.library?.type);
  if (!hasSources || !types.includes('shared')) return ['static-library'];
  return isMain && types.includes('static') ? ['shared-library', 'static-library'] : ['shared-library'];
}

/** fpm lets a program use what was declared for another, and manifests rely on it. */
function usesByRole({ manifest }: FpmPackage, dependencies: Dependencies): Record<Role, string[]> {
  const development = dependencies.add(manifest['dev-dependencies'], ['dev-dependencies']);
  const declared = (role: Role) =>
    (manifest[role] ?? []).flatMap((entry, index) =>
      dependencies.add(entry.dependencies, [role, index, 'dependencies']),
    );
  const executable = declared('executable');
  return {
    executable,
    example: [...declared('example'), ...development, ...executable],
    test: [...declared('test'), ...development, ...executable],
  };
}

function programTarget({ manifest }: FpmPackage, { role, main, sources }: Program): TargetConfig {
  return {
    kind: 'executable',
    main,
    sources: [...sources],
    test: role === 'test',
    default: role !== 'test',
    install: role === 'executable' || (role === 'test' && manifest.install?.test === true),
  };
}

function linkFlagsOf(libraries: readonly string[]): string[] {
  return libraries.map((name) => `-l${name}`);
}
