import type { Settings } from '@fornax/config';
import type { Language } from '../languages.ts';
import type { Compiler, Host, Toolchain } from '../toolchains/toolchain.ts';
import { type Dialect, withDialectDefaults } from './defaults.ts';

/** A toolchain that reads raw flags as Intel or DEC spell them, and has their defaults. */
export function inDialect(inner: Toolchain, dialect: Dialect, host: Host): Toolchain {
  const withWarnings = new Map<Compiler, Compiler>();
  const resolve = async (given: Settings, language: Language | undefined) => {
    // A command line of the driver has been read already.
    const { settings, warnings } = given.dialect
      ? { settings: given, warnings: [] }
      : (await import('./project-flags.ts')).readProjectFlags(given, dialect, language, host.files);
    return { settings: withDialectDefaults(settings, dialect, language), warnings };
  };
  return {
    name: inner.name,
    variables: inner.variables,
    readsIndirectModules: inner.readsIndirectModules,
    async compiler(language, given) {
      const { settings, warnings } = await resolve(given, language);
      const plain = await inner.compiler(language, settings);
      const compiler = withWarnings.get(plain) ?? { ...plain, warnings: [...warnings, ...plain.warnings] };
      withWarnings.set(plain, compiler);
      return compiler;
    },
    async link(request) {
      const { settings, warnings } = await resolve(request.settings, undefined);
      const link = await inner.link({ ...request, settings });
      return { ...link, remarks: [...warnings, ...(link.remarks ?? [])] };
    },
    compile: (compiler, request) => inner.compile(compiler, request),
    preprocess: (compiler, request) => inner.preprocess(compiler, request),
    precompiledSuffix: (compiler) => inner.precompiledSuffix(compiler),
    archive: (request) => inner.archive(request),
    listSymbols: (objects, compilers) => inner.listSymbols(objects, compilers),
    moduleFile: (module) => inner.moduleFile(module),
    submoduleFile: (ancestor, submodule) => inner.submoduleFile(ancestor, submodule),
  };
}
