import type { Diagnostic } from '@fornax/config';
import type { Directive } from '../fortran/source/statement.ts';

/** Those that change what a program means. Hints to the optimiser do not, nor does what concerns only Windows' libraries. */
const MEANINGFUL =
  /^(IF|FREEFORM|NOFREEFORM|FIXEDFORMLINESIZE|REAL|INTEGER|PACK|OPTIONS|PSECT|ALIAS)|^(ATTRIBUTES)(?=([^:]*,)?(C|ALIAS|STDCALL|VALUE|REFERENCE|EXTERN|MIXED_STR_LEN_ARG)[,:])/;

/** A warning, if the dialect's compiler would obey the directive and the program depends on that. */
export function unobeyedDirective(directive: Directive): Diagnostic | undefined {
  if (!/^(dec|dir|ms)\$$/.test(directive.sentinel)) return undefined;
  const [, plain, attributes] = MEANINGFUL.exec(directive.text.replace(/\s/g, '').toUpperCase()) ?? [];
  const name = plain ?? attributes;
  if (name === undefined) return undefined;
  const { file, line } = directive.originAt(0);
  return {
    severity: 'warning',
    code: 'unobeyed-directive',
    message: `Fornax does not obey !${directive.sentinel.toUpperCase()} ${name}, so ${name === 'IF' ? 'every branch is compiled' : 'results may differ'}`,
    file,
    line,
    remedy: name === 'IF' ? 'Use #if, with -fpp.' : 'Say the same in standard Fortran, or with an option.',
  };
}
