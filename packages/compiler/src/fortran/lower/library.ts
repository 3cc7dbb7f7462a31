/** Calls of the run-time library from lowered code. */
import {
  type Conversion,
  CONVERSIONS,
  interfaceOf,
  type Key,
  keyNumber,
  type Mode,
  modeBits,
  privateRoutines,
} from '@fornax/runtime';
import { GENERATED } from '../semantics/carriers.ts';
import type { Site } from '../semantics/program.ts';
import type { Lowering } from './lowering.ts';

/** Declares the routine, and gives the name to call. */
export function routine(lowering: Lowering, { unit }: Pick<Site, 'unit'>, name: string): string {
  const isOffered = ({ dummies }: { dummies: readonly { type: string }[] }) =>
    lowering.options.flavor === 'gcc' || dummies.every(({ type }) => type !== 'r16');
  const called = GENERATED + name;
  lowering.declareHidden(unit, called, ...interfaceOf(called, privateRoutines(name).filter(isOffered)));
  return called;
}

/** Declares a variable that no OpenMP clause need name. A BLOCK would capture the program's implicit variables. */
export function threadsOwn(lowering: Lowering, { unit }: Site, stem: string, type: string): string {
  const name = GENERATED + stem;
  lowering.declare(
    unit,
    `${type} :: ${name}`,
    ...(unit.scope.savesAll ? [] : [`save ${name}`]),
    `!$omp threadprivate(${name})`,
  );
  return name;
}

/** The modes of the compile and of the unit's OPTIONS statement, with those of one statement. */
export function modesText({ options }: Lowering, { unit }: Pick<Site, 'unit'>, own: readonly Mode[]): string {
  const stated = conversionOf(unit.options);
  const older = unit.options.findLast((word) => /^(no)?f77$/.test(word)) === 'nof77' ? (['FORTRAN_66'] as const) : [];
  return `${modeBits([...options.modes, ...older, ...own], stated ?? options.conversion)}_8`;
}

/** What tells the library of an I/O statement, and of the specifiers that the back end cannot be given. */
export class Announcement {
  readonly modes: Mode[] = [];
  readonly #calls: string[] = [];
  readonly #lowering: Lowering;
  readonly #site: Site;

  constructor(lowering: Lowering, site: Site) {
    this.#lowering = lowering;
    this.#site = site;
  }

  text(key: Key, value: string): void {
    this.#call('io_text', key, value);
  }

  number(key: Key, value: string): void {
    this.#call('io_number', key, `int(${value},8)`);
  }

  /** For a variable that the library is to set, or to take as characters. */
  place(key: Key, variable: string): void {
    this.#call('io_place', key, `int(loc(${variable}),8),int(sizeof(${variable}),8)`);
  }

  add(statement: string): void {
    this.#calls.push(statement);
  }

  get statements(): string[] {
    const [lowering, site] = [this.#lowering, this.#site];
    return [`call ${routine(lowering, site, 'io')}(${modesText(lowering, site, this.modes)})`, ...this.#calls];
  }

  #call(name: string, key: Key, values: string): void {
    this.add(`call ${routine(this.#lowering, this.#site, name)}(${keyNumber(key)}_4,${values})`);
  }
}

export function conversionOf(options: readonly string[]): Conversion | undefined {
  const value = options.findLast((word) => word.startsWith('convert='))?.slice('convert='.length);
  return CONVERSIONS.find((each) => each === value);
}
