/** The options of the GNU, Cross GCC and LLVM toolchains, and of Photran's gfortran. They share their ids' endings. */
import type { ToolLanguage } from '@fornax/config/ide';
import { choice, FLAGS, onOff, type OptionTable, switches } from './definition.ts';

/** The same option under another tool's id. */
export const GNU_SYNONYMS: Readonly<Record<string, string | undefined>> = {
  'preprocessor.def.symbols': 'preprocessor.def',
  'preprocessor.undef.symbol': 'preprocessor.undef',
  'other.other': 'misc.other',
  'other.otherExcludedFromScannerDiscovery': 'misc.otherExcludedFromScannerDiscovery',
  'other.verbose': 'misc.verbose',
  'other.pic': 'misc.pic',
  'debugging.sanitundefined': 'debugging.sanitundef',
  ldflags: 'flags',
};

const STANDARDS = choice({
  default: '',
  ...Object.fromEntries(
    ['c90', 'c99', 'c11', 'c17', 'c23', 'c++98', 'c++1y', 'c++17', 'c++23', 'c++26'].map((name) => [
      name,
      `-std=${name}`,
    ]),
  ),
  'c++11': '-std=c++0x',
  // GCC 9 knows it by no other name.
  'c++2a': '-std=c++2a',
});

const LEVELS = choice(
  {
    none: '-O0',
    optimize: '-O1',
    more: '-O2',
    most: '-O3',
    runtime: '-O3',
    debug: '-Og',
    size: '-Os',
    'size.more': '-Oz',
  },
  { debug: 'none', release: 'most', other: 'more' },
);
const DEBUG_LEVELS = { none: '', minimal: '-g1', default: '-g', max: '-g3' };
const PROFILING = switches('debugging', 'prof=-p | gprof=-pg | codecov=-ftest-coverage -fprofile-arcs');

export function gnuCompilerOptions(language: ToolLanguage): OptionTable {
  if (language === 'asm') return ASSEMBLER;
  const isFortran = language === 'fortran';
  return {
    ...(isFortran && {
      'underscoring.level': choice(
        { none: '-fno-underscoring', one: '-funderscoring', notwo: '-fno-second-underscore' },
        'one',
      ),
    }),
    'dialect.std': STANDARDS,
    'dialect.flags': FLAGS,
    ...switches('preprocessor', 'nostdinc=-nostdinc | preprocess=-E'),
    'preprocessor.def': { kind: 'macros', option: '-D' },
    'preprocessor.undef': { kind: 'macros', option: '-U' },
    'include.paths': { kind: 'paths', option: '-I' },
    'include.files': { kind: 'paths', option: '-include ' },
    'optimization.level': LEVELS,
    'optimization.flags': FLAGS,
    'optimization.emit-llvm': onOff('-emit-llvm'),
    'debugging.level': choice(DEBUG_LEVELS, {
      debug: isFortran ? 'default' : 'max',
      release: 'none',
      other: 'default',
    }),
    'debugging.other': FLAGS,
    ...PROFILING,
    ...switches(
      'debugging',
      `sanitaddress=-fsanitize=address | sanitpointers=-fsanitize=pointer-compare -fsanitize=pointer-subtract
       sanitthread=-fsanitize=thread | sanitleak=-fsanitize=leak | sanitundef=-fsanitize=undefined`,
    ),
    ...switches('warnings', 'syntax=-fsyntax-only | pedantic=-pedantic | pedantic.error=-pedantic-errors | nowarn=-w'),
    'warnings.allwarn': onOff('-Wall', '', 'true'),
    ...switches(
      'warnings',
      `extrawarn=-Wextra | toerrors=-Werror | wconversion=-Wconversion | wcastalign=-Wcast-align | wcastqual=-Wcast-qual
       wctordtorprivacy=-Wctor-dtor-privacy | wdisabledopt=-Wdisabled-optimization | wlogicalop=-Wlogical-op
       wmissingdecl=-Wmissing-declarations | wmissingincdir=-Wmissing-include-dirs | wnoexccept=-Wnoexcept
       woldstylecast=-Wold-style-cast | woverloadedvirtual=-Woverloaded-virtual | wredundantdecl=-Wredundant-decls
       wshadow=-Wshadow | wsignconv=-Wsign-conversion | wsignpromo=-Wsign-promo | wstrictnullsent=-Wstrict-null-sentinel
       wswitchdef=-Wswitch-default | wundef=-Wundef | wwritestrings=-Wwrite-strings | weffcpp=-Weffc++
       wfloatequal=-Wfloat-equal`,
    ),
    'misc.other': FLAGS,
    'misc.otherExcludedFromScannerDiscovery': FLAGS,
    ...switches(
      'misc',
      `verbose=-v | ansi=-ansi | pic=-fPIC
       hardening=-fstack-protector-all -Wformat=2 -Wformat-security -Wstrict-overflow | randomization=-fPIE`,
    ),
    pthread: onOff('-pthread'),
  };
}

const ASSEMBLER: OptionTable = {
  'debugging.level': choice(DEBUG_LEVELS),
  flags: FLAGS,
  'include.paths': { kind: 'paths', option: '-I' },
  ...switches('', 'warnings.nowarn=-Wa,-W | version=-v'),
};

export const GNU_LINKER: OptionTable = {
  'linker.useld': choice({ default: '', ld: '-fuse-ld=bfd', lld: '-fuse-ld=lld' }),
  ...switches(
    '',
    `nostart=-nostartfiles | nodeflibs=-nodefaultlibs | nostdlibs=-nostdlib | strip=-s | noshared=-static
     stats=-Wl,--stats | verbose=-Wl,--verbose | strip.debug=-Wl,--strip-all`,
  ),
  paths: { kind: 'paths', option: '-L' },
  flags: FLAGS,
  other: { kind: 'flag-list', option: '-Xlinker ' },
  shared: onOff('-shared'),
  soname: { kind: 'text', option: '-Wl,-soname=' },
  ...PROFILING,
  pthread: onOff('-pthread'),
  userobjs: { kind: 'paths', option: '' },
  group: onOff('-Wl,--start-group'),
  libs: { kind: 'names', option: '-l' },
};

/** Fornax makes archives in its own way, and how they are made does not show in a program. */
export const ARCHIVER: OptionTable = {
  flags: { kind: 'choice' },
  'cmdline.options': { kind: 'choice' },
};
