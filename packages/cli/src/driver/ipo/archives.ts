import { copyFileSync, chmodSync, symlinkSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import type { Session } from '../session.ts';
import type { IpoFile } from './objects.ts';

/** gcc-ar or llvm-ar. AR has no say, since under make it names xiar itself. */
export async function ipoArchiver({ toolchain, line }: Session): Promise<string> {
  const compiler = await toolchain.compiler('c', { ...line.settings, ipo: true });
  return toolchain.archive({ output: '', inputs: [], compilers: [compiler] }).program;
}

/** The words of a link, with a mended copy in place of each archive whose index lacks GCC's objects. */
export async function withMendedArchives(
  session: Session,
  files: readonly IpoFile[],
  words: readonly string[],
): Promise<readonly string[]> {
  const faulty = files.filter(({ lacksIndex }) => lacksIndex);
  if (faulty.length === 0 || session.toolchain.name !== 'gcc') return words;
  const program = await ipoArchiver(session);
  const copies = new Map<string, string>();
  const searched: string[] = [];
  for (const { path, members } of faulty) {
    const folder = session.workspace.newFolder();
    const copy = `${folder}/${basename(path)}`;
    if (!members) {
      copyFileSync(path, copy);
      chmodSync(copy, 0o600);
    }
    const args = members ? ['qcsT', copy, ...members] : ['s', copy];
    const { status, stderr } = await session.workspace.run({ program, args });
    if (status !== 0) {
      throw userError('tool-failed', `${path} has no index of its objects for IPO:\n${stderr.toString()}`, {
        remedy: 'Make it again with xiar.',
      });
    }
    copies.set(path, copy);
    if (words.some((word) => word.split(',').includes(path) || word === path)) continue;
    // It is found through -l, which must still prefer the shared library beside it.
    const shared = resolve(path.replace(/\.a$/, '.so'));
    if (path.endsWith('.a') && statIfPresent(shared)) symlinkSync(shared, `${folder}/${basename(shared)}`);
    searched.push(`-L${folder}`);
  }
  const mended = (word: string) => copies.get(word) ?? word;
  return [
    ...searched,
    ...words.map((word) => (word.startsWith('-Wl,') ? word.split(',').map(mended).join() : mended(word))),
  ];
}
