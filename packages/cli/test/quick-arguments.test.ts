import { expect, it } from 'vitest';
import { readQuickly } from '../src/quick-arguments.ts';

const read = (line: string) => readQuickly(line.split(' '));

it('takes options on either side of the command, as make does', () => {
  const wanted = { targets: ['ocean'], forRun: false, directory: 'run', config: 'debug' };
  expect(read('build ocean -C run --config=debug')).toMatchObject(wanted);
  expect(read('-C run -j4 --no-slurm build --config debug ocean')).toMatchObject(wanted);
});

it('leaves all else to the real parser', () => {
  const lines = ['-C build', 'test build', 'build -n', 'build -j0', 'build -C a -C b', '--help build'];
  expect(lines.filter(read)).toEqual([]);
});
