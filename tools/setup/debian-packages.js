import { SetupError, succeeds } from './commands.js';
import { locate, SYSTEM_TOOLS } from './system-tools.js';

/**
 * @typedef {object} Machine
 * @property {boolean} isRoot
 * @property {boolean} hasTerminal
 * @property {(probe: string) => boolean} has
 * @property {(argv: string[], quietly?: boolean) => boolean} run
 * @property {(message: string) => void} say
 */

/** @type {Machine} */
const thisMachine = {
  isRoot: process.getuid?.() === 0,
  hasTerminal: process.stdin.isTTY,
  has: (probe) => locate(probe) !== undefined,
  run: (argv, quietly) => succeeds(argv, quietly ? { stdio: 'ignore' } : {}),
  say: (message) => console.error(message),
};

/**
 * Installs the missing tools, or prints the command that would. Only the lack of one that `npm start` needs is an error.
 * @param {'start' | 'test'} purpose
 * @param {Machine} machine
 */
export function ensureDebianPackages(purpose, machine = thisMachine) {
  const wanted = Object.values(SYSTEM_TOOLS).filter((tool) => purpose === 'test' || tool.neededBy === 'start');
  const missing = () => wanted.filter((tool) => !machine.has(tool.probe));
  if (missing().length === 0) return;
  install(packagesOf(missing()), machine);

  const left = missing();
  if (left.length === 0) return;
  const packages = packagesOf(left).join(' ');
  const sudo = !machine.isRoot && machine.has('sudo') ? 'sudo ' : '';
  const advice =
    `Missing system packages: ${packages}. On Debian or Ubuntu, run${sudo ? '' : ' as root'}:\n` +
    `  ${sudo}apt-get update && ${sudo}apt-get install -y ${packages}`;
  if (left.some((tool) => tool.neededBy === 'start')) throw new SetupError(advice);
  machine.say(`${advice}\nThe tests that need them will be skipped, or fail under CI=true.`);
}

/** @param {import('./system-tools.js').SystemTool[]} tools */
function packagesOf(tools) {
  return [...new Set(tools.map((tool) => tool.debianPackage))];
}

/**
 * @param {string[]} packages
 * @param {Machine} machine
 */
function install(packages, machine) {
  const prefix = machine.has('apt-get') ? rootPrefix(machine) : undefined;
  if (!prefix) return;
  machine.say(`Installing ${packages.join(', ')} with apt-get, ${machine.isRoot ? 'as root' : 'through sudo'}.`);
  const aptGet = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-o', 'DPkg::Lock::Timeout=120'];
  // One unreachable source fails the update, yet the others may hold the packages.
  machine.run([...aptGet, 'update']);
  machine.run([...aptGet, 'install', '-y', '--no-install-recommends', ...packages]);
}

/**
 * What to put before a command to run it as root. With no terminal, sudo is used only if it asks for no password.
 * @param {Machine} machine
 */
function rootPrefix(machine) {
  if (machine.isRoot) return [];
  if (!machine.has('sudo')) return undefined;
  if (machine.hasTerminal) return ['sudo'];
  return machine.run(['sudo', '-n', 'true'], true) ? ['sudo', '-n'] : undefined;
}
