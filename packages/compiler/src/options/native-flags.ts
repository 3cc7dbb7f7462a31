/**
 * Raw options in the spelling that GCC and LLVM share. Those that change what a scan sees (-D, -I, source form, OpenMP)
 * are turned into settings, so that scanner and compiler cannot disagree; the rest are sorted by who should get them.
 */
import { posix } from 'node:path';
import { type Settings, userError } from '@fornax/config';
import type { Language } from '../languages.ts';
import { expandOptionFiles, type ReadFile } from './option-files.ts';

export interface SortedFlags {
  /** The settings, with what the raw options said in other words. */
  readonly settings: Settings;
  readonly compile: readonly string[];
  /** For the link of any program that holds such an object. */
  readonly link: readonly string[];
  /** The precompiled header, and the arguments of -include and -imacros. */
  readonly forcedIncludes: readonly string[];
  readonly debugLines?: 'comment' | 'code';
}

const TAKES_NEXT_WORD = new Set(
  `-D -U -I -L -l -J -o -x -B -T -u -e -z -include -imacros -isystem -iquote -idirafter -isysroot -iprefix -iwithprefix -iwithprefixbefore -MF -MT -MQ
   -Xlinker -Xassembler -Xpreprocessor -Xclang -Xflang -mllvm -mmlir --param --sysroot -target -specs -module-dir
   -fintrinsic-modules-path -dumpbase -dumpdir`.split(/\s+/),
);
const FORNAX_DECIDES = /^(-c|-S|-E|-o|-M|-MM|-MD|-MMD|-MF|-MT|-MQ|-MP|-MG|-module-dir|-fsyntax-only)$|^-J/;
const LINK_ONLY =
  /^(-[lLT]|-Wl,|-fuse-ld=|-static-lib|-(Xlinker|u|e|z|s|pie|no-pie|rdynamic|static|static-pie|shared|nostdlib|nostartfiles|nodefaultlibs)$)|^[^-].*\.(a|o|so[.\d]*)$/;
const ALSO_LINK =
  /^(-fopenmp|-fopenacc|-foffload|-f(no-)?sanitize|--coverage|-fprofile-(arcs|generate)|-pg?$|-flto|-m(32|64|x32)$|-pthread|-Ofast|-ffast-math|-funsafe-math|-ftree-parallelize|-stdlib=|--sysroot)/;
const ONLY_FOR: readonly (readonly [RegExp, readonly Language[]])[] = [
  [/^-std=(legacy|gnu|f\d+)$|^-(no)?cpp$/, ['fortran']],
  [
    /^-f(no-)?(free-|fixed-|d-lines|dec|default-(real|integer|double)|real-\d|integer-\d|allow-(argument|invalid|leading)|implicit-none|backslash|dollar-ok|cray-pointer|range-check|automatic|recursive|backtrace|check=|check-array|bounds-check|fpe-|init-(real|integer|logical|character|local|derived)|convert=|record-marker|max-(stack-var|array|identifier|subrecord)|coarray|underscoring|second-underscore|f2c|sign-zero|align-commons|protect-parens|realloc-lhs|stack-arrays|external-blas|blas-|frontend-|module-private|all-intrinsics|intrinsic-modules|pad-source|pack-derived|repack-arrays|inline-(matmul|arg)|alternative-parameter|logical-abbreviations|xor-operator|save-main-program|large-sizes|hermetic-module)|^-(Xflang|mmlir)$/,
    ['fortran'],
  ],
  [
    /^-W(no-)?(error=)?(aliasing|ampersand|array-temporaries|c-binding-type|character-truncation|compare-reals|conversion-extra|do-subscript|function-elimination|implicit-(interface|procedure)|integer-division|intrinsic|line-truncation|real-q-constant|realloc-lhs|surprising|tabs|target-lifetime|underflow|unused-dummy-argument|use-without-only|zerotrip|align-commons)/,
    ['fortran'],
  ],
  [/^-std=(c|gnu)\+\+|^-f(no-)?(rtti|permissive|template-|threadsafe-statics|visibility-inlines)|^-stdlib=/, ['cxx']],
  [/^-W(no-)?(effc\+\+|non-virtual-dtor|old-style-cast|overloaded-virtual|reorder)$/, ['cxx']],
  [/^-std=(c|gnu|iso)\d|^-W(no-)?(error=)?(strict-prototypes|missing-prototypes|implicit-(function|int))/, ['c']],
  [/^-Xclang$/, ['c', 'cxx']],
  [/^-(include|imacros)$/, ['c', 'cxx', 'asm']],
];

/** `language` undefined gives the options of the link itself. */
export function sortFlags(settings: Settings, language: Language | undefined, readFile: ReadFile): SortedFlags {
  const own = language ? settings[`${language}Flags`] : [];
  const lifted: Lifted = { ...settings, defines: { ...settings.defines }, includeDirs: [...settings.includeDirs] };
  const sorted = { compile: [] as string[], link: [] as string[], forcedIncludes: [] as string[] };
  if (language !== 'c' && language !== 'cxx') lifted.precompiledHeader = undefined;
  if (lifted.precompiledHeader) sorted.forcedIncludes.push(lifted.precompiledHeader);
  let debugLines: SortedFlags['debugLines'] = settings.debugLines ? 'code' : undefined;
  const shared = optionsOf(settings.flags, readFile).filter(([flag]) => {
    const languages = ONLY_FOR.find(([pattern]) => pattern.test(flag))?.[1];
    return !languages || (language !== undefined && languages.includes(language));
  });
  for (const option of [...shared, ...optionsOf(own, readFile)]) {
    const [flag, value] = option;
    if (FORNAX_DECIDES.test(flag)) {
      throw userError('reserved-option', `the option ${flag} cannot be given: Fornax decides what is written where`, {
        remedy: `Take ${flag} out of the flags.`,
      });
    }
    if (lift(lifted, flag, value)) continue;
    if (flag === '-fd-lines-as-code') debugLines = 'code';
    if (flag === '-fd-lines-as-comments') debugLines = 'comment';
    if (value !== undefined && (flag === '-include' || flag === '-imacros')) sorted.forcedIncludes.push(value);
    if (!LINK_ONLY.test(flag)) sorted.compile.push(...option);
    if (LINK_ONLY.test(flag) || ALSO_LINK.test(flag)) sorted.link.push(...option);
  }
  lifted.includeDirs = [...new Set(lifted.includeDirs.map((dir) => posix.join(dir, '.')))];
  return { ...sorted, settings: lifted, debugLines };
}

type Lifted = { -readonly [Key in keyof Settings]: Settings[Key] } & {
  defines: Record<string, string | false>;
  includeDirs: string[];
};

function lift(settings: Lifted, flag: string, next: string | undefined): boolean {
  const value = next ?? flag.slice(2);
  const lineLength = /^-ffixed-line-length[-=](\d+|none)$/.exec(flag)?.[1];
  if (flag.startsWith('-D')) {
    const [, name = '', text = '1'] = /^([^=]*)(?:=(.*))?$/s.exec(value) ?? [];
    settings.defines[name] = text;
  } else if (flag.startsWith('-U')) settings.defines[value] = false;
  else if (flag.startsWith('-I') && flag !== '-I-') settings.includeDirs.push(value);
  else if (flag === '-fopenmp' || flag === '-fno-openmp') settings.openmp = flag === '-fopenmp';
  else if (flag === '-cpp' || flag === '-nocpp') settings.preprocess = flag === '-cpp';
  else if (flag === '-x' && /^f\d\d-cpp-input$/.test(value)) settings.preprocess = true;
  else if (flag === '-ffixed-form' || flag === '-ffree-form')
    settings.sourceForm = flag === '-ffree-form' ? 'free' : 'fixed';
  else if (lineLength) settings.fixedLineLength = Number(lineLength) || 'none';
  else return false;
  return true;
}

type Option = readonly [flag: string] | readonly [flag: string, value: string];

function optionsOf(flags: readonly string[], readFile: ReadFile): Option[] {
  const words = expandOptionFiles(flags, readFile).flatMap((word) =>
    /^-Wp(,-[DUI][^,]+)+$/.test(word) ? word.split(',').slice(1) : word,
  );
  const options: Option[] = [];
  for (let word; (word = words.shift()) !== undefined;) {
    if (!TAKES_NEXT_WORD.has(word)) {
      options.push([word]);
      continue;
    }
    const value = words.shift();
    if (value === undefined) {
      throw userError('option-without-value', `the option ${word} needs a value`, { remedy: 'Add it to the flags.' });
    }
    options.push([word, value]);
  }
  return options;
}

/** Words of these options that may name a file, such as a linker script or a profile, whose content then counts. */
export function possibleFiles(flags: readonly string[]): string[] {
  const words = flags.flatMap((flag) => (/^-W[lap],/.test(flag) ? flag.split(',').slice(1) : [flag]));
  const isWritten = (index: number) => /^--?(Map|dependency-file)$/.test(words[index - 1] ?? '');
  return words.flatMap((word, index) => {
    if (/^(--?Map|-fopt-info|-fdump|-fprofile-(generate|dir))/.test(word) || isWritten(index)) return [];
    if (word.startsWith('-T')) return word.length > 2 ? [word.slice(2)] : [];
    if (word.startsWith('-')) return word.includes('=') ? [word.slice(word.indexOf('=') + 1)] : [];
    return [word];
  });
}

/** The setting `profiling` gives these, and each compile is then told where its counts lie. */
const PLACED_PROFILE = /^-fprofile-(arcs|generate|use)$/;

/** Options that write files next to the object, which then cannot be moved or cached. */
export function hasSideOutputs(flags: readonly string[], { profiling }: Pick<Settings, 'profiling'> = {}): boolean {
  return flags.some(
    (flag) =>
      !(profiling && PLACED_PROFILE.test(flag)) &&
      /^(--coverage|-ftest-coverage|-fprofile-(arcs|generate|use)|-fbranch-probabilities|-gsplit-dwarf|-save-temps|-fstack-usage|-fdump-|-fcallgraph-info|-fsave-optimization-record|-fopt-info.*=|-ftime-trace|-Wa,-a)/.test(
        flag,
      ),
  );
}
