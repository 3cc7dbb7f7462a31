import { posix } from 'node:path';
import { type Link, parseDiagnostics } from '@fornax/compiler';
import { applyLayer, type Settings } from '@fornax/config';
import { type Action, type BuildContext, digestOf, STAGE, WORKING_FOLDER } from '@fornax/engine';
import { addVariants } from '../dispatch/index.ts';
import { lossBetweenLanguages } from '../sources/merging.ts';
import type { BaseTarget } from '../targets/base-target.ts';
import { fillShellText } from '../tasks/placeholders.ts';
import type { Planning } from '../units/resolver.ts';
import type { Unit } from '../units/unit.ts';
import { compilerTraits, toolCommand, variableFacts } from './environment.ts';

export type Linkable = BaseTarget & { readonly units: readonly Unit[] };

const PRODUCT = 'product';

/** Adds the link or the archiving of a target, and gives its id. The libraries' own must be added too. */
export async function addProductAction(
  planning: Planning,
  target: Linkable,
  libraries: readonly Linkable[],
): Promise<string> {
  const { context, toolchain } = planning;
  const { kind, path, files, spec } = target;
  const steps = [spec.config.postBuild ?? []].flat();
  // Steps that follow the link are a part of it, so that they may alter the product, and so that a failure undoes it.
  const staged = steps.length > 0 ? undefined : PRODUCT;
  const output = staged ? `${STAGE}/${staged}` : path;
  const isArchive = kind === 'static-library';
  const linked = isArchive ? [] : libraries;
  // Objects go in a fixed order, so that the command does not depend on the order in which they were found.
  const inputs = [...target.units.map(({ object }) => object).sort(), ...linked.map((library) => library.path)];
  const units = [target, ...linked].flatMap((each) => each.units).sort((a, b) => (a.object < b.object ? -1 : 1));
  const compilers = [...new Set(units.map(({ source }) => source.compiler))];
  const request = {
    output,
    inputs,
    compilers,
    settings: linkSettingsOf(context, target, libraries),
    soname: files.soname,
    rpath: rpathOf(target, libraries),
    workingFolder: WORKING_FOLDER,
  };
  const actionFor = productAction.bind(undefined, planning);
  const variants = isArchive ? undefined : await addVariants(planning, { target, libraries, request, actionFor });
  inputs.unshift(...(variants?.objects ?? []));
  const link = isArchive
    ? toolchain.archive({ output, inputs, compilers })
    : await toolchain.link({ ...request, inputs });
  for (const remark of link.remarks ?? []) context.report(remark);
  const loss = isArchive ? undefined : lossBetweenLanguages(path, compilers);
  if (loss) context.report(loss);
  for (const name of files.links) context.linkFile(name, posix.basename(path));
  const driver = link.driver ?? compilers[0];
  const action = productAction(planning, isArchive ? 'archive' : 'link', path, inputs, link);
  context.addAction({
    ...action,
    traits: {
      ...(driver && compilerTraits(driver)),
      target: target.name,
      product: kind,
      ...(variants && { dispatch: 'baseline' }),
    },
    command: {
      ...action.command,
      wrapper: staged ? undefined : ['/bin/sh', '-c', postBuildScript(target, steps), 'sh'],
    },
    after: variants?.after,
    outputs: [{ path, staged }],
  });
  return action.id;
}

/** What a library needs from the linker matters only where it is linked. */
export function linkSettingsOf(context: BuildContext, target: Linkable, libraries: readonly Linkable[]): Settings {
  const settingsOf = ({ spec }: BaseTarget, key: string | undefined) =>
    context.settingsFor(key, undefined, spec.pkg.project);
  const own = settingsOf(target, target.spec.key);
  const inherited = libraries.map((library) => {
    // Lists append, so a library's own options follow those of its project, which a target of the same one has already.
    const common = library.spec.pkg === target.spec.pkg ? settingsOf(library, undefined).linkFlags.length : 0;
    return { linkFlags: settingsOf(library, library.spec.key).linkFlags.slice(common) };
  });
  const outside = [target, ...libraries].flatMap(({ usage }) => usage.outside);
  const languages = new Set(
    [target, ...libraries].flatMap(({ units }) => units.map(({ source }) => source.compiler.language)),
  );
  const layers = [
    ...inherited,
    ...[...new Set(outside.toReversed())].toReversed().flatMap((each) => each.link(languages)),
  ];
  return layers.reduce<Settings>(applyLayer, own);
}

/** Relative to the product, which holds in the build folder and wherever it is installed. */
function rpathOf({ kind, spec }: BaseTarget, libraries: readonly BaseTarget[]): string[] {
  const own = libraries.some((library) => library.kind === 'shared-library')
    ? [kind === 'executable' ? '$ORIGIN/../lib' : '$ORIGIN']
    : [];
  return [...own, ...(spec.config.rpath ?? [])];
}

function postBuildScript({ spec, path }: BaseTarget, steps: readonly string[]): string {
  const { project } = spec.pkg;
  const { directory, outputDir, configuration } = project;
  const values = { output: [project.localPath(path)], build: [project.localPath(outputDir)], config: [configuration] };
  const enter = directory === '.' ? [] : [fillShellText('cd {folder}', { folder: [directory] })];
  return ['"$@"', ...enter, ...steps.map((step) => `(\n${fillShellText(step, values)}\n)`)].join(' && ');
}

function productAction(
  { context, toolchain }: Planning,
  kind: string,
  path: string,
  inputs: readonly string[],
  link: Link,
): Omit<Action, 'outputs'> {
  return {
    id: `${kind} ${path}`,
    kind,
    label: path,
    command: toolCommand(link),
    inputs: [...inputs, ...link.libraries],
    sharesJobs: link.runsJobs,
    borrowsJobs: link.jobs,
    facts: () => [
      ['linker', '', digestOf(link.identity).slice(0, 32)],
      ...variableFacts(context.files, toolchain.variables.link),
    ],
    inspect: (output) => ({ diagnostics: parseDiagnostics(output) }),
  };
}
