import { DEFAULT_SETTINGS, type Diagnostic, FornaxError, type Settings } from '@fornax/config';
import type { Language } from '../languages.ts';
import { applyDiagnosticControl } from '../options/driver-diagnostics.ts';
import { namesFortranRuntime } from '../toolchains/intel-libraries.ts';
import type { Compiler, Host, LinkRequest, Toolchain } from '../toolchains/toolchain.ts';
import { ICC_HEADERS, withIccSupport } from './c-source.ts';
import { type Dialect, withDialectDefaults } from './defaults.ts';
import { RunTime } from './run-time.ts';

/** A toolchain that reads raw flags as Intel or DEC spell them, and has their defaults. */
export function inDialect(inner: Toolchain, dialect: Dialect, host: Host): Toolchain {
  const withWarnings = new Map<Compiler, Map<string, Compiler>>();
  const runTime = new RunTime(host, inner);
  let folder: string | undefined;
  const resolve = async (given: Settings, language: Language | undefined) => {
    // A command line of the driver has been read already.
    const { settings, warnings } = given.dialect
      ? { settings: given, warnings: [] }
      : (await import('./project-flags.ts')).readProjectFlags(given, dialect, language, host.files);
    return { settings: withDialectDefaults(settings, dialect, language), warnings };
  };
  const runTimeFlags = async (request: Pick<LinkRequest, 'settings' | 'compilers' | 'verbose'>) => {
    const { linkFlags } = request.settings;
    const fortran =
      request.compilers.find(({ language }) => language === 'fortran') ??
      (namesFortranRuntime(linkFlags) ? await inner.compiler('fortran', DEFAULT_SETTINGS) : undefined);
    const isPartial = linkFlags.some((flag) => /^(-Wl,)?-r$/.test(flag));
    return fortran && !isPartial ? runTime.linkFlags(fortran, request) : [];
  };
  return {
    runTimeFlags,
    name: inner.name,
    variables: inner.variables,
    readsIndirectModules: inner.readsIndirectModules,
    async compiler(language, given) {
      const { settings, warnings } = await resolve(given, language);
      const isC = language === 'c' || language === 'cxx';
      if (isC) folder ??= host.supportFolder?.(ICC_HEADERS);
      const plain = await inner.compiler(language, isC ? withIccSupport(settings, language, folder) : settings);
      const supportFiles = isC && folder ? Object.keys(ICC_HEADERS).map((name) => `${folder}/${name}`) : [];
      const runTimeDir = language === 'fortran' ? await runTime.interfaces(plain) : undefined;
      const said = controlled([...warnings, ...plain.warnings], settings);
      // Flags that differ only in what is said of them give the same plain compiler.
      const variants = withWarnings.get(plain) ?? new Map<string, Compiler>();
      const key = JSON.stringify(said);
      const compiler = variants.get(key) ?? {
        ...plain,
        supportFiles,
        warnings: said,
        runTimeDir,
        moduleDirs: [...plain.moduleDirs, ...(runTimeDir ? [runTimeDir] : [])],
      };
      withWarnings.set(plain, variants.set(key, compiler));
      return compiler;
    },
    async link(request) {
      const { settings, warnings } = await resolve(request.settings, undefined);
      const { linkFlags } = settings;
      const library = await runTimeFlags({ ...request, settings });
      const link = await inner.link({ ...request, settings: { ...settings, linkFlags: [...linkFlags, ...library] } });
      return { ...link, remarks: controlled([...warnings, ...(link.remarks ?? [])], settings) };
    },
    compile(compiler, request) {
      const { settings, runTimeDir } = compiler;
      const isLeftOut = settings.ipo && request.fortran?.needsMachineCode;
      const invocation = inner.compile(
        isLeftOut ? { ...compiler, settings: { ...settings, ipo: false } } : compiler,
        request,
      );
      const search = runTimeDir === undefined ? [] : ['-fintrinsic-modules-path', runTimeDir];
      return { ...invocation, placementArgs: [...(invocation.placementArgs ?? []), ...search] };
    },
    preprocess: (compiler, request) => inner.preprocess(compiler, request),
    precompiledSuffix: (compiler) => inner.precompiledSuffix(compiler),
    archive: (request) => inner.archive(request),
    listSymbols: (objects, compilers) => inner.listSymbols(objects, compilers),
    moduleFile: (module) => inner.moduleFile(module),
    submoduleFile: (ancestor, submodule) => inner.submoduleFile(ancestor, submodule),
  };
}

function controlled(diagnostics: readonly Diagnostic[], settings: Settings): Diagnostic[] {
  const said = applyDiagnosticControl(diagnostics, settings);
  const errors = said.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new FornaxError(errors);
  return said;
}
