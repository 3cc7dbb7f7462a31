import type { Flavor } from '@fornax/compiler';
import type { DriverCommand } from '@fornax/compiler/driver';
import { DEFAULT_SETTINGS, type Settings, userError } from '@fornax/config';
import { CacheFolder } from '@fornax/engine';
import { cacheSettings } from '../../cache-settings.ts';
import { interruptible } from '../../interruption.ts';
import { chooseBackEnd } from '../back-end.ts';
import { Session } from '../session.ts';
import { Store } from '../store.ts';
import { familiesOf, type IpoFile } from './objects.ts';

export function toolCommand(name: string): DriverCommand {
  return { name, compiler: name, front: 'icc', dialect: 'intel', language: 'c' };
}

/** xiar and xild use the toolchain that made the objects, whatever FORNAX_TOOLCHAIN says. */
export function inToolSession(
  name: string,
  { files, settings }: { files: readonly IpoFile[]; settings?: Partial<Settings> },
  run: (session: Session, signal: AbortSignal) => Promise<number>,
): Promise<number> {
  const command = toolCommand(name);
  const backEnd = chooseBackEnd(command);
  const family = familyOf(files, backEnd.family);
  const all = { ...DEFAULT_SETTINGS, optimize: undefined, dialect: command.dialect, ...settings };
  const line = { settings: all, driver: { inputs: [] }, options: [], diagnostics: [] };
  return interruptible(async (signal) => {
    const session = new Session(
      command,
      line,
      { ...backEnd, family },
      new Store(new CacheFolder(cacheSettings())),
      signal,
    );
    try {
      return await run(session, signal);
    } catch (error) {
      if (signal.aborted) return 1;
      throw error;
    } finally {
      session.close();
    }
  });
}

function familyOf(files: readonly IpoFile[], named: Flavor | undefined): Flavor | undefined {
  const [first, second] = familiesOf(files, { onlySlim: true });
  if (!second) return first ?? [...familiesOf(files)][0] ?? named;
  const [gcc, llvm] = (['gcc', 'llvm'] as const).map(
    (family) => files.find((file) => familiesOf([file], { onlySlim: true }).has(family))?.path,
  );
  throw userError(
    'compiler-version',
    `${gcc} holds GCC's code for IPO and ${llvm} holds LLVM's, which cannot be mixed`,
    {
      remedy: 'Remove the old objects and archives, and compile them all with one FORNAX_TOOLCHAIN.',
    },
  );
}
