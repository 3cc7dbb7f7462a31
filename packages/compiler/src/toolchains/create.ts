import type { Project } from '@fornax/config';
import { inDialect } from '../dialects/dialect-toolchain.ts';
import type { Flavor } from '../fortran/index.ts';
import type { Language } from '../languages.ts';
import { familyNamedBy } from './ask-driver.ts';
import { GccToolchain } from './gcc.ts';
import { LlvmToolchain } from './llvm.ts';
import { mixToolchains } from './mixed.ts';
import { withNamedTools } from './named-tools.ts';
import type { Host, Toolchain } from './toolchain.ts';

type Choices = Pick<Project, 'namedToolchain' | 'dialect' | 'compilerVersion'> & Partial<Pick<Project, 'compilers'>>;

export function createToolchain(choices: Choices, given: Host): Toolchain {
  const host = withNamedTools(given, choices.compilers);
  const native = nativeToolchain(choices, host);
  return choices.dialect === 'native' ? native : inDialect(native, choices.dialect, host);
}

function nativeToolchain({ namedToolchain, compilerVersion }: Choices, host: Host): Toolchain {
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
