import type { ResultStore } from '@fornax/engine';
import { decodeResult, encodeResult } from './action-result.ts';
import { FolderTransport } from './folder.ts';
import { HttpTransport } from './http.ts';
import type { Remote } from './settings.ts';
import { limited } from './transport.ts';

const [LOOKUPS_AT_ONCE, UPLOADS_AT_ONCE] = [24, 4];
const MOST_ENTRY_BYTES = 64 * 1024 * 1024;
const MOST_BLOB_BYTES = 512 * 1024 * 1024;

export function openStore(remote: Remote): Required<Omit<ResultStore, 'name'>> {
  const { place, timeoutMs } = remote;
  const transport =
    typeof place === 'string' ? new FolderTransport(place, timeoutMs) : new HttpTransport(place, remote);
  // Apart, so that a lookup never waits behind an upload.
  const [inLookups, inUploads] = [limited(LOOKUPS_AT_ONCE), limited(UPLOADS_AT_ONCE)];
  let refusal: Error | undefined;
  return {
    async getResult(key) {
      const bytes = await inLookups(() => transport.get(`ac/${key}`, MOST_ENTRY_BYTES));
      return bytes && decodeResult(key, bytes);
    },
    getBlob: (digest) => inLookups(() => transport.get(`cas/${digest}`, MOST_BLOB_BYTES)),
    put: (key, result, readBlob) =>
      inUploads(async () => {
        if (refusal) throw refusal;
        try {
          // Blobs go first, and over those that are there, which mends any that were damaged.
          for (const { digest } of result.files) {
            const bytes = readBlob(digest);
            if (!bytes) return;
            await transport.put(`cas/${digest}`, bytes);
          }
          await transport.put(`ac/${key}`, encodeResult(key, result));
        } catch (error) {
          throw (refusal = error as Error);
        }
      }),
  };
}
