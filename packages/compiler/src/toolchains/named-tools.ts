import { type Config, quoteWord } from '@fornax/config';
import type { Host } from './toolchain.ts';

type Named = NonNullable<Config['compilers']>;

const TOOLS: Readonly<Record<string, readonly [key: keyof Named, usual: string] | undefined>> = {
  FC: ['fortran', 'gfortran'],
  CC: ['c', 'gcc'],
  CXX: ['cxx', 'g++'],
  AR: ['archiver', 'ar'],
  NM: ['prefix', 'nm'],
};

/** The config's `compilers` stand in for FC and its kin, where those are unset. */
export function withNamedTools(host: Host, named: Named = {}): Host {
  if (Object.keys(named).length === 0) return host;
  const fromConfig = (variable: string): { key: keyof Named; command: string } | undefined => {
    const [key, usual] = TOOLS[variable] ?? [];
    if (key === undefined || host.variable(variable)?.trim()) return undefined;
    const command = key === 'prefix' ? undefined : named[key];
    if (command !== undefined) return { key, command };
    return named.prefix === undefined ? undefined : { key: 'prefix', command: quoteWord(`${named.prefix}${usual}`) };
  };
  return {
    ...host,
    variable: (name) => fromConfig(name)?.command ?? host.variable(name),
    configKeyOf(variable) {
      const key = fromConfig(variable)?.key;
      return key && `\`compilers.${key}\``;
    },
  };
}
