import { posix } from 'node:path';
import { splitWords, userError } from '@fornax/config';
import type { Host, HostFiles, Tool } from './toolchain.ts';

export interface ToolSpec {
  /** For messages: "Fortran compiler". */
  readonly role: string;
  /** The variable by which users name another. */
  readonly variable?: string;
  /** Tried in order. */
  readonly names: readonly string[];
  readonly debianPackage: string;
}

export function searchPath(host: Pick<Host, 'variable'>): string[] {
  return (host.variable('PATH') ?? '/usr/bin:/bin').split(':').filter((dir) => dir !== '');
}

export function findIn(files: HostFiles, dirs: readonly string[], name: string): string | undefined {
  const candidates = name.includes('/') ? [name] : dirs.map((dir) => posix.join(dir, name));
  return candidates.find((path) => files.isFile(path));
}

export function findTool(host: Host, spec: ToolSpec): Tool {
  const path = searchPath(host);
  const chosen = spec.variable === undefined ? '' : (host.variable(spec.variable) ?? '');
  // A path with blanks in it is one word, even unquoted.
  const [name, ...args] = chosen.includes('/') && host.files.isFile(chosen) ? [chosen] : splitWords(chosen);
  if (name !== undefined) {
    const program = findIn(host.files, path, name);
    if (program) return [program, ...args];
    const key = host.configKeyOf?.(spec.variable ?? '');
    throw userError('tool-missing', `${key ?? spec.variable} names '${name}', but there is no such program`, {
      remedy: key
        ? `Install it, or name another in ${spec.variable}.`
        : `Correct ${spec.variable}, or unset it to use ${spec.names[0]}.`,
    });
  }
  for (const candidate of spec.names) {
    const program = findIn(host.files, path, candidate);
    if (program) return [program];
  }
  throw userError('tool-missing', `no ${spec.role} was found: ${spec.names[0]} is not on PATH`, {
    remedy: `Install it. On Debian or Ubuntu: sudo apt-get install ${spec.debianPackage}`,
  });
}

/** The plain name, then versioned ones from the newest down. */
export function withVersions(name: string, newest: number, oldest: number): string[] {
  return [name, ...Array.from({ length: newest - oldest + 1 }, (_, step) => `${name}-${newest - step}`)];
}
