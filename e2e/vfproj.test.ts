import { expect, it } from 'vitest';
import { plannedCommands } from './support/commands.ts';
import { xml } from './support/eclipse.ts';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, fixedForm, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const CONFIGURATIONS = ['Debug|Win32', 'Debug|x64', 'Release|x64'];
const compiler = (attributes: string) => `<Tool Name="VFFortranCompilerTool" ${attributes}/>`;
const file = (path: string, own = '') => `<File RelativePath="${path}">${own}</File>`;
const inDebug = (content: string, attributes = '') =>
  `<FileConfiguration Name="Debug|x64" ${attributes}>${content}</FileConfiguration>`;
const step = (name: string, command: string, rest = '') =>
  `<Tool Name="VF${name}Tool" CommandLine="${xml(command)}" ${rest}/>`;

function vfproj(files: string[], toolsOf: (configuration: string) => string = () => '', attributes = ''): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<VisualStudioProject><Configurations>
${CONFIGURATIONS.map((name) => `<Configuration Name="${name}" ${attributes}>${toolsOf(name)}</Configuration>`).join('\n')}
</Configurations><Files><Filter Name="Sources">
${files.join('\n')}
</Filter></Files></VisualStudioProject>
`;
}

function solution(projects: { path: string; needs?: number[]; isBuilt?: boolean }[]): string {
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

const MIXED = {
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

describeWith(COMPILERS, 'a Visual Studio solution', () => {
  it('builds Fortran and C projects, by configuration, platform and file', async () => {
    const project = createProject(MIXED, 'my projéct');
    const before = await plannedCommands(project, '-C', 'vs');
    expect(before['../src/main.f90']).toMatch(/ -O0 .*-fcheck=bounds/);
    expect(await project.output('app', { cwd: 'vs' })).toBe('21128\n');
    expect(project.list('vs/build/Debug/bin')).toEqual(['app_x64']);
    expect(project.list('vs/build/Debug/lib')).toEqual(['libcore.a', 'libhelper.a']);
    project.write({ 'vs/inc/sub/zero.h': '#define ZERO 1\n' });
    expect(await project.output('app', { cwd: 'vs' })).toBe('21129\n');
    expect(await project.output('--project', 'vs/app/app.vfproj', '--config', 'Release|x64')).toBe('1135\n');

    project.remove('vs/build');
    expect((await project.fornax('import', { cwd: 'vs' })).status).toBe(0);
    project.remove('vs/all.sln');
    expect(await plannedCommands(project, '-C', 'vs')).toEqual(before);
  });

  it('finds an INCLUDE in spite of its spelling, while just one file matches', async () => {
    const project = createProject({
      'p.vfproj': vfproj([file('MAIN.FOR')], () =>
        compiler('AdditionalIncludeDirectories="&quot;$(ProjectDir)My Inc&quot;"'),
      ),
      'main.for': fixedForm("INCLUDE 'SUB\\SIZES.INC'", "PRINT '(I0)', N + LEN('__LINE__')", 'END'),
      'my inc/sub/sizes.inc': fixedForm("INCLUDE 'Base.inc'", 'PARAMETER (N = M)'),
      'my inc/sub/base.inc': fixedForm('PARAMETER (M = 10)'),
    });
    expect(await project.output()).toBe('18\n');
    project.edit('my inc/sub/base.inc', '10', '20');
    expect(await project.output()).toBe('28\n');
    project.write({ 'my inc/sub/BASE.inc': fixedForm('PARAMETER (M = 30)') });
    expect((await project.build()).diagnostics).toMatchObject([
      { code: 'ambiguous-include', file: 'my inc/sub/sizes.inc', line: 1 },
    ]);
    project.write({ 'my inc/sub/Base.inc': fixedForm('PARAMETER (M = 40)') });
    expect(await project.output()).toBe('48\n');
    project.write({ 'Main.for': '' });
    expect((await project.build()).diagnostics).toMatchObject([
      { code: 'ide-ambiguous-path', file: 'p.vfproj', line: 7 },
      { code: 'no-sources' },
    ]);
  });

  it('runs the steps that need no Windows, and names those that do', async () => {
    const generate = step(
      'CustomBuild',
      'sed s/N/7/ "$(InputPath)" > ..\\gen\\$(InputName).f90',
      'Outputs="..\\gen\\$(InputName).f90"',
    );
    const tools = [
      compiler('PreprocessorDefinitions="WIN32" Magic="on" AdditionalOptions="/Qnonsense"'),
      '<Tool Name="VFLinkerTool" AdditionalDependencies="user32.lib vendor.lib" StackReserveSize="100000000"/>',
      step('PreBuildEvent', 'copy a.dll $(OutDir)'),
      step('PostBuildEvent', '@echo off\nREM check it\n"$(TargetPath)" > "out put.txt"'),
    ];
    const project = createProject({
      'vs/p.vfproj': vfproj(
        [file('Table.in', inDebug(generate)), file('..\\gen\\table.f90'), file('app.rc')],
        () => `\n${tools.join('\n')}`,
      ),
      'vs/table.in': program("print '(i0)', N"),
    });
    const { status, diagnostics } = await project.build('--project', 'vs/p.vfproj');
    expect(status, JSON.stringify(diagnostics)).toBe(0);
    expect(project.read('vs/out put.txt')).toBe('7\n');
    const said = diagnostics
      .map(({ file, line, message }) => `${String(file)}:${String(line)} ${String(message)}`)
      .join('\n');
    for (const text of [
      /:9 .*WIN32/,
      /:9 Magic="on"/,
      /:9 .*Qnonsense/,
      /:10 .*user32.lib, vendor.lib/,
      /:10 .*stack/,
      /:11 .*copy is a command of Windows/,
      /app\.rc/,
    ])
      expect(said).toMatch(text);
  });

  it('gives the line of a fault', async () => {
    const project = createProject({ 'p.vfproj': vfproj([file('gone.f90')]) });
    expect((await project.build()).diagnostics).toMatchObject([
      { code: 'ide-missing-file', file: 'p.vfproj', line: 7 },
    ]);
    project.write({ 'p.sln': solution([{ path: 'p.vfproj' }]).replace('"p.vfproj",', '"p.vfproj"') });
    expect((await project.build()).diagnostics).toMatchObject([{ code: 'ide-invalid', file: 'p.sln', line: 3 }]);
  });

  it('leaves a solution without Fortran to discovery', async () => {
    const project = createProject({
      'c.sln': solution([{ path: 'c.vcxproj' }]),
      'main.c': 'int main(void) { return 0; }\n',
    });
    expect((await project.build()).status).toBe(0);
    expect(project.exists('build/release/bin/main')).toBe(true);
  });
});
