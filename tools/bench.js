import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compare } from './bench/compare.js';
import { cmake, meson } from './bench/contenders.js';
import { generateHeavyChain, generateSmallModules } from './bench/generate.js';
import { inputOutputCost } from './bench/input-output.js';
import { timed } from './bench/measure.js';
import { parserSpeed } from './bench/parser.js';
import { profileGain } from './bench/pgo.js';
import { scaling } from './bench/scaling.js';
import { shimOverhead } from './bench/shim.js';
import { thinRelink } from './bench/thinlto.js';
import { tunedGain } from './bench/tune.js';
import { watchLatency } from './bench/watch-latency.js';
import { ensureBundle } from './setup/bundle.js';
import { ensureDebianPackages } from './setup/debian-packages.js';
import { ensureDependencies } from './setup/dependencies.js';

const USAGE = `usage: npm run bench -- [SUBJECT...] [--against cmake,meson] [--target NAME] [--edit FILE]

A subject is one of these. Without any: 400 4000 chain scale io pgo tune.
  a number   that many small modules, at -O0
  chain      a deep chain of heavy modules, at -O2
  scale      planning, and a build with nothing to do, at 4,000 and 40,000 files
  shim       what a shim adds to a compile
  io         the dialects' input and output, against gfortran's
  pgo        what a profile gains in examples/plankton; --quick only shows that this works
  thinlto    LLVM's link with --ipo, at first and after an edit
  tune       what \`fornax tune\` finds for it; --quick as for pgo
  a folder   any project, of which a copy is built; --target and --edit are for it, and --parse only parses it`;
const CHAIN_LENGTH = 24;
const RIVALS = new Map([
  ['cmake', cmake],
  ['meson', meson],
]);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'fornax-bench-')));

/** @param {string} name @param {string[]} [options] @returns {import('./bench/contenders.js').Subject} */
function newSubject(name, options = []) {
  const folder = mkdtempSync(join(scratch, 'subject-'));
  mkdirSync(join(folder, name));
  // Extra certificates slow every start of Node, and have nothing to do with building.
  const env = { ...process.env, FORNAX_CACHE_DIR: join(folder, 'cache'), NODE_EXTRA_CA_CERTS: undefined };
  return { root: join(folder, name), scratch: folder, options, env };
}

/** @param {string} name @param {{ against: string, target?: string, edit?: string, quick?: boolean, parse?: boolean }} options */
async function run(name, { against, target, edit, quick = false, parse }) {
  const rivals = against
    .split(',')
    .filter(Boolean)
    .map((rival) => RIVALS.get(rival) ?? fail(`There is no rival '${rival}'.`));
  if (name === 'scale') return scaling(newSubject, [4000, 40_000]);
  if (name === 'shim') return shimOverhead(newSubject(name));
  if (name === 'io') return inputOutputCost(newSubject(name));
  if (name === 'pgo') return profileGain(newSubject(name), quick);
  if (name === 'thinlto') return thinRelink(newSubject(name));
  if (name === 'tune') return tunedGain(newSubject(name), quick);
  if (name === 'chain') {
    const subject = newSubject(name);
    generateHeavyChain(subject.root, CHAIN_LENGTH);
    return compare(subject, rivals, { runsAlone: true });
  }
  if (/^\d+$/.test(name)) {
    const subject = newSubject('small', ['--flags=-O0']);
    generateSmallModules(subject.root, Math.max(3, Number(name)));
    return `${compare(subject, rivals, { runsAlone: true })}\n${await watchLatency(subject)}`;
  }
  const folder = resolve(process.env.INIT_CWD ?? '.', name);
  if (parse) return parserSpeed(folder, scratch);
  const subject = newSubject(basename(folder), target === undefined ? [] : [target]);
  cpSync(folder, subject.root, {
    recursive: true,
    filter: (path) => ![join(folder, 'build'), join(folder, '.git')].includes(path),
  });
  return compare(subject, rivals, { edit });
}

/** @param {string} message @returns {never} */
function fail(message) {
  throw new Error(`${message}\n${USAGE}`);
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      against: { type: 'string', default: 'cmake,meson' },
      target: { type: 'string' },
      edit: { type: 'string' },
      quick: { type: 'boolean' },
      parse: { type: 'boolean' },
      'no-setup': { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) console.log(USAGE);
  else {
    if (!values['no-setup']) {
      ensureDebianPackages('test');
      ensureDependencies();
      ensureBundle(['--no-types']);
    }
    const version = (/** @type {string} */ tool) =>
      timed([tool, '--version'], { cwd: '.', env: process.env }).stdout.match(/\d+\.\d+\.\d+/)?.[0];
    const tools = ['gfortran', 'cmake', 'ninja', 'meson'].map((tool) => `${tool} ${version(tool)}`);
    console.log(`${cpus().length} cores of ${cpus()[0]?.model}; Node ${process.versions.node}, ${tools.join(', ')}`);
    for (const name of positionals.length > 0 ? positionals : ['400', '4000', 'chain', 'scale', 'io', 'pgo', 'tune']) {
      console.log(`\n## ${name}\n`);
      console.log(await run(name, values));
    }
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
