import { nearestName, type Position, quoteWord, userError } from '@fornax/config';

/** By name. A placeholder may stand for several words, as {inputs} does. */
export type Values = Readonly<Record<string, readonly string[] | undefined>>;

/** `${name}` is the shell's, and a name that has no value, as in awk's `{print}`, is left alone. */
const PLACEHOLDER = /(?<!\$)\{([a-z]+(?::[^{}\n]+)?)\}/g;

export function placeholdersIn(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

/** For file names, in which braces can only be meant as a placeholder. */
export function checkPlaceholders(texts: readonly string[], values: Values, locate: () => Position | undefined): void {
  const unknown = texts.flatMap(placeholdersIn).find((name) => !valueOf(values, name));
  if (unknown === undefined) return;
  const known = Object.keys(values).map((name) => `{${name}}`);
  const nearest = nearestName(`{${unknown}}`, known);
  throw userError('unknown-placeholder', `{${unknown}} stands for nothing here`, {
    ...locate(),
    remedy: nearest ? `Did you mean '${nearest}'?` : `Use ${known.join(', ')}; a rule with \`each\` has more.`,
  });
}

function valueOf(values: Values, name: string): readonly string[] | undefined {
  return Object.hasOwn(values, name) ? values[name] : undefined;
}

export function fillText(text: string, values: Values): string {
  return text.replace(PLACEHOLDER, (whole, name: string) => valueOf(values, name)?.join(' ') ?? whole);
}

/** A word that is only a placeholder becomes one word for each of its values. */
export function fillWords(words: readonly string[], values: Values): string[] {
  return words.flatMap(
    (word) => (/^\{[^{}]+\}$/.test(word) ? valueOf(values, word.slice(1, -1)) : undefined) ?? fillText(word, values),
  );
}

const SHELL_PIECE = new RegExp(`${PLACEHOLDER.source}|\\\\[^]|\\$\\(|['"()\`]|(?<=^|\\s)#`, 'g');

/** Each value stays one piece of text to the shell, whether the placeholder stands bare or within the user's quotes. */
export function fillShellText(text: string, values: Values): string {
  const open: string[] = [];
  let filled = '';
  let done = 0;
  SHELL_PIECE.lastIndex = 0;
  for (let match; (match = SHELL_PIECE.exec(text));) {
    const [piece, name] = match;
    const within = open.at(-1);
    const words = name === undefined ? undefined : valueOf(values, name);
    if (words) {
      filled += text.slice(done, match.index) + quotedWithin(open, words);
      done = SHELL_PIECE.lastIndex;
    } else if (within === "'") {
      if (piece.endsWith("'")) open.pop();
    } else if (piece === within || (piece === ')' && within === '$(')) open.pop();
    else if (piece === '$(' || piece === '`' || piece === '"' || (piece === "'" && within !== '"')) open.push(piece);
    else if (piece === '(' && within === '$(') open.push(within);
    else if (piece === '#' && within !== '"')
      SHELL_PIECE.lastIndex = text.includes('\n', match.index) ? text.indexOf('\n', match.index) : text.length;
  }
  return filled + text.slice(done);
}

function quotedWithin(open: readonly string[], words: readonly string[]): string {
  const within = open.at(-1);
  const quoted =
    within === "'"
      ? words.join(' ').replaceAll("'", `'\\''`)
      : within === '"'
        ? words.join(' ').replace(/["\\$`]/g, '\\$&')
        : words.map(quoteWord).join(' ');
  // Between backquotes the shell takes off one level of backslashes first.
  return open.includes('`') ? quoted.replace(/[\\`]/g, '\\$&') : quoted;
}
