import { posix } from 'node:path';
import { parseDepfile, parseDiagnostics, possibleFiles } from '@fornax/compiler';
import { type Action, type BuildContext, digestOf, STAGE, WORKING_FOLDER } from '@fornax/engine';
import { cached } from '../groups.ts';
import type { Source } from '../sources/source.ts';
import type { CompilePlanning } from './compile.ts';
import { compilerFact, toolCommand, variableFacts } from './environment.ts';

export interface Precompiled {
  readonly path: string;
  /** Lists the headers that went into it. */
  readonly depfile: string;
  /** Of what a user's compile read, and what went into this, the real headers. */
  headersAmong(read: readonly string[]): string[];
}

const PRODUCT = 'header.out';
const DEPFILE = 'headers.d';
const ESTIMATED_MS = 1000;

const planned = new WeakMap<BuildContext, Map<string, Precompiled>>();

/**
 * Adds the action that precompiles a source's header, once for each distinct command. Undefined if it is to be included
 * as text: a precompiled header records where its files lay, which rules out compiling from a copy.
 */
export function precompiledFor(source: Source, planning: CompilePlanning): Precompiled | undefined {
  const { context, toolchain } = planning;
  const { header, compiler } = source;
  if (!header || source.needsNormalizing || source.hasLoopPragmas || header.nearStrayPrecompiled) return undefined;
  const { args } = toolchain.preprocess(compiler, { ...header, source: header.path });
  const name = digestOf(JSON.stringify([compiler.language, args])).slice(0, 12);
  if (!planned.has(context)) planned.set(context, new Map());
  return cached(planned.get(context) as Map<string, Precompiled>, name, () => {
    const folder = `${context.project.privateDir}/headers/${name}`;
    const standIn = `${folder}/${posix.basename(header.path)}`;
    const root = `${context.project.root}/`;
    const precompiled: Precompiled = {
      path: standIn + toolchain.precompiledSuffix(compiler),
      depfile: `${standIn}.d`,
      headersAmong(read) {
        const own = parseDepfile(context.files.read(this.depfile)?.toString() ?? '');
        const paths = [...own, ...read].map((path) =>
          path.startsWith(root) ? posix.normalize(path.slice(root.length)) : path,
        );
        return [...new Set(paths)].filter((path) => !path.startsWith(`${folder}/`));
      },
    };
    // For editors and other tools that follow the compile's command but cannot read the precompiled form.
    context.writeFile(
      standIn,
      `#include "${posix.isAbsolute(header.path) ? header.path : posix.relative(root + folder, root + header.path)}"\n`,
    );
    context.writeFile(`${standIn}.empty`, '');
    context.addAction(precompileAction(header, `${standIn}.empty`, precompiled, planning));
    return precompiled;
  });
}

/** It is not cached, since it is large and tied to this folder. Its users are keyed on the headers, not on its bytes. */
function precompileAction(
  header: Source,
  empty: string,
  { path, depfile }: Precompiled,
  planning: CompilePlanning,
): Action {
  const { context, toolchain, headers } = planning;
  const { compiler, quoteDirs, lateDirs } = header;
  // Raw -include options come after the header, so they are left to the users.
  const compile = compiler.compile.filter((flag, index, all) => flag !== '-include' && all[index - 1] !== '-include');
  const invocation = toolchain.compile(
    { ...compiler, compile },
    {
      source: empty,
      object: `${STAGE}/${PRODUCT}`,
      depfile: `${STAGE}/${DEPFILE}`,
      workingFolder: WORKING_FOLDER,
      quoteDirs,
      lateDirs,
      precompiles: true,
    },
  );
  return {
    id: `precompile ${path}`,
    kind: 'precompile',
    label: header.path,
    command: toolCommand(invocation),
    inputs: [header.path, ...possibleFiles(compile).filter((file) => context.files.isFile(file))],
    mayRead: header.includes,
    outputs: [
      { path, staged: PRODUCT },
      { path: depfile, staged: DEPFILE },
    ],
    estimatedMs: ESTIMATED_MS,
    facts: ({ found }) => [
      compilerFact(compiler),
      ['project folder', '', context.project.root],
      ...variableFacts(context.files, toolchain.variables.compile),
      ...headers.facts(header, found),
    ],
    inspect: (output, readStaged) => ({
      found: parseDepfile(readStaged(DEPFILE)?.toString() ?? '').filter((file) => file !== empty),
      diagnostics: parseDiagnostics(output),
    }),
  };
}
