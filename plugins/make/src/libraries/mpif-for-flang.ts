import { type BuildContext, digestOf } from '@fornax/engine';
import { isGfortranModule } from './foreign-modules.ts';
import type { Parts } from './options.ts';

const SIZES = 'mpif-sizeof.h';
const QUADRUPLE = /^ *SUBROUTINE (P?MPI_Sizeof_(?:real|complex)128_\w+)\b[^]*?^ *END SUBROUTINE \1\b.*\n/gim;

/**
 * Open MPI's mpif.h declares MPI_SIZEOF for every kind that gfortran has, and Debian's flang has no REAL128. So flang
 * gets a copy without those. Its neighbour mpif.h is copied too, since an include is first looked for beside its includer.
 */
export function withMpifForFlang(context: BuildContext, parts: Parts): Parts {
  const { files, project } = context;
  const { fortran } = parts;
  const folders = fortran?.compile.flatMap((word) => (word.startsWith('-I') ? word.slice(2) : [])) ?? [];
  const folder = folders.find((each) => files.isFile(`${each}/mpif.h`));
  if (!fortran || folder === undefined) return parts;
  const [header, sizes] = ['mpif.h', SIZES].map((name) => files.read(`${folder}/${name}`));
  const isGfortrans = folders.some((each) => isGfortranModule(context, `${each}/mpi.mod`));
  if (!header || !sizes || !isGfortrans) return parts;
  const copy = `${project.privateDir}/mpif/${digestOf(folder).slice(0, 8)}`;
  context.writeFile(`${copy}/mpif.h`, header);
  context.writeFile(`${copy}/${SIZES}`, sizes.toString().replace(QUADRUPLE, ''));
  return { ...parts, fortran: { ...fortran, compile: [`-I${copy}`, ...fortran.compile] } };
}
