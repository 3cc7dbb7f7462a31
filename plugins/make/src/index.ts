import type { Plugin } from '@fornax/engine';
import { writeCompileCommands } from './compile-commands.ts';
import { planAndRun } from './plan.ts';

export { planOf } from './plan.ts';
export { toolchainHost } from './toolchain-host.ts';

/** Finds or reads the project's targets, and compiles and links them. */
export const makePlugin: Plugin = {
  name: 'make',
  plan: planAndRun,
  buildEnd: (_result, context) => writeCompileCommands(context),
};
