/** BLAS and LAPACK have no module or header. They change only the link, so the objects' real symbols can decide. */
import { plainName } from '@fornax/compiler';
import type { Spec } from '../targets/package.ts';
import type { Usage } from '../targets/usage.ts';
import type { Planning } from '../units/resolver.ts';
import type { Unit } from '../units/unit.ts';
import { announce } from './announce.ts';
import { isKnown, known } from './known.ts';
import type { OutsideLibraries } from './outside-libraries.ts';

const BLAS =
  /^(([sdcz](axpy|copy|swap|scal|dot[uc]?|nrm2|asum|rotm?g?|(ge|sy|he|tr)m[mv]|(gb|sb|sp|hb|hp|tb|tp)mv|trsm|t[rbp]sv|ger[uc]?|(sy|he)r2?k?|[sh]pr2?)|i[sdcz]amax|(sc|dz)(nrm2|asum)|(cs|zd)scal|s?dsdot)_|cblas_\w+)$/;
const LAPACK =
  /^([sdcz](bd|di|gb|ge|gg|gt|hb|he|hg|hp|hs|op|or|pb|pf|po|pp|ps|pt|sb|sp|st|sy|tb|tf|tg|tp|tr|tz|un|up)(sv|sdd|sdc|ev|es|gv|gs|ls|tr[fisd]|q[rlp]|lq|rq|con|rfs|equ|eqr|erf|edc|ebz|ein|egr|emr|brd|hrd|ba[lk]|[gm](q[rl]|lq|rq|tr|br|hr)|syl|sen|exc)\w{0,9}|[sdcz]la[a-z0-9]{2,5}|ilaenv|ilaver)_$/;
/** Options that name no library in which such routines could be. */
const HARMLESS = /^-l(m|dl|pthread|rt|z|stdc\+\+|gfortran|quadmath|gomp)$|^-(?!l|Wl,.*(-l|\.a\b|\.so\b))/;

function libraryOf(symbol: string): 'blas' | 'lapack' | undefined {
  return BLAS.test(symbol) ? 'blas' : LAPACK.test(symbol) ? 'lapack' : undefined;
}

function seemsToCall({ source }: Unit): string[] {
  return (source.fortran?.scan.references ?? []).map((name) => `${plainName(name)}_`).filter(libraryOf);
}

export class LinearAlgebra {
  readonly #planning: Planning;
  readonly #outside: OutsideLibraries;

  constructor(planning: Planning, outside: OutsideLibraries) {
    this.#planning = planning;
    this.#outside = outside;
  }

  /** Whether it is worth reading the symbols of these units. */
  mayBeNeededBy(units: readonly Unit[]): boolean {
    return units.some((unit) => !unit.source.fortran || seemsToCall(unit).length > 0);
  }

  /** Adds what the compiled units call and do not define, unless the user links a library that might have it. */
  async complete(spec: Spec, usage: Usage, units: readonly Unit[]): Promise<Usage> {
    const { context, tables } = this.#planning;
    const flags = [
      ...[spec, ...usage.libraries].flatMap(
        ({ key, pkg }) => context.settingsFor(key, undefined, pkg.project).linkFlags,
      ),
      ...units.flatMap(({ source }) => source.compiler.link),
    ];
    const mayHaveThem = usage.outside.some(({ name }) => !isKnown(name) || name === 'lapack');
    if (mayHaveThem || !flags.every((flag) => HARMLESS.test(flag))) return usage;
    await tables.loadCompiled();
    // A dry run has no objects to read.
    const defined = new Set(
      units.flatMap((unit) => {
        const table = tables.of(unit);
        return table
          ? [...table.strong, ...table.weak]
          : (unit.source.fortran?.scan.definitions ?? []).map((name) => `${name}_`);
      }),
    );
    const calls = units.flatMap((unit) =>
      (tables.of(unit)?.undefined ?? seemsToCall(unit))
        .filter((symbol) => libraryOf(symbol) && !defined.has(symbol))
        .map((symbol) => ({ symbol, file: unit.source.path })),
    );
    const call = calls.find(({ symbol }) => libraryOf(symbol) === 'lapack') ?? calls[0];
    const name = call && libraryOf(call.symbol);
    if (!name || usage.outside.some((library) => library.name === name)) return usage;
    const library = await this.#outside.lookFor(name, spec.pkg.project);
    if (!library) return usage;
    const message = `linking ${known(name).title}, since this file calls '${plainName(call.symbol)}'`;
    announce(context, name, { message, file: call.file });
    return { ...usage, outside: [...usage.outside, library] };
  }
}
