import { expect, it } from 'vitest';
import { plannedCommands } from './support/commands.ts';
import { cproject, eclipseProject, includes, macros, option, tool, TOOLS, xml } from './support/eclipse.ts';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const gives = (name: string, expression: string) => `int ${name}(void) { return ${expression}; }\n`;
const link = (name: string, location: string) =>
  `<link><name>${name}</name><type>2</type><locationURI>${location}</locationURI></link>`;
const BROKEN = '#error not to be built\n';

describeWith([...COMPILERS, 'make'], 'an Eclipse project', () => {
  it('gives each folder and file its own options, and leaves out what Eclipse does', async () => {
    const root = tool(
      TOOLS.c,
      [macros('A=1', 'B=20'), includes('"${workspace_loc:/${ProjName}/my include}"')],
      'id="root"',
    );
    const parts = [
      `<folderInfo resourcePath="src/part"><toolChain>${tool('root', [macros('A=300', 'B=0')], 'id="part"')}</toolChain></folderInfo>`,
      `<fileInfo resourcePath="src/part/own.c">${tool('part', [macros('${IncludeDefaults}', 'C=4000'), option('gnu.c.compiler.option.optimization.level', 'gnu.c.optimization.level.size')])}</fileInfo>`,
      '<sourceEntries><entry excluding="src|old/|**/*_win.c" name=""/><entry excluding="part/skip.c" name="src"/></sourceEntries>',
    ];
    const project = createProject(
      {
        ...eclipseProject('océan', [
          { toolchain: 'cdt.managedbuild.toolchain.gnu.mingw.base', name: 'Win' },
          { tools: [root], parts },
          { type: 'release' },
        ]),
        'main.c': cPrints('A + B + H + part() + own()', '#include "h.h"', 'int part(void), own(void);'),
        'my include/h.h': '#define H 50000\n',
        'src/part/part.c': gives('part', 'A + B'),
        'src/part/own.c': `#include "h.h"\n${gives('own', 'A + C')}`,
        ...Object.fromEntries(
          ['old/a.c', 'io_win.c', 'src/part/skip.c', 'Release/left.c', 'no_nature.cpp'].map((path) => [path, BROKEN]),
        ),
      },
      'my projéct',
    );
    const commands = await plannedCommands(project);
    expect(commands['main.c']).toMatch(/ -O0 .*-Wall .*-g3 /);
    expect(commands['src/part/own.c']).toMatch(/ -Os /);
    expect(await project.output()).toBe('54621\n');
    expect(project.exists('build/Debug/bin/océan')).toBe(true);

    const shown = await project.fornax('config', 'show', 'src/part/own.c', '--json');
    const lineOf = (text: string) =>
      project
        .read('.cproject')
        .split('\n')
        .findIndex((line) => line.includes(text)) + 1;
    expect(JSON.parse(shown.stdout)).toMatchObject({
      settings: expect.arrayContaining([
        expect.objectContaining({ setting: 'defines.C', value: '4000', file: '.cproject', line: lineOf('C=4000') }),
      ]) as unknown,
    });

    project.edit('.cproject', 'C=4000', 'C=5000');
    project.write({ 'src/new.c': gives('fresh', '0') });
    expect((await project.build()).compiled).toEqual(['src/new.c', 'src/part/own.c']);
    const before = await plannedCommands(project, '--config', 'debug');
    expect((await project.fornax('import')).status).toBe(0);
    project.remove('.cproject');
    expect(await plannedCommands(project, '--config', 'debug')).toEqual(before);
    expect((await project.build()).compiled).toEqual([]);
  });

  it('inherits the defaults of a release, which PGO and IPO start from', async () => {
    const project = createProject({
      ...eclipseProject('app', [{}, { type: 'release', tools: [tool(TOOLS.c, [macros('N=7')])] }]),
      'a.c': cPrints('N'),
    });
    const { 'a.c': command } = await plannedCommands(project, '--config', 'Release');
    expect(command).toMatch(/ -O3 -Wall /);
    expect(command).not.toMatch(/ -g/);
    expect(await project.output('--config', 'pgo.instrumented', '--ipo')).toBe('7\n');
  });

  it("links other projects' products, never what Eclipse left in their folders", async () => {
    const linker = tool(TOOLS.linker, [
      option('gnu.c.link.option.libs', ['core', 'dyn', 'm'], 'libs'),
      option('gnu.c.link.option.paths', ['"${workspace_loc:/Core/Debug}"', '../../dyn/Debug'], 'libPaths'),
      option('gnu.c.link.option.userobjs', ['"${workspace_loc:/Core/Debug/own.o}"'], 'userObjs'),
    ]);
    const project = createProject({
      ...eclipseProject('app', [{ tools: [linker] }], { folder: 'app' }),
      ...eclipseProject(
        'Core',
        [
          { type: 'release' },
          { artifact: 'staticLib', attributes: 'artifactName="core"', tools: [tool(TOOLS.c, [macros('N=100')])] },
        ],
        { folder: 'renamed' },
      ),
      ...eclipseProject('dyn', [{ artifact: 'sharedLib' }], { folder: 'dyn' }),
      ...eclipseProject('board', [{ tools: [option('cdt.managedbuild.option.gnu.cross.prefix', 'no-such-cpu-')] }], {
        folder: 'board',
      }),
      'app/main.c': cPrints('core() + dyn() + own()', 'int core(void), dyn(void), own(void);'),
      'renamed/core.c': gives('core', '1'),
      'renamed/own.c': gives('own', 'N'),
      'renamed/Debug/libcore.a': 'stale',
      'renamed/Debug/own.o': 'stale',
      'dyn/dyn.c': gives('dyn', '20'),
      'board/main.c': BROKEN,
    });
    expect(await project.output({ cwd: 'app' })).toBe('121\n');
    project.write({ 'renamed/core.c': gives('core', '2') });
    expect(await project.output({ cwd: 'app' })).toBe('122\n');

    const whole = await project.build('--config', 'Debug');
    expect(whole.diagnostics).toMatchObject([{ code: 'ide-left-out', file: 'board/.cproject' }]);
    expect([...project.list('build/Debug/bin'), ...project.list('build/Debug/lib')]).toEqual([
      'app',
      'libcore.a',
      'libdyn.so',
    ]);
    const { diagnostics } = await project.build({ cwd: 'board' });
    expect(diagnostics[0]?.message).toBe("`compilers.prefix` names 'no-such-cpu-gcc', but there is no such program");
  });

  it('does not take a tree for a workspace because it holds a project', async () => {
    const project = createProject({ ...eclipseProject('lib', [{}], { folder: 'vendor' }), 'main.c': cPrints('1') });
    expect(await project.output()).toBe('1\n');
    expect(project.exists('build/release/bin/main')).toBe(true);
  });

  it('follows links, path variables, build variables and the environment', async () => {
    const extra = `<linkedResources>${link('shared', 'PARENT-1-PROJECT_LOC/common')}${link('far', 'FAR/src')}</linkedResources>
<variableList><variable><name>FAR</name><value>$%7BPARENT-1-PROJECT_LOC%7D/else%20where</value></variable></variableList>
<filteredResources><filter><name></name><type>22</type><matcher><arguments>1.0-name-matches-false-false-*_OLD.c</arguments></matcher></filter></filteredResources>`;
    const settings =
      '<macros><stringMacro name="LEVEL" value="${FROM_PREFS}0"/><stringListMacro name="MORE"><value name="X=1"/><value name="Y=2"/></stringListMacro></macros>';
    const tools = [
      tool(TOOLS.c, [
        macros('L=${LEVEL}', 'E=${env_var:OUTSIDE}', '${MORE}', 'T=\\"${ConfigName}\\"'),
        includes('${workspace_loc:/app/shared}'),
      ]),
    ];
    const project = createProject({
      ...eclipseProject(
        'app',
        [{ settings, tools, parts: ['<sourceEntries><entry excluding="shared/skip.c" name=""/></sourceEntries>'] }],
        { extra },
      ),
      '.settings/org.eclipse.cdt.core.prefs':
        'environment/project/id.Debug/FROM_PREFS/operation=append\nenvironment/project/id.Debug/FROM_PREFS/value=3\n',
      'main.c': cPrints('near() + far() + L + E + X + Y + (int)sizeof T', '#include "both.h"'),
      'main_old.c': BROKEN,
      '../common/both.h': 'int near(void), far(void);\n',
      '../common/near.c': gives('near', '1000'),
      '../common/skip.c': BROKEN,
      '../else where/src/far.c': gives('far', '20000'),
    });
    expect(await project.output({ env: { OUTSIDE: '400' } })).toBe('21439\n');
    expect(await project.output({ env: { OUTSIDE: '500' } })).toBe('21539\n');
  });

  it('runs steps in the build folder, with names as text, and none while it loads', async () => {
    const steps = [
      `prebuildStep="${xml('echo "#define N $$((6 * 7))" > "${ProjDirPath}/n.h"')}"`,
      `postbuildStep="${xml('./${BuildArtifactFileName} > ../${ProjName}.txt')}"`,
    ];
    const custom = `<fileInfo resourcePath="table.in" rcbsApplicability="override"><tool customBuildStep="true" command="cp \${InputFileRelPath} \${InputFileBaseName}.c"><outputType outputNames="table.c"/></tool></fileInfo>`;
    const flags = option('gnu.c.compiler.option.misc.other', '-c `touch ran`', 'string');
    const name = 'a b;touch ran';
    const project = createProject({
      ...eclipseProject(name, [{ attributes: steps.join(' '), parts: [custom], tools: [tool(TOOLS.c, [flags])] }]),
      'main.c': cPrints('N + table()', '#include "n.h"', 'int table(void);'),
      'table.in': gives('table', '100'),
    });
    const before = project.list();
    for (const command of [
      ['config', 'list'],
      ['config', 'show'],
      ['import', '-n'],
    ])
      expect((await project.fornax(...command)).status).toBe(0);
    expect(project.list()).toEqual(before);
    expect((await project.build()).diagnostics).toMatchObject([{ code: 'ide-command-in-flags' }]);
    expect(project.read(`${name}.txt`)).toBe('142\n');
    project.write({ 'table.in': gives('table', '200') });
    expect(await project.output()).toBe('242\n');
    expect(project.list().filter((path) => /(^|\/)ran\b/.test(path))).toEqual([]);
  });

  it("builds Photran's projects, for gfortran and for ifort", async () => {
    const ifort = tool(TOOLS.ifort, [
      option('intel.linux.fortran.compiler.data.defrealkind', 'intel.fortran.data.realkind.8', 'enumerated'),
    ]);
    const project = createProject({
      ...eclipseProject('model', [
        { toolchain: 'photran.managedbuild.toolchain.gnu.fortran.exe.debug', tools: [tool(TOOLS.fortran)] },
        { name: 'Intel', toolchain: 'photran.managedbuild.toolchain.intel.fortran.exe.x86_64.debug', tools: [ifort] },
      ]),
      'a_main.f90': printsConstant('sizes'),
      'sizes.f90': constantModule('sizes', 'kind(1.0)'),
    });
    expect((await plannedCommands(project))['sizes.f90']).toMatch(/ -O0 -g -Wall .*-funderscoring/);
    expect(await project.output()).toBe('4\n');
    expect(await project.output('--config', 'Intel')).toBe('8\n');
  });

  it("reads a toolchain's compilers: Cross GCC's prefix, LLVM, icc and a tool's own command", async () => {
    const cross = (key: string, value: string) => option(`cdt.managedbuild.option.gnu.cross.${key}`, value);
    const icc = tool('intel.linux.tool.intel.c.compiler', [
      option('intel.linux.c.compiler.data.uchar', true, 'boolean', 'Unsigned char (-funsigned-char)'),
    ]);
    const project = createProject({
      ...eclipseProject('app', [
        {
          name: 'Cross',
          toolchain: 'cdt.managedbuild.toolchain.gnu.cross.exe.debug',
          tools: [cross('prefix', 'board-'), cross('path', '${ProjDirPath}/sdk')],
        },
        {
          name: 'Own',
          tools: [
            tool(
              TOOLS.c,
              [],
              'command="../sdk/board-gcc -DN=3" commandLinePattern="${COMMAND} ${FLAGS} -fwrapv ${OUTPUT_FLAG} ${OUTPUT} ${INPUTS}"',
            ),
          ],
        },
        { name: 'Intel', toolchain: 'intel.linux.toolchain.exe.debug', tools: [icc] },
        { name: 'Path' },
        { name: 'Clang', toolchain: 'cdt.managedbuild.toolchain.llvm.clang.linux.exe.debug' },
      ]),
      '.settings/org.eclipse.cdt.core.prefs': ['operation=prepend', 'delimiter=\\:', 'value=${ProjDirPath}/sdk']
        .map((field) => `environment/project/id.Path/PATH/${field}\n`)
        .join(''),
      'sdk/gcc': '#!/bin/sh\nexec gcc -DBOARD=6 "$@"\n',
      'sdk/board-gcc': '#!/bin/sh\nexec gcc -DBOARD=5 "$@"\n',
      'main.c': cPrints('BOARD', '#ifdef __INTEL_COMPILER\n#define BOARD (char)-1\n#endif'),
    });
    expect(await project.output()).toBe('5\n');
    expect((await plannedCommands(project, '--config', 'Own'))['main.c']).toMatch(/sdk\/board-gcc .*-DN=3 .*-fwrapv/);
    expect(await project.output('--config', 'Path')).toBe('6\n');
    expect(await project.output('--config', 'Intel')).toBe('255\n');
    expect((await project.fornax('config', 'show', '--config', 'Clang')).stdout).toMatch(/toolchain +llvm/);
  });

  it("runs a Makefile project's builder", async () => {
    const builder =
      '<builder managedBuildOn="false" buildPath="${workspace_loc:/app/mk}" arguments="WORD=made" incrementalBuildTarget="it"/>';
    const project = createProject({
      ...eclipseProject('app', [{ tools: [builder] }]),
      'mk/Makefile': 'it:\n\techo $(WORD) > out\n',
      'a.c': BROKEN,
    });
    expect((await project.build()).status).toBe(0);
    expect(project.read('mk/out')).toBe('made\n');
  });

  it('keeps the name of a program that is called like a built-in configuration', async () => {
    const project = createProject({ ...eclipseProject('coverage', [{}]), 'a.c': cPrints('1') });
    expect(await project.output('coverage')).toBe('1\n');
    expect(project.list('build/Debug/bin')).toEqual(['coverage']);
  });

  it("reads CDT 3's .cdtbuild", async () => {
    const project = createProject({
      '.cdtbuild': `<ManagedProjectBuildInfo><project><configuration name="Old" artifactName="old" parent="cdt.managedbuild.config.gnu.exe.debug">
<toolChain superClass="cdt.managedbuild.toolchain.gnu.exe.debug">${tool(TOOLS.c, [macros('N=3')])}</toolChain>
<resourceConfiguration resourcePath="/old/b.c" exclude="true"/></configuration></project></ManagedProjectBuildInfo>`,
      'a.c': cPrints('N'),
      'b.c': BROKEN,
    });
    expect(await project.output()).toBe('3\n');
  });

  it('names each option that it does not understand, with its line', async () => {
    const options = [
      option('vendor.option.magic', 'on', 'string', 'Magic'),
      option('gnu.c.compiler.option.dialect.std', 'gnu.c.compiler.dialect.c49'),
      includes('C:\\inc', '${NOWHERE}'),
    ];
    const project = createProject({
      ...eclipseProject('app', [{ tools: [tool(TOOLS.c, options)] }]),
      'a.c': cPrints('1'),
    });
    for (const { status, diagnostics } of [await project.build(), await project.build()]) {
      expect(status).toBe(0);
      expect(diagnostics.map(({ line, message }) => `${String(line)} ${String(message)}`).sort()).toEqual([
        expect.stringMatching(/^10 the option 'Magic' \(vendor.option.magic\) .* 'on'/),
        expect.stringMatching(/^11 .*c49/),
        expect.stringMatching(/^12 \$\{NOWHERE\} is not defined/),
        expect.stringMatching(/^12 C:\\inc is a path of Windows/),
      ]);
    }
  });

  it('refuses malformed files, external entities and variables that explode', async () => {
    const project = createProject({ 'main.f90': program(), secret: 'SECRET' });
    const doubling = Array.from(
      { length: 30 },
      (_, n) => `<stringMacro name="v${n}" value="\${v${n + 1}}\${v${n + 1}}"/>`,
    );
    const cases = [
      ['<cproject>\n<storageModule>\n</cproject>', { code: 'xml-syntax', line: 3 }],
      ['<!DOCTYPE c [<!ENTITY e SYSTEM "secret">]>\n<cproject>&e;</cproject>', { code: 'xml-syntax', line: 2 }],
      [
        cproject({
          settings: `<macros>${doubling.join('')}</macros>`,
          tools: [tool(TOOLS.c, [macros('${v0}')])],
          attributes: 'prebuildStep="true"',
        }),
        { code: 'ide-variable-loop' },
      ],
    ] as const;
    for (const [text, fault] of cases) {
      project.write({ '.cproject': text });
      const { status, diagnostics, stdout } = await project.build();
      expect({ status, diagnostics }).toMatchObject({ status: 1, diagnostics: [{ file: '.cproject', ...fault }] });
      expect(stdout).not.toContain('SECRET');
    }
    project.write({ 'fornax.config.yaml': 'from: false\n' });
    expect((await project.build()).compiled).toEqual(['main.f90']);
  });
});
