import { resolve } from 'node:path';
import { userError } from '@fornax/config';
import type { Command } from 'commander';
import { commandLineOf } from '../common-options.ts';

const COMMANDS = {
  ifort: ['compile', "Intel's Fortran compiler"],
  icc: ['compile', "Intel's C compiler"],
  icpc: ['compile', "Intel's C++ compiler"],
  f90: ['compile', "DEC's Fortran compiler"],
  fsplit: ['put each program unit in a file of its own', "DEC's fsplit"],
  profmerge: ['merge the runs of -prof-gen', "Intel's profmerge"],
  proforder: ['order procedures by such runs', "Intel's proforder"],
  codecov: ['show what such runs covered', "Intel's codecov"],
  tselect: ['choose tests by such runs', "Intel's tselect"],
  xiar: ['archive objects of -ipo', "Intel's xiar"],
  xild: ['link objects of -ipo', "Intel's xild"],
};

export function addDriverCommands(
  program: Command,
  passed: readonly string[],
  setStatus: (status: number) => void,
): void {
  for (const [name, [job, whose]] of Object.entries(COMMANDS)) {
    // As the first word it never gets here.
    program
      .command(name)
      .summary(`${job}, with the options of ${whose}`)
      .description(
        `Takes the command line of ${whose}. \`fornax ${name} -${name.startsWith('xi') ? 'q' : ''}help\` lists the options.`,
      )
      .allowExcessArguments()
      .allowUnknownOption()
      .action(() => {
        throw userError('usage', `none of Fornax's own options can go before \`${name}\``, {
          remedy: `Write \`fornax ${name}\` first. FORNAX_TOOLCHAIN chooses its back end.`,
        });
      });
  }

  program
    .command('shims')
    .summary('write commands named ifort, icc and so on')
    .description(
      "Writes commands with the names of Intel's and DEC's compilers, for a folder on PATH. No other file is replaced.",
    )
    .argument('<folder>', 'made if it is not there')
    .action(async (named: string) => {
      const [{ SHIM_NAMES, writeShims }, { answer }] = await Promise.all([
        import('./shims.ts'),
        import('../commands/answer.ts'),
      ]);
      const options = commandLineOf(program);
      const folder = resolve(options.directory ?? '.', named);
      writeShims(folder);
      answer(
        options,
        { type: 'shims', folder, commands: SHIM_NAMES },
        `Wrote ${SHIM_NAMES.join(', ')} into ${folder}.`,
      );
    });

  program
    .command('exec')
    .usage('[options] -- command [args...]')
    .summary('run a command, such as make, with ifort and icc on PATH')
    .description(
      "Runs a command with Fornax's ifort, icc and their kin first on PATH. The exit status is the command's own.",
    )
    .argument('[command...]', 'put -- before it, so that its options stay its own')
    .action(async (words: string[]) => {
      setStatus(await (await import('./exec.ts')).execCommand(commandLineOf(program), [...words, ...passed]));
    });
}
