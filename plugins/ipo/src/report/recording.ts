/** In a `.report` variant, each compile and link also gives its remarks, which are cached with its product. */
import {
  compileRemarkFlags,
  hasLto,
  linkRemarkFlags,
  REMARKS_FORMAT,
  remarksIn,
  writeRemarks,
} from '@fornax/compiler/remarks';
import { type Action, type BuildContext, digestOf, STAGE } from '@fornax/engine';

const RECORD = 'remarks.record';
/** lld writes a record for each module. */
const GATHER = [
  '"$@" || exit',
  `for word; do case $word in */${RECORD}) record=$word;; esac; done`,
  'for part in "$record".*; do [ ! -f "$part" ] || cat "$part" >>"$record" || exit; done',
].join('; ');

/** The trait `remarks` is the path of the reduced record. */
export function withRemarks(action: Action, { project }: BuildContext): Action | undefined {
  const { command, traits = {} } = action;
  const { family, language } = traits;
  const isLink = action.kind === 'link';
  if ((family !== 'gcc' && family !== 'llvm') || !(isLink || (action.source !== undefined && language !== 'asm')))
    return undefined;
  const record = `${STAGE}/${RECORD}`;
  const flags = isLink ? linkRemarkFlags(family, record, command.args) : compileRemarkFlags(family, record);
  if (flags.length === 0) return undefined;
  const gathers = isLink && family === 'llvm' && hasLto(command.args);
  const path = `${project.privateDir}/remarks/${digestOf(action.id).slice(0, 20)}.${REMARKS_FORMAT}.json`;
  const rewrite = (bytes: Buffer) => writeRemarks(remarksIn(family, bytes));
  return {
    ...action,
    command: {
      ...command,
      args: [...command.args, ...flags],
      // The reader shapes the output as much as the compiler does.
      env: { ...command.env, FORNAX_REMARKS: `${REMARKS_FORMAT} ${FORNAX_VERSION}` },
      ...(gathers && {
        wrapper: ['/bin/sh', '-c', GATHER, 'sh', ...(command.wrapper ?? [])],
        takesResponseFile: false,
      }),
    },
    traits: { ...traits, remarks: path },
    outputs: [...action.outputs, { path, staged: RECORD, rewrite, optional: true }],
  };
}
