import { expect, it } from 'vitest';
import { plannedCommands } from './support/commands.ts';
import { createProject } from './support/project.ts';
import { COMPILERS, fixedForm, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';
import { compiler, file, inDebug, MIXED, solution, step, vfproj } from './support/visual-studio.ts';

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
      step(
        'PostBuildEvent',
        '@echo off\nREM check it\n"$(TargetPath)" > "out put.txt"\necho a "b" > $(OutDir)\\said\necho c > $(IntDir)\\said',
      ),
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
    expect(project.read('build/Debug/bin/said') + project.read('vs/x64/Debug/said')).toBe('a "b"\nc\n');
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
