import { basename } from 'node:path';
import { userError } from '@fornax/config';
import type { Flavor } from '../fortran/index.ts';
import { type Language, LANGUAGE_NAMES } from '../languages.ts';
import type { Host } from './toolchain.ts';

export const COMPILER_VARIABLES: Readonly<Record<Language, string>> = { fortran: 'FC', c: 'CC', cxx: 'CXX', asm: 'CC' };

const BANNERS = { gcc: /^gcc version (\S+).*$/m, llvm: /^.*\b(?:clang|flang(?:-new)?) version (\d[\d.]*).*$/m };

/** Runs a driver with options that make it talk. The banner's group is its version. */
export async function askDriver(
  host: Host,
  family: Flavor,
  language: Language,
  program: string,
  args: readonly string[],
): Promise<{ stdout: string; stderr: string; banner: RegExpExecArray }> {
  const { ok, stdout, stderr } = await host.query(program, args);
  const banner = BANNERS[family].exec(stderr);
  if (ok && banner) return { stdout, stderr, banner };
  const other = family === 'gcc' ? 'llvm' : 'gcc';
  const isOther = BANNERS[other].test(stderr) || familyNamedBy(program) === other;
  const complaints = stderr
    .split('\n')
    .filter((line) => /\b(error|could not be started)\b/i.test(line) && !/^(COLLECT|Configured| )/.test(line));
  if (!ok && !isOther && (banner || complaints.length > 0)) {
    throw userError('compiler-refused', `${basename(program)} refused its options:\n${complaints.join('\n')}`, {
      remedy: 'Correct the flags in the config or after --flags.',
    });
  }
  const [name, variable] = [family.toUpperCase(), COMPILER_VARIABLES[language]];
  throw userError('wrong-compiler', `${program} is not ${name}'s ${LANGUAGE_NAMES[language]} compiler`, {
    remedy: `Name one of ${name}'s compilers in ${variable}${isOther ? `, or use --toolchain ${other}` : ''}.`,
  });
}

/** What a command such as `ccache clang-22` says of itself. A name such as `cc` or `mpif90` says nothing. */
export function familyNamedBy(command: string): Flavor | undefined {
  const name = /(?:^|[\s/]|\w-)(?:([cf]lang(?:\+\+|-new)?)|gcc|g\+\+|gfortran)(?:-[\d.]+)?["']?(?=\s|$)/.exec(command);
  return name ? (name[1] ? 'llvm' : 'gcc') : undefined;
}
