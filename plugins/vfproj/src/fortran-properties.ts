/** The properties of Intel Visual Fortran's compiler, as ifort spells them on Linux. */
import {
  additionalOptions,
  choice,
  each,
  includeFolders,
  macros,
  numeric,
  onOff,
  type PropertyTable,
  removedMacros,
  withoutEffect,
} from './properties.ts';

const instructionSets = (option: string) =>
  choice({
    None: '',
    NotSet: '',
    Default: '',
    IA32: '',
    Host: `${option}Host`,
    StreamingSIMD: `${option}SSE2`,
    Pentium4: `${option}SSE2`,
    PentiumM: `${option}SSE2`,
    Prescott: `${option}SSE3`,
    Core2Duo: `${option}SSSE3`,
    StreamingSIMD4: `${option}SSE4.1`,
    ...Object.fromEntries(
      [
        'SSE2',
        'SSE3',
        'SSSE3',
        'SSE4.1',
        'SSE4.2',
        'AVX',
        'CORE-AVX-I',
        'CORE-AVX2',
        'CORE-AVX512',
        'COMMON-AVX512',
      ].map((name) => [name.replace(/\W/g, ''), option + name]),
    ),
    AVX2: `${option}CORE-AVX2`,
  });

const keywords = (option: string, names: Readonly<Record<string, string>>): PropertyTable =>
  Object.fromEntries(
    Object.entries(names).flatMap(([keyword, spellings]) =>
      Object.entries(each(spellings, onOff(`${option} ${keyword}`))),
    ),
  );

export const FORTRAN_PROPERTIES: PropertyTable = {
  ...withoutEffect(
    `Name SuppressStartupBanner MultiProcessorCompilation ProcessorNumber RuntimeLibrary DisableDefaultLibSearch ModulePath
     ObjectFile PdbFile ProgramDataBaseFileName AssemblerListingLocation StackFrameCheck GlobalOptimizations`,
  ),
  AdditionalOptions: additionalOptions('ifort'),
  AdditionalIncludeDirectories: includeFolders,
  PreprocessorDefinitions: macros,
  UndefinePreprocessorDefinitions: removedMacros,
  Preprocess: choice({ Yes: '-fpp', No: '-nofpp', true: '-fpp', false: '-nofpp' }),

  DebugInformationFormat: choice({
    Enabled: '-g',
    OldStyleInfo: '-g',
    LineInfoOnly: '-debug minimal',
    None: '',
    Disabled: '',
  }),
  DebugParameter: choice({ None: '', Used: '-debug-parameters used', All: '-debug-parameters all' }),
  Optimization: choice({ Disabled: '-O0', MinSpace: '-O1', MaxSpeed: '-O2', Full: '-O3' }),
  FavorSizeOrSpeed: choice({ Size: '-Os', Speed: '', None: '' }),
  InlineFunctionExpansion: choice({
    Disable: '-inline-level=0',
    OnlyInline: '-inline-level=1',
    AnySuitable: '-inline-level=2',
  }),
  InterproceduralOptimizations: choice({ SingleFile: '-ip', MultiFile: '-ipo', No: '', None: '' }),
  OmitFramePointers: onOff('-fomit-frame-pointer', '-fno-omit-frame-pointer'),
  LoopUnrolling: numeric('-unroll*'),
  Parallelization: onOff('-parallel'),
  AutoParallelThreshold: numeric('-par-threshold*'),
  VectorizerThreshold: numeric('-vec-threshold*'),
  HeapArrays: numeric('-heap-arrays *'),
  EnableMatmulLibraryCall: choice({ Yes: '-qopt-matmul', No: '', Default: '' }),
  ...each('EnableEnhancedInstructionSet RequireProcessorExtensions', instructionSets('-x')),
  ...each('GenAlternateCodePaths UseProcessorExtensions', instructionSets('-ax')),
  EnableRecursion: onOff('-recursive'),
  ReentrantCode: choice({
    None: '',
    false: '',
    true: '-reentrancy threaded',
    Threaded: '-reentrancy threaded',
    Async: '-reentrancy async',
  }),
  ...each(
    'OpenMP EnableOpenMPSupport',
    choice({
      ParallelCode: '-qopenmp',
      ParallelCodeIFX: '-qopenmp',
      SequentialCode: '-qopenmp-stubs',
      SequentialCodeIFX: '-qopenmp-stubs',
      Disabled: '',
      Disable: '',
    }),
  ),
  OpenMPConditionalCompilation: onOff('', '-assume nocc_omp'),
  Coarrays: choice({
    No: '',
    Shared: '-coarray=shared',
    Distributed: '-coarray=distributed',
    Single: '-coarray=single',
  }),
  UseMkl: choice({ No: '', Sequential: '-mkl=sequential', Parallel: '-mkl=parallel', Cluster: '-mkl=cluster' }),

  SourceFileFormat: choice({ Fixed: '-fixed', Free: '-free', Extension: '', Default: '' }),
  FixedFormLineLength: choice({ 72: '', 80: '-extend-source 80', 132: '-extend-source 132' }),
  ...each('PadFixedFormSource PadFixedFormSourceLines', onOff('-pad-source')),
  ...each('DLines CompileDLines CompileDebugLines', onOff('-d-lines')),
  ...each('AltParameterSyntax EnableAltParameterSyntax', onOff('', '-noaltparam')),
  ...each('F66Semantics Fortran66Semantics', onOff('-f66')),
  F2003Semantics: onOff('-standard-semantics'),
  VMSCompatibility: onOff('-vms'),
  F77RuntimeCompatibility: onOff('-f77rtl'),
  F77IntegerConstants: onOff('-intconstant'),
  UnformattedFileConversion: choice({
    None: '',
    BigEndian: '-convert big_endian',
    LittleEndian: '-convert little_endian',
    ...Object.fromEntries(
      ['native', 'cray', 'ibm', 'vaxd', 'vaxg', 'fdx', 'fgx'].map((name) => [name, `-convert ${name}`]),
    ),
  }),
  ...keywords('-assume', {
    buffered_io: 'BufferedIO',
    byterecl: 'ByteRECL AssumeByteRECL',
    dummy_aliases: 'DummyArgumentsShare',
    minus0: 'EnableIEEEMinusZero IEEEMinusZero',
  }),

  IntegerKIND: choice({ KIND2: '-integer-size 16', KIND4: '', KIND8: '-integer-size 64' }),
  RealKIND: choice({ KIND4: '', KIND8: '-real-size 64', KIND16: '-real-size 128' }),
  DoublePrecisionKIND: choice({ KIND8: '', KIND16: '-double-size 128' }),
  LocalVariableStorage: choice({ Default: '', Save: '-save', Automatic: '-auto', AutoScalar: '-auto-scalar' }),
  LocalSavedScalarsZero: onOff('-zero'),
  InitLocalVarToNAN: onOff('-ftrapuv'),
  StructMemberAlignment: choice({
    Default: '',
    NotSet: '',
    SingleByte: '-align rec1byte',
    TwoBytes: '-align rec2byte',
    FourBytes: '-align rec4byte',
    EightBytes: '-align rec8byte',
    SixteenBytes: '-align rec16byte',
  }),
  CommonBlockAlignment: choice({ None: '', NotSet: '', FourBytes: '-align commons', EightBytes: '-align dcommons' }),

  FloatingPointExceptionHandling: choice({ fpe0: '-fpe0', fpe1: '-fpe1', fpe3: '' }),
  FloatingPointModel: choice({
    fast2: '-fp-model fast=2',
    ...Object.fromEntries(
      ['fast', 'precise', 'strict', 'source', 'consistent'].map((name) => [name, `-fp-model ${name}`]),
    ),
  }),
  FloatingPointSpeculation: choice(
    Object.fromEntries(['fast', 'safe', 'strict', 'off'].map((name) => [name, `-fp-speculation=${name}`])),
  ),
  FloatingPointStackCheck: onOff('-fp-stack-check'),
  FlushDenormalResultsToZero: onOff('-ftz'),
  ExtendSinglePrecisionConstants: onOff('-fpconstant'),
  ...each('FloatingPointConsistency ImproveFloatingPointConsistency', onOff('-fltconsistency')),

  CallingConvention: choice({ Default: '' }),
  ExternalNameInterpretation: choice({
    Default: '',
    LowerCase: '',
    UpperCase: '-names uppercase',
    AsIs: '-names as_is',
  }),
  ExternalNameUnderscore: onOff('', '-assume nounderscore'),
  StringLengthArgPassing: choice({ Mixed: '-mixed-str-len-arg', AfterAll: '', NotMixed: '' }),

  Diagnostics: choice({ ShowAll: '-warn all', DisableAll: '-warn none', Custom: '' }),
  StandardWarnings: choice({
    No: '',
    None: '',
    ...Object.fromEntries(
      ['f90', 'f95', 'f03', 'f08', 'f15', 'f18'].map((name) => [name, `-stand ${name.replace('15', '18')}`]),
    ),
  }),
  ...keywords('-warn', {
    errors: 'WarningsAsErrors WarnAsErrors',
    stderrors: 'StandardWarningsAsErrors',
    declarations: 'WarnDeclarations',
    unused: 'WarnUnusedVariables',
    ignore_loc: 'WarnIgnoreLOC',
    truncated_source: 'WarnTruncateSource',
    uncalled: 'WarnUncalled',
    nousage: 'SuppressUsageMessages',
    externals: 'WarnUndeclaredExternals',
    interfaces: 'WarnInterfaces Interfaces',
  }),
  WarnUnalignedData: onOff('', '-warn noalignments'),
  GenInterfaces: onOff('-gen-interfaces'),
  ErrorLimit: numeric('-error-limit *'),
  DisableSpecificDiagnostics: (value) => [
    '-diag-disable',
    value
      .split(/[;,\s]+/)
      .filter(Boolean)
      .join(','),
  ],

  Traceback: onOff('-traceback'),
  RuntimeChecks: choice({ All: '-check all', None: '-check none', Custom: '' }),
  ...keywords('-check', {
    bounds: 'BoundsCheck',
    pointers: 'NullPointerCheck',
    uninit: 'UninitializedVariablesCheck',
    format: 'DescriptorDataTypeCheck',
    output_conversion: 'DescriptorDataSizeCheck',
    arg_temp_created: 'ArgTempCreatedCheck',
  }),
};
