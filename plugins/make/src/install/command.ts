import { chmodSync, copyFileSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { userError } from '@fornax/config';
import { type CommandContext, errorCode } from '@fornax/engine';
import { planOf } from '../plan.ts';
import { type Entry, layoutOf } from './layout.ts';

export interface InstallOptions {
  readonly targets: readonly string[];
  readonly prefix?: string;
  readonly dryRun?: boolean;
}

export async function installCommand(context: CommandContext, options: InstallOptions): Promise<number> {
  const { targets, prefix = '~/.local', dryRun = false } = options;
  // The shell leaves the ~ of --prefix=~/x alone.
  const final = resolve(context.directory, prefix.replace(/^~(?=\/|$)/, homedir));
  const { DESTDIR = '' } = process.env;
  const top = DESTDIR === '' ? final : join(resolve(context.directory, DESTDIR), final);
  let entries: Entry[] = [];
  const { ok } = await context.build({
    targets: targets.length > 0 ? targets : await namesInstalledUnasked(context),
    quiet: dryRun,
    async onEnd(result, build) {
      const plan = planOf(build);
      if (result.ok && plan) entries = await layoutOf(build, plan, targets);
    },
  });
  if (!ok || context.signal.aborted) return 1;
  if (entries.length === 0) {
    throw userError('nothing-to-install', 'there is nothing to install', {
      remedy: 'Tests and examples are left out. Name a target, or give it `install: true`.',
    });
  }
  for (const entry of entries) {
    const path = join(top, entry.path);
    if (!dryRun) place(entry, top, context.root);
    context.print(`${dryRun ? 'would install' : 'installed'} ${path}`, { type: 'installed', path, dryRun });
  }
  return 0;
}

/** None, which means a plain build, unless that would leave out a target that is to be installed. */
async function namesInstalledUnasked(context: CommandContext): Promise<string[]> {
  const targets = Object.entries((await context.loadProject()).config.targets ?? {});
  if (!targets.some(([, target]) => target.default === false && target.install)) return [];
  const { listing } = await (await import('../list.ts')).survey(context);
  const usual = (listing?.targets ?? []).filter((target) => target.default).map(({ name }) => name);
  return [...usual, ...targets.filter(([, { install }]) => install).map(([name]) => name)];
}

/** By renaming, so that a running program keeps its old file and nobody sees half of the new one. */
function place(entry: Entry, top: string, root: string): void {
  const path = join(top, entry.path);
  const temporary = join(dirname(path), `.fornax-${process.pid}`);
  let hasFolder = false;
  try {
    mkdirSync(dirname(path), { recursive: true });
    hasFolder = true;
    rmSync(temporary, { force: true });
    if (entry.linkTo !== undefined) symlinkSync(entry.linkTo, temporary);
    else {
      if (entry.from === undefined) writeFileSync(temporary, entry.text ?? '');
      else copyFileSync(resolve(root, entry.from), temporary);
      chmodSync(temporary, entry.isExecutable ? 0o755 : 0o644);
    }
    for (const old of entry.outdates ?? []) rmSync(join(top, old), { force: true });
    renameSync(temporary, path);
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    if (hasFolder) rmSync(temporary, { force: true });
    throw userError('cannot-install', `cannot install ${path} (${code})`, {
      remedy: 'Give --prefix a folder that you may write to and that has room, or stage the files with DESTDIR.',
    });
  }
}
