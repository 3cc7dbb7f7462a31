/** The options of Photran's toolchain for ifort. Intel's toolchain for icc is taken to end its ids in the same ways. */
import { choice, FLAGS, onOff, type OptionTable, switches } from './definition.ts';

const numbered = (option: string, last: number) =>
  choice({
    none: '',
    ...Object.fromEntries(Array.from({ length: last + 1 }, (_, level) => [level, `${option}${level}`])),
  });

const instructionSets = (prefix: string, option: string) =>
  choice({
    [`${prefix}none`]: '',
    ...Object.fromEntries(['SSE2', 'SSE3', 'SSE3_ATOM', 'SSSE3'].map((name) => [prefix + name, option + name])),
    [`${prefix}SSE41`]: `${option}SSE4.1`,
  });

export const INTEL_COMPILER: OptionTable = {
  'general.banner': onOff(''),
  'general.debug': onOff('-g', '', { debug: 'true', release: 'false', other: 'false' }),
  'general.optimization': choice(
    { none: '-O0', size: '-O1', speed: '', speedHLO: '-O3' },
    { debug: 'none', release: 'speed', other: 'speed' },
  ),
  'general.warninglevel': choice({ none: '-warn none', all: '-warn all', custom: '' }),
  ...switches(
    'optimization',
    'buffio=-assume buffered_io | parallel=-parallel | fp=-fno-omit-frame-pointer | ivdep=-ivdep-parallel',
  ),
  'optimization.inline.expand': choice({
    default: '',
    none: '-inline-level=0',
    inlinedir: '-inline-level=1',
    anysuitable: '-inline-level=2',
  }),
  'optimization.unrollcnt': { kind: 'text', option: '-unroll' },
  'optimization.parthreshold': { kind: 'text', option: '-par-threshold' },
  'optimization.forintelprocessor': choice({
    gb: '-mtune pentium',
    g5: '-mtune pentium-mmx',
    g6: '-mtune pentiumpro',
    g7: '',
  }),
  'debug.infoparam': choice({ none: '', used: '-debug-parameters used', all: '-debug-parameters all' }),
  ...switches('preprocessor', 'fpp=-fpp | ignoreinclude=-X | defstofpponly=-noD'),
  'preprocessor.includedirectories': { kind: 'paths', option: '-I' },
  'preprocessor.defaultincludepath': onOff('', '-assume nosource_include', 'true'),
  'preprocessor.defsym': { kind: 'macros', option: '-D' },
  'preprocessor.undefsym': { kind: 'macros', option: '-U' },
  'preprocessor.openmpcondcomp': onOff('', '-assume nocc_omp', 'true'),
  ...switches('codegen', 'recursive=-recursive | fpic=-fPIC'),
  'codegen.genreent': choice({ none: '', async: '-reentrancy async', threaded: '-reentrancy threaded' }),
  'codegen.useintelextensions': instructionSets('use', '-ax'),
  'codegen.reqintelextensions': instructionSets('req', '-x'),
  'lang.altparam': onOff('', '-noaltparam', 'true'),
  ...switches('lang', 'f66=-f66 | dlines=-d-lines | pad=-pad-source'),
  'lang.srcfmt': choice({ fileext: '', free: '-free', fixed: '-fixed' }),
  'lang.fixedlen': choice({ 72: '', 80: '-extend-source 80', 132: '-extend-source 132' }),
  'lang.openmp': choice({ mpdisable: '', mpgenpar: '-qopenmp', mpgenseq: '-qopenmp-stubs' }),
  ...switches('compat', 'vms=-vms | f77rtl=-f77rtl | f77int=-intconstant'),
  'compat.bscc': onOff('', '-assume nobscc', 'true'),
  'compat.unfmtfiles': choice({
    none: '',
    bigendian: '-convert big_endian',
    littleendian: '-convert little_endian',
    ...Object.fromEntries(['cray', 'ibm', 'native', 'vaxg', 'vaxd'].map((name) => [name, `-convert ${name}`])),
  }),
  ...switches(
    'diags',
    `werror=-warn errors | stderrors=-warn stderrors | wdecl=-warn declarations | wunused=-warn unused
     wignoreloc=-warn ignore_loc | wtruncsrc=-warn truncated_source | wuncalled=-warn uncalled | wusage=-warn nousage
     winterfaces=-warn interfaces`,
  ),
  'diags.walign': onOff('', '-warn noalignments', 'true'),
  'diags.errlimit': { kind: 'text', option: '-error-limit ' },
  'diags.standards': choice({ none: '', f90: '-stand f90', f95: '-stand f95', f03: '-stand f03' }),
  'diags.OpenMP': numbered('-openmp-report', 2),
  'diags.autoparallelizer': numbered('-par-report', 3),
  'diags.vectorizer': numbered('-vec-report', 5),
  ...switches(
    'data',
    `zero=-zero | seq=-align sequence | dummy=-assume dummy_aliases | safecray=-safe-cray-ptr
     protectconst=-assume noprotect_constants | byterecl=-assume byterecl | ftrapuv=-ftrapuv`,
  ),
  'data.dyncom': { kind: 'text', option: '-dyncom ' },
  'data.defintkind': choice({ 2: '-integer-size 16', 4: '', 8: '-integer-size 64' }),
  'data.defrealkind': choice({ 4: '', 8: '-real-size 64', 16: '-real-size 128' }),
  'data.defdpkind': choice({ 8: '', 16: '-double-size 128' }),
  'data.locvarstg': choice({ def: '', save: '-save', autoscalar: '-auto-scalar', auto: '-auto' }),
  'data.structalign': choice({
    default: '',
    16: '',
    ...Object.fromEntries([1, 2, 4, 8].map((bytes) => [bytes, `-align rec${bytes}byte`])),
  }),
  'data.commonalign': choice({ default: '', 4: '-align commons', 8: '-align dcommons' }),
  ...switches(
    'fp',
    `fpexcept=-fp-model except | fltconsistency=-fltconsistency | ftz=-ftz | fpconstant=-fpconstant
     minus0=-assume minus0 | cmplxlimited=-complex-limited-range | stack=-fp-stack-check`,
  ),
  'fp.fpport': onOff('', '-no-fp-port', 'true'),
  'fp.fpe': choice({ 0: '-fpe0', 1: '-fpe1', 3: '' }),
  'fp.fpmodel': choice({
    fast: '',
    2: '-fp-model fast=2',
    ...Object.fromEntries(['precise', 'strict', 'source'].map((name) => [name, `-fp-model ${name}`])),
  }),
  'extprocs.underscore': onOff('', '-assume nounderscore', 'true'),
  'extprocs.interfaces': onOff('-gen-interfaces'),
  'extprocs.namecase': choice({ lower: '', upper: '-names uppercase', asis: '-names as_is' }),
  'outfiles.moddir': { kind: 'text', option: '-module ' },
  ...switches(
    'runtime',
    `traceback=-traceback | chkbnds=-check bounds | chkoutcon=-check output_conversion | chkfmt=-check format
     chkargtmp=-check arg_temp_created`,
  ),
  'runtime.ccdefault': choice({
    default: '',
    fortran: '-ccdefault fortran',
    list: '-ccdefault list',
    none: '-ccdefault none',
  }),
  'runtime.rterrorchk': choice({ custom: '', none: '-check none', all: '-check all' }),
  'cmdline.addlopts': FLAGS,
};

export const INTEL_LINKER: OptionTable = {
  rtlibs: choice({ default: '', shared_intel: '-shared-intel', static_intel: '-static-intel' }),
  libpath: { kind: 'paths', option: '-L' },
  'cmdline.addlopts': FLAGS,
  shared: onOff('-shared'),
  l: { kind: 'names', option: '-l' },
};
