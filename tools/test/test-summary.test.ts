import { expect, it } from 'vitest';
import { summarize } from '../test-summary.js';

const report = (status, ...tests) => ({
  testResults: [{ status, assertionResults: tests.map((test) => ({ status: test })) }],
});
const good = report('passed', 'passed', 'passed');

it.each([
  ['sums the reports', [good, good], 0, false, '4 passed, 0 failed'],
  ['shows skips', [report('passed', 'passed', 'skipped')], 0, false, '1 passed, 0 failed, 1 skipped'],
  ['counts failed tests', [report('failed', 'failed', 'failed', 'passed')], 0, true, '1 passed, 2 failed'],
  ['counts a file that did not load', [good, report('failed')], 0, true, '2 passed, 1 failed'],
  ['counts a missing report', [good, undefined], 0, false, '2 passed, 1 failed'],
  ['counts an error outside the tests', [good], 0, true, '2 passed, 1 failed'],
  ['counts failed checks', [good], 2, false, '2 passed, 2 failed'],
])('%s', (_, reports, failedChecks, runFailed, line) => {
  expect(summarize(reports, failedChecks, runFailed)).toEqual({ line, ok: line.includes(' 0 failed') });
});
