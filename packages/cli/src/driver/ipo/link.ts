/** A link optimises whatever was compiled with -ipo, whether or not its own command line has that option. */
import type { Settings } from '@fornax/config';
import type { Session } from '../session.ts';
import { withMendedArchives } from './archives.ts';
import { withRecordedLimits } from './limits.ts';
import { type IpoFile, needsPic } from './objects.ts';

export interface IpoLink {
  readonly settings: Settings;
  readonly words: readonly string[];
}

export async function ipoLink(
  session: Session,
  files: readonly IpoFile[],
  given: readonly string[],
  isPartial: boolean,
): Promise<IpoLink> {
  const { settings } = session.line;
  const { name } = session.toolchain;
  const objects = files.flatMap((file) => file.objects).filter(({ family }) => family === name);
  if (objects.length === 0) return { settings, words: given };
  const areFat = objects.every(({ isFat }) => isFat);
  if (settings.ipo === false && areFat) return { settings, words: [...given, '-fno-lto'] };
  return {
    settings: {
      ...withRecordedLimits(settings, files),
      ipo: true,
      fatObjects: name === 'gcc' ? areFat : objects.some(({ isFat }) => isFat),
    },
    words: [
      ...(await withMendedArchives(session, files, given)),
      // -g alone means -O0, which must not undo the options of the objects' compiles.
      ...(settings.optimize === undefined && settings.debug && !areAllOwn(session, files) ? ['-O2'] : []),
      ...(isPartial && name === 'gcc' ? realCodeFlags(settings, files) : []),
    ],
  };
}

/** Otherwise GCC's partial link gives intermediate code again, and inlines nothing, as if for a shared library. */
export function realCodeFlags(settings: Settings, files: readonly IpoFile[]): string[] {
  return ['-flinker-output=nolto-rel', ...(settings.pic || needsPic(files) ? [] : ['-fPIE'])];
}

function areAllOwn({ workspace }: Session, files: readonly IpoFile[]): boolean {
  return files.every(({ path }) => workspace.holds(path));
}
