import { BUILD_FOLDER } from '@fornax/config';
import { type BuildContext, directCommand } from '@fornax/engine';
import { planOf } from './plan.ts';

const PATH = `${BUILD_FOLDER}/compile_commands.json`;

/** For editors and analysers. They look in the build folder itself, so it describes the configuration built last. */
export function writeCompileCommands(context: BuildContext): void {
  const { root } = context.project;
  const compiles = context.actions.filter(({ source }) => source !== undefined);
  if (compiles.length === 0) return;
  const entries = compiles.map((action) =>
    JSON.stringify({
      directory: root,
      file: action.source,
      output: action.outputs[0]?.path,
      arguments: directCommand(action, root),
    }),
  );
  const planned = new Set(compiles.map(({ source }) => source));
  const plan = planOf(context);
  const isPartial = [...(plan?.root.specs.keys() ?? [])].some((name) => !plan?.planner.targets.has(name));
  // Building one target must not take the others away from the editor.
  const earlier = (isPartial ? (context.files.read(PATH)?.toString() ?? '') : '').split('\n').flatMap((line) => {
    const file = /^\{"directory":"(?:[^"\\]|\\.)*","file":("(?:[^"\\]|\\.)*"),.*\},?$/.exec(line)?.[1];
    const path = file === undefined ? undefined : String(JSON.parse(file));
    return path !== undefined && !planned.has(path) && context.files.isFile(path) ? [line.replace(/,$/, '')] : [];
  });
  context.writeFile(PATH, `[\n${[...entries, ...earlier].sort().join(',\n')}\n]\n`);
}
