import { type CompileRequest, loopPragmaSteps, preprocessedSuffix } from '@fornax/compiler';
import { type Action, STAGE } from '@fornax/engine';
import type { Unit } from '../units/unit.ts';
import type { CompilePlanning } from './compile.ts';
import { toolCommand } from './environment.ts';

const TEXT = 'preprocessed.out';

/**
 * Splits a compile, so that icc's pragmas can be respelled after the preprocessor. The first half, which reads the
 * headers, is added to the build; the second is returned.
 */
export function splitForLoopPragmas(
  whole: Action,
  { object, source: { compiler } }: Unit,
  request: CompileRequest,
  { context, toolchain }: CompilePlanning,
  rest: Pick<Action, 'inputs' | 'facts' | 'inspect'>,
): Action {
  const text = object + preprocessedSuffix(compiler);
  const steps = loopPragmaSteps(toolchain, compiler, request, { written: `${STAGE}/${TEXT}`, read: text });
  context.addAction({
    ...whole,
    id: `preprocess for ${whole.id}`,
    kind: 'preprocess',
    source: undefined,
    command: toolCommand(steps.preprocess),
    outputs: [{ path: text, staged: TEXT, rewrite: steps.translate }],
    facts: (findings) => [...(whole.facts?.(findings) ?? []), ['preprocessor', '', FORNAX_BUILD_ID]],
  });
  return {
    ...whole,
    ...rest,
    command: toolCommand(steps.compile),
    inputs: [text, ...rest.inputs],
    mayRead: undefined,
    isolation: undefined,
  };
}
