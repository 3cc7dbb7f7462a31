/**
 * lld keeps the machine code of each file under a digest of all that went into it, so a relink compiles only what an
 * edit reaches. It renames an entry into place when complete, and prunes the folder that it uses.
 */
import { readdirSync, rmSync, statSync } from 'node:fs';
import { type Action, type BuildContext, digestOf } from '@fornax/engine';

const KEPT_HOURS = 7 * 24;
const POLICY = `prune_interval=10m:prune_after=${KEPT_HOURS}h:cache_size_bytes=2g`;
/** A file that comes from the cache is not compiled, so these would tell nothing of it. */
const WATCHES_PASSES = /opt-remarks|pass-remarks|^-Rpass|optimization-record|save-temps|lto-emit-|^-gsplit-dwarf/;

export function isThinLink({ kind, command: { args } }: Action): boolean {
  return (
    kind === 'link' &&
    args.includes('-flto=thin') &&
    args.findLast((arg) => /^(-fuse-ld|--ld-path)=/.test(arg)) === '-fuse-ld=lld'
  );
}

export function withThinCache(link: Action, { project }: BuildContext): Action | undefined {
  const { command } = link;
  if (command.args.some((arg) => WATCHES_PASSES.test(arg) || arg.includes('thinlto-cache'))) return undefined;
  // lld's own digest knows only the number of its release, which a patched build shares.
  const linker = digestOf(JSON.stringify(link.facts?.({ found: [] }) ?? [])).slice(0, 16);
  const options = [`--thinlto-cache-dir=${project.privateDir}/thinlto/${linker}`, `--thinlto-cache-policy=${POLICY}`];
  return {
    ...link,
    command: { ...command, args: [...command.args, ...options.flatMap((each) => ['-Xlinker', each])] },
  };
}

/** Removes what lld does not: the folders of linkers that are out of use, and what a killed link was writing. */
export function tidyThinCache({ project, files, request }: BuildContext): void {
  if (request.dryRun) return;
  const top = files.absolute(`${project.privateDir}/thinlto`);
  for (const folder of entriesOf(top)) {
    const entries = entriesOf(folder);
    const isAbandoned = isOlder(folder, KEPT_HOURS) && isOlder(`${folder}/llvmcache.timestamp`, KEPT_HOURS);
    const unfinished = entries.filter((path) => path.endsWith('.tmp.o') && isOlder(path, 1));
    for (const path of isAbandoned ? [folder] : unfinished) rmSync(path, { recursive: true, force: true });
  }
}

function entriesOf(folder: string): string[] {
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? readdirSync(folder).map((name) => `${folder}/${name}`) : [];
}

function isOlder(path: string, hours: number): boolean {
  return (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < Date.now() - hours * 3_600_000;
}
