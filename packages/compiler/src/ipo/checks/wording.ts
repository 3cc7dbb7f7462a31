import type { Diagnostic, Position } from '@fornax/config';

const REMEDIES = {
  'argument-mismatch': 'Make the two agree. In Fortran, a procedure in a module has its calls checked as they compile.',
  'result-mismatch': 'Declare the same result in both places. In Fortran, an undeclared name has an implicit type.',
  'common-mismatch': 'Declare the block alike everywhere, best in one INCLUDE file.',
  'type-mismatch': 'Declare it alike everywhere, best in one header or module.',
};

export const STRING_LENGTHS =
  'For each CHARACTER argument, Fortran takes a length of type size_t after all the others. Pass it, or use BIND(C).';

/** A warning at one place, with the other as its note. */
export function mismatch(
  code: keyof typeof REMEDIES,
  message: string,
  here: Partial<Position>,
  there: Partial<Position>,
  note: string,
): Diagnostic {
  const place = ({ file, line, column }: Partial<Position>) => ({
    ...(file !== undefined && { file }),
    ...(line !== undefined && { line }),
    ...(column !== undefined && { column }),
  });
  const notes = [{ message: note, ...place(there) }];
  return { severity: 'warning', code, message, ...place(here), notes, remedy: REMEDIES[code] };
}
