import { BUILD_FOLDER } from '@fornax/config';
import { type BuildContext, directCommand } from '@fornax/engine';

/** For editors and analysers. They look in the build folder itself, so it describes the configuration built last. */
export function writeCompileCommands(context: BuildContext): void {
  const { root } = context.project;
  const entries = context.actions.flatMap((action) => {
    if (action.source === undefined) return [];
    const entry = {
      directory: root,
      file: action.source,
      output: action.outputs[0]?.path,
      arguments: directCommand(action, root),
    };
    return [JSON.stringify(entry)];
  });
  if (entries.length > 0) context.writeFile(`${BUILD_FOLDER}/compile_commands.json`, `[\n${entries.join(',\n')}\n]\n`);
}
