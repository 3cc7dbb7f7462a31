import { pragmaHelp } from '@fornax/compiler';
import { mapOptions, optionHelp, type Query, versionOf } from '@fornax/compiler/driver';
import { print } from './outputs.ts';
import type { Session } from './session.ts';

export async function answerQuery({ command, line, toolchain, workspace }: Session, query: Query): Promise<number> {
  if (query.kind === 'back-end') {
    const [program, ...args] = (await toolchain.compiler(command.language, line.settings)).tool;
    return workspace.runAloud({ program, args: [...args, query.option] }, { isQuestion: true });
  }
  if (query.kind === 'help')
    print(1, query.category === 'pragma' ? pragmaHelp() : optionHelp(command.front, command.name, query.category));
  else print(1, query.kind === 'version' ? versionOf(command) : mapOptions(command.front, line.options));
  return 0;
}
