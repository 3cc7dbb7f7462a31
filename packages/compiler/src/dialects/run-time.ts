/** Finds the dialects' run-time library in the cache, and has it compiled when it is not there. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { DEFAULT_SETTINGS, type Settings, userError } from '@fornax/config';
import type { Tools } from '@fornax/runtime/build';
import { sanitizerFlags } from '../toolchains/common-flags.ts';
import type { Compiler, Host, LinkRequest, Toolchain } from '../toolchains/toolchain.ts';

export class RunTime {
  readonly #host: Host;
  readonly #toolchain: Toolchain;
  readonly #folders = new Map<string, Promise<string | undefined>>();

  /** The toolchain is the back end's own, with no dialect. */
  constructor(host: Host, toolchain: Toolchain) {
    this.#host = host;
    this.#toolchain = toolchain;
  }

  /** The folder of its module files and include files. */
  interfaces(fortran: Compiler): Promise<string | undefined> {
    const tools = this.#toolsOf(fortran, []);
    return this.#folder('include', [fortran.tool, fortran.version], async (folder) =>
      (await import('@fornax/runtime/build')).buildInterfaces(folder, tools),
    );
  }

  /** What a link needs for it, after all of the user's libraries. */
  async linkFlags(
    fortran: Compiler,
    { settings, compilers, verbose }: Pick<LinkRequest, 'settings' | 'compilers' | 'verbose'>,
  ): Promise<string[]> {
    const all = [settings, ...compilers.map((each) => each.settings)];
    const machine = all.some(({ addressBits }) => addressBits === 32) ? ['-m32'] : [];
    const c = await this.#toolchain.compiler('c', DEFAULT_SETTINGS);
    // A sanitizer sees only what was compiled for it.
    const checks = c.family === fortran.family ? [...new Set(all.flatMap(sanitizerFlags))].sort() : [];
    const { program: archiver } = this.#toolchain.archive({ output: '', inputs: [], compilers: [] });
    const tools = { ...this.#toolsOf(fortran, machine), c: [...c.tool, ...machine, ...checks], archiver: [archiver] };
    const folder = await this.#folder('lib', [tools, fortran.version, c.version], async (into) =>
      (await import('@fornax/runtime/build')).buildLibrary(into, tools),
    );
    if (folder === undefined) return [];
    const wrapping = readFileSync(`${folder}/wrapped`, 'utf8').replace(/^/gm, '--wrap=').replaceAll('\n', ',');
    // The back end's own library calls some of what is wrapped, and comes later.
    const flags = [`-Wl,${wrapping},--undefined=fornax_io`, `${folder}/libfornax.a`];
    if (fortran.family === 'llvm' || all.some(isStatic)) return flags;
    // CMake and Autoconf copy the libraries of a verbose link to other linkers' commands, but not its --wrap.
    const isCopied = verbose && !settings.linkFlags.some((flag) => flag.startsWith('-fuse-ld'));
    return [...flags, '-lgfortran', ...(isCopied ? [`${folder}/libfornax-unwrapped.a`] : [])];
  }

  #toolsOf({ family, tool }: Compiler, machine: readonly string[]): Tools {
    return {
      backEnd: family === 'gcc' ? 'gfortran' : 'flang',
      fortran: [...tool, ...machine],
      run: async ([program = '', ...args]) => {
        const { ok, stderr } = await this.#host.query(program, args);
        if (ok) return;
        throw userError('tool-failed', `${program} could not build the run-time library:\n${stderr}`, {
          remedy: "It needs a working C compiler, with the C library's headers, and gfortran 8 or flang 19 at least.",
        });
      },
    };
  }

  #folder(kind: string, key: unknown, build: (folder: string) => Promise<void>): Promise<string | undefined> {
    const digest = createHash('sha256')
      .update(JSON.stringify([FORNAX_BUILD_ID, process.arch, key]))
      .digest('hex');
    const name = `${kind}-${digest.slice(0, 16)}`;
    const folder = this.#folders.get(name) ?? this.#provide(name, build);
    this.#folders.set(name, folder);
    return folder;
  }

  /** A folder gets its name only when it is whole, so commands that race do no harm. */
  async #provide(name: string, build: (folder: string) => Promise<void>): Promise<string | undefined> {
    const chosen = this.#host.variable('FORNAX_RUNTIME_DIR');
    const places = this.#host.libraryFolders?.() ?? [];
    for (const place of places.length > 0 && chosen?.startsWith('/') ? [() => chosen, ...places] : places) {
      const folder = `${place()}/${name}`;
      if (existsSync(folder)) return folder;
      const temporary = `${folder}.${process.pid}.${Date.now()}`;
      try {
        mkdirSync(temporary, { recursive: true });
      } catch {
        continue;
      }
      try {
        await build(temporary);
        renameSync(temporary, folder);
      } catch (error) {
        if (!existsSync(folder)) throw error;
      } finally {
        rmSync(temporary, { recursive: true, force: true });
      }
      return folder;
    }
    return undefined;
  }
}

const isStatic = ({ staticLink, staticRuntime, linkFlags }: Settings) =>
  staticLink === true || staticRuntime === true || linkFlags.some((flag) => /^-static(-libgfortran)?$/.test(flag));
