/** Reads a .sln: its projects, what each depends on, and which configuration of each goes with the solution's. */
import { posix } from 'node:path';
import { decodeText, type Position, userError } from '@fornax/config';

export interface SolutionProject {
  readonly name: string;
  /** As it is written. */
  readonly path: string;
  readonly id: string;
  readonly dependencies: readonly string[];
  /** By the solution's configuration. */
  readonly choices: ReadonlyMap<string, { readonly name: string; readonly isBuilt: boolean }>;
  readonly at: Position;
}

export interface Solution {
  readonly projects: readonly SolutionProject[];
  readonly configurations: readonly { readonly name: string; readonly at: Position }[];
}

const MOST_MEBIBYTES = 16;
const FOLDER_TYPE = '{2150E333-8FDC-42A3-9474-1A3956D46DE8}';
const PROJECT = /^Project\s*\(\s*"([^"]*)"\s*\)\s*=\s*"([^"]*)"\s*,\s*"([^"]*)"\s*,\s*"([^"]*)"$/;
const RESTORE = 'Correct it, or restore it from version control.';

export function parseSolution(bytes: Uint8Array, file: string): Solution {
  const fault = (message: string, line: number) => userError('ide-invalid', message, { file, line, remedy: RESTORE });
  if (bytes.length > MOST_MEBIBYTES * 1024 * 1024)
    throw fault(`this file is larger than the limit of ${MOST_MEBIBYTES} MiB`, 1);
  const lines = decodeText(bytes)
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  const first = lines.findIndex((line) => line !== '');
  if (!lines[first]?.includes('Microsoft Visual Studio Solution File'))
    throw fault('this is not a solution of Visual Studio', Math.max(first, 0) + 1);

  type Open = SolutionProject & { dependencies: string[]; choices: Map<string, { name: string; isBuilt: boolean }> };
  const projects = new Map<string, Open>();
  const configurations: Solution['configurations'][number][] = [];
  const blocks: { word: string; name: string; line: number }[] = [];
  let project: Open | undefined;
  for (const [index, text] of lines.entries()) {
    const at = { file, line: index + 1 };
    const [, end, word, name = ''] =
      /^(End)?(Project|Global|ProjectSection|GlobalSection)\s*(?:$|\(([^)]*)\))/.exec(text) ?? [];
    if (/^(<{7}|>{7}) /.test(text))
      throw userError('ide-invalid', 'this file has a merge conflict', { ...at, remedy: 'Resolve it.' });
    if (word !== undefined && end) {
      if (blocks.pop()?.word !== word) throw fault(`${text} closes nothing that is open`, at.line);
    } else if (word !== undefined) {
      // Visual Studio forgives a missing EndProject.
      if (!word.endsWith('Section') && blocks.at(-1)?.word === 'Project') blocks.pop();
      blocks.push({ word, name, line: at.line });
      if (word !== 'Project') continue;
      const [, type, title = '', path = '', id = ''] = PROJECT.exec(text) ?? [];
      if (type === undefined) throw fault('this line should give a project as "name", "file", "{id}"', at.line);
      project = { name: title, path, id: id.toUpperCase(), dependencies: [], choices: new Map(), at };
      if (type.toUpperCase() !== FOLDER_TYPE && posix.extname(path) !== '') projects.set(project.id, project);
    } else if (text.includes('=')) {
      const [key, value] = [text.slice(0, text.indexOf('=')).trim(), text.slice(text.indexOf('=') + 1).trim()];
      const section = blocks.at(-1)?.name ?? '';
      if (section === 'ProjectDependencies') {
        // The oldest format has them in a global section, as `{user}.0 = {used}`.
        const user = /^(\{.*\})\.\d+$/.exec(key)?.[1];
        (user === undefined ? project : projects.get(user.toUpperCase()))?.dependencies.push(value.toUpperCase());
      } else if (section.startsWith('SolutionConfiguration')) configurations.push({ name: value, at });
      else if (section.startsWith('ProjectConfiguration')) {
        const [, id = '', whole = '', field] = /^(\{[^}]*\})\.(.*)\.(ActiveCfg|Build\.0)$/.exec(key) ?? [];
        const choices = projects.get(id.toUpperCase())?.choices;
        choices?.set(whole, { name: value, isBuilt: field === 'Build.0' || choices.get(whole)?.isBuilt === true });
      }
    }
  }
  const open = blocks.at(-1);
  if (open) throw fault(`the file ends before this ${open.word} does`, open.line);
  return { projects: [...projects.values()], configurations };
}
