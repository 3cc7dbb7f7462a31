import { posix } from 'node:path';
import { findTool, type Tool } from '@fornax/compiler';
import { FornaxError, splitWords } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { toolchainHost } from '../toolchain-host.ts';
import type { Options } from './options.ts';
import { ask, foldersIn } from './questions.ts';

const VARIABLES = [
  'PATH',
  'LIBDIR',
  'SYSROOT_DIR',
  'TOP_BUILD_DIR',
  'DISABLE_UNINSTALLED',
  'SYSTEM_LIBRARY_PATH',
  'ALLOW_SYSTEM_LIBS',
  'PURE_DEPGRAPH',
  'FDO_SYSROOT_RULES',
  'DONT_DEFINE_PREFIX',
  'DONT_RELOCATE_PATHS',
].map((name) => `PKG_CONFIG_${name}`);

/** pkg-config, as this build's environment sets it up. */
export class PkgConfig {
  readonly #context: BuildContext;
  readonly #tool: Tool;
  /** Every description on the search path. Any of them may be required by, or stand in for, the one asked about. */
  readonly #descriptions: readonly { path: string; name: string; isSystem: boolean }[];

  private constructor(context: BuildContext, tool: Tool, systemDirs: readonly string[]) {
    const { files } = context;
    const defaults = files.variable('PKG_CONFIG_LIBDIR') === undefined ? systemDirs : [];
    const dirs = [...foldersIn(context, 'PKG_CONFIG_PATH'), ...foldersIn(context, 'PKG_CONFIG_LIBDIR'), ...defaults];
    this.#context = context;
    this.#tool = tool;
    this.#descriptions = dirs.flatMap((dir) =>
      files
        .list(dir)
        .filter(({ name }) => name.endsWith('.pc'))
        .map(({ name }) => ({
          path: posix.join(dir, name),
          name: name.slice(0, -'.pc'.length),
          isSystem: systemDirs.includes(posix.join(dir, '.')),
        })),
    );
  }

  /** Undefined if it is not installed. */
  static async open(context: BuildContext): Promise<PkgConfig | undefined> {
    let tool: Tool;
    try {
      const spec = { role: 'pkg-config', names: ['pkg-config', 'pkgconf'], debianPackage: 'pkg-config' };
      tool = findTool(toolchainHost(context), { ...spec, variable: 'PKG_CONFIG' });
    } catch (error) {
      if (error instanceof FornaxError && !context.files.variable('PKG_CONFIG')) return undefined;
      throw error;
    }
    const { ok, text } = await ask(context, tool, ['--variable=pc_path', 'pkg-config'], { variables: VARIABLES });
    return new PkgConfig(context, tool, ok ? text.split(':').filter(Boolean) : []);
  }

  get names(): string[] {
    return this.#descriptions.map(({ name }) => name);
  }

  /** Whose description of that name it would read. */
  ownerOf(name: string): 'user' | 'system' | undefined {
    const description = this.#descriptions.find((each) => each.name === name);
    return description && (description.isSystem ? 'system' : 'user');
  }

  /** The name may hold a version, as `zlib >= 1.2` does. A string is pkg-config's complaint. */
  async options(name: string): Promise<Options | string> {
    const grounds = {
      variables: [...VARIABLES, 'LIBRARY_PATH'],
      files: [...this.#descriptions.map(({ path }) => path), ...(name.endsWith('.pc') ? [name] : [])],
      env: { PKG_CONFIG_ALLOW_SYSTEM_CFLAGS: '1' },
    };
    const compile = await ask(this.#context, this.#tool, ['--cflags', '--', name], grounds);
    const link = compile.ok ? await ask(this.#context, this.#tool, ['--libs', '--', name], grounds) : compile;
    return link.ok ? { compile: splitWords(compile.text), link: splitWords(link.text) } : link.text;
  }
}
