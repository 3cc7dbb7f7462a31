import { type ModuleSummary, summarizeModule } from '@fornax/compiler';
import { type BuildContext, digestOf } from '@fornax/engine';

/** A smaller module file is read again faster than its summary is stored and fetched. */
const WORTH_KEEPING_BYTES = 2048;
const MAX_BYTES = 64 * 1024 * 1024;

/** Keeps a summary of other bytes than the digest names out of the cache. */
class ChangedMeanwhile extends Error {}

const summariesByBuild = new WeakMap<BuildContext, Map<string, ModuleSummary | null>>();

/** Reads each module file at most once in a build, and a large one only once in the life of the cache. */
export function summaryOf(context: BuildContext, path: string): ModuleSummary | undefined {
  const digest = context.files.digest(path);
  if (digest === undefined) return undefined;
  let summaries = summariesByBuild.get(context);
  if (!summaries) summariesByBuild.set(context, (summaries = new Map<string, ModuleSummary | null>()));
  if (!summaries.has(digest)) summaries.set(digest, load(context, path, digest));
  return summaries.get(digest) ?? undefined;
}

function load(context: BuildContext, path: string, digest: string): ModuleSummary | null {
  const size = context.files.size(path);
  if (size > MAX_BYTES) return null;
  const read = () => {
    const bytes = context.files.read(path);
    if (!bytes || digestOf(bytes) !== digest) throw new ChangedMeanwhile();
    return summarizeModule(bytes) ?? null;
  };
  try {
    return size < WORTH_KEEPING_BYTES ? read() : context.derive(`module summary ${digest}`, read);
  } catch (error) {
    if (error instanceof ChangedMeanwhile) return null;
    throw error;
  }
}
