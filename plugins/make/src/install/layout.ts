import { posix } from 'node:path';
import { userError } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { variantPathsOf } from '../dispatch/index.ts';
import type { Plan } from '../plan.ts';
import { ListedTarget } from '../targets/listed-target.ts';
import { productFilesOf } from '../targets/products.ts';
import type { Target } from '../targets/target.ts';
import { cmakePackage } from './cmake-package.ts';
import { headersOf } from './headers.ts';
import { describeLibrary } from './library-interface.ts';
import { pkgConfigFiles } from './pkg-config.ts';

/** One file below the prefix: a copy of one of the project's, a text, or a symbolic link. */
export interface Entry {
  readonly path: string;
  readonly from?: string;
  readonly text?: string;
  readonly linkTo?: string;
  readonly isExecutable?: boolean;
  /** Files of an earlier installation that would be loaded in its place. */
  readonly outdates?: readonly string[];
}

/** `named` is what the user asked for, which is installed whatever the config says. */
export async function layoutOf(
  context: BuildContext,
  { wanted, planner, toolchain }: Plan,
  named: readonly string[],
): Promise<Entry[]> {
  const { project } = context;
  const inPrefix = (path: string) => posix.relative(project.outputDir, path);
  const chosen = wanted.filter(({ spec, isSecondary }) => named.length > 0 || (spec.config.install ?? !isSecondary));
  const used = ({ usage }: Target) => planner.librariesOf(usage);
  const own = chosen.filter((target) => target instanceof ListedTarget).filter(({ kind }) => kind !== 'executable');
  const libraries = [...new Set([...own, ...own.flatMap(used)])];
  const forRunning = chosen.flatMap(used).filter(({ kind }) => kind === 'shared-library');

  // Libraries go first, so that a new program never meets an old one.
  const made = new Set(context.actions.flatMap(({ kind, outputs }) => (kind === 'link' ? outputs[0]?.path : [])));
  const products = [...new Set([...libraries, ...forRunning, ...chosen])].flatMap(({ spec, kind, path }): Entry[] => [
    {
      path: inPrefix(path),
      from: path,
      isExecutable: kind !== 'static-library',
      outdates: variantPathsOf(spec).map(inPrefix),
    },
    ...variantPathsOf(spec).flatMap((from) =>
      made.has(from) ? { path: inPrefix(from), from, isExecutable: true } : [],
    ),
    ...productFilesOf(spec).links.map((link) => ({ path: inPrefix(link), linkTo: posix.basename(path) })),
  ]);
  const modulesOf = (library: ListedTarget): Entry[] => {
    const parents = library.units
      .flatMap(({ source }) => source.fortran?.scan.modules ?? [])
      .filter((module) => module.hasSeparateProcedures);
    // With these, users can write submodules of their own.
    const extra = new Map(parents.map(({ name }) => [toolchain.moduleFile(name), toolchain.submoduleFile(name)]));
    return library.moduleFiles.flatMap(({ built, published }) =>
      [posix.basename(built), extra.get(posix.basename(built)) ?? []].flat().map((name) => ({
        path: posix.join(inPrefix(posix.dirname(published)), name),
        from: posix.join(posix.dirname(built), name),
      })),
    );
  };
  const described = libraries.map((library) => {
    const [modules, headers] = [modulesOf(library), headersOf(context, library)];
    const folders = [...modules.map(({ path }) => posix.dirname(path)), ...(headers.length > 0 ? ['include'] : [])];
    const includeDirs = [...new Set(folders)].sort().reverse();
    return {
      files: [...modules, ...headers],
      face: describeLibrary(context, toolchain, library, used(library), includeDirs),
    };
  });
  const faces = await Promise.all(described.map(({ face }) => face));
  return withoutRepeats(context, [
    ...products,
    ...described.flatMap(({ files }) => files),
    ...faces.flatMap(({ runTimeArchive: archive }) =>
      archive ? { path: `lib/lib${archive.name}.a`, from: archive.from } : [],
    ),
    ...pkgConfigFiles(project, faces),
    ...cmakePackage(project, faces),
  ]);
}

function withoutRepeats({ files }: BuildContext, entries: readonly Entry[]): Entry[] {
  const contentOf = ({ from, text, linkTo }: Entry) => (from === undefined ? (text ?? linkTo) : files.digest(from));
  const byPath = new Map<string, Entry>();
  for (const entry of entries) {
    const other = byPath.get(entry.path);
    if (other && contentOf(other) !== contentOf(entry)) {
      const both = `${other.from ?? 'one library'} and ${entry.from ?? 'another'}`;
      throw userError('install-clash', `${both} would both be installed as ${entry.path}`, {
        remedy: "Rename one, or choose each library's files with `headers`.",
      });
    }
    byPath.set(entry.path, entry);
  }
  return [...byPath.values()];
}
