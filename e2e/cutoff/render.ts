import { type Declaration, RECIPES } from './entities.ts';
import { type Export, type Import, isRenamed, localName, type Program, type SourceFile, topImports } from './model.ts';
import { type Trap, TRAP_RECIPES } from './traps.ts';

export interface Rendering {
  /** Content by path. */
  files: Record<string, string>;
  /** The modules that each source uses, in the order of compilation. */
  uses: Map<string, string[]>;
}

const EXTERNALS = `subroutine outside()\nprint *, 1\nend
character(*) function filler()\nfiller = 'f'\nend\n`;

const lines = (...parts: (string | undefined | false | (string | undefined)[])[]) =>
  parts.flat().filter(Boolean).join('\n').replace(/\n\s+/g, '\n');

export function render(program: Program): Rendering {
  const files: Record<string, string> = { 'src/externals.f90': EXTERNALS };
  const uses = new Map<string, string[]>([['src/externals.f90', []]]);
  let path = '';
  for (const file of program) {
    if (!file.joined) path = `src/${file.name}.${file.form === 'fixed' ? 'f' : 'F90'}`;
    const text = new Writer(program, file, files).unit();
    files[path] = `${files[path] ?? ''}${file.form === 'fixed' ? toFixedForm(text) : text}\n`;
    uses.set(path, [...(uses.get(path) ?? []), ...file.imports.map(({ via }) => via), ...file.trapModules]);
  }
  return { files, uses };
}

function namesOf({ name, kind }: Export): string[] {
  return [name, ...(RECIPES[kind].companions?.(name) ?? [])];
}

class Writer {
  readonly #program: Program;
  readonly #file: SourceFile;
  readonly #files: Record<string, string>;

  constructor(program: Program, file: SourceFile, files: Record<string, string>) {
    this.#program = program;
    this.#file = file;
    this.#files = files;
  }

  unit(): string {
    const { name, form, parent } = this.#file;
    const uses = topImports(this.#file).map((use) => this.#use(use));
    const internal = ['contains', this.#report('report'), this.#traps(), 'end'];
    if (form === 'module') return lines(`module ${name}`, uses, this.#moduleBody(), 'end module');
    if (form === 'fixed') return lines(`subroutine ${name}_report()`, uses, 'call report()', internal);
    if (form === 'submodule') {
      const body = [`module procedure ${parent}_later`, 'call report()', 'end procedure'];
      return lines(`submodule (${parent}) ${name}`, uses, 'contains', body, internal.slice(1));
    }
    const modules = this.#program.filter((file) => file.form === 'module');
    const calls = this.#program
      .filter((file) => file !== this.#file)
      .map((file) => (file.parent ? `call ${file.parent}_later()` : `call ${file.name}_report()`));
    const entries = modules.map((file) => `use ${file.name}, only: ${this.#entriesOf(file).join(', ')}`);
    return lines(`program ${name}`, entries, uses, calls, 'call report()', internal);
  }

  #entriesOf({ name }: SourceFile): string[] {
    return [`${name}_report`, ...(this.#program.some(({ parent }) => parent === name) ? [`${name}_later`] : [])];
  }

  #moduleBody(): string {
    const file = this.#file;
    const baits = Object.entries(file.baits).map(([trap, variant]) =>
      TRAP_RECIPES[trap as Trap].bait(file.name, variant),
    );
    const declarations: Declaration[] = [
      ...file.entities.map((entity) => RECIPES[entity.kind].declare(entity)),
      ...baits,
    ];
    const entries = this.#entriesOf(file);
    const handedOn = topImports(file).filter((use) => use.handedOn);
    const exported = new Set([
      ...entries,
      ...baits.map(({ name }) => name),
      ...file.entities.filter(({ hidden }) => !hidden).flatMap(namesOf),
      ...handedOn.flatMap((use) => namesOf({ name: localName(file, use), kind: use.kind })),
    ]);
    const setUp = declarations.map((declaration) => declaration.setUp);
    return lines(
      file.isPrivate && ['private', ...[...exported].map((name) => `public :: ${name}`)],
      [
        `private :: ${file.name}_traps`,
        ...file.entities.filter(({ hidden }) => hidden).map(({ name }) => `private :: ${name}`),
      ],
      declarations.map(({ specification }) => specification),
      entries.slice(1).map((name) => `interface\nmodule subroutine ${name}()\nend subroutine\nend interface`),
      'contains',
      declarations.map(({ procedures }) => procedures),
      this.#report(`${file.name}_report`, setUp),
      this.#traps(),
    );
  }

  #use(use: Import): string {
    const item = isRenamed(use) ? `${localName(this.#file, use)} => ${use.name}` : use.name;
    if (use.style === 'whole') return `use ${use.via}`;
    if (use.style === 'whole with rename') return `use ${use.via}, ${item}`;
    // gfortran does not find a listed operator if the same scope also uses the module without ONLY.
    const isOpen = this.#file.imports.some(
      ({ via, place, style }) =>
        via === use.via && place === use.place && place !== 'block' && style.startsWith('whole'),
    );
    return `use ${use.via}, only: ${[item, ...(isOpen && use.place !== 'interface' ? [] : namesOf(use).slice(1))].join(', ')}`;
  }

  #report(name: string, setUp: (string | undefined)[] = []): string {
    const { imports, parent } = this.#file;
    const host = this.#program.find((file) => file.name === parent);
    const hosted = host ? topImports(host).map((use) => ({ ...use, name: localName(host, use) })) : [];
    const hostConstants = host?.entities.filter(({ kind }) => kind === 'constant') ?? [];
    return lines(
      `subroutine ${name}()`,
      imports.filter(({ place }) => place === 'procedure').map((use) => this.#use(use)),
      'implicit none',
      setUp,
      imports.map((use) => lines('block', this.#probe(use), 'end block')),
      [...hosted, ...hostConstants].map((seen) => lines('block', RECIPES[seen.kind].probe(seen.name), 'end block')),
      `call ${this.#file.name}_traps()`,
      'end subroutine',
    );
  }

  #probe(use: Import): string {
    const name = localName(this.#file, use);
    if (use.place === 'interface') {
      const body = ['function filler()', this.#use(use), `character(${name}) :: filler`, 'end function'];
      return lines('interface', body, 'end interface', 'print *, filler(), 0');
    }
    const own = use.place === 'block' && this.#use(use);
    const probe = RECIPES[use.kind].probe(name);
    const path = `${this.#file.name}_${name}.inc`;
    if (use.spelling === 'plain') return lines(own, probe);
    if (use.spelling === 'directive') {
      const count = [`!$omp parallel num_threads(1 + mod(${name}, 3)) reduction(+:k)`, 'k = 1', '!$omp end parallel'];
      return lines(own, 'integer :: k', 'k = 0', count, 'print *, k');
    }
    if (use.spelling === 'include') {
      this.#files[`src/${path}`] = `${lines(own, probe)}\n`;
      return `include '${path}'`;
    }
    this.#files[`src/${path}`] = `#undef IT\n#define IT ${name.slice(0, 2)}/**/${name.slice(2)}\n`;
    return lines(`#include "${path}"`, own, probe.replace(new RegExp(`\\b${name}\\b`, 'g'), 'IT'));
  }

  #traps(): string {
    const recipes = this.#file.traps.map((trap) => TRAP_RECIPES[trap]);
    return lines(
      `subroutine ${this.#file.name}_traps()`,
      this.#file.traps.includes('host') && 'integer, parameter :: wide = 4',
      'block',
      this.#file.trapModules.map((module) => `use ${module}`),
      recipes.map(({ use }) => use),
      recipes.map(({ specification }) => specification),
      recipes.map(({ action }) => action),
      'end block\nend subroutine',
    );
  }
}

/** With the blanks in the wrong places: `call outside` becomes `cal lou tsi de`. */
function toFixedForm(text: string): string {
  const cards = text.split('\n').flatMap((line) => {
    const isDirective = line.startsWith('!$omp');
    const code = isDirective ? line.slice(6) : line.replaceAll(' ', '').replace(/.../g, '$& ');
    const [first, ...rest] = code.match(/.{1,66}/g) ?? [];
    const margin = isDirective ? '!$omp' : '     ';
    return [`${margin} ${first}`, ...rest.map((part) => `${margin}&${part}`)];
  });
  return cards.join('\n');
}
