/** An object tells at best its source's name, so the source is looked for where Makefiles keep them. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import type { DriverSource } from '@fornax/compiler/driver';
import type { LinkedObject } from '@fornax/compiler/ipo-checks';
import type { Sources } from '@fornax/compiler/ipo-warnings';
import type { Settings } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';

const MAX_FOLDERS = 200;

/** The link's own settings say how to read a source, since Makefiles often give it those of the compiles. */
export function sourcesNearby(compiled: ReadonlyMap<DriverSource, string>, settings: Settings): Sources {
  const { includeDirs, defines, sourceForm, fixedLineLength } = settings;
  const args = [
    ...includeDirs.map((dir) => `-I${dir}`),
    ...Object.entries(defines).flatMap(([name, text]) => (text === false ? [] : `-D${name}=${text}`)),
    ...(sourceForm ? [`-f${sourceForm}-form`] : []),
    ...(fixedLineLength ? [`-ffixed-line-length-${fixedLineLength}`] : []),
  ];
  const own = new Map([...compiled].map(([{ path }, object]) => [object, path]));
  const listings = new Map<string, string[]>();
  const found = new Map<LinkedObject, string | undefined>();
  const sourcesUnder = (top: string): string[] => {
    const paths = listings.get(top) ?? listSources(top);
    listings.set(top, paths);
    return paths;
  };
  const search = ({ path, member, facts: { source = '' } }: LinkedObject): string | undefined => {
    const isNamed = sourceKindOf(source) !== undefined;
    if (isNamed && source.includes('/') && statIfPresent(source)?.isFile()) return source;
    // CMake keeps the source's suffix in the object's name.
    const stem = posix.basename(member ?? path).replace(/\.o$/, '');
    const fits = (candidate: string) => {
      const { base, name } = posix.parse(candidate);
      if (isNamed) return base === posix.basename(source);
      return (name === stem || base === stem) && sourceKindOf(base)?.language === 'fortran';
    };
    const folder = posix.dirname(path);
    for (const top of [folder, '.', posix.join(folder, '..')]) {
      const fitting = sourcesUnder(top).filter(fits);
      const beside = fitting.filter((each) => posix.dirname(each) === top);
      // A wrong file would be worse than none.
      if (fitting.length > 0) return beside.length === 1 ? beside[0] : fitting.length === 1 ? fitting[0] : undefined;
    }
    return undefined;
  };
  return {
    read: (path) => (statIfPresent(path)?.isFile() ? readFileSync(path) : undefined),
    sourceOf(object) {
      if (!found.has(object)) found.set(object, own.get(object.path) ?? search(object));
      const path = found.get(object);
      return path === undefined ? undefined : { path, args };
    },
  };
}

function listSources(top: string): string[] {
  const [folders, sources]: [string[], string[]] = [[top], []];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = posix.join(folder, entry.name);
        if (sourceKindOf(path)) sources.push(path);
        else if (entry.isDirectory() && !entry.name.startsWith('.') && folders.length < MAX_FOLDERS) folders.push(path);
      }
    } catch {
      // A folder that cannot be read holds no source to show.
    }
  }
  return sources;
}
