/** A project's Fortran sources, for commands that read them and compile nothing. */
import { posix } from 'node:path';
import { loweringOptions } from '@fornax/compiler';
import { type SetMember, SourceSet } from '@fornax/compiler/front-end';
import { FornaxError, userError } from '@fornax/config';
import type { BuildContext, CommandContext } from '@fornax/engine';
import { readingOf } from '../actions/generated-source.ts';
import { planOf } from '../plan.ts';
import { providedKeys, type Source } from '../sources/source.ts';

export interface Member extends SetMember {
  readonly options: ReturnType<typeof loweringOptions>;
}

/** A file counts once, and not at all if it is only a part of another. */
export function sourceSetOf(context: BuildContext, sources: readonly Source[]): SourceSet<Member> {
  const included = new Set(
    sources.flatMap(({ includes, fortran }) => (fortran ? [...includes, ...fortran.namedSources] : [])),
  );
  const members = new Map<string, Member>();
  for (const source of sources) {
    const request = readingOf(source, context);
    if (!request || !source.fortran || members.has(source.path) || included.has(source.path)) continue;
    const options = loweringOptions(source.compiler.settings, 'gcc', source.fortran.scan);
    members.set(source.path, { request, options, kinds: options.kinds, provides: providedKeys(source) });
  }
  return new SourceSet([...members.values()].sort((a, b) => (a.request.path < b.request.path ? -1 : 1)));
}

/** Gives `read` the sources, and a test for the files that lie in `paths`. */
export async function withProjectSources<Result>(
  context: CommandContext,
  paths: readonly string[],
  read: (sources: SourceSet<Member>, isChosen: (file: string | undefined) => boolean) => Result,
): Promise<Result> {
  const wanted = paths.map((path) => posix.relative(context.root, posix.resolve(context.directory, path)));
  const holds = (path: string, file = '') => path === '' || `${file}/`.startsWith(`${path}/`);
  let sources: SourceSet<Member> | undefined;
  // What would stop a build, such as a module that is not there, need not stop a reading.
  const { diagnostics } = await context.build({
    everything: true,
    dryRun: true,
    onEvent: () => undefined,
    onEnd(_, build) {
      const plan = planOf(build);
      if (plan) sources = sourceSetOf(build, plan.catalog.sources);
    },
  });
  const members = sources?.members ?? [];
  if (members.length === 0 && diagnostics.some(({ severity }) => severity === 'error'))
    throw new FornaxError(diagnostics);
  const empty = paths.find((_, index) => !members.some(({ request }) => holds(wanted[index] ?? '', request.path)));
  if (!sources || members.length === 0 || empty !== undefined)
    throw userError('no-sources', `${empty ?? 'the project'} has no Fortran source that the project builds`, {
      remedy: '`fornax list` shows what the project has.',
    });
  return read(sources, (file) => wanted.length === 0 || wanted.some((path) => holds(path, file)));
}
