/** How an option of Eclipse's becomes words of a command line. */

export type BuildType = 'debug' | 'release' | 'other';

export interface Definition {
  /**
   * `flags` is text as a shell reads it. `text` is one value. Each entry of `paths`, `macros` and `names` gets the option
   * in front, and so does each of `flag-list`, which may be several words.
   */
  readonly kind: 'switch' | 'choice' | 'flags' | 'text' | 'paths' | 'macros' | 'names' | 'flag-list';
  /** With a blank at its end, it is a word of its own. */
  readonly option?: string;
  /** By the end of the value's id. A switch has `true` and `false`. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly usual?: string | Readonly<Record<BuildType, string>>;
}

/** By the end of the option's id, in the order of the command line. */
export type OptionTable = Readonly<Record<string, Definition>>;

export const FLAGS: Definition = { kind: 'flags' };

export function choice(choices: Readonly<Record<string, string>>, usual?: Definition['usual']): Definition {
  return { kind: 'choice', choices, usual };
}

export function onOff(on: string, off = '', usual?: Definition['usual']): Definition {
  return { kind: 'switch', choices: { true: on, false: off }, usual };
}

/** Switches that are off unless set, as `name=words` with a bar or a line break between them. */
export function switches(group: string, text: string): OptionTable {
  const entries = text.split(/\s*[|\n]\s*/).map((entry) => /^([^=]+)=(.*)$/.exec(entry) ?? []);
  return Object.fromEntries(
    entries.map(([, name = '', words = '']) => [group ? `${group}.${name}` : name, onOff(words)]),
  );
}

/** An option's `valueType` says what a list is for, whichever toolchain it is of. */
export const BY_VALUE_TYPE: OptionTable = {
  definedSymbols: { kind: 'macros', option: '-D' },
  undefDefinedSymbols: { kind: 'macros', option: '-U' },
  includePath: { kind: 'paths', option: '-I' },
  includeFiles: { kind: 'paths', option: '-include ' },
  symbolFiles: { kind: 'paths', option: '-imacros ' },
  libPaths: { kind: 'paths', option: '-L' },
  userObjs: { kind: 'paths', option: '' },
  libFiles: { kind: 'paths', option: '' },
  libs: { kind: 'names', option: '-l' },
};
