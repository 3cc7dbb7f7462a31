import type { Diagnostic } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import type { Planning } from '../units/resolver.ts';
import type { Import } from '../units/unit.ts';
import { howToInstall, known, ownerOf } from './known.ts';

const INSTEAD: Readonly<Record<string, string>> = { mpi: "`include 'mpif.h'`", netcdf: "`include 'netcdf.inc'`" };

/** flang's module files are text, and gfortran's are compressed. */
export function isGfortranModule({ memo }: BuildContext, path: string): boolean {
  return memo.remember(`compressed ${path}`, '', (reader) => reader.read(path)?.toString('hex', 0, 2) === '1f8b');
}

export function foreignModule({ context, toolchain }: Planning, use: Import, path: string): Diagnostic | undefined {
  if (toolchain.name !== 'llvm' || !isGfortranModule(context, path)) return undefined;
  const instead = INSTEAD[ownerOf('modules', use.key) ?? ''];
  return {
    severity: 'error',
    code: 'foreign-module',
    message: `the module '${use.key}' was compiled by gfortran, and flang cannot read its module files`,
    file: use.file,
    line: use.line,
    notes: [{ file: path, message: 'this is the module file' }],
    remedy: `Use --toolchain gcc, or a build of the library made with flang.${instead ? ` ${instead} works with either.` : ''}`,
  };
}

/** For a module that nothing defines, if it is a known library's. */
export function libraryRemedy(module: string): string | undefined {
  const name = ownerOf('modules', module);
  if (!name) return undefined;
  const { title, debianPackage } = known(name);
  return `It belongs to ${title}, which must be installed and named in \`uses: [${name}]\`. ${howToInstall(debianPackage)}`;
}
