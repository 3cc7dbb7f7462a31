import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { type Project, userError } from '@fornax/config';
import type { CacheSettings } from '@fornax/engine';

const DEFAULT_SIZE = '5G';

export function cacheSettings({ root, config, locate }: Project): CacheSettings {
  const { dir, maxSize = DEFAULT_SIZE } = typeof config.cache === 'object' ? config.cache : {};
  const { FORNAX_CACHE_DIR = '', FORNAX_CACHE_SIZE = '', XDG_CACHE_HOME = '' } = process.env;
  const usual = join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'fornax');
  const configured = dir === undefined ? usual : resolve(root, dir.replace(/^~(?=\/|$)/, homedir));
  const size = FORNAX_CACHE_SIZE || String(maxSize);
  const [, number, unit = ''] = /^\s*(\d+(?:\.\d+)?)\s*(?:([KMGT])i?)?B?\s*$/i.exec(size) ?? [];
  if (number === undefined) {
    throw userError(
      'cache-size',
      `${FORNAX_CACHE_SIZE ? 'FORNAX_CACHE_SIZE' : 'cache.maxSize'} is '${size}', which is not a size`,
      {
        ...(FORNAX_CACHE_SIZE ? {} : locate(['cache', 'maxSize'])),
        remedy: 'Write it like 500M or 20G.',
      },
    );
  }
  return {
    folder: FORNAX_CACHE_DIR ? resolve(FORNAX_CACHE_DIR) : configured,
    maxBytes: Math.round(Number(number) * 1024 ** ['', 'K', 'M', 'G', 'T'].indexOf(unit.toUpperCase())),
  };
}
