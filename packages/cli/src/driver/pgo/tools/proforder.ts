import { orderScript } from '@fornax/compiler/driver';
import { userError } from '@fornax/config';
import { deliver } from '../../outputs.ts';
import { summaryFile } from '../places.ts';
import { readSummary } from '../summary.ts';
import type { Tool } from './arguments.ts';

export const PROFORDER: Tool = {
  usage: 'proforder [options]',
  options: {
    prof_dir: ['DIR', 'The folder of the .dpi file. The default is PROF_DIR, or this one.'],
    prof_dpi: ['FILE', 'The file to read, in place of pgopti.dpi.'],
    prof_file: ['NAME', 'Read NAME.dpi.'],
    o: ['FILE', 'Where the order goes, as a script for -Xlinker -TFILE. The default is proford.txt.'],
    omit_static: [''],
    nologo: [''],
  },
  run({ options }) {
    const file = summaryFile({ folder: options.prof_dir, name: options.prof_file, summary: options.prof_dpi });
    const { family, procedures } = readSummary(file);
    const symbols = procedures.map(({ symbol }) => symbol);
    if (symbols.length === 0) {
      throw userError('profile-missing', 'this profile names no procedures', {
        file,
        remedy: 'With -ipo, record it under -prof-gen=srcpos.',
      });
    }
    deliver(options.o ?? 'proford.txt', Buffer.from(orderScript(symbols, 100, family)));
    return Promise.resolve();
  },
};
