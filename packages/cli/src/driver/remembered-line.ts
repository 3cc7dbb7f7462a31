import { type CommandLine, type DriverCommand, parseWords } from '@fornax/compiler/driver';
import type { Store } from './store.ts';

const BLANK = 'fornaxword';
/** A name that no option would quote, split or take for a keyword. */
const PLAIN_FILE = /^[\w./][\w./+-]*\.(f\w*|c\w*|o|d|s)$/i;

/**
 * Loading the table of options takes longer than the rest of a compile's planning. A Makefile gives many compiles the
 * same options, so their meaning is remembered, with blanks for the names of the files.
 */
export async function meaningOf(
  command: DriverCommand,
  words: readonly string[],
  exists: (path: string) => boolean,
  store: Store,
): Promise<CommandLine> {
  if (!words.includes('-c') || words.some((word) => word.includes(BLANK))) return parseWords(command, words, exists);
  const names: string[] = [];
  const form = words.map((word, index) => {
    // It could be an option as Windows spells it.
    const isPath = !word.startsWith('/') || /^-(o|MF|MT|MQ)$/.test(words[index - 1] ?? '') || exists(word);
    return PLAIN_FILE.test(word) && isPath ? `${BLANK}${names.push(word) - 1}.x` : word;
  });
  const record = `meaning ${JSON.stringify([command.front, form, form.filter((word) => word.startsWith('/') && exists(word))])}`;
  let text = store.read(record) as string | undefined;
  if (text === undefined) {
    const line = await parseWords(command, form, exists);
    text = JSON.stringify({ ...line, options: [] });
    // JSON has no infinity.
    if (line.driver.query || line.diagnostics.length > 0 || /:null\b/.test(text))
      return parseWords(command, words, exists);
    store.write(record, text);
  }
  return JSON.parse(
    text.replace(new RegExp(`${BLANK}(\\d+)\\.x`, 'g'), (_, index) => names[Number(index)] ?? ''),
  ) as CommandLine;
}
