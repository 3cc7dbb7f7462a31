/** The entry of every shim, whose arguments are the command's name, the shim's path and then the user's words. */
import { dirname } from 'node:path';
import { loadAndRun } from './load.ts';

const [name = '', shim = '', ...words] = process.argv.slice(2);

void loadAndRun(import.meta.dirname, name, words, dirname(shim)).then((status) => process.exit(status));
