import { defineConfig } from 'vitest/config';
import { globalConstants } from './tools/bundle/constants.js';

export default defineConfig({
  define: globalConstants(),
  test: {
    // One more than CI has cores, since many tests wait for a process or a timer.
    maxWorkers: 3,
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
