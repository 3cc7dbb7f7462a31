/** How fast the parser reads a folder's Fortran once it is warm, and what it finds wrong there. */
import { buildSync } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../workspace.js';
import { formatTable, median } from './measure.js';

const ROUNDS = 5;

/** @typedef {{ code: string }} Fault */
/** @typedef {(request: object) => { report: { diagnostics: Fault[] }, tree: { faults: Fault[] } }} Parse */

/** @param {string} folder @param {string} scratch */
export function parserSpeed(folder, scratch) {
  const outfile = join(scratch, 'parser.cjs');
  const entryPoints = [join(root, 'packages/compiler/src/fortran/semantics/analyse.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', logLevel: 'error' });
  /** @type {unknown} */
  const loaded = createRequire(outfile)(outfile);
  const { parseFortran } = /** @type {{ parseFortran: Parse }} */ (loaded);
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile() && /\.(f|for|f90|h|inc|fpp)$/i.test(entry.name));
  const contents = new Map(
    paths.map(({ parentPath, name }) => [join(parentPath, name), readFileSync(join(parentPath, name))]),
  );
  const sources = [...contents].filter(([path]) => /\.(f|for|f90)$/i.test(path));
  const lines = sources.reduce((sum, [, bytes]) => sum + bytes.toString('latin1').split('\n').length - 1, 0);
  const shared = { flavor: 'gcc', fixedLineLength: 72, macros: {}, openmp: false, debugLines: 'comment' };
  const includeDirs = [...new Set(paths.map(({ parentPath }) => parentPath))];
  const files = { read: (/** @type {string} */ path) => contents.get(path) };
  const parseAll = () =>
    sources.flatMap(([path]) => {
      const options = {
        ...shared,
        includeDirs,
        form: /90$/.test(path) ? 'free' : 'fixed',
        preprocess: /\.F\w*$/.test(path),
      };
      const { report, tree } = parseFortran({ path, options, files });
      return report.diagnostics.length + tree.faults.length > 0 ? [path] : [];
    });
  const faulty = parseAll();
  const seconds = Array.from({ length: ROUNDS }, () => {
    const began = performance.now();
    parseAll();
    return (performance.now() - began) / 1000;
  });
  const row = [sources.length, lines, Math.round(lines / median(seconds)), faulty.length].map((figure) =>
    figure.toLocaleString('en'),
  );
  return [formatTable([['Files', 'Lines', 'Lines a second', 'Files with errors'], row]), ...faulty].join('\n');
}
