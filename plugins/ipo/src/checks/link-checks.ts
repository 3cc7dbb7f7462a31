import { foreignObjectError, splitMismatches, staticInputs } from '@fornax/compiler/ipo-checks';
import type { Action, BuildContext } from '@fornax/engine';

/** What GCC said of a link's mismatches is kept under this key, for the builds that do not run the link. */
export const saidKey = ({ id }: Action): string => `ipo mismatches ${id}`;

export const optimisesAtLink = ({ kind, command }: Action): boolean =>
  kind === 'link' && command.args.some((arg) => /^-flto(=|$)/.test(arg));

/** Has a link explain foreign objects in place of the linker's error, and set GCC's words on mismatches aside. */
export function withChecks(action: Action, context: BuildContext): Action | undefined {
  const { kind, command, traits = {} } = action;
  const { family = traits.variantFamily, version = traits.variantVersion } = traits;
  if (kind !== 'link' || family === undefined || version === undefined) return undefined;
  return {
    ...action,
    inspect(output, readStaged) {
      const { root } = context.files;
      const inputs = staticInputs(action.inputs, command.args);
      const built = new Set(
        context.actions.flatMap((each) => (each.kind === 'task' ? [] : each.outputs.map(({ path }) => path))),
      );
      // The build's own objects suit its linker, unless the user has chosen that.
      const isSteered = family === 'gcc' && command.args.includes('-fuse-ld=lld');
      const prebuilt = inputs.filter((path) => isSteered || !built.has(path));
      const error = foreignObjectError({ root, family, version, args: command.args, inputs, prebuilt, output });
      const { warnings, rest } = splitMismatches(output);
      if (optimisesAtLink(action)) context.memo.record(saidKey(action), '').keep(warnings);
      if (error) return { objections: [error], output: '' };
      if (!optimisesAtLink(action)) return action.inspect?.(output, readStaged) ?? {};
      return { output: rest, ...action.inspect?.(rest, readStaged) };
    },
  };
}
