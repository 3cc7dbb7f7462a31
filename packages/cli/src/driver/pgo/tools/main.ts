import type { ProfileTool } from '@fornax/compiler/commands';
import type { Diagnostic } from '@fornax/config';
import { interruptible } from '../../../interruption.ts';
import { print } from '../../outputs.ts';
import { printDiagnostic } from '../../session.ts';
import { Workspace } from '../../workspace.ts';
import { helpOf, readArguments, type Tool } from './arguments.ts';

const TOOLS: Readonly<Record<ProfileTool, () => Promise<Tool>>> = {
  profmerge: async () => (await import('./profmerge.ts')).PROFMERGE,
  proforder: async () => (await import('./proforder.ts')).PROFORDER,
  codecov: async () => (await import('./codecov.ts')).CODECOV,
  tselect: async () => (await import('./tselect.ts')).TSELECT,
};

export async function runProfileTool(name: ProfileTool, words: readonly string[]): Promise<number> {
  const tool = await TOOLS[name]();
  if (words.some((word) => /^(-h|--?help)$/.test(word))) {
    print(1, helpOf(tool));
    return 0;
  }
  const given = readArguments(tool, words);
  return interruptible(async (signal) => {
    const workspace = new Workspace(process.env, signal, undefined);
    try {
      await tool.run({ ...given, workspace, report: (diagnostic: Diagnostic) => printDiagnostic(name, diagnostic) });
      return 0;
    } finally {
      workspace.remove();
    }
  });
}
