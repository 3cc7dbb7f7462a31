import { type Project, userError } from '@fornax/config';
import { GccToolchain } from './gcc.ts';
import type { Host, Toolchain } from './toolchain.ts';

export function createToolchain({ toolchain, dialect }: Pick<Project, 'toolchain' | 'dialect'>, host: Host): Toolchain {
  if (dialect !== 'native') {
    throw userError('unsupported-dialect', `this version of Fornax cannot compile the ${dialect} dialect`, {
      remedy: 'Use --dialect native, with flags as GCC spells them.',
    });
  }
  if (toolchain !== 'gcc') {
    throw userError('unsupported-toolchain', `this version of Fornax cannot drive the ${toolchain} toolchain`, {
      remedy: 'Use --toolchain gcc.',
    });
  }
  return new GccToolchain(host);
}
