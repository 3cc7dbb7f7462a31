import { basename } from 'node:path';
import { textToBytes } from '../source/encoding.ts';
import type { IncludeSearch } from '../source/include-search.ts';
import { originOf, type Place } from '../source/mapped-text.ts';

const quoted = (path: string) => `"${textToBytes(path).replace(/["\\]/g, '\\$&')}"`;

/** What cpp itself writes when it cannot tell the time. Reading must give the same result at any hour. */
const UNKNOWN_TIME: Readonly<Record<string, string>> = {
  __DATE__: '"??? ?? ????"',
  __TIME__: '"??:??:??"',
  __TIMESTAMP__: '"??? ??? ?? ??:??:?? ????"',
};

export function timesAt(clock: Date): Readonly<Record<string, string>> {
  const [weekday, , month, year, time] = clock.toUTCString().split(/,? /);
  const date = `${month} ${String(clock.getUTCDate()).padStart(2)}`;
  return {
    __DATE__: `"${date} ${year}"`,
    __TIME__: `"${time}"`,
    __TIMESTAMP__: `"${weekday} ${date} ${time} ${year}"`,
  };
}

/** Undefined unless `epoch` is seconds since 1970, as SOURCE_DATE_EPOCH should be. */
export function fixedClock(epoch = ''): Date | undefined {
  return /^\d{1,11}$/.test(epoch) ? new Date(Number(epoch) * 1000) : undefined;
}

/** The values of macros that depend on where and when they are used. */
export class ComputedMacros {
  usedTime = false;
  readonly #search: IncludeSearch;
  readonly #clock: Date | undefined;
  #counter = 0;

  constructor(search: IncludeSearch, clock: Date | undefined) {
    this.#clock = clock;
    this.#search = search;
  }

  valueAt(name: string, call: Place): string {
    switch (name) {
      case '__LINE__':
        return String(originOf(call).line);
      case '__FILE__':
        return quoted(originOf(call).file);
      case '__FILE_NAME__':
        return quoted(basename(originOf(call).file));
      case '__BASE_FILE__':
        return quoted(this.#search.mainPath);
      case '__INCLUDE_LEVEL__':
        return String(this.#search.depth);
      case '__COUNTER__':
        return String(this.#counter++);
      default:
        this.usedTime = true;
        return (this.#clock ? timesAt(this.#clock) : UNKNOWN_TIME)[name] ?? '';
    }
  }
}
