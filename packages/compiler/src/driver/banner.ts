import { INTEL_RELEASE } from '../dialects/identity.ts';
import type { DriverCommand } from './commands.ts';

const { version, buildDate } = INTEL_RELEASE;
const LANGUAGES = { fortran: 'Fortran', c: 'C', cxx: 'C++' } as const;

function disclaimer({ dialect, compiler }: DriverCommand): string {
  const maker = dialect === 'dec' ? 'DEC' : 'Intel';
  return `This is Fornax, not ${maker}'s product. It takes the command lines of ${compiler}.\n`;
}

/** Build tools know the compiler by this first line. Every name answers as the classic compiler, whose macros it has. */
export function versionOf(command: DriverCommand): string {
  const { dialect, language, compiler } = command;
  const classic = language === 'fortran' ? 'ifort (IFORT)' : `${language === 'c' ? 'icc' : 'icpc'} (ICC)`;
  const first = dialect === 'dec' ? `${compiler} (Fornax) ${FORNAX_VERSION}` : `${classic} ${version} ${buildDate}`;
  return `${first}\n${disclaimer(command)}`;
}

/** For -V, and for -v alone. */
export function bannerOf(command: DriverCommand, length: 'long' | 'short'): string {
  if (command.dialect === 'dec') return versionOf(command);
  const first =
    length === 'short'
      ? `${command.compiler} version ${version}`
      : `Fornax ${FORNAX_VERSION} in place of the Intel(R) ${LANGUAGES[command.language]} Intel(R) 64 Compiler, Version ${version} Build ${buildDate}`;
  return `${first}\n${disclaimer(command)}`;
}
