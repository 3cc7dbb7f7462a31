/** The vendors' external names, which the back ends have no way to give, are put into the object afterwards. */
import { isLibraryRoutine } from '../semantics/library-routines.ts';
import { GENERATED } from '../semantics/carriers.ts';
import { callsOf } from '../semantics/calls.ts';
import type { Lowering } from './lowering.ts';
import type { LoweringOptions } from './options.ts';
import { decorated, symbolOf } from './symbol-names.ts';
import { changeElfSymbols, type SymbolChange } from './elf-symbols.ts';

/** Plain data, so that it can be part of a key. */
export interface SymbolPlan extends Pick<
  LoweringOptions,
  'externalNames' | 'underscore' | 'secondUnderscore' | 'moduleInfix'
> {
  readonly renamed: Readonly<Record<string, string>>;
  readonly aliased: Readonly<Record<string, string>>;
  /** For names as they are, by their lower case. */
  readonly spellings: Readonly<Record<string, string>>;
}

const MODULE_SYMBOL = /^__([a-z][\w$]*?)_MOD_([a-z][\w$]*)$|^_QM([a-z][a-z\d_$]*)[EP]([a-z][a-z\d_$]*)$/;
const EXTERNAL_SYMBOL = /^([a-z][a-z\d_$]*)_$/;

export function planSymbols({ program, options, renamedSymbols, aliasedSymbols }: Lowering): SymbolPlan {
  const { externalNames, underscore, secondUnderscore, moduleInfix } = options;
  const spellings = new Map<string, string>();
  const renamed = new Map(renamedSymbols);
  for (const site of externalNames === 'lowercase' ? [] : program.sites) {
    const { text } = site.node.source;
    const callees = callsOf(site, program).flatMap(({ callee }) => (callee.kind === 'name' ? callee : []));
    for (const { name, start, end } of externalNames === 'as-is' ? site.node.names : [])
      if (!spellings.has(name) || callees.some((callee) => callee.start === start))
        spellings.set(name, text.slice(start, end).replace(/\s/g, ''));
    // A label of BIND(C) may look like one of the back end's names.
    for (const [, label = ''] of text.matchAll(/name\s*=\s*['"](\w+_)['"]/gi))
      if (/bind/i.test(text)) renamed.set(label, label);
  }
  return {
    ...{ externalNames, underscore, secondUnderscore, moduleInfix },
    renamed: Object.fromEntries(renamed),
    aliased: Object.fromEntries(aliasedSymbols),
    spellings: Object.fromEntries(spellings),
  };
}

function changeOf(plan: SymbolPlan, symbol: string, isDefined: boolean): SymbolChange | undefined {
  const lookUp = (table: Readonly<Record<string, string>>, key: string) =>
    Object.hasOwn(table, key) ? table[key] : undefined;
  const spelled = (name: string) =>
    symbolOf({ ...plan, underscore: false }, { name }, lookUp(plan.spellings, name) ?? name);
  const name = lookUp(plan.renamed, symbol);
  if (name !== undefined) return { name };
  const [, gccModule, gccEntity, module = gccModule, entity = gccEntity] = MODULE_SYMBOL.exec(symbol) ?? [];
  if (module !== undefined && entity !== undefined) {
    if (!isDefined || entity.startsWith(GENERATED)) return undefined;
    return {
      alias:
        lookUp(plan.aliased, symbol) ??
        decorated({ ...plan, secondUnderscore: false }, spelled(module) + plan.moduleInfix + spelled(entity)),
    };
  }
  const [, external] = plan.externalNames === 'lowercase' ? [] : (EXTERNAL_SYMBOL.exec(symbol) ?? []);
  if (external === undefined || /^(omp|acc|fornax)_/.test(external)) return undefined;
  const respelled = decorated(plan, spelled(external));
  // The library has its routines under the usual names, so the user's own must have those too.
  if (isLibraryRoutine(external)) return isDefined ? { alias: respelled, isStrong: true } : undefined;
  return { name: respelled };
}

/** An object that holds no machine code comes back as it is. */
export function withVendorSymbols(object: Buffer, plan: SymbolPlan): Buffer {
  return changeElfSymbols(object, (symbol, isDefined) => changeOf(plan, symbol, isDefined));
}

export function assemblyWithVendorSymbols(assembly: Buffer, plan: SymbolPlan): Buffer {
  const aliases = new Set<string>();
  const text = assembly
    .toString('latin1')
    .replace(/"(?:[^"\\\n]|\\.)*"|(?<![\w.$@])[A-Za-z_][\w$]*/g, (word, offset: number, all: string) => {
      const isDefined = all[offset + word.length] === ':';
      const { name = word, alias } =
        (word.endsWith('_') || word.startsWith('_') || Object.hasOwn(plan.renamed, word)
          ? changeOf(plan, word, isDefined)
          : undefined) ?? {};
      if (alias) aliases.add(`\t.weak\t${alias}\n\t.set\t${alias},${word}\n`);
      return name;
    });
  return Buffer.from(text + [...aliases].join(''), 'latin1');
}
