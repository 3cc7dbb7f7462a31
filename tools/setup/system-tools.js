import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/**
 * @typedef {object} SystemTool
 * @property {string} probe A command to look for on PATH, or the absolute path of a file.
 * @property {string} debianPackage
 * @property {'start' | 'test'} neededBy The tests also need everything that `npm start` needs.
 */

/** Everything that set-up installs and that a test may ask for. @type {Record<string, SystemTool>} */
export const SYSTEM_TOOLS = {
  gfortran: { probe: 'gfortran', debianPackage: 'gfortran', neededBy: 'start' },
  gcc: { probe: 'gcc', debianPackage: 'gcc', neededBy: 'start' },
  'g++': { probe: 'g++', debianPackage: 'g++', neededBy: 'start' },
  binutils: { probe: 'ar', debianPackage: 'binutils', neededBy: 'start' },
  git: { probe: 'git', debianPackage: 'git', neededBy: 'test' },
  make: { probe: 'make', debianPackage: 'make', neededBy: 'test' },
  gdb: { probe: 'gdb', debianPackage: 'gdb', neededBy: 'test' },
  script: { probe: 'script', debianPackage: 'bsdutils', neededBy: 'test' },
  dot: { probe: 'dot', debianPackage: 'graphviz', neededBy: 'test' },
  cmake: { probe: 'cmake', debianPackage: 'cmake', neededBy: 'test' },
  ninja: { probe: 'ninja', debianPackage: 'ninja-build', neededBy: 'test' },
  meson: { probe: 'meson', debianPackage: 'meson', neededBy: 'test' },
  time: { probe: '/usr/bin/time', debianPackage: 'time', neededBy: 'test' },
};

export function searchPath() {
  return (process.env.PATH ?? '').split(delimiter).filter(Boolean);
}

/**
 * Where a probe finds its command or file.
 * @param {string} probe
 */
export function locate(probe) {
  if (isAbsolute(probe)) return isFile(probe, constants.F_OK) ? probe : undefined;
  return searchPath()
    .map((folder) => join(folder, probe))
    .find((path) => isFile(path, constants.X_OK));
}

/**
 * @param {string} path
 * @param {number} mode
 */
function isFile(path, mode) {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
