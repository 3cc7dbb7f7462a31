import { decodeText, splitWords, userError } from '@fornax/config';
import { type FpmPackage, type KeyPath, listOf } from './manifest.ts';

const VERSION = /^\d+(\.\d+){0,2}$/;
const MACRO = /^([A-Za-z_$][\w$]*(?:\([\w\s,.]*\))?)(?:=(.*))?$/s;

/** `version` is a number, or the name of a file whose first line is one. */
export function versionOf({ manifest: { version }, files, path, locate }: FpmPackage): string | undefined {
  if (version === undefined || VERSION.test(version)) return version;
  const bytes = files.read(path(version));
  if (!bytes) {
    throw userError('fpm-version', `the version '${version}' is neither a number nor a file`, {
      ...locate(['version']),
      remedy: 'Give a version such as "1.2.3", or a file that holds one.',
    });
  }
  const [line = ''] = decodeText(bytes)
    .trim()
    .split(/\s*[\r\n]/);
  if (VERSION.test(line)) return line;
  throw userError('fpm-version', 'this file does not start with a version', {
    file: path(version),
    line: 1,
    remedy: 'Write one such as 1.2.3.',
  });
}

/** `keyPath` is that of the table which holds `preprocess`. */
export function definesOf(
  pkg: FpmPackage,
  macros: string | string[] | undefined,
  keyPath: KeyPath,
): Record<string, string> {
  const entries = listOf(macros).map((macro, index) => {
    const [, name, value = '1'] = MACRO.exec(unquoted(macro)) ?? [];
    if (name !== undefined) return [name, value === '{version}' ? (versionOf(pkg) ?? '0') : value] as const;
    throw userError('fpm-macro', `${JSON.stringify(macro)} is not a macro`, {
      ...pkg.locate([...keyPath, 'preprocess', 'cpp', 'macros', index]),
      remedy: 'Write NAME or NAME=VALUE, with its quotes closed.',
    });
  });
  return Object.fromEntries(entries);
}

/** fpm's macros pass through a shell, so manifests quote them for one. Here nothing is expanded. */
function unquoted(macro: string): string {
  try {
    return splitWords(macro).join(' ');
  } catch {
    return '';
  }
}
