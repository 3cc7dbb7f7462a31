import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { type Project, userError } from '@fornax/config';
import type { CacheSettings } from '@fornax/engine';
import { usualCacheFolder } from './cache-folder.ts';

const DEFAULT_SIZE = '5G';

/** The compiler's commands have no project. */
export function cacheSettings(project?: Project): CacheSettings {
  const { dir, maxSize = DEFAULT_SIZE } = typeof project?.config.cache === 'object' ? project.config.cache : {};
  const { FORNAX_CACHE_DIR = '', FORNAX_CACHE_SIZE = '' } = process.env;
  const configured = FORNAX_CACHE_DIR ? undefined : dir?.replace(/^~(?=\/|$)/, homedir);
  const size = FORNAX_CACHE_SIZE || String(maxSize);
  const [, number, unit = ''] = /^\s*(\d+(?:\.\d+)?)\s*(?:([KMGT])i?)?B?\s*$/i.exec(size) ?? [];
  if (number === undefined) {
    throw userError(
      'cache-size',
      `${FORNAX_CACHE_SIZE ? 'FORNAX_CACHE_SIZE' : 'cache.maxSize'} is '${size}', which is not a size`,
      {
        ...(FORNAX_CACHE_SIZE ? {} : project?.locate(['cache', 'maxSize'])),
        remedy: 'Write it like 500M or 20G.',
      },
    );
  }
  return {
    folder: configured === undefined ? usualCacheFolder() : resolve(project?.root ?? '', configured),
    maxBytes: Math.round(Number(number) * 1024 ** ['', 'K', 'M', 'G', 'T'].indexOf(unit.toUpperCase())),
  };
}
