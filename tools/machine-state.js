// Prints what the tests depend on outside the workspace. It is an input of Nx's test tasks, so that a result is not
// replayed after a tool was installed, removed or upgraded.
import { statSync } from 'node:fs';
import { locate, searchPath, SYSTEM_TOOLS } from './setup/system-tools.js';

const tools = Object.values(SYSTEM_TOOLS).flatMap(({ probe }) => locate(probe) ?? []);
const folders = searchPath().filter((folder) => !folder.includes('node_modules'));
console.log(process.version, process.getuid?.());
for (const path of [...tools, ...folders, '/var/lib/dpkg/status']) {
  const stats = statSync(path, { throwIfNoEntry: false });
  console.log(path, stats?.size, stats?.mtimeMs);
}
