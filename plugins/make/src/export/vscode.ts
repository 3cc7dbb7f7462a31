/** Tasks and launch settings for VS Code. Fornax owns the entries whose names start with `fornax: `. */
import { userError } from '@fornax/config';
import { changeText, withoutJsonItem } from '@fornax/config/edit';
import type { CommandContext, FileTracker } from '@fornax/engine';
import { applyEdits, modify, parse, type ParseError, printParseErrorCode } from 'jsonc-parser/lib/esm/main.js';
import { survey } from '../list.ts';

export interface VscodeExport {
  readonly files: FileTracker;
  /** The default first. */
  readonly configurations: readonly [string, ...string[]];
  /** How VS Code is to start Fornax. */
  readonly command: readonly string[];
}

type Entry = Readonly<Record<string, unknown>>;

const OWN = 'fornax: ';
const MOST_BYTES = 1024 * 1024;
const MATCHER = {
  owner: 'fornax',
  source: 'fornax',
  fileLocation: ['autoDetect', '${workspaceFolder}'],
  pattern: {
    regexp: '^(\\S.*?):(\\d+):(?:(\\d+)(?:-\\d+)?:)? (?:fatal )?(error|warning): (.*)$',
    file: 1,
    line: 2,
    column: 3,
    severity: 4,
    message: 5,
  },
};

/** The new content of the files. Undefined if the project cannot be planned, which has then been reported. */
export async function exportVscode(
  context: CommandContext,
  { files, configurations, command: [program, ...given] }: VscodeExport,
): Promise<Map<string, Buffer> | undefined> {
  const [usual] = configurations;
  const debugged = configurations.find((name) => /debug/i.test(name)) ?? 'debug';
  const { ok, listing } = await survey({ build: (request) => context.build({ ...request, configuration: debugged }) });
  if (!ok || !listing) return undefined;
  const task = (label: string, args: readonly string[], rest: Entry = {}): Entry => ({
    label: OWN + label,
    // No shell reads the arguments.
    type: 'process',
    command: program,
    args: [...args, ...given, '--one-line-errors'],
    options: { cwd: '${workspaceFolder}' },
    problemMatcher: MATCHER,
    ...rest,
  });
  const tasks = [
    ...[...new Set([...configurations, debugged])].map((name) =>
      task(`build ${name}`, ['build', '--config', name], { group: { kind: 'build', isDefault: name === usual } }),
    ),
    task('test', ['test', '--config', usual], { group: 'test' }),
    task('clean', ['clean']),
  ];
  const launches = listing.targets
    .filter(({ kind }) => kind === 'executable')
    .map(({ name, path, default: isDefault }) => {
      const label = `build ${debugged}${isDefault ? '' : ` ${name}`}`;
      if (!isDefault) tasks.push(task(label, ['build', name, '--config', debugged]));
      return {
        name: `${OWN}debug ${name}`,
        type: 'cppdbg',
        request: 'launch',
        program: `\${workspaceFolder}/${path}`,
        args: [],
        cwd: '${workspaceFolder}',
        MIMode: 'gdb',
        preLaunchTask: OWN + label,
      };
    });
  return new Map([
    merged(files, '.vscode/tasks.json', { version: '2.0.0', list: 'tasks', key: 'label', owns: () => true }, tasks),
    // The arguments and the environment of a run are the user's.
    merged(
      files,
      '.vscode/launch.json',
      {
        version: '0.2.0',
        list: 'configurations',
        key: 'name',
        owns: (field) => /^(program|preLaunchTask)$/.test(field),
      },
      launches,
    ),
  ]);
}

function merged(
  files: FileTracker,
  file: string,
  { version, list, key, owns }: { version: string; list: string; key: string; owns: (field: string) => boolean },
  entries: readonly Entry[],
): [string, Buffer] {
  const bytes = files.read(file) ?? Buffer.alloc(0);
  const refuse = (message: string, line?: number) =>
    userError('would-overwrite', message, { file, line, remedy: 'Correct it, or move it away.' });
  if (bytes.length > MOST_BYTES) throw refuse('this file is larger than the limit of 1 MiB');
  const changed = changeText(bytes, (before) => {
    let text = before.trim() === '' ? `${JSON.stringify({ version, [list]: [] }, undefined, 2)}\n` : before;
    const errors: ParseError[] = [];
    const whole = parse(text, errors, { allowTrailingComma: true }) as Entry | null | undefined;
    const present = (whole?.[list] ?? []) as (Entry | null)[];
    const [error] = errors;
    if (error)
      throw refuse(
        `this is not JSON: ${printParseErrorCode(error.error)}`,
        text.slice(0, error.offset).split('\n').length,
      );
    if (typeof whole !== 'object' || Array.isArray(whole) || !Array.isArray(present))
      throw refuse(`this file has no list of ${list}`, 1);
    const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
    const formattingOptions = { insertSpaces: indent !== '\t', tabSize: indent.length, eol: '\n' };
    const set = (path: (string | number)[], value: unknown) =>
      (text = applyEdits(text, modify(text, [list, ...path], value, { formattingOptions })));
    for (const [index, old] of [...present.entries()].toReversed()) {
      const name = old?.[key];
      if (typeof name !== 'string' || !name.startsWith(OWN)) continue;
      const entry = entries.find((each) => each[key] === name);
      // The library's own removal breaks a list that ends on the item's line.
      if (!entry) text = withoutJsonItem(text, list, index);
      for (const [field, value] of Object.entries(entry ?? {}))
        if (owns(field) && JSON.stringify(old?.[field]) !== JSON.stringify(value)) set([index, field], value);
    }
    for (const entry of entries) if (!present.some((old) => old?.[key] === entry[key])) set([-1], entry);
    return text;
  });
  if (!changed) throw refuse('this file has an encoding that Fornax cannot write');
  return [file, changed];
}
