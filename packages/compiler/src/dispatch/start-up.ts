/** The C code that makes one file of a program's variants. */
import { DEFAULT_SETTINGS, type Settings } from '@fornax/config';
import LAUNCHER from './launcher.c?raw';
import { type Level, LEVELS } from './levels.ts';
import NOTE from './note.h?raw';
import VARIANT from './variant.c?raw';

/** The launcher is linked into the baseline, and the other into each variant. */
export const START_UP_SOURCES = { launcher: NOTE + LAUNCHER, variant: NOTE + VARIANT };

/** None of the user's options apply, since this code runs on every processor. `programs` are the paths of the variants. */
export function startUpSettings(
  { dialect, addressBits }: Settings,
  programs: ReadonlyMap<Level, string> = new Map(),
): Settings {
  const defines = [...programs].map(([level, path]) => [`PROGRAM_${LEVELS.indexOf(level) + 1}`, quoted(path)] as const);
  return {
    ...DEFAULT_SETTINGS,
    dialect,
    addressBits,
    optimize: 0,
    debug: false,
    cFlags: ['-fPIC', '-std=gnu11', '-w'],
    defines: Object.fromEntries(defines),
  };
}

/** C and the assembler read this alike. */
function quoted(path: string): string {
  const bytes = Buffer.from(path).toString('latin1');
  return `"${bytes.replace(/[^\w /.-]/g, (letter) => `\\${letter.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
}
