import { cached } from '../groups.ts';
import type { LoadOptions } from '../sources/catalog.ts';
import { Pool } from '../sources/pool.ts';
import { providedKeys, type Source } from '../sources/source.ts';
import type { Spec } from '../targets/package.ts';
import type { Usage } from '../targets/usage.ts';
import { INTRINSIC_MODULES } from '../units/module-folders.ts';
import type { Planning } from '../units/resolver.ts';
import { announce } from './announce.ts';
import { howToInstall, known, KNOWN_NAMES, type KnownName } from './known.ts';
import { LinearAlgebra } from './linear-algebra.ts';
import { neededSources } from './needed-sources.ts';
import { compileLayersFor, type OutsideLibraries, type OutsideLibrary } from './outside-libraries.ts';
import { type Sign, Signs } from './signs.ts';

export interface Scanned {
  readonly spec: Spec;
  readonly usage: Usage;
  readonly pool: Pool;
  /** How the pool was loaded. */
  readonly options: LoadOptions;
  /** The path of its main program, if it links only what that needs. */
  readonly mainFile?: string;
  /** Given if its link may gain libraries that nobody named. */
  readonly linearAlgebra?: LinearAlgebra;
}

/** Programs that share a pool share what is read from it, and the pools that come of it. */
const signsByPool = new WeakMap<Pool, Signs>();
const reloaded = new WeakMap<Pool, Map<string, Promise<Pool>>>();

/** Adds the libraries that a discovered target's sources show that it needs. */
export async function withInferredLibraries(
  planning: Planning,
  outside: OutsideLibraries,
  given: Scanned,
): Promise<Scanned> {
  const inferred = new Map<KnownName, OutsideLibrary>();
  const tried = new Set<KnownName>();
  let scanned = given;
  // One library can bring more to light: OpenMP wakes the `!$` lines, and a header may define macros.
  for (let sign; (sign = await nextSign(planning, scanned, tried));) {
    const { library: name, reason, file, line } = sign;
    const { title, debianPackage } = known(name);
    tried.add(name);
    const hasMpi = [...inferred.values(), ...given.usage.outside].some((library) => library.name === 'mpi');
    const library = await outside.lookFor(name, given.spec.pkg.project, hasMpi);
    if (!library) {
      const message = `this file ${reason}, but ${title} was not found on this machine`;
      const remedy = `Install it, or load its environment module. ${howToInstall(debianPackage)}`;
      planning.context.report({ severity: 'warning', code: 'missing-library', message, file, line, remedy });
      continue;
    }
    const next = await withLibraries(planning, given, [...inferred.values(), library]);
    if (sign.isOptional && unresolvedIn(planning, next) > unresolvedIn(planning, scanned)) {
      const message = `OpenMP stays off although this file ${reason}: with it, a module or include file is missing`;
      announce(planning.context, `${name} off`, { message, file, remedy: 'Set `openmp: true` to see which.' });
      continue;
    }
    inferred.set(name, library);
    scanned = next;
    const remedy = name === 'openmp' ? 'Set `openmp: false` to build without it.' : undefined;
    announce(planning.context, name, { message: `using ${title}, since this file ${reason}`, file, line, remedy });
  }
  announceCoarrays(planning, scanned);
  return { ...scanned, linearAlgebra: new LinearAlgebra(planning, outside) };
}

/** In the order of the known libraries, so that MPI is settled before HDF5. */
async function nextSign(
  planning: Planning,
  scanned: Scanned,
  tried: ReadonlySet<KnownName>,
): Promise<Sign | undefined> {
  const { pool, spec } = scanned;
  const signs = signsOf(planning, scanned);
  if (!pool.sources.some((source) => signs.in(source).some(({ library }) => !tried.has(library)))) return undefined;
  const needed = neededBy(planning, scanned);
  // Where the config lists the targets, their tests do not get another meaning for the same sources.
  const ignoresDirectives = spec.pkg.specs.size > 0 || needed.some(standsInForOpenmp);
  for (const name of KNOWN_NAMES.filter((each) => !tried.has(each))) {
    const found = needed.flatMap((source) =>
      signs.in(source).flatMap((sign) => (sign.library === name ? { source, sign } : [])),
    );
    for (const { source, sign } of found) if (!sign.isOptional && (await signs.holds(source, sign))) return sign;
    const optional = ignoresDirectives ? undefined : found.find(({ sign }) => sign.isOptional);
    if (optional) return optional.sign;
  }
  return undefined;
}

function signsOf(planning: Planning, scanned: Scanned): Signs {
  const signs = signsByPool.get(scanned.pool) ?? new Signs(planning, scanned);
  signsByPool.set(scanned.pool, signs);
  return signs;
}

function neededBy(planning: Planning, scanned: Scanned): Source[] {
  const signs = signsOf(planning, scanned);
  return neededSources(planning, scanned, (source) =>
    signs.in(source).some(({ library, doubtfulHeader }) => library !== 'openmp' && doubtfulHeader === undefined),
  );
}

/** Stubs of OpenMP's routines make sense only in a serial build. */
function standsInForOpenmp(source: Source): boolean {
  const names = [...providedKeys(source), ...(source.fortran?.scan.definitions ?? source.c?.definitions ?? [])];
  return names.some((name) => /^omp_(lib|get_(thread_num|num_threads|max_threads))$/.test(name));
}

/** How many of the modules and include files that it needs are nowhere to be had. */
function unresolvedIn(planning: Planning, scanned: Scanned): number {
  const { toolchain, folders, catalog } = planning;
  const signs = signsOf(planning, scanned);
  const defined = new Set([...INTRINSIC_MODULES, ...catalog.sources.flatMap(providedKeys)]);
  return neededBy(planning, scanned).flatMap((source) => {
    const { uses = [], missingIncludes = [] } = source.fortran?.scan ?? {};
    const missing = uses.filter(
      ({ module }) => !defined.has(module) && !folders.prebuilt(source.compiler, toolchain.moduleFile(module)),
    );
    return [...missing, ...missingIncludes].filter(
      ({ file, line }) => !signs.in(source).some((sign) => sign.file === file && sign.line === line),
    );
  }).length;
}

async function withLibraries(planning: Planning, scanned: Scanned, libraries: OutsideLibrary[]): Promise<Scanned> {
  const { usage, pool } = scanned;
  // The system's include folder must stay behind the folders of the new libraries.
  const last = usage.outside.map(({ compileLast }) => compileLast);
  const layers = [
    ...scanned.options.layers.filter((layer) => !last.includes(layer)),
    ...compileLayersFor(libraries),
    ...last,
  ];
  const options = { ...scanned.options, layers };
  const pools = reloaded.get(pool) ?? new Map<string, Promise<Pool>>();
  reloaded.set(pool, pools);
  const paths = pool.sources.map(({ path }) => path);
  const key = libraries.map(({ name }) => name).join();
  return {
    ...scanned,
    options,
    usage: { ...usage, outside: [...usage.outside, ...libraries] },
    pool: await cached(pools, key, async () => new Pool(await planning.catalog.load(paths, options))),
  };
}

/** gfortran is always told to accept them, so this changes nothing but what the user knows. */
function announceCoarrays(planning: Planning, scanned: Scanned): void {
  const isSingleImage = ({ fortran, compiler }: Source) =>
    fortran?.scan.hasCoarrays === true && ![compiler.identity, ...compiler.compile].join().includes('-fcoarray=');
  if (planning.toolchain.name !== 'gcc' || !scanned.pool.sources.some(isSingleImage)) return;
  const file = neededBy(planning, scanned).find(isSingleImage)?.path;
  if (file === undefined) return;
  announce(planning.context, 'coarrays', {
    message: 'this file has coarrays, which run as a single image',
    file,
    remedy: 'For several images, set FC=caf.',
  });
}
