import { readStatements, scanFortran } from '../../src/fortran/index.ts';

export const defaults = {
  form: 'free',
  fixedLineLength: 72,
  preprocess: 'auto',
  flavor: 'gcc',
  macros: {},
  includeDirs: [],
  openmp: false,
  debugLines: 'comment',
};

export const MAIN = 'src/main.f';

export function memoryFiles(contents, locate?) {
  const probes = [];
  const read = (path) => {
    probes.push(path);
    const content = Object.hasOwn(contents, path) ? contents[path] : undefined;
    return typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
  };
  return { probes, read, locate };
}

export function scan(text, options = {}, others = {}) {
  return scanFortran(MAIN, { ...defaults, ...options }, memoryFiles({ [MAIN]: text, ...others }));
}

export function read(text, options = {}, others = {}) {
  const items = [];
  const files = memoryFiles({ [MAIN]: text, ...others });
  const report = readStatements(MAIN, { ...defaults, ...options }, files, (item) => items.push(item));
  return { items, ...report };
}

export const texts = (text, options = {}, others = {}) => read(text, options, others).items.map((item) => item.text);
export const lines = (...parts) => `${parts.join('\n')}\n`;
export const usedModules = (result) => result.uses.map((use) => use.module);
