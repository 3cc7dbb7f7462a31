import { clean } from '../api.ts';
import type { CommandLine } from '../options.ts';
import { answer } from './answer.ts';

export async function cleanCommand(options: CommandLine): Promise<number> {
  const configurations = await clean(options);
  const text =
    configurations.length > 0 ? `Removed what was built for: ${configurations.join(', ')}.` : 'Nothing to remove.';
  answer(options, { type: 'cleaned', configurations }, text);
  return 0;
}
