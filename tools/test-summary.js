/**
 * The part of Vitest's JSON report that is counted.
 * @typedef {{ success: boolean, testResults: { status: string, assertionResults: { status: string }[] }[] }} Report
 */

/**
 * The last line of `npm test`. A failure that is no single test's counts as one: a failed check, a run that left no
 * report, a test file that did not load, an error outside the tests.
 * @param {(Report | undefined)[]} reports
 * @param {number} failedChecks
 * @param {boolean} runFailed
 */
export function summarize(reports, failedChecks, runFailed) {
  let [passed, failed, skipped] = [0, 0, 0];
  for (const report of reports) {
    if (!report) failed++;
    for (const file of report?.testResults ?? []) {
      const count = (/** @type {string} */ status) =>
        file.assertionResults.filter((one) => one.status === status).length;
      passed += count('passed');
      failed += count('failed') || Number(file.status === 'failed');
      skipped += file.assertionResults.length - count('passed') - count('failed');
    }
  }
  failed = (failed || Number(runFailed)) + failedChecks;
  return { ok: failed === 0, line: `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}` };
}
