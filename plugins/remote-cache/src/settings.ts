import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Project, userError } from '@fornax/config';

export interface Remote {
  /** A URL with no credentials, or an absolute folder. */
  readonly place: URL | string;
  /** Safe to print. */
  readonly shown: string;
  readonly authorization?: string;
  readonly isReadOnly: boolean;
  readonly timeoutMs: number;
}

const DEFAULT_TIMEOUT_SECONDS = 5;

export function remoteOf(
  project: Pick<Project, 'config' | 'root' | 'locate'>,
  env: NodeJS.ProcessEnv,
): Remote | undefined {
  const { remote = {} } = typeof project.config.cache === 'object' ? project.config.cache : {};
  const {
    url,
    readOnly = false,
    timeout = DEFAULT_TIMEOUT_SECONDS,
  } = typeof remote === 'string' ? { url: remote } : remote;
  const {
    FORNAX_REMOTE_CACHE: named = '',
    FORNAX_REMOTE_CACHE_READ_ONLY: flag = '',
    FORNAX_REMOTE_CACHE_TOKEN = '',
  } = env;
  const text = named.trim() || url;
  if (text === undefined || text === 'off') return undefined;
  const common = { isReadOnly: flag === '' ? readOnly : !/^(0|false|no|off)$/i.test(flag), timeoutMs: timeout * 1000 };
  const inFolder = (path: string) => ({ ...common, place: path, shown: path });
  if (!/^[a-z][a-z\d+.-]*:/i.test(text)) return inFolder(resolve(named ? '.' : project.root, text));

  const place = URL.canParse(text) ? new URL(text) : undefined;
  if (place?.protocol === 'file:' && place.host === '') return inFolder(fileURLToPath(place));
  if (!place || !/^https?:$/.test(place.protocol)) {
    // The text itself may hold a password.
    throw userError(
      'remote-cache',
      `${named ? 'FORNAX_REMOTE_CACHE' : 'cache.remote'} is not an address that Fornax can use`,
      {
        ...(named ? {} : project.locate(['cache', 'remote'])),
        remedy:
          'Write it like https://cache.example.org/fornax, or name a folder. For bazel-remote, use its HTTP port.',
      },
    );
  }
  const token = FORNAX_REMOTE_CACHE_TOKEN.trim();
  if (/[^ -~]/.test(token))
    throw userError('remote-cache', 'FORNAX_REMOTE_CACHE_TOKEN holds a character that HTTP does not allow', {
      remedy: 'Set it to the token alone.',
    });
  const login = place.username && `${unescaped(place.username)}:${unescaped(place.password)}`;
  Object.assign(place, { username: '', password: '', hash: '', pathname: place.pathname.replace(/\/*$/, '/') });
  const authorization = token
    ? `Bearer ${token}`
    : login
      ? `Basic ${Buffer.from(login).toString('base64')}`
      : undefined;
  return { ...common, place, shown: place.origin + place.pathname.slice(0, -1), authorization };
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
