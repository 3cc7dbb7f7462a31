import type { Host } from '@fornax/compiler';
import { type BuildContext, describeEnding, endedWell, PROCESSOR } from '@fornax/engine';

/** Messages are parsed, so they must not be translated. */
export const PLAIN_MESSAGES = { LC_ALL: 'C' };

export function toolchainHost(context: Pick<BuildContext, 'files' | 'memo' | 'query'>): Host {
  const { files, memo } = context;
  return {
    files,
    variable: (name) => files.variable(name),
    processor: () => files.variable(PROCESSOR) ?? '',
    remember: (key, salt, compute) => memo.rememberAsync(key, salt, compute),
    async query(program, args) {
      const result = await context.query(program, args, PLAIN_MESSAGES);
      const { ending, stdout, stderr } = result;
      return {
        ok: endedWell(result),
        stdout,
        stderr: ending.kind === 'exited' ? stderr : describeEnding(program, ending),
      };
    },
  };
}

export function writeSupportFolder(context: BuildContext, files: Readonly<Record<string, string>>): string {
  const folder = `${context.project.privateDir}/support`;
  for (const [name, text] of Object.entries(files)) context.writeFile(`${folder}/${name}`, text);
  return folder;
}
