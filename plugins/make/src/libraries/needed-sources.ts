import { normalizeSource } from '@fornax/compiler';
import { Definitions } from '../discovery/definitions.ts';
import { cached } from '../groups.ts';
import type { Source } from '../sources/source.ts';
import { type Planning, Resolver } from '../units/resolver.ts';
import type { Scanned } from './inference.ts';

const COMMENT_OR_LITERAL = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?:[^'\\\n]|\\.)'/g;
const CALLED_NAME = /\b[A-Za-z_]\w*\b(?=\s*\()/g;

/**
 * The sources that a target needs, as far as their text tells: libraries must be chosen before anything is compiled.
 * Of equally near files that define one routine, those that `lacksLibrary` step aside, as they do in the link.
 */
export function neededSources(
  planning: Planning,
  { spec, pool, mainFile }: Scanned,
  lacksLibrary: (source: Source) => boolean,
): Source[] {
  if (mainFile === undefined) return pool.sources.filter((source) => !pool.isIncluded(source));
  const program = pool.programs.find(({ path }) => path === mainFile);
  if (!program) return [];
  const resolver = new Resolver(planning, { target: spec.name, pool, program });
  const definitions = cached(planning.definitions, pool, () => new Definitions(pool));
  const providerOf = (key: string) => {
    const providers = resolver.providersOf(key);
    return providers.length === 1 ? providers : [];
  };
  const modulesOf = ({ fortran }: Source) => (fortran?.scan.uses ?? []).flatMap(({ module }) => providerOf(module));
  const isPlain = (source: Source) => {
    const reached = new Set([source]);
    for (const each of reached) for (const provider of modulesOf(each)) reached.add(provider);
    return ![...reached].some(lacksLibrary);
  };
  const preferringPlain = (rivals: readonly Source[]) => {
    const plain = rivals.length > 1 ? rivals.filter(isPlain) : [];
    return plain.length > 0 ? plain : rivals;
  };

  const needed = new Set([program]);
  const asked = new Set<string>();
  for (const source of needed) {
    for (const provider of modulesOf(source)) needed.add(provider);
    for (const { name } of source.fortran?.scan.modules ?? []) {
      const submodules = pool.submodulesOf(name).flatMap(({ fortran }) => fortran?.scan.submodules ?? []);
      const rivals = new Set(submodules.flatMap((each) => providerOf(`${each.ancestor}:${each.name}`)));
      for (const submodule of withoutTwins(planning, [...rivals], isPlain)) needed.add(submodule);
    }
    for (const name of source.fortran?.scan.references ?? namesCalledIn(planning, source)) {
      const definers = asked.has(name) ? [] : definitions.ofName(name);
      asked.add(name);
      if (definers.some((definer) => needed.has(definer))) continue;
      for (const definer of preferringPlain(resolver.rank(definers)[0] ?? [])) needed.add(definer);
    }
  }
  return [...needed];
}

function textOf({ context }: Planning, path: string): string {
  return normalizeSource(context.files.read(path) ?? Buffer.alloc(0)).toString();
}

function namesCalledIn(planning: Planning, { path }: Source): string[] {
  return planning.context.memo.remember(`calls ${path}`, planning.context.files.digest(path) ?? '', () => [
    ...new Set(textOf(planning, path).replace(COMMENT_OR_LITERAL, ' ').match(CALLED_NAME)),
  ]);
}

const SEPARATE_PROCEDURE =
  /^[^!\n]{0,200}?\bmodule[ \t](?:[^!\n]{0,200}?[ \t])?(?:procedure|subroutine|function)[ \t]+(\w+)/gim;

/** A submodule that lacks a library steps aside if another implements one of its procedures. */
function withoutTwins(planning: Planning, submodules: Source[], isPlain: (source: Source) => boolean): Source[] {
  const plain = submodules.length > 1 ? submodules.filter(isPlain) : submodules;
  if (plain.length === submodules.length) return submodules;
  const implementedBy = ({ path }: Source) =>
    [...textOf(planning, path).matchAll(SEPARATE_PROCEDURE)].map(([, name = '']) => name.toLowerCase());
  const implemented = new Set(plain.flatMap(implementedBy));
  return submodules.filter(
    (each) => plain.includes(each) || !implementedBy(each).some((name) => implemented.has(name)),
  );
}
