// Gives a test task to every workspace folder that has tests, so that a new package needs only its package.json.
import { dirname } from 'node:path';
import { reportFile, testedFolders } from './workspace.js';

/** @param {string} folder */
function testTarget(folder) {
  const tests = folder === 'e2e' ? '--project e2e' : `--project unit ${folder}/test/`;
  return {
    command: `vitest run ${tests} --reporter=default --reporter=json --outputFile.json=${reportFile(folder)}`,
    dependsOn: [{ projects: ['fornax'], target: 'build' }],
    // End-to-end tests also depend on the package registry and on git's view of the checkout.
    cache: folder !== 'e2e',
    inputs: folder === 'tools' ? ['workspace', 'machine'] : ['default', 'product', 'testSupport', 'machine'],
    outputs: [`{workspaceRoot}/${reportFile(folder)}`],
  };
}

/** @param {readonly string[]} files */
function inferTargets(files) {
  const tested = testedFolders();
  return files.map((file) => {
    const folder = tested.find((candidate) => file.startsWith(`${candidate}/`));
    const isManifest = folder === dirname(file);
    return [file, isManifest ? { projects: { [folder]: { targets: { test: testTarget(folder) } } } } : {}];
  });
}

// The tests are in the pattern so that Nx looks again when a package gains its first one.
export const createNodes = ['{packages/*,plugins/*,tools,e2e}/{package.json,test/**/*.test.ts}', inferTargets];
