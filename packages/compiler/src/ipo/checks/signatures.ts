/** LLVM's link says nothing of mismatches, so each object's idea of a procedure is compared with its definition. */
import { type Diagnostic, plural } from '@fornax/config';
import type { LinkedObject, Taken } from './inputs.ts';
import type { Signature } from './object-facts.ts';
import { fortranName, type Places } from './places.ts';
import { mismatch, STRING_LENGTHS } from './wording.ts';

export interface Side {
  readonly signature: Signature;
  readonly isFortran: boolean;
}

export interface Difference {
  readonly code: 'argument-mismatch' | 'result-mismatch';
  /** Follows the procedure's name. */
  readonly text: string;
  readonly remedy?: string;
}

const LENGTH = 'i64';
const REAL_BYTES: Readonly<Record<string, number>> = { float: 4, double: 8, x86_fp80: 10, fp128: 16 };

export function signatureMismatches({ taken, definers }: Taken, places: Places): Diagnostic[] {
  const signatures = new Map(taken.map((object) => [object, new Map(object.facts.signatures)]));
  const compare = (caller: LinkedObject, symbol: string, used: Signature): Diagnostic[] => {
    const callee = definers.get(symbol);
    const defined = callee && signatures.get(callee)?.get(symbol);
    if (!callee || !defined || defined.join() === used.join()) return [];
    const use = { signature: used, isFortran: places.isFortran(caller) };
    const definition = { signature: defined, isFortran: places.isFortran(callee) };
    const difference = differenceOf(use, definition, symbol.endsWith('_'));
    if (!difference) return [];
    const [here, there] = [places.find(caller, symbol, 'call'), places.find(callee, symbol, 'definition')];
    // A procedure that is only passed on is declared without arguments.
    if (use.isFortran && used.length === 1 && here.position.line === undefined) return [];
    if (use.isFortran && places.choosesPassing(here.position)) {
      // %VAL of an integer is the old way to pass an address.
      const signature = used.map((type, at) => (at > 0 && type === LENGTH && defined[at] === 'ptr' ? 'ptr' : type));
      if (!differenceOf({ ...use, signature }, definition, symbol.endsWith('_'))) return [];
    }
    const name = here.name ?? there.name ?? (use.isFortran || definition.isFortran ? fortranName(symbol) : symbol);
    const { code, text, remedy } = difference;
    const warning = mismatch(code, `'${name}' ${text}`, here.position, there.position, `'${name}' is defined here`);
    return [{ ...warning, ...(remedy && { remedy }) }];
  };
  return taken.flatMap((caller) => caller.facts.signatures.flatMap(([symbol, used]) => compare(caller, symbol, used)));
}

/** `hasLengths`: it has no binding label, so the lengths of strings follow its arguments. */
export function differenceOf(use: Side, definition: Side, hasLengths: boolean): Difference | undefined {
  const [[usedResult = '', ...given], [result = '', ...taken]] = [use.signature, definition.signature];
  const isComparable = ![...given, ...taken].some((type) => type === '...' || type === '?');
  const found = isComparable && argumentDifference(given, taken, use.isFortran, definition.isFortran, hasLengths);
  if (found) return found;
  if (usedResult === result || usedResult === '?' || result === '?') return undefined;
  // A result may be dropped where C has a part, and C by custom declares a subroutine as int.
  if (usedResult === 'void' && !(use.isFortran && definition.isFortran)) return undefined;
  if (result === 'void' && usedResult === 'i32' && !use.isFortran) return undefined;
  const describe = (type: string) => (type === 'void' ? 'no result' : `${nameOf(type)} as its result`);
  return {
    code: 'result-mismatch',
    text: `is used with ${describe(usedResult)}, but defined with ${describe(result)}`,
  };
}

function argumentDifference(
  given: readonly string[],
  taken: readonly string[],
  fromFortran: boolean,
  toFortran: boolean,
  hasLengths: boolean,
): Difference | undefined {
  const code = 'argument-mismatch';
  const at = Array.from({ length: Math.max(given.length, taken.length) }).findIndex((_, i) => given[i] !== taken[i]);
  if (at < 0) return undefined;
  const areLengths = (list: readonly string[]) =>
    list.slice(at).every((type) => type === LENGTH) && list.length - at <= list.filter((type) => type === 'ptr').length;
  const areIntegers = (list: readonly string[]) => list.slice(at).every((type) => /^i(32|64)$/.test(type));
  // C may ignore the lengths or take them as int. flang adds them even under BIND(C).
  if (fromFortran && !toFortran && areLengths(given) && taken.length <= given.length) {
    if (hasLengths ? areIntegers(taken) : taken.length === at) return undefined;
  }
  if (!fromFortran && toFortran && areLengths(taken) && given.length <= taken.length) {
    if (!hasLengths && given.length === at) return undefined;
    if (hasLengths && areIntegers(given))
      return { code, text: 'is not given the lengths of its strings as size_t', remedy: STRING_LENGTHS };
  }
  const hidesLengths = hasLengths && (fromFortran || toFortran);
  const countOf = (list: readonly string[]) =>
    hidesLengths ? list.findLastIndex((type) => type !== LENGTH) + 1 : list.length;
  const [passed, expected] = [countOf(given), countOf(taken)];
  if (passed !== expected)
    return { code, text: `is called with ${plural(passed, 'argument')}, but defined with ${expected}` };
  if (at >= passed) {
    const strings = plural(given.length - passed, 'CHARACTER argument');
    return { code, text: `is called with ${strings}, but defined with ${taken.length - passed}` };
  }
  return { code, text: `is given ${nameOf(given[at])} as argument ${at + 1}, but defined with ${nameOf(taken[at])}` };
}

function nameOf(type = ''): string {
  if (type === 'ptr') return 'an address';
  return type in REAL_BYTES
    ? `a real of ${REAL_BYTES[type]} bytes`
    : `an integer of ${plural(Number(type.slice(1)) / 8, 'byte')}`;
}
