import { setMaxListeners } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { errorCode } from '@fornax/engine';
import type { Remote } from './settings.ts';
import { type Transport, watchPace } from './transport.ts';

interface Answer {
  readonly status: number;
  readonly location?: string;
  readonly body: Buffer;
}

const MOST_REDIRECTS = 5;
const MOST_REFUSAL_BYTES = 1024 * 1024;
/** A server that answers, but takes this share of the timeout over so many lookups running, costs more than it saves. */
const [SLUGGISH_SHARE, SLUGGISH_LOOKUPS] = [0.2, 4];

export class HttpTransport implements Transport {
  readonly #base: URL;
  readonly #remote: Remote;
  readonly #agents = { 'http:': new http.Agent({ keepAlive: true }), 'https:': new https.Agent({ keepAlive: true }) };
  /** The first failure to get an answer ends every request, so that none holds up the build or its end. */
  readonly #failure = new AbortController();
  #sluggish = 0;

  constructor(base: URL, remote: Remote) {
    this.#base = base;
    this.#remote = remote;
    setMaxListeners(0, this.#failure.signal);
  }

  async get(path: string, mostBytes: number): Promise<Uint8Array | undefined> {
    const { status, body } = await this.#follow(path, undefined, mostBytes);
    if (status === 200) return body;
    if (status === 404) return undefined;
    throw this.#giveUp(this.#refusal(status));
  }

  async put(path: string, bytes: Uint8Array): Promise<void> {
    const { status } = await this.#follow(path, bytes, MOST_REFUSAL_BYTES);
    if (status >= 300) throw this.#refusal(status);
  }

  /** The server's own words are left out, since they may repeat the token. */
  #refusal(status: number): Error {
    const hint = this.#remote.authorization
      ? 'check FORNAX_REMOTE_CACHE_TOKEN'
      : 'it may want FORNAX_REMOTE_CACHE_TOKEN';
    return new Error(
      `it answered ${status} ${http.STATUS_CODES[status] ?? ''}${status === 401 || status === 403 ? `; ${hint}` : ''}`,
    );
  }

  #giveUp(error: unknown): unknown {
    this.#failure.abort(error);
    return this.#failure.signal.reason;
  }

  async #follow(path: string, upload: Uint8Array | undefined, mostBytes: number): Promise<Answer> {
    try {
      let url = new URL(path + this.#base.search, this.#base);
      for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
        const answer = await this.#send(url, upload, mostBytes);
        if (answer.location === undefined || ![301, 302, 307, 308, upload ? 0 : 303].includes(answer.status))
          return answer;
        const next = URL.canParse(answer.location, url.href) ? new URL(answer.location, url) : undefined;
        if (next?.protocol !== 'https:' && next?.protocol !== url.protocol)
          throw new Error('it redirects to a place that is less secure');
        url = next;
      }
      throw new Error('it redirects in a circle');
    } catch (error) {
      throw this.#giveUp(error);
    }
  }

  #send(url: URL, upload: Uint8Array | undefined, mostBytes: number, mayRetry = true): Promise<Answer> {
    const { authorization, timeoutMs } = this.#remote;
    const { signal } = this.#failure;
    signal.throwIfAborted();
    const isSecure = url.protocol === 'https:';
    const headers = {
      ...(authorization && url.origin === this.#base.origin && { authorization }),
      ...(upload && { 'content-length': upload.length, 'content-type': 'application/octet-stream' }),
    };
    const options = {
      method: upload ? 'PUT' : 'GET',
      headers,
      signal,
      agent: this.#agents[isSecure ? 'https:' : 'http:'],
    };
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let received = 0;
      const request = (isSecure ? https : http).request(url, options);
      const pace = watchPace(
        timeoutMs,
        () => received + (upload?.length ?? 0),
        () => fail(new Error(`it took more than ${timeoutMs / 1000} s to answer`)),
      );
      const fail = (error: Error) => {
        pace.stop();
        request.destroy();
        // A server may close an idle connection just as it is used again.
        const wasIdle =
          mayRetry && request.reusedSocket && received === 0 && /^(ECONNRESET|EPIPE)$/.test(errorCode(error) ?? '');
        if (wasIdle && !signal.aborted) resolve(this.#send(url, upload, mostBytes, false));
        else reject(new Error(error.message || errorCode(error)));
      };
      request.on('error', fail).on('response', (response) => {
        response.on('error', fail).on('data', (chunk: Buffer) => {
          chunks.push(chunk);
          if ((received += chunk.length) > mostBytes) fail(new Error('it sends more than any entry holds'));
        });
        response.on('end', () => {
          const isSluggish = pace.stop() > timeoutMs * SLUGGISH_SHARE && received < MOST_REFUSAL_BYTES;
          if (!upload) this.#sluggish = isSluggish ? this.#sluggish + 1 : 0;
          if (this.#sluggish >= SLUGGISH_LOOKUPS) reject(new Error('it is too slow'));
          else
            resolve({
              status: response.statusCode ?? 0,
              location: response.headers.location,
              body: Buffer.concat(chunks),
            });
        });
      });
      request.end(upload);
    });
  }
}
