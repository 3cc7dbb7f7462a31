import { userError } from '@fornax/config';
import type { Flavor } from '../fortran/index.ts';
import type { Language } from '../languages.ts';
import { COMPILER_VARIABLES } from './ask-driver.ts';
import { linkLanguage } from './driver-toolchain.ts';
import type { Compiler, Toolchain } from './toolchain.ts';

/** Compilers of both families, such as gfortran with clang. Plain objects link together; Fortran's family leads. */
export function mixToolchains(
  families: Readonly<Record<Language, Flavor>>,
  toolchains: Readonly<Record<Flavor, Toolchain>>,
): Toolchain {
  const main = toolchains[families.fortran];
  const both = (kind: 'compile' | 'link') => [
    ...new Set(Object.values(toolchains).flatMap(({ variables }) => variables[kind])),
  ];
  return {
    name: main.name,
    variables: { compile: both('compile'), link: both('link') },
    readsIndirectModules: main.readsIndirectModules,
    compiler: (language, settings) => toolchains[families[language]].compiler(language, settings),
    compile: (compiler, request) => toolchains[compiler.family].compile(compiler, request),
    preprocess: (compiler, request) => toolchains[compiler.family].preprocess(compiler, request),
    precompiledSuffix: (compiler) => toolchains[compiler.family].precompiledSuffix(compiler),
    link: (request) => toolchains[familyOfObjects(request.compilers)].link(request),
    archive: (request) => toolchains[familyOfObjects(request.compilers)].archive(request),
    listSymbols: (objects, compilers) => toolchains[familyOfObjects(compilers)].listSymbols(objects, compilers),
    moduleFile: (module) => main.moduleFile(module),
    submoduleFile: (ancestor, submodule) => main.submoduleFile(ancestor, submodule),
  };

  function familyOfObjects(compilers: readonly Compiler[]): Flavor {
    const family = families[linkLanguage(compilers)];
    refuseUnlinkable(compilers.filter((compiler) => compiler.family !== family));
    return family;
  }
}

/** Each family has its own form of objects for link-time optimisation, and its own run time for sanitizers. */
function refuseUnlinkable(guests: readonly Compiler[]): void {
  const bound = guests.find(
    ({ language, settings, compile }) =>
      (settings.ipo === true && language !== 'asm') ||
      settings.checks.some((check) => check === 'address' || check === 'undefined') ||
      compile.some((flag) => /^-f(lto|sanitize=)/.test(flag)),
  );
  if (!bound) return;
  throw userError(
    'mixed-toolchains',
    `${bound.tool.join(' ')} is of another family than the compiler that links, which rules out ipo and sanitizers`,
    {
      remedy: `Name compilers of one family in FC and ${COMPILER_VARIABLES[bound.language]}, or turn the setting off.`,
    },
  );
}
