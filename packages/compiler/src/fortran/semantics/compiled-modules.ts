/** Modules as a back end has compiled them, which is how a file that is compiled alone learns of the others. */
import { type Flavor, PLAIN_READING } from '../source/options.ts';
import { analyseFortran } from './analyse.ts';
import { readGfortranModule } from './gfortran-module.ts';
import type { Exports, Modules } from './model.ts';

/** Gives a module file by its name, with a digest of its content if the caller has one. */
export type ModuleFileReader = (
  fileName: string,
) => { readonly digest?: string; read(): Buffer | undefined } | undefined;

const KEPT_BYTES = 8 * 1024 * 1024;
/** gfortran's files stand alone, so one reading serves every compile of a build. */
const kept = new Map<string, Exports | undefined>();
let keptBytes = 0;

export function compiledModules(flavor: Flavor, find: ModuleFileReader): Modules {
  const read = new Map<string, { exports?: Exports; inside?: Exports }>();
  const load = (fileName: string) => {
    if (!read.has(fileName)) {
      read.set(fileName, {});
      const file = find(fileName);
      if (file) read.set(fileName, flavor === 'gcc' ? ofGfortran(file) : ofFlang(file.read(), modules));
    }
    return read.get(fileName);
  };
  const modules: Modules = {
    module: (name) => load(`${name}.mod`)?.exports,
    host: (ancestor, parent) =>
      load(
        flavor === 'gcc'
          ? `${ancestor}${parent ? `@${parent}` : ''}.smod`
          : `${ancestor}${parent ? `-${parent}` : ''}.mod`,
      )?.inside,
  };
  return modules;
}

function ofGfortran(file: NonNullable<ReturnType<ModuleFileReader>>): { exports?: Exports; inside?: Exports } {
  let exports = kept.get(file.digest ?? '');
  if (!exports) {
    const bytes = file.read();
    exports = bytes && readGfortranModule(bytes);
    keptBytes += bytes?.length ?? 0;
    if (keptBytes > KEPT_BYTES) [keptBytes] = [0, kept.clear()];
    if (file.digest) kept.set(file.digest, exports);
  }
  return { exports, inside: exports };
}

/** flang's module files are Fortran. */
function ofFlang(bytes: Buffer | undefined, modules: Modules): { exports?: Exports; inside?: Exports } {
  const options = {
    form: 'free',
    fixedLineLength: 0,
    ...PLAIN_READING,
  } as const;
  const { program } = analyseFortran({ path: 'module', options, files: { read: () => bytes } }, modules, {
    integer: 4,
    real: 4,
    double: 8,
  });
  const [scope] = program.modules.values();
  return { exports: scope?.exports, inside: scope };
}
