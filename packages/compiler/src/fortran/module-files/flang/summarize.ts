import { createHash } from 'node:crypto';
import type { Digested, ModuleSummary } from '../module-summary.ts';
import { type Entry, isOperator, parseFlangModule, wordsOf } from './parse.ts';

const DEFINED_IO = /^(read|write)\(/;
const INNER_USE = /^use(?: |,non_intrinsic::)([\w$]+)(?:,only:(?:.+=>)?(.+))?$/gm;

const digestOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 32);

/**
 * flang's module files refer to one another, where gfortran's hold copies. So a digest takes in those of the modules
 * that `needed` gives, which are all that `modulesNeededBy` names.
 */
export function summarizeFlangModule(
  bytes: Buffer,
  needed: ReadonlyMap<string, ModuleSummary>,
): ModuleSummary | undefined {
  const entries = parseFlangModule(bytes);
  if (!entries) return undefined;
  const byName = new Map<string, Entry[]>();
  for (const entry of entries) for (const name of entry.names) byName.set(name, [...(byName.get(name) ?? []), entry]);
  const facts = new Map(
    entries.map((entry) => [
      entry,
      {
        digest: digestOf(withImports(entry, needed)),
        next: new Set(entry.kind === 'use' ? [] : wordsOf(entry).flatMap((word) => byName.get(word) ?? [])),
      },
    ]),
  );
  const closureOf = (roots: readonly Entry[], extra: readonly string[] = []): string => {
    const reached = new Set(roots);
    for (const entry of reached) for (const next of facts.get(entry)?.next ?? []) reached.add(next);
    return digestOf([...[...reached].map((entry) => facts.get(entry)?.digest), ...extra].join());
  };
  const group = (name: string, test: (entry: Entry) => boolean, inheritedFrom?: 'always' | 'unnamed'): Digested[] => {
    const roots = entries.filter(test);
    const others = inheritedFrom ? [...needed.values()].flatMap((summary) => summary[inheritedFrom]) : [];
    const inherited = others.flatMap(([each, digest]) => (each === name ? digest : []));
    return roots.length + inherited.length > 0 ? [[name, closureOf(roots, inherited.sort())]] : [];
  };
  const names = [...byName.keys()].filter((name) => !isOperator(name));
  const namesWhere = (list: 'generics' | 'labelled', test: (entry: Entry) => boolean) =>
    names.filter((name) =>
      byName
        .get(name)
        ?.some((entry) => (entry.from ? needed.get(entry.from[0])?.[list].includes(entry.from[1]) : test(entry))),
    );
  return {
    // A user's object may hold its own copy of a type's description, and the linker keeps any one of the copies.
    always: [
      ...group(
        'method tables',
        ({ kind, names }) => kind === 'type' || names.some((name) => DEFINED_IO.test(name)),
        'always',
      ),
      ...group('common storage', ({ kind }) => kind === 'storage', 'always'),
      ...group('directives', ({ kind }) => kind === 'unknown', 'always'),
    ],
    operators: group('operators', ({ names }) => names.some(isOperator)),
    // A main program asks for its own copy of each one that it can see, mentioned or not.
    unnamed: group('threadprivate variables', ({ text }) => text.startsWith('!$omp threadprivate'), 'unnamed'),
    names: names.map((name) => [name, closureOf(byName.get(name) ?? [])]),
    generics: namesWhere('generics', ({ kind }) => kind === 'generic'),
    labelled: namesWhere('labelled', ({ text }) => text.includes('bind(c')),
  };
}

const digestsByName = new WeakMap<ModuleSummary, ReadonlyMap<string, string>>();

/** An entry's text, and the digest of each thing that it takes from another module. */
function withImports({ text }: Entry, needed: ReadonlyMap<string, ModuleSummary>): string {
  const imported = [...text.matchAll(INNER_USE)].map(([, module = '', name]) => {
    const summary = needed.get(module);
    if (!summary) return 'intrinsic';
    if (name === undefined) return JSON.stringify(summary);
    if (isOperator(name)) return summary.operators.join();
    let digests = digestsByName.get(summary);
    if (!digests) digestsByName.set(summary, (digests = new Map(summary.names)));
    return digests.get(name) ?? 'absent';
  });
  return [text, ...imported].join('\n');
}
