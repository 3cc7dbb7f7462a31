import { createRequire } from 'node:module';

/** The library entry of the copy of Fornax that is running, wherever it is installed. */
export function runningFornax(): object {
  // A package can require itself by its own name.
  return createRequire(import.meta.url)('fornax') as object;
}
