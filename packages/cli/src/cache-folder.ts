import { isAbsolute, join, resolve } from 'node:path';

/** Where the cache is, unless a config file says otherwise. */
export function usualCacheFolder(): string {
  const { FORNAX_CACHE_DIR = '', XDG_CACHE_HOME = '', HOME = '' } = process.env;
  if (FORNAX_CACHE_DIR) return resolve(FORNAX_CACHE_DIR);
  if (isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'fornax');
  return join(HOME || process.getBuiltinModule('node:os').homedir(), '.cache', 'fornax');
}
