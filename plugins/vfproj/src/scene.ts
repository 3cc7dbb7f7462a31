import { posix } from 'node:path';
import { type Position, userError } from '@fornax/config';
import type { Report } from '@fornax/config/ide';
import { type Disk, isWithin } from '@fornax/engine/disk';
import type { VisualProject } from './model.ts';

export type Macros = Readonly<Record<string, string | undefined>>;

const MOST_DEPTH = 32;
const MOST_CHARACTERS = 1024 * 1024;

/** One configuration of one project while it is read: its `$(Macros)`, and its paths as they are on this disk. */
export class Scene {
  readonly disk: Disk;
  readonly report: Report;
  readonly folder: string;
  /** Such as `Debug|x64`. */
  readonly configuration: string;
  /** By name in lower case. Values may hold further macros. */
  readonly #macros = new Map<string, string>();

  constructor(disk: Disk, report: Report, project: VisualProject, configuration: string, solution: string) {
    this.disk = disk;
    this.report = report;
    this.folder = posix.dirname(project.path);
    this.configuration = configuration;
    const [name = '', platform = 'Win32'] = configuration.split('|');
    // Paths are relative to the project, where commands start, so that nothing depends on where the checkout is.
    const from = (path: string) => posix.relative(this.folder, path) || '.';
    this.define({
      Configuration: name,
      ConfigurationName: name,
      Platform: platform,
      PlatformName: platform,
      PlatformTarget: platform === 'Win32' ? 'x86' : platform,
      ProjectName: project.name,
      MSBuildProjectName: project.name,
      ProjectDir: './',
      MSBuildProjectDirectory: '.',
      ProjectPath: from(project.path),
      ProjectFileName: posix.basename(project.path),
      ProjectExt: posix.extname(project.path),
      SolutionDir: `${from(posix.dirname(solution))}/`,
      SolutionPath: from(solution),
      SolutionName: posix.parse(solution).name,
      SolutionFileName: posix.basename(solution),
      SolutionExt: '.sln',
      IntDir: platform === 'Win32' ? `${name}/` : `${platform}/${name}/`,
      OutDir: '$(IntDir)',
      TargetName: project.name,
      TargetExt: '',
      TargetDir: '$(OutDir)/',
      TargetFileName: '$(TargetName)$(TargetExt)',
      TargetPath: '$(TargetDir)$(TargetFileName)',
      Inherit: '',
      NoInherit: '',
    });
  }

  define(macros: Macros): void {
    for (const [name, value] of Object.entries(macros))
      if (value !== undefined) this.#macros.set(name.toLowerCase(), value);
  }

  /** Unknown macros stand for nothing. `unknown` gets their names. */
  substitute(
    text: string,
    at: Position,
    unknown: string[] = [],
    own: Macros = {},
    open: readonly string[] = [],
  ): string {
    let length = text.length;
    return text.replace(/\$\(([^()]*(?:\([^()]*\)[^()]*)*)\)/g, (_, name: string) => {
      const key = name.toLowerCase();
      const given = own[key] ?? (open.includes(key) ? undefined : this.#macros.get(key));
      const value =
        given === undefined || open.length > MOST_DEPTH
          ? this.disk.files.variable(name)
          : this.substitute(given, at, unknown, own, [...open, key]);
      if (value === undefined) unknown.push(name);
      if ((length += value?.length ?? 0) > MOST_CHARACTERS || open.length > MOST_DEPTH) {
        throw userError(
          'ide-variable-loop',
          `macros refer to each other more than ${MOST_DEPTH} deep, or give more than 1 MiB`,
          {
            ...at,
            remedy: `Correct the definition of $(${name}).`,
          },
        );
      }
      return value ?? '';
    });
  }

  /** Undefined, with a warning, if it names a macro that has no value here. */
  expand(text: string, at: Position, own?: Macros): string | undefined {
    const unknown: string[] = [];
    const expanded = this.substitute(text, at, unknown, own);
    if (unknown.length === 0) return expanded;
    const remedy = 'Set an environment variable of that name.';
    this.report.warn(
      'ide-unknown-variable',
      `$(${unknown[0]}) is not defined, so '${text.trim()}' is left out`,
      at,
      remedy,
    );
    return undefined;
  }

  /** The entries of a list, expanded and without their quotes. */
  list(text: string | undefined, at: Position, own?: Macros): string[] {
    return splitList(text ?? '')
      .flatMap((entry) => splitList(this.expand(entry, at, own) ?? ''))
      .map((entry) => entry.replaceAll('"', ''));
  }

  /** Absolute. It need not exist. Undefined, with a diagnostic, if it can mean nothing here or several things. */
  resolve(name: string, at: Position): string | undefined {
    if (isWindowsPath(name)) {
      this.report.warn('ide-windows-only', `${name} is a path of Windows, and is left out`, at);
      return undefined;
    }
    const [only, ...rivals] = this.disk.matches(this.folder, name);
    if (only !== undefined && rivals.length > 0) {
      const choices = [only, ...rivals].map((path) => this.disk.tracked(path)).join(' or ');
      this.report.fail(
        'ide-ambiguous-path',
        `'${name}' could mean ${choices}`,
        at,
        'Spell the name as the file is named.',
      );
      return undefined;
    }
    const exact = posix.resolve(this.folder, name.replaceAll('\\', '/'));
    // What a step has yet to write goes into the folder that is there.
    return only ?? posix.join(this.resolve(posix.dirname(exact), at) ?? posix.dirname(exact), posix.basename(exact));
  }

  /** As the config spells it. */
  pathOf(name: string, at: Position): string | undefined {
    const path = this.resolve(name, at);
    return path === undefined || (name.startsWith('/') && !isWithin(this.disk.base, path))
      ? path
      : this.disk.local(path);
  }
}

export function isWindowsPath(name: string): boolean {
  return /^[a-z]:|^\\\\/i.test(name);
}

/** A semicolon within quotes separates nothing. */
export function splitList(text: string): string[] {
  return (text.match(/(?:"[^"]*"|[^;\r\n])+/g) ?? []).map((entry) => entry.trim()).filter(Boolean);
}

/** As a program on Windows splits its command line, where a backslash escapes only a quote. */
export function windowsWords(text: string): string[] {
  return (text.match(/(?:\\"(?!\s|$)|"[^"]*"|\S)+/g) ?? []).map((word) =>
    word.replace(/\\"(?!$)|"/g, (quote) => (quote === '"' ? '' : '"')),
  );
}
