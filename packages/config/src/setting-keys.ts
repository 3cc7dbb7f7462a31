/** The settings by how they layer. These lists spare a build with a cached config from loading the schema. */
import type { SettingsLayer } from './schema.ts';

export const FLAG_LISTS = ['flags', 'fortranFlags', 'cFlags', 'cxxFlags', 'asmFlags', 'linkFlags'] as const;

/** Later layers add to these. */
export const WORD_LISTS = ['fppOptions'] as const;

/** Later layers add keys to these, or change them. */
export const MAPS = ['warningKinds', 'vendorRules'] as const;

const GENERAL = [
  'optimize',
  'debug',
  'warnings',
  'warningsAsErrors',
  'openmp',
  'ipo',
  'ipoJobs',
  'ipoPartitions',
  'fatObjects',
  'pic',
  'precompiledHeader',
  'reproducible',
  'fortranStandard',
  'implicitNone',
  'explicitInterfaces',
  'cStandard',
  'cxxStandard',
  'sourceForm',
  'fixedLineLength',
  'preprocess',
  'windowsPaths',
] as const;

const OPTIMIZATION = [
  'vectorize',
  'unrollLoops',
  'prefetch',
  'inlining',
  'inlineLimits',
  'forceInline',
  'partialInlining',
  'cloneProcedures',
  'strictAliasing',
  'overlappingArguments',
  'cpu',
  'cpuFeatures',
  'dispatch',
  'tuneFor',
  'wideVectors',
  'addressBits',
  'codeModel',
  'pie',
  'framePointer',
  'visibility',
  'functionSections',
  'dataSections',
  'stackProtector',
  'profiling',
  'gprof',
  'instrumentFunctions',
  'floatingPoint',
  'fusedMultiplyAdd',
  'exactDivision',
  'limitedComplexRange',
  'protectParentheses',
  'vectorMathFunctions',
  'mathErrno',
  'exactExceptions',
  'floatingPointExceptions',
  'flushToZero',
  'x87Precision',
  'openmpSimd',
  'openmpStubs',
  'openmpConditionals',
  'parallelizeLoops',
  'parallelThreads',
] as const;

export const LANGUAGE_KEYS = [
  'debugLines',
  'padSource',
  'backslashEscapes',
  'decExtensions',
  'signedZero',
  'reallocateOnAssignment',
  'underscore',
  'secondUnderscore',
  'externalNames',
  'standardModuleNames',
  'stringLengths',
  'logicals',
  'oneTripLoops',
  'fortran66',
  'vms',
  'doubleConstants',
  'wideIntegerConstants',
  'writableConstants',
  'parDirectives',
  'checkInterfaces',
  'generateInterfaces',
  'realKind',
  'doubleKind',
  'alignSequences',
  'integerKind',
  'localStorage',
  'recursive',
  'initialValue',
  'heapArrays',
  'alignCommons',
  'fieldAlignment',
  'byteOrder',
  'numberFormat',
  'carriageControl',
  'commonSymbols',
  'zeroesInBss',
  'debugDetail',
  'dwarfVersion',
  'traceback',
  'standardWarnings',
  'errorLimit',
] as const;

const PRODUCT = ['staticLink', 'staticRuntime', 'mkl', 'recordOptions', 'annotateAssembly'] as const;

export const SINGLE_VALUES = [...GENERAL, ...OPTIMIZATION, ...LANGUAGE_KEYS, ...PRODUCT] as const;

export const SETTING_KEYS = [
  ...SINGLE_VALUES,
  ...WORD_LISTS,
  ...MAPS,
  'checks',
  'defines',
  'includeDirs',
  ...FLAG_LISTS,
] as const;

export type PlainKey = (typeof SINGLE_VALUES | typeof WORD_LISTS | typeof MAPS)[number];

type None<Keys extends never> = Keys;
/** Fails to compile if the schema has a setting that no layer would pass on. */
export type Unlisted = None<
  Exclude<keyof SettingsLayer, PlainKey | (typeof FLAG_LISTS)[number] | 'includeDirs' | 'checks' | 'defines'>
>;
