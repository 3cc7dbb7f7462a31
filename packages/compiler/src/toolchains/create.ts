import { type Config, type Project, userError } from '@fornax/config';
import { familyNamedBy } from './ask-driver.ts';
import { GccToolchain } from './gcc.ts';
import { LlvmToolchain } from './llvm.ts';
import type { Host, Toolchain } from './toolchain.ts';

type Choices = Pick<Project, 'namedToolchain' | 'dialect' | 'compilerVersion' | 'config'>;

export function createToolchain({ namedToolchain, dialect, compilerVersion, config }: Choices, host: Host): Toolchain {
  if (dialect !== 'native') {
    throw userError('unsupported-dialect', `this version of Fornax cannot compile the ${dialect} dialect`, {
      remedy: 'Use --dialect native, with flags as GCC spells them.',
    });
  }
  const family =
    namedToolchain ?? ['FC', 'CC', 'CXX'].map((name) => familyNamedBy(host.variable(name) ?? '')).find(Boolean);
  return family === 'llvm'
    ? new LlvmToolchain(host, compilerVersion, asksForChecks(config))
    : new GccToolchain(host, compilerVersion);
}

/** Otherwise any checks are those that the `debug` configuration has built in. */
function asksForChecks(config: Config): boolean {
  return [config, ...Object.values(config.configurations ?? {}), ...Object.values(config.targets ?? {})]
    .flatMap((layer) => [layer, ...(layer.files ?? [])])
    .some(({ checks }) => checks);
}
