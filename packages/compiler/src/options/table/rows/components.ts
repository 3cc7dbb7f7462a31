import { userError } from '@fornax/config';
import { type Change, type Given, ICC, implemented, INTEL, noEffect, type Row, unsupported } from '../row.ts';
import { forPreprocessor } from './preprocessor.ts';

const ASSEMBLER = /^(a|as|asm|gas)$/;
const LINKER = /^(l|ld|link|gld)$/;
const PREPROCESSOR = /^(fpp|cpp|p)$/;

const forCompiles = (...words: string[]): Change => ({ flags: words });

function passToTool(given: Given): Change {
  const [tool = '', ...words] = given.value.split(',');
  if (LINKER.test(tool)) return { linkFlags: [`-Wl,${words.join()}`] };
  if (ASSEMBLER.test(tool)) return forCompiles(`-Wa,${words.join()}`);
  if (PREPROCESSOR.test(tool)) return forPreprocessor(words, given);
  throw userError('unsupported-option', `there is no pass named '${tool}' here to take these options`, {
    remedy: 'Name fpp, cpp, asm or link, or give the options directly.',
  });
}

function locateTool({ value }: Given): Change {
  const [tool = '', ...path] = value.split(',');
  if (LINKER.test(tool)) return { linkFlags: [`-B${path.join()}`] };
  if (ASSEMBLER.test(tool)) return forCompiles(`-B${path.join()}`);
  throw userError('unsupported-option', `'${tool}' cannot be replaced, as it is no program of its own here`, {
    remedy: 'Name asm or link, or take the option out.',
  });
}

export const COMPONENTS: readonly Row[] = [
  implemented(INTEL, '-Qoption,<tool,options>', 'Options for fpp, cpp, asm or link.', passToTool, {
    example: 'link,-s',
  }),
  implemented(INTEL, '-Qlocation,<tool,dir>', 'The folder of asm or link.', locateTool, { example: 'link,/usr/bin' }),
  implemented(INTEL, '-Wa,<options>', 'Options for the assembler.', ({ value }) => forCompiles(`-Wa,${value}`), {
    example: '--noexecstack',
  }),
  implemented(INTEL, '-B <dir>', 'Look there first for the assembler, the linker and start files.', ({ value }) =>
    forCompiles(`-B${value}`),
  ),
  implemented(
    ICC,
    '--sysroot <dir>',
    'Take headers and libraries from below that folder.',
    ({ value }) => forCompiles(`--sysroot=${value}`),
    {
      example: '/',
    },
  ),
  noEffect(INTEL, '-Qinstall <dir>', "Where Intel's compiler is installed.", "nothing of Intel's is used"),
  unsupported(
    INTEL,
    '-{gcc,gxx}-name=<file>',
    'Which GCC to be compatible with.',
    'FORNAX_FC, FORNAX_CC and FORNAX_CXX choose the back end',
  ),
];
