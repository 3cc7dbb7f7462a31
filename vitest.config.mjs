import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { globalConstants } from './tools/bundle/constants.js';

/** Vitest starts the largest files first. These are short but slow, and would run on alone at the end. */
const SLOWEST = /e2e\/(install|cases|runtime)\.test\.ts$/;

/** @typedef {import('vitest/node').TestSpecification} File */

class SlowestFirst extends BaseSequencer {
  /** @override @param {File[]} files */
  async sort(files) {
    const rank = (/** @type {File} */ { moduleId }) => Number(!SLOWEST.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  define: globalConstants(),
  test: {
    // One more than CI has cores, since many tests wait for a process or a timer.
    maxWorkers: 3,
    sequence: { sequencer: SlowestFirst },
    setupFiles: ['tools/test-environment.js'],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{packages,plugins}/*/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: { name: 'e2e', include: ['e2e/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
      },
    ],
  },
});
