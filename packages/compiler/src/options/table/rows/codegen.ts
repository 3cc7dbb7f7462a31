import { dispatchFor } from '../dispatch-sets.ts';
import {
  asInGcc,
  type Change,
  F90,
  type Given,
  ICC,
  IFORT,
  implemented,
  INTEL,
  noEffect,
  refused,
  type Row,
  unsupported,
} from '../row.ts';

const ITANIUM = 'it concerns Itanium processors';

/** The back ends' name for the first processor with each of Intel's instruction sets. */
const INSTRUCTION_SETS: Readonly<Record<string, string>> = {
  Host: 'native',
  SSE: 'x86-64',
  SSE2: 'x86-64',
  SSE3: 'nocona',
  SSSE3: 'core2',
  'SSE4.1': 'core2',
  'SSE4.2': 'nehalem',
  SSE3_ATOM: 'bonnell',
  SSSE3_ATOM: 'bonnell',
  ATOM_SSSE3: 'bonnell',
  'ATOM_SSE4.2': 'silvermont',
  AVX: 'sandybridge',
  'CORE-AVX-I': 'ivybridge',
  AVX2: 'haswell',
  'CORE-AVX2': 'haswell',
  'COMMON-AVX512': 'x86-64-v4',
  'CORE-AVX512': 'skylake-avx512',
  'MIC-AVX512': 'knl',
  AMBERLAKE: 'skylake',
  COFFEELAKE: 'skylake',
  KABYLAKE: 'skylake',
  WHISKEYLAKE: 'skylake',
};
/** Intel and the back ends have the same names for these. */
const CODE_NAMES =
  'SANDYBRIDGE,IVYBRIDGE,HASWELL,BROADWELL,SKYLAKE,SKYLAKE-AVX512,CASCADELAKE,COOPERLAKE,CANNONLAKE,ICELAKE-CLIENT,ICELAKE-SERVER,TIGERLAKE,ROCKETLAKE,ALDERLAKE,SAPPHIRERAPIDS,SILVERMONT,GOLDMONT,GOLDMONT-PLUS,TREMONT,KNL,KNM';
const SETS = `${Object.keys(INSTRUCTION_SETS).join()},${CODE_NAMES}`;
const LETTERS: Readonly<Record<string, string>> = { P: 'SSE3', O: 'SSE3', T: 'SSSE3', S: 'SSE4.1', H: 'SSE4.2' };
const OLD_PROCESSORS =
  'i386,i486,i586,i686,pentium,pentium-mmx,pentiumpro,pentiumii,pentiumiii,pentium2,pentium3,pentium4,pentium4m,pentium-m';
const FEATURES =
  'sse,sse2,sse3,ssse3,sse4.1,sse4.2,avx,avx2,fma,f16c,bmi,bmi2,popcnt,lzcnt,aes,pclmul,movbe,avx512f,avx512cd,avx512bw,avx512dq,avx512vl';

function processorFor(name: string): string {
  return INSTRUCTION_SETS[name.toUpperCase()] ?? name.toLowerCase();
}

function instructionSet(name: string): Change {
  return { cpu: INSTRUCTION_SETS[name] ?? processorFor(name), cpuFeatures: name === 'SSE4.1' ? ['sse4.1'] : [] };
}

function addFeature(feature: string, { settings }: Given): Change {
  return { cpuFeatures: [...(settings.cpuFeatures ?? []), feature] };
}

export const CODEGEN: readonly Row[] = [
  implemented(
    INTEL,
    `-x {${SETS}} | -arch {${SETS}}`,
    'Use that instruction set. Host means all that this machine has.',
    ({ value }) => instructionSet(value),
  ),
  implemented(INTEL, '-x{i,M,K,W,N,B,P,O,T,S,H}', 'The same, by its old letter.', ({ name }) =>
    instructionSet(LETTERS[name.slice(2)] ?? 'SSE2'),
  ),
  implemented(
    INTEL,
    `-arch {pn1,pn2,pn3,pn4,generic} | -march={${OLD_PROCESSORS}}`,
    'Use only what every x86-64 processor has.',
    instructionSet('SSE2'),
  ),
  noEffect(INTEL, '/arch', 'Use the usual instruction set.', 'it is the default'),
  implemented(
    INTEL,
    '-march=<cpu>',
    "Use that processor's instructions.",
    ({ value }) => ({ cpu: processorFor(value) }),
    { example: 'core-avx2' },
  ),
  implemented(INTEL, `-m{${FEATURES}}`, 'Use those instructions too.', (given) =>
    addFeature(given.name.slice(2), given),
  ),
  implemented(INTEL, '-minstruction=movbe', 'Use MOVBE.', (given) => addFeature('movbe', given)),
  noEffect(INTEL, '-minstruction=nomovbe', 'Do not use MOVBE.', 'it is used only for a processor that has it'),
  unsupported(
    INTEL,
    '-mia32 | -arch IA32',
    'Use no SSE instructions.',
    'Fornax makes no code for processors without SSE2',
  ),
  implemented(
    INTEL,
    '-ax<sets>',
    'Add code for newer processors, chosen at run time.',
    ({ value }) => ({ dispatch: dispatchFor(value) }),
    { example: 'AVX' },
  ),
  refused(INTEL, '-mmic', 'Make code for a Xeon Phi card.', 'no back end can'),
  implemented(
    INTEL,
    '-m{tune,cpu}=<cpu>',
    'Tune for that processor.',
    ({ value }) => ({ tuneFor: processorFor(value).replace(/^x86-64.*/, 'generic') }),
    { example: 'core-avx2' },
  ),
  implemented(IFORT, '-tune host', 'Tune for this machine.', { tuneFor: 'native' }),
  implemented(IFORT, '-tune generic', 'Tune for no processor in particular.', { tuneFor: 'generic' }),
  noEffect(
    INTEL,
    `-m{tune,cpu}={${OLD_PROCESSORS}} | -tpp{5,6,7} | -tune pn{1,2,3,4}`,
    'Tune for a 32-bit Pentium.',
    'those processors do not run x86-64 code',
  ),
  noEffect(
    INTEL,
    '-m{tune,cpu}=itanium{,2,2-p9000} | -tpp{1,2} | -m{,no-}{relax,serialize-volatile} | -fr32 | -mfixed-range=<registers>',
    'Tuning, relaxation and registers.',
    ITANIUM,
  ),
  noEffect(ICC, '-kernel | -reserve-kernel-regs', 'Make code for the kernel.', ITANIUM),
  noEffect(
    F90,
    '-{arch,tune} {ev4,ev5,ev56,ev6,ev67,ev68,ev7,pca56}',
    'Choose an Alpha processor.',
    'the code is not for Alpha',
  ),
  noEffect(
    ICC,
    '-{,no-}{0f,fdiv}-check',
    'Avoid faults of the first Pentiums.',
    'those processors do not run x86-64 code',
  ),

  implemented(INTEL, '-m{32,64}', 'Make 32-bit or 64-bit code.', ({ name }) => ({
    addressBits: name === '-m32' ? 32 : 64,
  })),
  ...(['small', 'medium', 'large'] as const).map((codeModel) =>
    implemented(
      INTEL,
      `-mcmodel=${codeModel}`,
      {
        small: 'Code and static data fit in 2 GB.',
        medium: 'Static data may pass 2 GB.',
        large: 'Code may pass 2 GB too.',
      }[codeModel],
      { codeModel },
    ),
  ),
  implemented(INTEL, '-{f,K}{pic,PIC}', 'Make position-independent code.', { pic: true }),
  implemented(INTEL, '-f{pie,PIE}', 'Make position-independent code for a program.', { pie: true }),
  implemented(INTEL, '-fno-{pic,PIC} | -K{nopic,NOPIC}', 'The code need not suit a shared library.', { pic: false }),
  implemented(INTEL, '-fno-{pie,PIE}', 'Withdraw -fpie.', { pie: false }),
  noEffect(INTEL, '-fminshared', 'The code is for a program, not a shared library.', 'that is assumed without -fpic'),
  implemented(INTEL, '-fp | -fno-omit-frame-pointer', 'Keep a frame pointer.', { framePointer: true }),
  implemented(INTEL, '-fomit-frame-pointer', 'Use the frame pointer as any other register.', { framePointer: false }),
  implemented(
    INTEL,
    '-fvisibility={default,extern,protected,hidden,internal}',
    'How far symbols can be seen outside a shared library.',
    ({ value }) => ({
      visibility: (['protected', 'hidden', 'internal'] as const).find((each) => each === value) ?? 'default',
    }),
  ),
  unsupported(
    INTEL,
    '-fvisibility-{default,extern,protected,hidden,internal}=<file>',
    'The same for the symbols that a file lists.',
    'give the linker a version script instead',
  ),
  implemented(ICC, '-fvisibility-inlines-hidden', 'Hide inline member functions.', {
    cxxFlags: ['-fvisibility-inlines-hidden'],
  }),
  implemented(INTEL, '-f{,no-}function-sections', 'Give each procedure a section.', ({ name }) => ({
    functionSections: !name.includes('no-'),
  })),
  implemented(INTEL, '-f{,no-}data-sections', 'Give each static variable a section.', ({ name }) => ({
    dataSections: !name.includes('no-'),
  })),
  implemented(INTEL, '-fstack-{protector,security-check}', 'Detect overruns of buffers on the stack.', {
    stackProtector: 'buffers',
  }),
  implemented(INTEL, '-fstack-protector-{strong,all}', 'The same in more procedures, or in all.', ({ name }) => ({
    stackProtector: name.endsWith('all') ? 'all' : 'strong',
  })),
  implemented(INTEL, '-fno-stack-{protector,security-check}', 'Do not check the stack.', { stackProtector: 'none' }),
  implemented(
    ICC,
    '-f{,no-}{exceptions,non-call-exceptions,asynchronous-unwind-tables}',
    'Support for C++ exceptions and unwinding.',
    asInGcc,
  ),
  noEffect(
    IFORT,
    '-f{,no-}{exceptions,asynchronous-unwind-tables}',
    'Let C++ exceptions pass through Fortran.',
    'the tables for that are always made',
  ),
  implemented(
    ICC,
    '-f{,no-}align-functions | -falign-{functions,loops}=<n>',
    'Align the starts of functions or loops.',
    asInGcc,
    { example: '16' },
  ),
  noEffect(ICC, '-f{,no-}align-loops', 'Align the starts of loops.', 'the optimisation level decides that'),
  unsupported(
    IFORT,
    '-falign-{functions,loops} | -falign-{functions,loops}=<n>',
    'Align the starts of procedures or loops.',
    "Fortran keeps the back end's own alignment",
  ),
  noEffect(IFORT, '-fno-align-{functions,loops}', 'Ask for no special alignment of code.', 'it is the default'),
  noEffect(
    INTEL,
    '-falign-stack={default,assume-4-byte,assume-16-byte,maintain-16-byte}',
    'How the stack is aligned.',
    'on Linux it is always aligned to 16 bytes',
  ),
  implemented(
    ICC,
    '-ftls-model={global-dynamic,local-dynamic,initial-exec,local-exec} | -f{,no-}plt | -fcf-protection | -fcf-protection={none,branch,return,full}',
    'As in GCC.',
    asInGcc,
  ),
  implemented(ICC, '-freg-struct-return', 'Return small structures in registers, as 64-bit code always does.', asInGcc),
  refused(
    ICC,
    '-mregparm=<n>',
    'Pass arguments in registers in 32-bit code.',
    'Fornax has only the standard calling convention',
  ),

  implemented(INTEL, '-{p,pg,qp}', 'Make the program write a profile for gprof.', { gprof: true }),
  implemented(F90, '-p{0,1}', 'Write no profile, or one for gprof.', ({ name }) => ({ gprof: name === '-p1' })),
  implemented(
    INTEL,
    '-f{,no-}instrument-functions',
    'Call hooks on entering and leaving each procedure.',
    ({ name }) => ({
      instrumentFunctions: !name.includes('no-'),
    }),
  ),
  unsupported(
    INTEL,
    '-t{check,collect,profile} | -tcollect=<library> | -tcollect VT{,cs,fs,mc} | -tcollect-filter <file>',
    "Instrument for Intel's analysis tools.",
    'their libraries are not part of Fornax',
  ),
];
