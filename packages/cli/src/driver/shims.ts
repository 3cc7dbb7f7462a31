import { lstatSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DRIVER_COMMANDS, IPO_TOOLS, PROFILE_TOOLS } from '@fornax/compiler/commands';
import { FornaxError, quoteWord } from '@fornax/config';
import { isShim, SHIM_START } from './shim-mark.ts';

export const SHIM_NAMES = [...DRIVER_COMMANDS.map(({ name }) => name), 'fpp', 'fsplit', ...PROFILE_TOOLS, ...IPO_TOOLS];

/** Shims are only ever run from the bundle, where this module is a chunk. */
export const SHIM_ENTRY = join(import.meta.dirname, '../shim.cjs');

/** Writes all of the shims, or none if a file that is no shim is in the way. */
export function writeShims(folder: string): void {
  const isThere = (path: string) => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  mkdirSync(folder, { recursive: true });
  const foreign = SHIM_NAMES.map((name) => join(folder, name)).filter((path) => isThere(path) && !isShim(path));
  if (foreign.length > 0) {
    throw new FornaxError(
      foreign.map((file) => ({
        severity: 'error',
        code: 'shim-in-the-way',
        message: 'Fornax did not write this file, and will not replace it',
        file,
        remedy: 'Name another folder.',
      })),
    );
  }
  for (const name of SHIM_NAMES) {
    const [path, text] = [join(folder, name), shimText(name)];
    if (isThere(path) && readFileSync(path, 'utf8') === text) continue;
    // Another make may be running the old one.
    writeFileSync(`${path}.${process.pid}`, text, { mode: 0o755 });
    renameSync(`${path}.${process.pid}`, path);
  }
}

function shimText(name: string): string {
  return `${SHIM_START}1, written by \`fornax shims\`. This is not Intel's or DEC's ${name}.
# Node would spend time on these certificates, and the driver uses no network.
unset NODE_EXTRA_CA_CERTS
node=${quoteWord(process.execPath)}
[ -x "$node" ] || node=node
exec "$node" ${quoteWord(SHIM_ENTRY)} ${name} "$0" "$@"
`;
}
