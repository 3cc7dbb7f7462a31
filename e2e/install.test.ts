import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root } from '../tools/workspace.js';
import { IS_FULL } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const PROJECT = {
  'fornax.config.ts': `import { defineConfig } from 'fornax';
import { levels } from './levels.ts';

export default defineConfig({ defines: { NLEV: levels } });
`,
  'levels.ts': 'export const levels: number = 40;\n',
  'grid.F90': 'module grid\n  integer, parameter :: levels = NLEV\nend module\n',
  'column.f90': `module column
  use grid
contains
  integer function faces()
    faces = levels + 1
  end function
end module
`,
  'main.f90': "program main\n  use column\n  print '(a,i0)', 'faces: ', faces()\nend program\n",
};

const CONSUMER = `import { build, defineConfig } from 'fornax';

export const good = defineConfig({ optimize: 3, targets: { app: { kind: 'executable' } } });
export const bad = defineConfig({ optimize: 'fastest' });
export const run: (...args: never[]) => Promise<unknown> = build;
`;

// Nothing that `npm test` adds to the environment may lead back to the checkout.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_config_.*prefix|NODE_PATH|GIT_.*|NX_.*)$/i.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules/.bin'))
    .join(delimiter),
};

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout;
}

function writeFiles(folder, files) {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
  return folder;
}

/** Commits the working tree, as git sees it, to a new repository. Packing there leaves the checkout's dist alone. */
async function copyCheckout(repository) {
  const listed = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0').filter((name) => name && fs.existsSync(join(root, name)))) {
    fs.mkdirSync(dirname(join(repository, file)), { recursive: true });
    fs.cpSync(join(root, file), join(repository, file), { verbatimSymlinks: true });
  }
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '.');
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  await run(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '-m', 'Copy');
}

describeWith(['git', 'gfortran'], 'installed outside the checkout', () => {
  let scratch;
  let repository;
  beforeAll(async () => {
    scratch = fs.mkdtempSync(join(tmpdir(), 'fornax-install-'));
    repository = join(scratch, 'repository');
    env.FORNAX_CACHE_DIR = join(scratch, 'cache');
    await copyCheckout(repository);
  });
  afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

  const gitUrl = () => `git+${pathToFileURL(repository).href}`;
  async function tarball() {
    const [{ filename }] = JSON.parse(await run(repository, 'npm', 'pack', '--json', '--pack-destination', scratch));
    return join(scratch, filename);
  }

  describe.each([
    ['into a project from npm pack', tarball, false],
    ['globally from a git URL', gitUrl, true],
  ])('%s', (route, source, isGlobal) => {
    let consumer;
    let fornax;
    beforeAll(async () => {
      const prefix = writeFiles(join(scratch, route), { 'package.json': '{}' });
      const where = isGlobal ? ['--global', '--prefix', prefix] : [];
      await run(prefix, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...where, await source());
      consumer = isGlobal ? join(prefix, 'lib') : prefix;
      fornax = join(prefix, isGlobal ? 'bin/fornax' : 'node_modules/.bin/fornax');
    });

    it('builds and runs a project with a TypeScript config', async () => {
      const project = writeFiles(fs.mkdtempSync(join(scratch, 'océan ')), PROJECT);
      expect(await run(project, fornax, 'run')).toBe('faces: 41\n');
    });

    it('gives import and require the same library, and ships the schema and licences', async () => {
      writeFiles(consumer, {
        'use.mjs': `import { createRequire } from 'node:module';
          import { build, defineConfig } from 'fornax';
          const require = createRequire(import.meta.url);
          const same = require('fornax').build === build;
          console.log(typeof build, same, defineConfig({ name: 'a' }).name, require('fornax/schema.json').properties.debug.type);`,
      });
      expect(await run(consumer, process.execPath, 'use.mjs')).toBe('function true a boolean\n');
      const licences = fs.readFileSync(join(consumer, 'node_modules/fornax/dist/THIRD-PARTY-LICENCES.txt'), 'utf8');
      expect(licences).toMatch(/^zod \S+ \(MIT\)\n\nMIT License/m);
    });

    // Both routes ship the same files, and the compiler is slow.
    if (isGlobal && !IS_FULL) return;
    it('has types that need only those of Node, and that catch a wrong value', async () => {
      writeFiles(consumer, { 'typed.mts': CONSUMER, 'typed.cts': CONSUMER });
      const tsc = [join(root, 'node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'node16'];
      const types = ['--lib', 'es2023', '--typeRoots', join(root, 'node_modules/@types'), '--types', 'node'];
      const output = await run(consumer, process.execPath, ...tsc, ...types, 'typed.mts', 'typed.cts').catch(
        (error) => error.stdout,
      );
      expect(output.match(/^\S.*/gm)).toEqual([
        expect.stringMatching(/^typed\.cts\(4,.*"fastest"/),
        expect.stringMatching(/^typed\.mts\(4,.*"fastest"/),
      ]);
    });
  });
});
