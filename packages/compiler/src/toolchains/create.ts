import { type Project, userError } from '@fornax/config';
import type { Flavor } from '../fortran/index.ts';
import type { Language } from '../languages.ts';
import { familyNamedBy } from './ask-driver.ts';
import { GccToolchain } from './gcc.ts';
import { LlvmToolchain } from './llvm.ts';
import { mixToolchains } from './mixed.ts';
import type { Host, Toolchain } from './toolchain.ts';

type Choices = Pick<Project, 'namedToolchain' | 'dialect' | 'compilerVersion'>;

export function createToolchain({ namedToolchain, dialect, compilerVersion }: Choices, host: Host): Toolchain {
  if (dialect !== 'native') {
    throw userError('unsupported-dialect', `this version of Fornax cannot compile the ${dialect} dialect`, {
      remedy: 'Use --dialect native, with flags as GCC spells them.',
    });
  }
  const create = (family: Flavor, version?: string) =>
    family === 'llvm' ? new LlvmToolchain(host, version) : new GccToolchain(host, version);
  if (namedToolchain) return create(namedToolchain, compilerVersion);
  const families = familiesNamedBy(host);
  const main = create(families.fortran, compilerVersion);
  if (Object.values(families).every((family) => family === main.name)) return main;
  return mixToolchains(families, { gcc: create('gcc'), llvm: create('llvm'), [main.name]: main });
}

/** CC=clang is no reason to change the Fortran compiler, but the others follow FC. */
function familiesNamedBy(host: Host): Record<Language, Flavor> {
  const [fc, cc, cxx] = ['FC', 'CC', 'CXX'].map((name) => familyNamedBy(host.variable(name) ?? ''));
  const fortran = fc ?? 'gcc';
  const followed = (variable: string, sibling: Flavor | undefined) =>
    (host.variable(variable)?.trim() ? undefined : sibling) ?? fortran;
  const c = cc ?? followed('CC', cxx);
  return { fortran, c, asm: c, cxx: cxx ?? followed('CXX', cc) };
}
