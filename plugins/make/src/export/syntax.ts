import { quoteWord, userError } from '@fornax/config';

/** GNU make has no escape for these that holds in targets, in prerequisites and in compilers' depfiles alike. */
const INEXPRESSIBLE = /[\p{Cc};=%\\*?[|:]|^~|[) &]$/u;
/** Within a word of a command: the project's absolute path, when make runs. */
export const ROOT = '\0root\0';

/** What `shellWord` relies on. */
export const DEFINITIONS = `HASH := \\#
export PROJECT_ROOT := $(CURDIR)
define NEWLINE


endef
export NEWLINE`;

/** A file as a target or prerequisite. */
export function makeName(path: string): string {
  const [character] = INEXPRESSIBLE.exec(path) ?? [];
  if (character !== undefined) {
    throw userError(
      'cannot-export',
      `make cannot express the ${JSON.stringify(character)} in the name ${JSON.stringify(path)}`,
      {
        remedy: 'Rename it.',
      },
    );
  }
  return path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
}

/** A goal is no file, so it can do without the characters that make has no escape for. */
export function goalName(wanted: string): string {
  return wanted.replace(new RegExp(INEXPRESSIBLE, 'gu'), '_');
}

/** One word for the shell, in a recipe or in a variable that recipes use. */
export function shellWord(word: string): string {
  const quoted = word.split(ROOT).map((part, _, parts) => (part === '' && parts.length > 1 ? '' : quoteWord(part)));
  return quoted
    .join('"$PROJECT_ROOT"')
    .replaceAll('\n', () => `'"$NEWLINE"'`)
    .replaceAll('$', '$$$$')
    .replaceAll('#', '$(HASH)');
}

export function shellWords(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}

const LINE_WIDTH = 110;

/** Joins words, continuing long lines. */
export function wrapped(words: readonly string[]): string {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LINE_WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.join(' \\\n    ');
}

/** Gives each distinct text a numbered variable. */
export class Variables {
  readonly #names = new Map<string, string>();
  readonly #counts = new Map<string, number>();

  reference(stem: string, words: readonly string[]): string {
    const text = wrapped(words);
    if (!this.#names.has(text)) {
      this.#counts.set(stem, (this.#counts.get(stem) ?? 0) + 1);
      this.#names.set(text, `${stem}_${this.#counts.get(stem)}`);
    }
    return `$(${this.#names.get(text)})`;
  }

  get definitions(): string[] {
    return [...this.#names].map(([text, name]) => `${name} = ${text}`);
  }
}

/** Starts a command in its folder and environment. */
export function setting(cwd: string | undefined, env: Readonly<Record<string, string>> = {}): string[] {
  const assignments = Object.entries(env).map(([name, value]) => shellWord(`${name}=${value}`));
  return [
    ...(cwd === undefined ? [] : ['cd', shellWord(cwd.startsWith('/') ? cwd : `./${cwd}`), '&&']),
    ...(assignments.length > 0 ? ['env', ...assignments] : []),
  ];
}

export function rule(
  targets: readonly string[],
  prerequisites: readonly string[],
  recipe: readonly string[] = [],
): string {
  const head = wrapped([`${targets.join(' ')}${targets.length > 1 ? ' &:' : ':'}`, ...prerequisites]);
  return [head, ...recipe.map((line) => `\t${line}`), ''].join('\n');
}
