/**
 * C and C++ in the intel and dec dialects. Macros and headers need nothing of a caller: a dialect's toolchain adds them
 * to every compiler, provided that its host has `supportFolder`. Loop pragmas do: see `loopPragmaSteps`.
 */
import type { Settings } from '@fornax/config';
import type { Compiler, CompileRequest, Invocation, Toolchain } from '../toolchains/toolchain.ts';
import { INTEL_MACROS, INTEL_RELEASE, type Macros } from './identity.ts';
import MATHIMF from './include/mathimf.h?raw';
import PGOUSER from './include/pgouser.h?raw';
import { translateLoopPragmas } from './loop-pragmas.ts';

export { hasLoopPragmas, pragmaHelp } from './loop-pragmas.ts';

const attribute = (text: string) => `__attribute__((${text}))`;
const DECLSPECS = ['noinline', 'noreturn', 'nothrow', 'const', 'pure', 'deprecated'];

/** icc's keywords and built-in functions. They are macros so that they add no text to what -E prints. */
const KEYWORDS: Macros = {
  '__assume(c)': '((c)?(void)0:__builtin_unreachable())',
  '__assume_aligned(p,n)': '((__UINTPTR_TYPE__)(p)%(n)?__builtin_unreachable():(void)0)',
  '__declspec(x)': '__fornax_declspec_##x',
  '__fornax_declspec_align(n,...)': attribute('__aligned__(n)'),
  __fornax_declspec_thread: '__thread',
  __fornax_declspec_dllexport: '',
  __fornax_declspec_dllimport: '',
  ...Object.fromEntries(DECLSPECS.map((name) => [`__fornax_declspec_${name}`, attribute(`__${name}__`)])),
  __forceinline: '__inline__',
  __int64: 'long long',
  '_mm_malloc(s,a)':
    '__extension__({extern int __fornax_allocate(void**,__SIZE_TYPE__,__SIZE_TYPE__)__asm__("posix_memalign");' +
    'void*__fornax_p;__SIZE_TYPE__ __fornax_a=(a);' +
    '__fornax_allocate(&__fornax_p,__fornax_a<sizeof(void*)?sizeof(void*):__fornax_a,s)?(void*)0:__fornax_p;})',
  '_mm_free(p)': '__builtin_free(p)',
};

const SYSTEM_HEADER = '#pragma GCC system_header\n';

/** Reads a header of the system's as the back end would, since the header's paths for icc need the real icc. */
function unaware(name: string, after = ''): Record<string, string> {
  const each = (line: (macro: string) => string) => ['__INTEL_COMPILER', '__ICC'].map(line).join('');
  const hide = each((macro) => `#pragma push_macro("${macro}")\n#undef ${macro}\n`);
  const restore = each((macro) => `#pragma pop_macro("${macro}")\n`);
  return { [name]: `${SYSTEM_HEADER}${hide}#include_next <${name}>\n${restore}${after}` };
}

/** Up to GCC 12 these mention __INTEL_COMPILER, and are evaluated long after their header has ended. */
const LATE_TESTS = ['_PSTL_EARLYEXIT_PRESENT', '_PSTL_MONOTONIC_PRESENT', '_PSTL_UDS_PRESENT'];

/** By path within the folder that `withIccSupport` is given. */
export const ICC_HEADERS: Readonly<Record<string, string>> = {
  'mathimf.h': MATHIMF,
  'pgouser.h': PGOUSER,
  'mm_malloc.h': `${SYSTEM_HEADER}#undef _mm_malloc\n#undef _mm_free\n#include_next <mm_malloc.h>\n`,
  'ia32intrin.h': `${SYSTEM_HEADER}#if defined _X86GPRINTRIN_H_INCLUDED || defined _X86INTRIN_H_INCLUDED || defined __X86INTRIN_H\n#include_next <ia32intrin.h>\n#else\n#include <x86intrin.h>\n#endif\n`,
  ...unaware('bits/floatn.h'),
  ...unaware(
    'pstl/pstl_config.h',
    LATE_TESTS.map((name) => `#ifdef ${name}\n#undef ${name}\n#define ${name} 0\n#endif\n`).join(''),
  ),
};

/** Adds what icc predefines, and the folder that holds `ICC_HEADERS`. The user's own macros and flags win. */
export function withIccSupport(settings: Settings, language: 'c' | 'cxx', folder: string | undefined): Settings {
  const nameOf = (head: string) => head.replace(/\(.*/s, '');
  const taken = new Set(Object.keys(settings.defines).map(nameOf));
  const identity = settings.dialect === 'intel' && { ...INTEL_MACROS, __ICC: INTEL_RELEASE.number };
  // Without the folder, the system's own _mm_malloc would meet the macro.
  const macros = Object.entries({ ...identity, ...KEYWORDS }).filter(
    ([head]) => !taken.has(nameOf(head)) && (folder !== undefined || !head.startsWith('_mm_')),
  );
  const key = `${language}Flags` as const;
  return {
    ...settings,
    defines: { ...Object.fromEntries(macros), ...settings.defines },
    [key]: ['-Wno-unknown-pragmas', ...settings[key], ...(folder === undefined ? [] : ['-isystem', folder])],
  };
}

/** These warnings hold back at macros or comments, which preprocessed text no longer has. */
const SECOND_STEP = {
  gcc: ['-Wno-implicit-fallthrough', '-Wno-misleading-indentation', '-Wno-tautological-compare'],
  llvm: [
    ...['tautological-compare', 'parentheses-equality', 'self-assign', 'unused-value', 'constant-logical-operand'],
    ...['misleading-indentation', 'gnu-line-marker', 'pass-failed', 'unused-command-line-argument'],
  ]
    .map((name) => `-Wno-${name}`)
    // A hint would otherwise allow sums to be reordered, whatever the floating-point model.
    .concat('-mllvm', '-hints-allow-reordering=false'),
};

export interface LoopPragmaSteps {
  /** Writes `written`, and the request's depfile. */
  readonly preprocess: Invocation;
  /** Turns the content of `written` into that of `read`. */
  readonly translate: (text: Buffer) => Buffer;
  /** Compiles `read` into the request's object. */
  readonly compile: Invocation;
}

export const preprocessedSuffix = ({ language }: Compiler): string => (language === 'cxx' ? '.ii' : '.i');

/** A compile in two commands, between which icc's pragmas become the back end's. `read` ends in `preprocessedSuffix`. */
export function loopPragmaSteps(
  toolchain: Toolchain,
  compiler: Compiler,
  request: CompileRequest,
  { written, read = written }: { written: string; read?: string },
): LoopPragmaSteps {
  const { compile, family, settings } = compiler;
  const stop = ['-E', family === 'gcc' ? '-fno-working-directory' : '-Qunused-arguments'];
  const isForFirstStep = (flag = '') => /^-(include|imacros|x|M[FTQ])$/.test(flag);
  const rest = compile.filter(
    (flag, index) => !isForFirstStep(flag) && !isForFirstStep(compile[index - 1]) && !/^-M/.test(flag),
  );
  return {
    preprocess: toolchain.compile(
      { ...compiler, compile: [...compile, ...stop] },
      { ...request, object: written, stopAfter: undefined, precompiled: undefined, assemblerDepfile: undefined },
    ),
    translate: (text) => Buffer.from(translateLoopPragmas(text.toString('latin1'), compiler), 'latin1'),
    compile: toolchain.compile(
      {
        ...compiler,
        settings: { ...settings, precompiledHeader: undefined },
        compile: [...rest, ...SECOND_STEP[family]],
      },
      {
        ...request,
        source: read,
        input: undefined,
        depfile: undefined,
        precompiled: undefined,
        nearStrayPrecompiled: false,
      },
    ),
  };
}
