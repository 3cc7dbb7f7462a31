import { SetupError, succeeds } from './commands.js';

/**
 * Brings dist/ up to date, in a new process that can see dependencies installed a moment ago.
 * @param {string[]} options Those of tools/bundle.js.
 */
export function ensureBundle(options = []) {
  if (!succeeds([process.execPath, 'tools/bundle.js', ...options])) throw new SetupError('Fornax was not built.');
}
