import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root as workspace } from '../workspace.js';
import { timed } from './measure.js';

/**
 * @typedef {object} Subject A project in a scratch folder.
 * @property {string} root
 * @property {string} scratch For build folders and the cache, outside the project.
 * @property {string[]} options For Fornax: a target and flags.
 * @property {NodeJS.ProcessEnv} env
 *
 * @typedef {object} Contender
 * @property {string} name
 * @property {string[]} command Brings the build up to date.
 * @property {string[]} [configure] Is not counted in any figure.
 * @property {(stdout: string) => number} compiles
 * @property {string} product
 *
 * @typedef {object} Plan What Fornax compiles, and how. The others are given the same.
 * @property {{ file: string, flags: string[] }[]} sources
 * @property {string} product
 * @property {boolean} isProgram
 */

export const FORNAX = [process.execPath, join(workspace, 'bin/fornax')];

/** @param {Subject} subject @param {Plan} plan @returns {Contender} */
export function fornax({ root, options }, { product }) {
  return {
    name: 'Fornax',
    command: [...FORNAX, 'build', '--json', ...options],
    compiles: (stdout) =>
      /** @type {{ compiled: number }} */ (parseJson(stdout.trim().split('\n').at(-1) ?? '')).compiled,
    product: join(root, product),
  };
}

/** @param {string} text @returns {unknown} */
export function parseJson(text) {
  return JSON.parse(text);
}

/** @typedef {{ id: string, kind: string, label: string, command: string[] }} GraphNode */
/** @typedef {{ nodes: GraphNode[], edges: { from: string, to: string, modules: string[] }[] }} Graph */

/** @param {Subject} subject @returns {Graph} */
export function graphOf({ root, options, env }) {
  const { stdout } = timed([...FORNAX, 'graph', '--json', ...options], { cwd: root, env });
  return /** @type {Graph} */ (parseJson(stdout.trim().split('\n').at(-1) ?? ''));
}

/** @param {Graph} graph Of a project that is built. @returns {Plan} */
export function planOf({ nodes, edges }) {
  const [product, ...others] = nodes.filter(({ kind }) => kind === 'link' || kind === 'archive');
  if (!product || others.length > 0) throw new Error('The project must have one product. Name it with --target.');
  const linked = new Set(edges.filter(({ to }) => to === product.id).map(({ from }) => from));
  // Where files go, and dependency output, are each tool's own business.
  const own = /^(-[JI]build\/|-fdebug-prefix-map|-MD$|-c$|-nocpp$)/;
  const ownPair = /^-(x|o|c|MF)$/;
  const sources = nodes
    .filter(({ id }) => linked.has(id))
    .map(({ label, command: [, ...args] }) => {
      const flags = args.filter(
        (arg, index) => !own.test(arg) && !ownPair.test(arg) && !ownPair.test(args[index - 1] ?? ''),
      );
      return { file: label, flags: args.includes('f95-cpp-input') ? ['-cpp', ...flags] : flags };
    });
  return { sources, product: product.label, isProgram: product.kind === 'link' };
}

/** @param {Subject} subject @param {Plan} plan */
function flagsByLanguage({ root }, { sources }) {
  /** @type {Map<'Fortran' | 'C' | 'CXX', Set<string>>} */
  const flags = new Map();
  for (const source of sources) {
    const language = /\.f\w*$/i.test(source.file) ? 'Fortran' : source.file.endsWith('.c') ? 'C' : 'CXX';
    const joined = source.flags
      .join('\0')
      .replace(/(-iquote|-idirafter)\0/g, '$1')
      .split('\0');
    const portable = joined.filter((flag) => !/^-f(free|fixed)-form$/.test(flag));
    const absolute = portable.map((flag) =>
      flag.replace(/^(-I|-iquote|-idirafter)(?!\/)/, (option) => `${option}${root}/`),
    );
    flags.set(language, new Set([...(flags.get(language) ?? []), ...absolute]));
  }
  return flags;
}

/** @param {string} stdout */
const ninjaCompiles = (stdout) => stdout.match(/^\[\d+\/\d+\] (Building|Compiling) \S+ object/gm)?.length ?? 0;

/** @param {Subject} subject @param {Plan} plan @returns {Contender} */
export function cmake(subject, plan) {
  const quoted = (/** @type {string} */ text) => `"${text.replace(/["\\$;]/g, '\\$&')}"`;
  const flags = flagsByLanguage(subject, plan);
  const lines = [
    'cmake_minimum_required(VERSION 3.18)',
    `project(subject ${[...flags.keys()].join(' ')})`,
    ...[...flags].map(
      ([language, list]) =>
        `set(CMAKE_${language}_FLAGS ${quoted([...list].filter((flag) => flag !== '-cpp').join(' '))})`,
    ),
    `${plan.isProgram ? 'add_executable(product' : 'add_library(product STATIC'}`,
    ...plan.sources.map(({ file }) => `  ${quoted(file)}`),
    ')',
    'target_link_libraries(product m)',
  ];
  writeFileSync(join(subject.root, 'CMakeLists.txt'), `${lines.join('\n')}\n`);
  const folder = join(subject.scratch, 'cmake');
  return {
    name: 'CMake with Ninja',
    configure: ['cmake', '-G', 'Ninja', '-S', '.', '-B', folder],
    command: ['ninja', '-C', folder],
    compiles: ninjaCompiles,
    product: join(folder, 'product'),
  };
}

/** @param {Subject} subject @param {Plan} plan @returns {Contender} */
export function meson(subject, plan) {
  const list = (/** @type {Iterable<string>} */ texts) =>
    [...texts].map((text) => `'${text.replace(/['\\]/g, '\\$&')}'`).join(', ');
  const names = { Fortran: 'fortran', C: 'c', CXX: 'cpp' };
  const flags = [...flagsByLanguage(subject, plan)];
  const lines = [
    `project('subject', ${list(flags.map(([language]) => names[language]))}, default_options: ['buildtype=plain', 'warning_level=0', 'b_staticpic=false'])`,
    ...flags.map(([language, each]) => `add_project_arguments([${list(each)}], language: '${names[language]}')`),
    `sources = [${list(plan.sources.map(({ file }) => file))}]`,
    plan.isProgram ? "executable('product', sources, link_args: '-lm')" : "static_library('product', sources)",
  ];
  writeFileSync(join(subject.root, 'meson.build'), `${lines.join('\n')}\n`);
  const folder = join(subject.scratch, 'meson');
  return {
    name: 'Meson',
    configure: ['meson', 'setup', folder],
    command: ['ninja', '-C', folder],
    compiles: ninjaCompiles,
    product: join(folder, 'product'),
  };
}
