import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { FornaxError } from '../src/diagnostic.ts';
import { readConfig, validateConfig } from '../src/load/index.ts';

/** A project in a temporary folder whose path has a blank and an accent. */
export function project(files) {
  const root = mkdtempSync(join(tmpdir(), 'fornax océan '));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const asked = [];
  const write = (more) => {
    for (const [file, contents] of Object.entries(more)) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), contents);
    }
  };
  const read = () =>
    readConfig(root, (file) => {
      asked.push(file);
      return existsSync(join(root, file)) ? readFileSync(join(root, file)) : undefined;
    });
  write(files);
  return { root, asked, write, read, load: async (sections?) => validateConfig(await read(), sections) };
}

/** The diagnostics that a promise fails with, each as a line. */
export async function faultsOf(promise) {
  try {
    await promise;
  } catch (error) {
    if (!(error instanceof FornaxError)) throw error;
    return error.diagnostics.map(({ file, line, column, message, remedy }) => {
      const place = [file, line, column].filter(Boolean).join(':');
      return `${place}: ${message}${remedy ? ` | ${remedy}` : ''}`;
    });
  }
  throw new Error('It was accepted.');
}
