import { plural } from '@fornax/config';
import { CacheFolder } from '@fornax/engine';
import { cacheSettings } from '../cache-settings.ts';
import { loadProjectAlone } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { answer } from './answer.ts';

export async function cacheCommand(options: CommandLine, action: string): Promise<number> {
  const cache = new CacheFolder(cacheSettings((await loadProjectAlone(options)).project));
  const stats = cache.stats();
  const { folder, bytes, maxBytes, files, hits, misses } = stats;
  if (action === 'clear') {
    cache.clear();
    answer(options, { type: 'cache-cleared', folder, bytes }, `Removed ${formatBytes(bytes)} from ${folder}.`);
    return 0;
  }
  const rate = hits + misses > 0 ? ` (${Math.round((100 * hits) / (hits + misses))}%)` : '';
  const lines = [
    `Folder  ${folder}`,
    `Size    ${formatBytes(bytes)} of ${formatBytes(maxBytes)}, in ${plural(files, 'file')}`,
    `Hits    ${hits}${rate}`,
    `Misses  ${misses}`,
  ];
  answer(options, { type: 'cache', ...stats }, lines.join('\n'));
  return 0;
}

function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return power === 0 ? `${bytes} B` : `${(bytes / 1024 ** power).toFixed(1)} ${'KMGT'[power - 1]}iB`;
}
