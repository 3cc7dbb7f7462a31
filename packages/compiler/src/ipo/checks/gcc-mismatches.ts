/** Rewords what GCC's link says of mismatches, and drops its alarms about programs that are right. */
import type { Diagnostic, Note } from '@fornax/config';
import { BLANK_COMMON } from './commons.ts';
import type { Taken } from './inputs.ts';
import { fortranName, isFortranFile, type Places } from './places.ts';
import { mismatch, STRING_LENGTHS } from './wording.ts';

const SUBJECT = /^(type|size) of '(.+)' (?:does not match|differ from the size of) original declaration/;
const ARITHMETIC = /^((un)?signed |long |short |complex )*(int|long|short|float|double)$/;
/** A parameter whose type has one counterpart in Fortran. A struct, a typedef or a void pointer could mean anything. */
const PLAIN_PARAMETER =
  /^\s*((const|unsigned|signed|long|short|int|float|double|size_t|u?int\d+_t)\b\s*)+(\*\s*)?((const|restrict)\s+)?\w*\s*(\[\w*\]\s*)?$/;
const LENGTH = 'long int';

export function gccMismatches(warnings: readonly Diagnostic[], link: Taken, places: Places): Diagnostic[] {
  return warnings.flatMap((warning) => reword(warning, link, places) ?? []);
}

function reword(warning: Diagnostic, { taken, definers }: Taken, places: Places): Diagnostic | undefined {
  const { notes = [] } = warning;
  const [, aspect, spelled] = SUBJECT.exec(warning.message) ?? [];
  if (spelled === undefined) return { ...warning, code: warning.code === '-Wodr' ? 'odr-violation' : 'type-mismatch' };
  const said = (pattern: RegExp) => notes.map(({ message }) => pattern.exec(message)).find(Boolean) ?? [];
  const other: Partial<Note> = notes.find(({ message }) => message.endsWith('previously declared here')) ?? {};
  const [, otherSpelled = spelled] = said(/^'(.+)' was previously declared/);
  const [, there, here] = said(/^type '(.+)' should match type '(.+)'/);
  // An INCLUDE file may have any suffix, but a name loses its underscore only in Fortran.
  const isFortran = (file = '', own: string, others: string) =>
    isFortranFile(file) || others === `${own}_` || (!/\.([ch](c|h|pp|xx|\+\+)?|C)$/.test(file) && !own.endsWith('_'));
  const known = (symbol: string) =>
    definers.has(symbol) ||
    taken.some(({ facts }) => facts.undefined.includes(symbol) || facts.commons.some(([each]) => each === symbol));
  const isUnderscored = spelled === otherSpelled && !known(spelled) && known(`${spelled}_`);
  const fromFortran = isUnderscored || isFortran(warning.file, spelled, otherSpelled);
  const toFortran = isUnderscored || isFortran(other.file, otherSpelled, spelled);
  const name = fromFortran ? spelled : otherSpelled;
  const symbol = !fromFortran ? spelled : !toFortran ? otherSpelled : known(`${name}_`) ? `${name}_` : name;
  const isMixed = fromFortran !== toFortran;
  // What belongs to a module was checked as it compiled.
  if (symbol === BLANK_COMMON || (fromFortran && toFortran && name.startsWith('__'))) return undefined;
  if (fromFortran && toFortran && !known(symbol) && [...definers.keys()].some((each) => each.endsWith(`_MOD_${name}`)))
    return undefined;

  const definer = definers.get(symbol);
  const types = here && there ? `: ${typeName(here)} here, but ${typeName(there)}` : '';
  const elsewhere = definer ? 'in its definition' : 'in another file';
  const note = `'${name}' is ${definer ? 'defined' : 'also declared'} here`;
  const warn = (code: Parameters<typeof mismatch>[0], message: string) => mismatch(code, message, warning, other, note);
  const differs = (what: string) => (types ? `${what} differs${types} ${elsewhere}` : `${what} is not as ${elsewhere}`);
  const isSure = aspect === 'size' || [here, there].every((type) => ARITHMETIC.test(type ?? ''));

  if (taken.some(({ facts }) => facts.commons.some(([each]) => each === symbol))) {
    // The sizes on record are compared apart, and Fortran may divide one size in many ways.
    const isOnRecord = (fromFortran && toFortran) || definer?.facts.filled.some(([each]) => each === symbol);
    if (isOnRecord || !isSure) return undefined;
    const block = `COMMON /${fortranName(symbol)}/`;
    const message = `${block} has another ${aspect === 'size' ? 'size' : 'size or layout'} here than ${elsewhere}`;
    return mismatch('common-mismatch', message, warning, other, `${block} is also declared here`);
  }
  if (definer?.facts.variables.includes(symbol))
    return isMixed && !isSure ? undefined : warn('type-mismatch', differs(`the ${aspect} of '${name}'`));

  // C's char is a string of one character to Fortran, and a struct that holds one is no match for GCC either.
  const isOnlySpelling = isMixed && [here, there].some((type) => /char\b.*\[|^struct |^union /.test(type ?? ''));
  if (isOnlySpelling && ![here, there].some((type) => type !== undefined && (ARITHMETIC.test(type) || type === 'void')))
    return undefined;
  if (said(/^return value type mismatch/).length > 0) {
    // C by custom declares a subroutine as int.
    if (isMixed && toFortran && there === 'void' && here === 'int') return undefined;
    return warn('result-mismatch', differs(`the result of '${name}'`));
  }
  // gfortran describes the arguments of such a call as if it had no %VAL or %REF.
  if ((fromFortran && places.choosesPassing(warning)) || (toFortran && places.choosesPassing(other))) return undefined;
  const [, position] = said(/^type mismatch in parameter (\d+)/);
  if (position === undefined) {
    const inC = fromFortran ? other : warning;
    const parameters = isMixed && inC.file ? places.cParameters({ ...inC, file: inC.file }, symbol) : [];
    if (parameters?.some((each) => !PLAIN_PARAMETER.test(each))) return undefined;
    // C by custom takes a LOGICAL as an int, and a COMPLEX as two reals.
    const inFortran = fromFortran ? warning : other;
    const standsFor = (type: 'logical' | 'complex', inC: RegExp) =>
      parameters?.some((each) => inC.test(each)) && places.involves(inFortran, type);
    if (standsFor('logical', /\bint/) || standsFor('complex', /\b(float|double)\b/)) return undefined;
    return warn('argument-mismatch', `an argument of '${name}' has another type here than ${elsewhere}`);
  }
  if (symbol.endsWith('_') && isMixed) {
    // C may ignore the lengths of strings, or take them as int.
    if (fromFortran && here === LENGTH && /^(void|(unsigned )?int)$/.test(there ?? '')) return undefined;
    if (toFortran && there === LENGTH && /^(void|(unsigned )?int)?$/.test(here ?? '')) {
      const message = `'${name}' is not given the lengths of its strings as size_t`;
      return { ...warn('argument-mismatch', message), remedy: STRING_LENGTHS };
    }
  }
  if (symbol.endsWith('_') && fromFortran && toFortran && [here, there].includes(LENGTH))
    return warn(
      'argument-mismatch',
      `'${name}' has other arguments here than ${elsewhere}: in their number, or in which are CHARACTER`,
    );
  if (there === 'void')
    return warn('argument-mismatch', `'${name}' has more arguments here than the ${Number(position) - 1} ${elsewhere}`);
  if (here === undefined || here === 'void')
    return warn('argument-mismatch', `argument ${position} of '${name}' is missing here, or not as ${elsewhere}`);
  return warn('argument-mismatch', differs(`argument ${position} of '${name}'`));
}

function typeName(type: string): string {
  return type === 'void' ? 'none' : /[*&]/.test(type) ? 'an address' : type;
}
