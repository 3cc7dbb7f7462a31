// A process of its own, so that `npm test` can run its checks while apt-get works.
import { runScript } from './commands.js';
import { ensureDebianPackages } from './debian-packages.js';

runScript(() => ensureDebianPackages('test'));
