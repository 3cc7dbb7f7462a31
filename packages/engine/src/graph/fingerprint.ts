import type { FileTracker } from '../files/file-tracker.ts';
import type { Action, Fact, Findings } from './action.ts';

/**
 * Everything that an action's result depends on, a sorted line for each fact. The same text decides whether the action
 * runs and explains why, so the two cannot disagree.
 */
export type Fingerprint = string & { readonly brand: 'Fingerprint' };

export function fileFact(files: FileTracker, path: string): Fact {
  return ['file', path, files.digest(path) ?? 'absent'];
}

export function fingerprintOf(action: Action, findings: Findings, files: FileTracker): Fingerprint {
  const { program, args, wrapper = [], env = {}, cwd } = action.command;
  const facts: Fact[] = [
    ['command', '', JSON.stringify([...wrapper, program, ...args])],
    ...Object.entries(env).map(([name, value]): Fact => ['variable', name, value]),
    ...action.inputs.map((path) => fileFact(files, path)),
    ...(action.facts?.(findings) ?? findings.found.map((path) => fileFact(files, path))),
  ];
  if (cwd !== undefined) facts.push(['folder', '', cwd]);
  const lines = facts.map(([kind, name, value]) => `${kind}\t${escape(name)}\t${escape(value)}`);
  return [...new Set(lines)].sort().join('\n') as Fingerprint;
}

export function factsIn(fingerprint: Fingerprint): Fact[] {
  return fingerprint.split('\n').map((line) => {
    const [kind = '', name = '', value = ''] = line.split('\t').map(unescape);
    return [kind, name, value];
  });
}

export function unescape(text: string): string {
  return text.replace(/%(09|0A|25)/g, decodeURIComponent);
}

function escape(text: string): string {
  return /[\t\n%]/.test(text) ? text.replace(/[\t\n%]/g, encodeURIComponent) : text;
}
