/** What codecov and tselect share: a .dpi file's counts, laid on the lines that a .spi file has. */
import { readFileSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { addUnit, type Coverage, type Notes, readCounts, readNotes } from '@fornax/compiler/coverage';
import type { Profile } from '@fornax/compiler/profile';
import { decodeText, userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { positionsFile } from '../places.ts';
import { type Positions, readPositions } from '../positions-file.ts';
import type { ToolCall, ToolOption } from './arguments.ts';

export const SOURCE_OPTIONS: Readonly<Record<string, ToolOption>> = {
  spi: ['FILE', 'The file that -prof-genx wrote, in place of pgopti.spi.'],
  comp: ['FILE', 'Only sources whose paths hold one of its lines, and none that follows a ~.'],
};

/** The lines of a user's list that say something, each with its number. */
export function listIn(path: string): [text: string, line: number][] {
  if (!statIfPresent(path)?.isFile()) throw userError('no-such-file', `there is no file '${path}'`);
  return decodeText(readFileSync(path))
    .split(/\r\n?|\n/)
    .map((text, index): [string, number] => [text.replace('\x1a', '').trim(), index + 1])
    .filter(([text]) => text !== '' && !text.startsWith('#'));
}

export function componentFilter({ options }: ToolCall): (path: string) => boolean {
  const lines = options.comp === undefined ? [] : listIn(options.comp).map(([text]) => text);
  const wanted = lines.filter((text) => !text.startsWith('~'));
  const unwanted = lines.filter((text) => text.startsWith('~')).map((text) => text.slice(1).trim());
  const isIn = (path: string, parts: readonly string[]) => parts.some((part) => path.includes(part));
  return (path) => (wanted.length === 0 || isIn(path, wanted)) && !isIn(path, unwanted);
}

export class LineMap {
  readonly units: readonly (Positions & { readonly parsed: Notes })[];
  readonly #call: ToolCall;
  readonly #isWanted: (path: string) => boolean;

  constructor(call: ToolCall) {
    const path = call.options.spi ?? positionsFile({});
    this.#call = call;
    this.#isWanted = componentFilter(call);
    this.units = readPositions(path).flatMap((unit) =>
      // Merged counts have no stamp.
      unit.notes ? [{ ...unit, parsed: { ...readNotes(Buffer.from(unit.notes, 'base64'), path), stamp: 0 } }] : [],
    );
  }

  /** Paths are relative to the working folder. `file` is the profile's. */
  coverageOf(profile: Profile, file: string): Coverage {
    const coverage: Coverage = new Map();
    const trained = new Map(profile.sources.map(({ key, digest }) => [key, digest]));
    const paths = new Set(profile.sources.map(({ path }) => path));
    for (const { key, path, digest, folder, given, parsed } of this.units) {
      // The same source under options that are no longer in use.
      if (!trained.has(key) && paths.has(path)) continue;
      if ((trained.get(key) || digest) !== digest) {
        const message = `left out, since ${file} is of another version of this file`;
        this.#call.report({ severity: 'warning', code: 'profile-stale', message, file: resolve(folder, given) });
        continue;
      }
      const locate = (recorded: string) => {
        const named = resolve(folder, recorded);
        // The back end may have read a copy.
        const whole = !statIfPresent(named) && basename(named) === basename(given) ? resolve(folder, given) : named;
        const isSystems = /^\/usr\/(local\/)?(include|lib)/.test(whole);
        return !isSystems && this.#isWanted(whole) ? relative('.', whole) : undefined;
      };
      const counts = profile.data.get(key);
      addUnit(coverage, parsed, counts && readCounts(counts, file, parsed), { root: folder, locate });
    }
    if (!this.units.some(({ key }) => trained.has(key))) {
      throw userError('profile-missing', 'this profile has none of the sources that the .spi file has', {
        file,
        remedy: 'Build with -prof-genx, run the program, and run profmerge.',
      });
    }
    if (coverage.size === 0) {
      const { comp } = this.#call.options;
      throw userError('no-coverage', 'no source is left to report on', {
        file: comp ?? file,
        remedy:
          comp === undefined
            ? 'Build with -prof-genx, run the program, and run profmerge.'
            : "Each line is a part of a source's whole path, without wildcards. A ~ before it leaves such sources out.",
      });
    }
    return coverage;
  }
}
