import { ensureBundle } from './setup/bundle.js';
import { runScript } from './setup/commands.js';
import { ensureDependencies } from './setup/dependencies.js';

runScript(() => {
  ensureDependencies();
  ensureBundle(process.argv.slice(2));
});
