import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../workspace.js';

it.each([
  ['', { numPassedTests: 1, numPendingTests: 2, numFailedTests: 0 }],
  ['true', { numPassedTests: 1, numPendingTests: 0, numFailedTests: 2 }],
])('reports tests whose tool is absent under CI=%s', (CI, counts) => {
  const folder = mkdtempSync(join(tmpdir(), 'fornax-tools-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'make'), '', { mode: 0o755 });
  writeFileSync(
    join(folder, 'sample.test.ts'),
    `import { describeWith, itWith } from ${JSON.stringify(join(root, 'e2e/support/tools.ts'))};
     itWith(['make'], 'builds', () => {});
     itWith(['make', 'gdb'], 'steps', () => {});
     describeWith(['gdb'], 'debugging', () => { throw new Error('It ran.'); });`,
  );
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'];
  const { stdout } = spawnSync(process.execPath, vitest, { cwd: folder, env: { PATH: folder, CI }, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toMatchObject(counts);
  expect(stdout).toContain('steps (needs gdb)');
});
