import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FOLDER, DEPENDENCIES_FOLDER, type Position, userError } from '@fornax/config';
import { type BuildContext, describeEnding, endedWell, type JobResult } from '@fornax/engine';
import { describeRevision, type GitSource } from './git-source.ts';

/** Beside the configurations' folders, so that all share it and `clean` leaves it. */
export const CHECKOUTS = `${BUILD_FOLDER}/${DEPENDENCIES_FOLDER}`;
const PARTIAL = '.partial-';

const SETTINGS = [
  'protocol.ext.allow=never',
  'core.hooksPath=/dev/null',
  'core.autocrlf=false',
  'gc.auto=0',
  'maintenance.auto=false',
];
/** A build that a git hook starts inherits these, which point at the user's own repository. */
const REPOSITORY_VARIABLES = [
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_INDEX_FILE',
  'GIT_COMMON_DIR',
  'GIT_OBJECT_DIRECTORY',
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
  'GIT_QUARANTINE_PATH',
  'GIT_NAMESPACE',
];
/** Queries run without a terminal, so these close the other ways in which git and ssh can ask. */
const ENVIRONMENT = {
  ...Object.fromEntries(REPOSITORY_VARIABLES.map((name) => [name, undefined])),
  GIT_TERMINAL_PROMPT: '0',
  GIT_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
  GCM_INTERACTIVE: 'never',
};

export interface Fetch {
  readonly name: string;
  readonly source: GitSource;
  /** `source.git`, made absolute. */
  readonly url: string;
  /** The commit to take in place of what the revision means now. */
  readonly pinned?: string;
  readonly position?: Position;
}

type Git = (...args: string[]) => Promise<JobResult>;

/** Named for its content, so a folder that exists is whole and never has to change. */
export function checkoutFolder(url: string, commit: string): string {
  const repository = /[^/:]*$/.exec(url.replace(/(\/?\.git)?\/*$/, ''))?.[0] ?? '';
  return `${CHECKOUTS}/${repository.replace(/^\W+|[^\w.-]/g, '').slice(0, 60) || 'git'}-${commit.slice(0, 12)}`;
}

/** Makes a checkout, and gives its commit. Call it only while the project is locked. */
export async function fetchCheckout(host: Pick<BuildContext, 'files' | 'query'>, fetch: Fetch): Promise<string> {
  const top = host.files.absolute(CHECKOUTS);
  mkdirSync(top, { recursive: true });
  writeFileSync(join(top, '.gitignore'), '*\n');
  for (const name of readdirSync(top)) if (name.startsWith(PARTIAL)) removeFolder(join(top, name));
  const partial = mkdtempSync(join(top, PARTIAL));
  const folder = join(partial, 'tree');
  const options = ['-C', folder, ...SETTINGS.flatMap((setting) => ['-c', setting])];
  const git: Git = (...args) => host.query('git', [...options, ...args], ENVIRONMENT);
  try {
    mkdirSync(folder);
    check(fetch, await git('init', '--quiet', '--template='));
    const commit = await fetchCommit(git, fetch);
    const final = host.files.absolute(checkoutFolder(fetch.url, commit));
    if (existsSync(final)) return commit;
    check(fetch, await git('checkout', '--quiet', '--detach', commit));
    renameSync(folder, final);
    return commit;
  } finally {
    removeFolder(partial);
  }
}

/** `kept` are checkouts' folders. Each goes under another name first, so that no half of one is taken for the whole. */
export function removeCheckouts(root: string, kept: ReadonlySet<string>): void {
  const top = join(root, CHECKOUTS);
  for (const name of existsSync(top) ? readdirSync(top) : []) {
    if (!/^\w.*-[\da-f]{12}$/.test(name) || kept.has(`${CHECKOUTS}/${name}`)) continue;
    const partial = mkdtempSync(join(top, PARTIAL));
    renameSync(join(top, name), join(partial, name));
    removeFolder(partial);
  }
}

async function fetchCommit(git: Git, fetch: Fetch): Promise<string> {
  const { name, source, url, pinned, position } = fetch;
  const { rev, tag, branch } = source;
  const wanted = pinned ?? rev ?? (tag ? `refs/tags/${tag}` : branch ? `refs/heads/${branch}` : 'HEAD');
  const commitOf = async (revision: string) => {
    const result = await git('rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
    return endedWell(result) ? result.stdout.trim() : undefined;
  };
  const quick = await git('fetch', '--quiet', '--no-tags', '--depth=1', '--', url, wanted);
  let commit = endedWell(quick) ? await commitOf('FETCH_HEAD') : undefined;
  if (commit !== undefined) return commit;
  // An abbreviated commit needs the history, and so does a server that offers no shallow fetch or only its branches.
  const everything = ['+refs/heads/*:refs/remotes/origin/*', '+refs/tags/*:refs/tags/*'];
  const head = wanted === 'HEAD' ? ['+HEAD:refs/remotes/origin/HEAD'] : [];
  check(fetch, await git('fetch', '--quiet', '--update-shallow', '--', url, ...everything, ...head));
  commit = (await commitOf(wanted)) ?? (await commitOf(`refs/remotes/origin/${wanted.replace(/^refs\/heads\//, '')}`));
  if (commit !== undefined) return commit;
  if (pinned === undefined) {
    throw userError('dependency-revision', `${source.git} has no ${describeRevision(source)}`, {
      ...position,
      remedy: '`git ls-remote` lists its tags and branches.',
    });
  }
  throw userError('dependency-revision', `${source.git} no longer has the commit ${pinned}, which fornax.lock pins`, {
    ...position,
    remedy: `To move to what it has now, run: fornax update ${name}`,
  });
}

function check({ name, source, position }: Fetch, result: JobResult): void {
  if (endedWell(result)) return;
  const { ending, stderr } = result;
  const reason = stderr.trim().split('\n')[0] || describeEnding('git', ending);
  throw userError('dependency-fetch', `cannot fetch the dependency '${name}' from ${source.git}: ${reason}`, {
    ...position,
    remedy:
      ending.kind === 'not-started'
        ? 'Install git (on Debian: apt install git).'
        : `Check the URL, and that git reaches it without asking for a password. For a local copy, put this in fornax.config.yaml: overrides: { ${name}: { path: FOLDER } }`,
  });
}

function removeFolder(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}
