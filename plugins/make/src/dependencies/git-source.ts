import { posix } from 'node:path';
import { type DependencyConfig, type Position, userError } from '@fornax/config';

export const REVISION_KEYS = ['rev', 'tag', 'branch'] as const;

/** What a config asks of git. With no revision it is the repository's default branch. */
export type GitSource = { readonly git: string } & Readonly<Pick<DependencyConfig, (typeof REVISION_KEYS)[number]>>;

/** What git would read as an option, as a program to run, or as a refspec. */
const UNSAFE_URL = /^-|^[\w+.-]*::|^[\w+.-]+:\/\/-|\p{Cc}/u;
const UNSAFE_REVISION = /^[-+]|[\s\p{Cc}~^:?*[\\]|\.\.|@\{/u;

/** Checks a dependency's entry. Undefined if it is a folder on this machine. */
export function gitSourceOf(
  name: string,
  entry: DependencyConfig,
  locate: (key?: string) => Position | undefined,
): GitSource | undefined {
  const refuse = (key: string | undefined, message: string, remedy: string) =>
    userError('dependency-invalid', `the dependency '${name}' ${message}`, { ...locate(key), remedy });
  const { git, path } = entry;
  const [key, second] = REVISION_KEYS.filter((each) => entry[each] !== undefined);
  if (git === undefined) {
    if (key) throw refuse(key, `has \`${key}\` but no \`git\``, `Add the repository's URL, or remove \`${key}\`.`);
    if (path !== undefined) return undefined;
    throw refuse(
      undefined,
      'has neither `git` nor `path`, and Fornax uses no package registry',
      `Give it one, here or under \`overrides\` in the main project's fornax.config.yaml.`,
    );
  }
  if (second) throw refuse(second, `has both \`${key}\` and \`${second}\``, 'Keep one.');
  if (UNSAFE_URL.test(git))
    throw refuse('git', `cannot come from ${JSON.stringify(git)}`, 'Give an https, ssh, git or file URL, or a folder.');
  if (key && UNSAFE_REVISION.test(entry[key] ?? ''))
    throw refuse(key, `cannot be at ${JSON.stringify(entry[key])}`, 'Give the plain name of a commit, tag or branch.');
  if (path !== undefined && /^(\/|\.\.(\/|$))/.test(posix.normalize(path)))
    throw refuse(
      'path',
      'has a `path` outside its repository',
      'With `git`, `path` is a folder within the repository.',
    );
  return { git, ...(key && { [key]: entry[key] }) };
}

export function isSameSource(a: GitSource, b: GitSource): boolean {
  return a.git === b.git && REVISION_KEYS.every((key) => a[key] === b[key]);
}

export function describeRevision(source: GitSource): string {
  const key = REVISION_KEYS.find((each) => source[each] !== undefined);
  return key ? `${key === 'rev' ? 'revision' : key} '${source[key]}'` : 'default branch';
}

/** Git takes for a folder whatever has no colon before its first slash. `base` is a URL or an absolute folder. */
export function resolveUrl(base: string, url: string): string {
  if (/^(\/|[^/]*:)/.test(url)) return url;
  const [host = ''] = /^([\w+.-]+:\/\/[^/]*|[^/]*:)/.exec(base) ?? [];
  return host + posix.join(base.slice(host.length), url);
}
