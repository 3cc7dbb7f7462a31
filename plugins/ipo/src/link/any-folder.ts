/**
 * GCC 12 writes its working folder into intermediate code, whatever the prefix maps say, and the link names sources by
 * the way from its own folder to that one. An object from the cache would so lead to another checkout. GCC believes PWD.
 */
import type { Action } from '@fornax/engine';

const ANY_FOLDER = '/proc/self/cwd';
/** A program would write its counts by that name, which means another folder by then. */
const NAMES_COUNTS = /^(--coverage|-fprofile-(arcs|generate|use)|-ftest-coverage)/;

export function inAnyFolder(action: Action): Action | undefined {
  const { kind, command, traits } = action;
  if ((traits?.family ?? traits?.variantFamily) !== 'gcc' || (kind !== 'compile' && kind !== 'link')) return undefined;
  if (!command.args.some((arg) => arg.startsWith('-flto')) || command.args.some((arg) => NAMES_COUNTS.test(arg)))
    return undefined;
  const wrapper = [...(command.wrapper ?? []), 'env', `PWD=${ANY_FOLDER}`];
  return { ...action, command: { ...command, wrapper, args: [...command.args, `-fdebug-prefix-map=${ANY_FOLDER}=.`] } };
}
