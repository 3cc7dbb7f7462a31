import { FornaxError, nearestName, type Project, userError } from '@fornax/config';
import type { LoadedProject } from '@fornax/engine';
import { removeCheckouts } from './checkout.ts';
import { DependencyFolders, type DependencyHost, type User } from './folders.ts';
import { keyOf, LOCK_FILE, type Pin, writeLock } from './lock-file.ts';
import { Pins } from './pins.ts';

export type UpdateHost = DependencyHost & Pick<LoadedProject, 'loadConfig'>;

export interface PinChange {
  readonly name: string;
  /** Commits. `from` is absent for a new pin, and `to` for one that nothing needs any more. */
  readonly from?: string;
  readonly to?: string;
}

/**
 * Pins the named git dependencies, or all, to what their revisions mean now, and fetches whatever else is missing.
 * The lock changes only if all of that works. Call it only while the project is locked.
 */
export async function updateDependencies(
  host: UpdateHost,
  names: readonly string[],
  dryRun: boolean,
): Promise<PinChange[]> {
  const isWhole = names.length === 0;
  const before = await Pins.locked(host).catch((error: unknown) => {
    if (isWhole && error instanceof FornaxError && error.diagnostics[0]?.code === 'lock-damaged') return [];
    throw error;
  });
  const pins = new Pins(host, isWhole ? [] : before.filter(({ name }) => !names.includes(name)), false);
  const reached = await visitAll(host, new DependencyFolders(host, pins));
  checkNames(host, names, reached);
  // The pin of a dependency that is redirected to a folder is kept for when it no longer is.
  const redirected = Object.entries(host.project.config.overrides ?? {}).flatMap(([name, { git, path }]) =>
    git === undefined && path !== undefined ? name : [],
  );
  const dormant = before.filter((pin) => redirected.includes(pin.name));
  const kept = [...dormant, ...(isWhole ? pins.used.values() : pins.all)];
  const after = [...new Map(kept.map((pin) => [keyOf(pin), pin])).values()];
  if (!dryRun && (after.length > 0 || host.files.isFile(LOCK_FILE))) writeLock(host.files, after);
  if (!dryRun && isWhole) removeCheckouts(host.files.root, pins.folders);
  return changesBetween(before, after);
}

/** Gives the names of all dependencies. */
async function visitAll({ project: root, loadConfig }: UpdateHost, folders: DependencyFolders): Promise<Set<string>> {
  const reached = new Set<string>();
  const visited = new Set([root.root]);
  const users: User[] = [{ project: root, name: undefined }];
  for (const user of users) {
    for (const name of Object.keys(user.project.config.dependencies ?? {})) {
      if (user.name !== undefined && (name === root.config.name || isOnlyForPrograms(user.project, name))) continue;
      reached.add(name);
      const { folder, realFolder } = await folders.resolve(user, name);
      const loaded = visited.has(realFolder) ? undefined : await loadConfig?.(folder);
      visited.add(realFolder);
      if (loaded) users.push({ name, project: root.dependency(folder, loaded.config, loaded.locate) });
    }
  }
  return reached;
}

/** Those who use a project's libraries do not need what only its tests and programs use. */
function isOnlyForPrograms({ config, uses }: Project, name: string): boolean {
  const users = Object.values(config.targets ?? {}).filter((target) =>
    target.uses?.some((used) => used.split('/')[0] === name),
  );
  return (
    !uses.includes(name) &&
    users.length > 0 &&
    users.every(({ kind = 'executable', sources, main }) => kind === 'executable' && (sources ?? main) !== undefined)
  );
}

function checkNames(host: UpdateHost, names: readonly string[], reached: ReadonlySet<string>): void {
  const remedyFor = (name: string) => {
    const nearest = nearestName(name, reached);
    return nearest ? `Did you mean '${nearest}'?` : `The dependencies are: ${[...reached].join(', ') || 'none'}.`;
  };
  const unknown = names.find((name) => !reached.has(name));
  if (unknown !== undefined)
    throw userError('unknown-dependency', `there is no dependency named '${unknown}'`, { remedy: remedyFor(unknown) });
  for (const name of Object.keys(host.project.config.overrides ?? {}).filter((each) => !reached.has(each))) {
    host.report({
      severity: 'warning',
      code: 'unused-override',
      message: `no project depends on '${name}', so this override does nothing`,
      ...host.project.locate(['overrides', name]),
      remedy: remedyFor(name),
    });
  }
}

function changesBetween(before: readonly Pin[], after: readonly Pin[]): PinChange[] {
  const commitIn = (pins: readonly Pin[], name: string) => pins.find((pin) => pin.name === name)?.commit;
  return [...new Set([...before, ...after].map(({ name }) => name))]
    .sort()
    .map((name) => ({ name, from: commitIn(before, name), to: commitIn(after, name) }))
    .filter(({ from, to }) => from !== to);
}
