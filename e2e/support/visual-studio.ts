/** Writes Visual Studio's project files. */
import { xml } from './eclipse.ts';
import { constantModule, program } from './sources.ts';

const CONFIGURATIONS = ['Debug|Win32', 'Debug|x64', 'Release|x64'];
export const compiler = (attributes: string) => `<Tool Name="VFFortranCompilerTool" ${attributes}/>`;
export const file = (path: string, own = '') => `<File RelativePath="${path}">${own}</File>`;
export const inDebug = (content: string, attributes = '') =>
  `<FileConfiguration Name="Debug|x64" ${attributes}>${content}</FileConfiguration>`;
export const step = (name: string, command: string, rest = '') =>
  `<Tool Name="VF${name}Tool" CommandLine="${xml(command)}" ${rest}/>`;

export function vfproj(
  files: string[],
  toolsOf: (configuration: string) => string = () => '',
  attributes = '',
): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<VisualStudioProject><Configurations>
${CONFIGURATIONS.map((name) => `<Configuration Name="${name}" ${attributes}>${toolsOf(name)}</Configuration>`).join('\n')}
</Configurations><Files><Filter Name="Sources">
${files.join('\n')}
</Filter></Files></VisualStudioProject>
`;
}

export function solution(projects: { path: string; needs?: number[]; isBuilt?: boolean }[]): string {
  const entries = projects.map(({ path, needs = [] }, index) => {
    const section = [
      'ProjectSection(ProjectDependencies) = postProject',
      ...needs.map((other) => `{a${other}} = {a${other}}`),
      'EndProjectSection',
    ];
    return [`Project("{T}") = "${/(\w+)\.\w+$/.exec(path)?.[1]}", "${path}", "{A${index}}"`, ...section, 'EndProject'];
  });
  const choices = projects.flatMap(({ isBuilt = true }, index) =>
    CONFIGURATIONS.flatMap((name) =>
      ['ActiveCfg', ...(isBuilt ? ['Build.0'] : [])].map((field) => `{A${index}}.${name}.${field} = ${name}`),
    ),
  );
  return [
    '\ufeff',
    'Microsoft Visual Studio Solution File, Format Version 12.00',
    ...entries.flat(),
    ...[
      'Global',
      'GlobalSection(SolutionConfigurationPlatforms) = preSolution',
      ...CONFIGURATIONS.map((name) => `${name} = ${name}`),
      'EndGlobalSection',
    ],
    ...['GlobalSection(ProjectConfigurationPlatforms) = postSolution', ...choices, 'EndGlobalSection', 'EndGlobal'],
  ].join('\r\n');
}

const VCXPROJ = `<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
<ItemGroup>${CONFIGURATIONS.map((name) => `<ProjectConfiguration Include="${name}"/>`).join('')}</ItemGroup>
<Import Project="$(VCTargetsPath)\\Microsoft.Cpp.Default.props"/>
<PropertyGroup><ConfigurationType>StaticLibrary</ConfigurationType></PropertyGroup>
<ImportGroup><Import Project="..\\Common.props" Condition="Exists('..\\common.props')"/></ImportGroup>
<ItemDefinitionGroup Condition="'$(Configuration)|$(Platform)'=='Debug|x64' and !('$(Level)' != '2')">
<ClCompile><PreprocessorDefinitions>SCALE=$(Level);%(PreprocessorDefinitions)</PreprocessorDefinitions></ClCompile>
</ItemDefinitionGroup>
<ItemDefinitionGroup Condition="'$(Configuration)'=='Release'"><ClCompile><PreprocessorDefinitions>SCALE=3;%(PreprocessorDefinitions)</PreprocessorDefinitions></ClCompile></ItemDefinitionGroup>
<ItemGroup>
<ClCompile Include="Helper.c"><PreprocessorDefinitions>OWN=100;%(PreprocessorDefinitions)</PreprocessorDefinitions></ClCompile>
<ClCompile Include="win.c"><ExcludedFromBuild Condition="'$(Platform)'=='x64'">true</ExcludedFromBuild></ClCompile>
</ItemGroup>
</Project>`;

export const MIXED = {
  'vs/all.sln': solution([
    { path: 'App\\app.vfproj', needs: [1, 2] },
    { path: 'lib\\Core.vfproj' },
    { path: 'c\\helper.vcxproj' },
    { path: 'spare.vfproj', isBuilt: false },
  ]),
  'vs/app/app.vfproj': vfproj(
    [
      file('..\\..\\SRC\\Main.f90'),
      file(
        '..\\..\\src\\win.f90',
        CONFIGURATIONS.map((name) => `<FileConfiguration Name="${name}" ExcludedFromBuild="true"/>`).join(''),
      ),
    ],
    (name) =>
      compiler(
        name.startsWith('Debug')
          ? 'Optimization="optimizeDisabled" BoundsCheck="true" AdditionalOptions="/real_size:64"'
          : '',
      ) + '<Tool Name="VFLinkerTool" AdditionalDependencies="libcore.lib"/>',
    'TargetName="$(ProjectName)_$(PlatformName)"',
  ),
  'vs/lib/core.vfproj': vfproj(
    [file('..\\..\\src\\core.f90', inDebug(compiler('PreprocessorDefinitions="MORE=20000"')))],
    () => compiler('Preprocess="preprocessYes" PreprocessorDefinitions="BASE=1000;MORE=0"'),
    'ConfigurationType="typeStaticLibrary" TargetName="libcore"',
  ),
  'vs/c/helper.vcxproj': VCXPROJ,
  'vs/common.props': `<Project><PropertyGroup><Level>2</Level></PropertyGroup><ItemDefinitionGroup><ClCompile>
<PreprocessorDefinitions>SHEET=10</PreprocessorDefinitions><AdditionalIncludeDirectories>$(MSBuildThisFileDirectory)INC</AdditionalIncludeDirectories>
</ClCompile></ItemDefinitionGroup></Project>`,
  'vs/c/helper.c':
    '#include "Sub\\Zero.H"\n#include "../INC/one.h"\nint helper(void) { return SCALE * SHEET + OWN + ZERO + ONE; }\n',
  'vs/c/win.c': '#include <windows.h>\n',
  'vs/inc/sub/zero.h': '#define ZERO 0\n',
  'vs/inc/one.h': '#define ONE 0\n',
  'vs/spare.vfproj': vfproj([file('..\\src\\win.f90')]),
  'src/core.f90': constantModule('core', 'BASE + MORE'),
  'src/win.f90': 'use dfwin\nend\n',
  'src/main.f90': program(
    'use core',
    'interface',
    'integer function helper() bind(c)',
    'end function',
    'end interface',
    "print '(i0)', core_value + helper() + kind(1.0)",
  ),
};
