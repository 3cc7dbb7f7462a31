import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FornaxError } from '../packages/config/src/index.ts';
import { FileTracker, Journal, type Plugin } from '../packages/engine/src/index.ts';
import { cdtPlugin } from '../plugins/cdt/src/index.ts';
import { vfprojPlugin } from '../plugins/vfproj/src/index.ts';
import { eclipseProject, includes, macros, option, tool, TOOLS } from './support/eclipse.ts';
import { createProject, type Files } from './support/project.ts';
import { IS_FULL } from './support/sweeps.ts';
import { MIXED } from './support/visual-studio.ts';

const ECLIPSE = {
  ...eclipseProject(
    'app',
    [
      {
        attributes: 'artifactName="${ProjName}" postbuildStep="size ${BuildArtifactFileName}"',
        settings: '<macros><stringMacro name="V" value="${ConfigName}"/></macros>',
        tools: [
          tool(
            TOOLS.c,
            [
              macros('A=${V}'),
              includes('${workspace_loc:/app/far}'),
              option('gnu.c.compiler.option.misc.other', '-I ../src'),
            ],
            'id="root" command="gcc"',
          ),
        ],
        parts: [
          `<fileInfo resourcePath="src/a.c">${tool('root', [macros('B')])}</fileInfo>`,
          '<sourceEntries><entry excluding="*.x" name="src"/></sourceEntries>',
        ],
      },
    ],
    {
      extra:
        '<linkedResources><link><name>far</name><locationURI>PROJECT_LOC/src</locationURI></link></linkedResources>',
    },
  ),
  'src/a.c': '',
};

const PIECES = [
  '',
  '..',
  '../',
  '\\',
  '${',
  '$(',
  ')',
  '}',
  "'",
  '&quot;',
  '%',
  '*',
  '[',
  '|',
  ';',
  '/',
  ' ',
  'root',
  '__proto__',
  '${V}',
  '$(OutDir)',
  '<',
  '\n',
];

it.each<[string, Plugin, Files, string]>([
  ['Eclipse', cdtPlugin, ECLIPSE, '.'],
  ['Visual Studio', vfprojPlugin, MIXED, 'vs'],
])("a damaged file of %s's gives a project, or an error that names a file", async (_, plugin, files, directory) => {
  const project = createProject(files);
  const names = Object.keys(files).filter((name) => /(proj|project|sln|props)$/.test(name));
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...PIECES));
  const outcomes = { read: 0, refused: 0 };
  const property = fc.asyncProperty(
    fc.constantFrom(...names),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    async (name, edits) => {
      const damaged = edits.reduce((text, [where, length, piece]) => {
        // Mostly within values, where the XML stays well-formed.
        const starts = [...text.matchAll(/="|>(?=[\w$])|= /g)].map(({ index, 0: found }) => index + found.length);
        const start = starts[where % starts.length] ?? 0;
        const end = start + Math.min(length, text.slice(start).search(/["<]|$/));
        return text.slice(0, start) + piece + text.slice(end);
      }, String(files[name]));
      project.write({ [name]: damaged });
      try {
        await plugin.loadProject?.(new FileTracker(project.root, new Journal()), directory, { hasConfig: false });
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof FornaxError)) throw error;
        expect(error.diagnostics[0]?.file).toBeDefined();
        outcomes.refused++;
      }
      project.write({ [name]: files[name] ?? '' });
    },
  );
  await fc.assert(property, { seed: 8, numRuns: IS_FULL ? 5000 : 300, endOnFailure: true });
  expect(outcomes.read).toBeGreaterThan(outcomes.refused);
  expect(outcomes.refused).toBeGreaterThan(0);
});
