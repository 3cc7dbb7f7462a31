import { type Link, parseDiagnostics } from '@fornax/compiler';
import { applyLayer } from '@fornax/config';
import { type Action, digestOf, STAGE } from '@fornax/engine';
import type { Planning } from '../units/resolver.ts';
import type { Unit } from '../units/unit.ts';
import { toolCommand, variableFacts } from './environment.ts';

export interface Library {
  readonly name: string;
  readonly path: string;
  readonly units: readonly Unit[];
}

const PRODUCT = 'product';

/** Objects go in a fixed order, so that the command does not depend on the order in which they were found. */
function objectsOf(units: Iterable<Unit>): string[] {
  return [...units].map(({ object }) => object).sort();
}

export async function linkAction(
  planning: Planning,
  target: string,
  units: readonly Unit[],
  libraries: readonly Library[],
): Promise<Action> {
  const { context, toolchain } = planning;
  const inputs = [...objectsOf(units), ...libraries.map(({ path }) => path)];
  const everyUnit = [...units, ...libraries.flatMap((library) => library.units)].sort((a, b) =>
    a.object < b.object ? -1 : 1,
  );
  const compilers = [...new Set(everyUnit.map(({ source }) => source.compiler))];
  // What a library needs from the linker matters only here. Lists append, so its own options follow the project's.
  const common = context.settingsFor().linkFlags.length;
  const linkFlags = libraries.flatMap(({ name }) => context.settingsFor(name).linkFlags.slice(common));
  const link = await toolchain.link({
    output: `${STAGE}/${PRODUCT}`,
    inputs,
    settings: applyLayer(context.settingsFor(target), { linkFlags }),
    compilers,
  });
  return productAction(planning, 'link', executablePath(planning, target), inputs, link);
}

export function archiveAction(planning: Planning, target: string, units: readonly Unit[]): Action {
  const inputs = objectsOf(units);
  const compilers = [...new Set(units.map(({ source }) => source.compiler))];
  const archive = planning.toolchain.archive({ output: `${STAGE}/${PRODUCT}`, inputs, compilers });
  return productAction(planning, 'archive', archivePath(planning, target), inputs, archive);
}

export function executablePath({ context }: Planning, target: string): string {
  return `${context.project.outputDir}/bin/${target}`;
}

export function archivePath({ context }: Planning, target: string): string {
  return `${context.project.outputDir}/lib/lib${target}.a`;
}

function productAction(
  { context, toolchain }: Planning,
  kind: string,
  path: string,
  inputs: readonly string[],
  link: Link,
): Action {
  return {
    id: `${kind} ${path}`,
    kind,
    label: path,
    command: toolCommand(link),
    inputs: [...inputs, ...link.libraries],
    outputs: [{ path, staged: PRODUCT }],
    facts: () => [
      ['linker', '', digestOf(link.identity).slice(0, 32)],
      ...variableFacts(context.files, toolchain.variables.link),
    ],
    inspect: (output) => ({ diagnostics: parseDiagnostics(output) }),
  };
}
