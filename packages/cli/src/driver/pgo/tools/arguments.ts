import { type Diagnostic, nearestName, userError } from '@fornax/config';
import type { Workspace } from '../../workspace.ts';

/** The name of its value, or '' if it takes none; and what it does. Without that, it is accepted and does nothing. */
export type ToolOption = readonly [value: string, help?: string];

export interface ToolCall {
  /** By the names that the tool's table has. An option without a value has ''. */
  readonly options: Readonly<Partial<Record<string, string>>>;
  readonly files: readonly string[];
  readonly workspace: Workspace;
  readonly report: (diagnostic: Diagnostic) => void;
}

export interface Tool {
  readonly usage: string;
  readonly takesFiles?: boolean;
  readonly options: Readonly<Record<string, ToolOption>>;
  /** Options of Intel's tool that would change the answer, and why they cannot be had. */
  readonly refused?: Readonly<Record<string, string>>;
  run(call: ToolCall): Promise<void>;
}

export function helpOf({ usage, options }: Tool): string {
  const lines = Object.entries(options).map(
    ([name, [value, help = 'Accepted; it has no effect here.']]) => `  ${`-${name} ${value}`.padEnd(22)}${help}\n`,
  );
  return `Usage: ${usage}\n\n${lines.join('')}`;
}

/** `-` and `_` are alike in a name. A value is the next word, or follows `=`. */
export function readArguments(tool: Tool, words: readonly string[]): Pick<ToolCall, 'options' | 'files'> {
  const [known, refused] = [new Map(Object.entries(tool.options)), new Map(Object.entries(tool.refused ?? {}))];
  const options: Record<string, string> = {};
  const files: string[] = [];
  const remedy = '-help lists the options.';
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? '';
    const [, written, joined] = /^-([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (written === undefined) {
      if (!tool.takesFiles) throw userError('usage', `'${word}' is not an option`, { remedy });
      files.push(word);
      continue;
    }
    const name = written.replaceAll('-', '_');
    const option = known.get(name);
    if (refused.has(name))
      throw userError('unsupported-option', `unsupported option -${written}: ${refused.get(name)}`);
    if (!option) {
      const near = nearestName(name, [...known.keys()]);
      throw userError('unknown-option', `unknown option -${written}`, {
        remedy: near ? `Did you mean -${near}?` : remedy,
      });
    }
    const value = option[0] === '' ? '' : (joined ?? words.at(++at));
    if (value === undefined) throw userError('option-without-value', `-${written} needs a value`, { remedy });
    options[name] = value;
  }
  return { options, files };
}
