import { expect, it } from 'vitest';
import { ensureDebianPackages } from '../setup/debian-packages.js';

/** A machine that has everything but `lacks`, and a log of what was said and run on it. */
function machine({ lacks, isRoot = false, hasTerminal = false, refuses = () => false }) {
  const log = [];
  const absent = new Set(lacks);
  const run = (argv) => {
    log.push(argv.join(' ').replace(/env .* -o \S+/, 'apt-get'));
    if (refuses(argv)) return false;
    if (argv.includes('install')) for (const name of argv) absent.delete(name);
    return true;
  };
  return { log, isRoot, hasTerminal, run, has: (probe) => !absent.has(probe), say: (message) => log.push(message) };
}

it('does nothing when nothing needed is missing', () => {
  const complete = machine({ lacks: ['gdb'], isRoot: true });
  ensureDebianPackages('start', complete);
  expect(complete.log).toEqual([]);
});

it('installs as root, saying so first', () => {
  const asRoot = machine({ lacks: ['gfortran', 'gdb'], isRoot: true });
  ensureDebianPackages('test', asRoot);
  expect(asRoot.log).toEqual([
    'Installing gfortran, gdb with apt-get, as root.',
    'apt-get update',
    'apt-get install -y --no-install-recommends gfortran gdb',
  ]);
});

it.each([
  [true, 'sudo'],
  [false, 'sudo -n'],
])('installs through sudo (terminal: %s)', (hasTerminal, sudo) => {
  const withSudo = machine({ lacks: ['gfortran'], hasTerminal });
  ensureDebianPackages('start', withSudo);
  expect(withSudo.log.slice(-3)).toEqual([
    'Installing gfortran with apt-get, through sudo.',
    `${sudo} apt-get update`,
    `${sudo} apt-get install -y --no-install-recommends gfortran`,
  ]);
});

it.each([
  ['no sudo', { lacks: ['gfortran', 'sudo'] }, [], 'as root:\n  apt-get update && apt-get install -y gfortran'],
  ['no apt-get', { lacks: ['gfortran', 'apt-get'], isRoot: true }, [], 'apt-get install -y gfortran'],
  [
    'a sudo that wants a password',
    { lacks: ['gfortran'], refuses: () => true },
    ['sudo -n true'],
    'run:\n  sudo apt-get update && sudo apt-get install -y gfortran',
  ],
])('stops with the exact command on a machine with %s', (_, options, log, command) => {
  const limited = machine(options);
  expect(() => ensureDebianPackages('start', limited)).toThrow(command);
  expect(limited.log).toEqual(log);
});

it('stops when the installation fails', () => {
  const offline = machine({ lacks: ['gcc'], isRoot: true, refuses: () => true });
  expect(() => ensureDebianPackages('test', offline)).toThrow('Missing system packages: gcc.');
});

it('goes on without a tool that only some tests need', () => {
  const limited = machine({ lacks: ['gdb', 'sudo'] });
  ensureDebianPackages('test', limited);
  expect(limited.log).toEqual([expect.stringMatching(/apt-get install -y gdb\n.*will be skipped/)]);
});
