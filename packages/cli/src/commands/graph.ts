import { posix } from 'node:path';
import { type BuildContext, directCommand } from '@fornax/engine';
import type { CommandLine } from '../options.ts';
import { withPlan } from './build.ts';

interface Graph {
  readonly type: 'graph';
  readonly nodes: {
    id: string;
    kind: string;
    label: string;
    upToDate: boolean;
    command: string[];
    inputs: readonly string[];
    outputs: string[];
  }[];
  /** `to` needs `from`. `modules` names the module files by which it does. */
  readonly edges: { from: string; to: string; modules: string[] }[];
}

export function graphCommand(options: CommandLine, format = options.json ? 'json' : 'dot'): Promise<number> {
  return withPlan(options, (context) => {
    const graph = graphOf(context);
    if (graph.nodes.length > 0)
      process.stdout.write(format === 'json' ? `${JSON.stringify(graph)}\n` : dotOf(graph, context.project.name));
  });
}

function graphOf(context: BuildContext): Graph {
  const wanted = context.actions.filter(({ id }) => context.resultOf(id));
  const nodes = wanted.map((action) => {
    const { id, kind, label, inputs, outputs } = action;
    const command = directCommand(action, context.project.root);
    const upToDate = context.resultOf(id)?.outcome === 'up-to-date';
    return { id, kind, label, upToDate, command, inputs, outputs: outputs.map(({ path }) => path) };
  });
  const edges = wanted.flatMap(({ id }) => {
    const modulesFrom = new Map<string, string[]>();
    for (const { on, earlyPath } of context.dependenciesOf(id)) {
      modulesFrom.set(on.id, [
        ...(modulesFrom.get(on.id) ?? []),
        ...(earlyPath === undefined ? [] : [posix.basename(earlyPath)]),
      ]);
    }
    return [...modulesFrom].map(([from, modules]) => ({ from, to: id, modules }));
  });
  return { type: 'graph', nodes, edges };
}

function dotOf({ nodes, edges }: Graph, name: string): string {
  // Graphviz reads backslash escapes and HTML entities in labels.
  const quoted = (text: string) =>
    `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n')}"`;
  const lines = [
    'rankdir=LR;',
    'node [shape=box];',
    ...nodes.map(
      ({ id, kind, label }) => `${quoted(id)} [label=${quoted(label)}${kind === 'compile' ? '' : ', style=bold'}];`,
    ),
    ...edges.map(
      ({ from, to, modules }) => `${quoted(from)} -> ${quoted(to)}${modules.length > 0 ? '' : ' [color=gray]'};`,
    ),
  ];
  return `digraph ${quoted(name)} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
