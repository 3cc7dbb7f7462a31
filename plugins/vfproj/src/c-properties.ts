/** The properties of Microsoft's C and C++ compiler, as icc spells them on Linux. */
import type { ToolLanguage } from '@fornax/config/ide';
import {
  additionalOptions,
  choice,
  includeFolders,
  macros,
  onOff,
  type PropertyTable,
  removedMacros,
  withoutEffect,
} from './properties.ts';

export function cProperties(language: ToolLanguage): PropertyTable {
  const onlyFor = (wanted: ToolLanguage, table: PropertyTable) =>
    language === wanted ? table : withoutEffect(Object.keys(table).join(' '));
  return {
    // A precompiled header is also included by name, so it is read as text.
    ...withoutEffect(
      `SuppressStartupBanner MultiProcessorCompilation RuntimeLibrary MinimalRebuild BasicRuntimeChecks SDLCheck ConformanceMode
       BufferSecurityCheck PrecompiledHeader PrecompiledHeaderFile PrecompiledHeaderOutputFile ObjectFileName ProgramDataBaseFileName
       AssemblerListingLocation BrowseInformation StringPooling IntrinsicFunctions FunctionLevelLinking ExceptionHandling
       DisableSpecificWarnings WarningLevel TreatWarningAsError SupportJustMyCode DiagnosticsFormat UseFullPaths FavorSizeOrSpeed
       TreatWChar_tAsBuiltInType ForceConformanceInForLoopScope WholeProgramOptimization ExcludedFromBuild SubType Filter`,
    ),
    AdditionalOptions: additionalOptions('icc'),
    AdditionalIncludeDirectories: includeFolders,
    PreprocessorDefinitions: macros,
    UndefinePreprocessorDefinitions: removedMacros,
    ForcedIncludeFiles: (value, scene, at) =>
      scene
        .list(value, at)
        .flatMap((name) => [
          '-include',
          scene.disk.matches(scene.folder, name).length > 0 ? (scene.pathOf(name, at) ?? name) : name,
        ]),
    Optimization: choice({ Disabled: '-O0', MinSpace: '-O1', MaxSpeed: '-O2', Full: '-O2', MaxSpeedHighLevel: '-O3' }),
    DebugInformationFormat: choice({ None: '', OldStyle: '-g', ProgramDatabase: '-g', EditAndContinue: '-g' }),
    InlineFunctionExpansion: choice({
      Default: '',
      Disabled: '-inline-level=0',
      OnlyExplicitInline: '-inline-level=1',
      AnySuitable: '',
    }),
    OmitFramePointers: onOff('-fomit-frame-pointer', '-fno-omit-frame-pointer'),
    OpenMPSupport: onOff('-qopenmp'),
    FloatingPointModel: choice({ Precise: '-fp-model precise', Strict: '-fp-model strict', Fast: '-fp-model fast' }),
    EnableEnhancedInstructionSet: choice({
      NotSet: '',
      NoExtensions: '',
      StreamingSIMDExtensions: '',
      StreamingSIMDExtensions2: '',
      AdvancedVectorExtensions: '-xAVX',
      AdvancedVectorExtensions2: '-xCORE-AVX2',
      AdvancedVectorExtensions512: '-xCORE-AVX512',
    }),
    StructMemberAlignment: choice({
      Default: '',
      '1Byte': '-Zp1',
      '2Bytes': '-Zp2',
      '4Bytes': '-Zp4',
      '8Bytes': '',
      '16Bytes': '',
    }),
    CallingConvention: choice({ Cdecl: '' }),
    CompileAs: choice({ Default: '', ...(language === 'c' ? { CompileAsC: '' } : { CompileAsCpp: '' }) }),
    ...onlyFor('c', { LanguageStandard_C: choice({ Default: '', stdc11: '-std=c11', stdc17: '-std=c17' }) }),
    ...onlyFor('cxx', {
      LanguageStandard: choice({
        Default: '',
        stdcpp14: '-std=c++14',
        stdcpp17: '-std=c++17',
        stdcpp20: '-std=c++20',
        stdcpplatest: '-std=c++20',
      }),
      RuntimeTypeInfo: onOff('', '-fno-rtti'),
    }),
  };
}
