import { existsSync } from 'node:fs';
import { FornaxError } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { checkoutFolder, type Fetch, fetchCheckout } from './checkout.ts';
import { isSameSource } from './git-source.ts';
import { keyOf, LOCK_FILE, parseLock, type Pin, writeLock } from './lock-file.ts';

export type PinHost = Pick<BuildContext, 'files' | 'query' | 'report' | 'request'>;

/** The commits that git dependencies stand at, and their checkouts. */
export class Pins {
  /** Those that have been asked for, by `keyOf`. */
  readonly used = new Map<string, Pin>();
  readonly folders = new Set<string>();
  readonly #host: PinHost;
  readonly #locked: readonly Pin[];
  readonly #savesAtOnce: boolean;

  constructor(host: PinHost, locked: readonly Pin[], savesAtOnce: boolean) {
    this.#host = host;
    this.#locked = locked;
    this.#savesAtOnce = savesAtOnce;
  }

  static async locked({ files }: PinHost): Promise<Pin[]> {
    const bytes = files.read(LOCK_FILE);
    return bytes ? parseLock(bytes) : [];
  }

  /** The lock's entries, with those that were asked for in their places. */
  get all(): Pin[] {
    return [...this.#locked.filter((pin) => !this.used.has(keyOf(pin))), ...this.used.values()];
  }

  /** Gives the checkout's folder. `via` is the dependency that asks, unless the main project does. */
  async checkout(fetch: Fetch, via: string | undefined): Promise<string> {
    const { name, source, url } = fetch;
    const { files, request } = this.#host;
    // Equal requests share a commit whoever makes them, or a moved branch would split a diamond.
    const equal = [...this.used.values(), ...this.#locked].filter(
      (pin) => pin.name === name && isSameSource(pin, source),
    );
    const own = equal.find((pin) => pin.via === via);
    const pinned = (own ?? equal[0])?.commit;
    const isThere = pinned !== undefined && existsSync(files.absolute(checkoutFolder(url, pinned)));
    const commit = isThere ? pinned : await this.#fetch({ ...fetch, pinned });
    this.used.set(keyOf({ name, via }), { name, via, ...source, commit });
    if (!own && this.#savesAtOnce && !request.dryRun) writeLock(files, this.all);
    this.folders.add(checkoutFolder(url, commit));
    return checkoutFolder(url, commit);
  }

  #fetch(fetch: Fetch): Promise<string> {
    const { name, source, position } = fetch;
    if (this.#host.request.dryRun) {
      // A note ends the planning without failing it.
      const message = `what follows is known only once '${name}' has been fetched from ${source.git}`;
      throw new FornaxError([{ severity: 'note', code: 'not-fetched', message, ...position }]);
    }
    this.#host.report({ severity: 'note', code: 'fetching', message: `fetching '${name}' from ${source.git}` });
    // A snapshot would repeat the note.
    this.#host.files.markUnrepeatable();
    return fetchCheckout(this.#host, fetch);
  }
}
