/** Turns the baseline's link into that of a variant. */
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Link } from '@fornax/compiler';
import type { Level } from '@fornax/compiler/dispatch';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import type { Session } from '../session.ts';
import { membersOf } from './archive-members.ts';
import { variantOf } from './carried.ts';

/** `carriers` are the objects and archives that have variants. */
export async function argumentsFor(
  session: Session,
  link: Link,
  carriers: readonly string[],
  level: Level,
): Promise<string[]> {
  const top = session.workspace.newFolder();
  // Each folder with a carrier gets a shadow, which is searched just before it.
  const shadows = new Map<string, string>();
  const standIns = new Map<string, string>();
  for (const path of new Set(carriers.map((each) => resolve(each)))) {
    const shadow = shadows.get(dirname(path)) ?? `${top}/${shadows.size}`;
    shadows.set(dirname(path), shadow);
    mkdirSync(shadow, { recursive: true });
    const standIn = `${shadow}/${basename(path)}`;
    await writeVariant(session, link, path, level, standIn);
    standIns.set(path, standIn);
    const rival = path.replace(/\.a$/, '.so');
    if (rival !== path && statIfPresent(rival)) symlinkSync(rival, `${shadow}/${basename(rival)}`);
  }
  const replaced = (word: string, index: number, words: readonly string[]): string[] => {
    const searched = word.startsWith('-L')
      ? shadows.get(resolve(word.slice(2) || (words[index + 1] ?? '')))
      : undefined;
    return searched ? [`-L${searched}`, word] : [standIns.get(resolve(word)) ?? word];
  };
  return [
    ...link.args.flatMap((word, index, words) =>
      word.startsWith('-Wl,') ? word.split(',').flatMap(replaced).join() : replaced(word, index, words),
    ),
    // For those that LIBRARY_PATH names.
    ...(link.driver?.libraryDirs ?? []).flatMap((dir) => shadows.get(resolve(dir))?.replace(/^/, '-L') ?? []),
  ];
}

async function writeVariant(session: Session, link: Link, path: string, level: Level, output: string): Promise<void> {
  const { toolchain, workspace } = session;
  const whole = readFileSync(path);
  const members = membersOf(whole, path);
  if (!members) return writeFileSync(output, variantOf(whole, level, path) ?? whole);
  const inputs = members.map(([name, bytes]) => {
    const member = `${workspace.newFolder()}/${name}`;
    writeFileSync(member, variantOf(bytes, level, `${path}(${name})`) ?? bytes);
    return member;
  });
  // The index is made afresh, since a variant may define other symbols.
  const archiving = toolchain.archive({ output, inputs, compilers: link.driver ? [link.driver] : [] });
  const { status, stderr } = await workspace.run(archiving);
  if (status !== 0)
    throw userError('tool-failed', `its ${level} code could not be archived:\n${stderr.toString()}`, { file: path });
}
