import { type Kind, KINDS, RECIPES } from './entities.ts';
import { basesFor, exportsOf, type Import, type Program, type SourceFile } from './model.ts';
import { Random } from './random.ts';
import { TRAPS } from './traps.ts';

const MODULES = 4;
/** Few kinds to a program, so that they meet often. Types are left out of some, since they widen every key. */
const KINDS_PER_PROGRAM = 5;

/** Makes a program that nearly always compiles, and edits that may or may not leave it so. */
export class Generator {
  program: Program = [];
  readonly #random: Random;
  readonly #kinds: readonly Kind[];
  #names = 0;

  constructor(seed: number, kinds?: readonly Kind[], drawnFrom = KINDS) {
    const random = (this.#random = new Random(seed));
    const drawn = Array.from({ length: KINDS_PER_PROGRAM }, () => random.pick(drawnFrom) ?? 'constant');
    this.#kinds = kinds ?? [...drawn, 'constant', ...(random.oneIn(2) ? (['type', 'type', 'object'] as const) : [])];
    for (let index = 0; index < MODULES; index++) {
      this.#addFile({ name: `m${index}`, form: 'module', joined: index > 1 && random.oneIn(5) });
    }
    if (random.oneIn(2)) this.#addFile({ name: 'sub', form: 'submodule', parent: `m${random.below(MODULES)}` });
    if (random.oneIn(2)) this.#addFile({ name: 'old', form: 'fixed' });
    this.#addFile({ name: 'main', form: 'program' });
  }

  /** Changes the program, and says how. */
  edit(): string {
    for (;;) {
      const before = JSON.stringify(this.program);
      const told = this.#tryEdit();
      if (told && JSON.stringify(this.program) !== before) return told;
    }
  }

  /** Drops the imports and bases that no longer exist, as someone would after a failed build. */
  mend(): void {
    for (const file of this.program) {
      file.imports = file.imports.filter((use) =>
        exportsOf(this.program, use.via).some(({ name }) => name === use.name),
      );
      for (const entity of [...file.entities]) {
        const position = file.entities.indexOf(entity);
        if (!entity.base || basesFor(file, position).some(({ name }) => name === entity.base)) continue;
        if (RECIPES[entity.kind].needsBase) file.entities.splice(position, 1);
        else delete entity.base;
      }
    }
  }

  #addFile(shape: Pick<SourceFile, 'name' | 'form'> & Partial<SourceFile>): void {
    const random = this.#random;
    const file: SourceFile = {
      isPrivate: !random.oneIn(3),
      joined: false,
      entities: [],
      imports: [],
      baits: {},
      traps: TRAPS.filter(() => random.oneIn(2)),
      trapModules: [],
      ...shape,
    };
    this.program.push(file);
    file.trapModules = this.#modulesFor(file).filter(() => random.oneIn(3));
    for (let count = 0; count < 4; count++) this.#addImport(file);
    for (let count = 0; count < 3 && file.form === 'module'; count++) this.#addEntity(file);
  }

  #modulesFor(file: SourceFile): string[] {
    const earlier = this.program.slice(0, this.program.indexOf(file));
    return earlier.filter(({ form, name }) => form === 'module' && name !== file.parent).map(({ name }) => name);
  }

  #addEntity(file: SourceFile, kind = this.#random.pick(this.#kinds) ?? 'constant'): string | undefined {
    const random = this.#random;
    const recipe = RECIPES[kind];
    const base = random.pick(basesFor(file, Infinity).filter((base) => base.kind === recipe.base))?.name;
    if (recipe.needsBase && !base) return undefined;
    const name = `${kind.slice(0, 3)}${this.#names++}`;
    const shape = { value: 1 + random.below(20), variant: random.below(8), hidden: false };
    file.entities.push({ kind, name, ...shape, ...(base && (recipe.needsBase || !random.oneIn(3)) && { base }) });
    return `add ${name} to ${file.name}`;
  }

  #addImport(file: SourceFile): string | undefined {
    const random = this.#random;
    const via = random.pick(this.#modulesFor(file));
    const found = random.pick(exportsOf(this.program, via ?? ''));
    if (!via || !found || file.imports.some(({ name }) => name === found.name)) return undefined;
    const { name, kind } = found;
    const isConstant = kind === 'constant';
    const style = random.pick<Import['style']>(['only', 'only', 'whole', 'whole', 'rename', 'whole with rename']);
    const place = random.pick<Import['place']>([
      'top',
      'top',
      'top',
      'procedure',
      'block',
      isConstant ? 'interface' : 'top',
    ]);
    const spelling = random.pick<Import['spelling']>(['plain', 'include', 'macro', isConstant ? 'directive' : 'plain']);
    // gfortran refuses a name that a submodule lists if its parent has it too.
    const avoids = (where: string) =>
      where === 'block'
        ? RECIPES[kind].avoidsBlocks
        : where === 'top' && file.parent && (style === 'only' || RECIPES[kind].keepsName);
    file.imports.push({
      name,
      kind,
      via,
      place: avoids(place) ? 'procedure' : place,
      style: RECIPES[kind].keepsName && style.endsWith('rename') ? 'only' : style,
      spelling: file.form === 'fixed' && spelling !== 'directive' ? 'plain' : spelling,
      handedOn: random.oneIn(2),
    });
    return `import ${name} from ${via} into ${file.name}`;
  }

  #tryEdit(): string | undefined {
    const random = this.#random;
    const file = random.pick(this.program);
    // The last module has the fewest users.
    const module = this.program[random.below(random.oneIn(4) ? MODULES : MODULES - 1)];
    if (!file || !module) return undefined;
    const entity = random.pick(module.entities);
    const use = random.pick(module.imports);
    const trap = random.pick(TRAPS) ?? 'local';
    const change = (told: string, apply: () => unknown) => () => (apply(), told);
    const edits: [weight: number, apply: (() => string | undefined) | undefined][] = [
      [5, entity && change(`new value of ${entity.name}`, () => (entity.value = 1 + random.below(20)))],
      [10, entity && change(`new variant of ${entity.name}`, () => (entity.variant = random.below(8)))],
      [3, () => this.#addEntity(module, 'constant')],
      [2, () => this.#addEntity(module)],
      [1, entity && change(`remove ${entity.name}`, () => module.entities.splice(module.entities.indexOf(entity), 1))],
      [1, entity && change(`flip the access of ${entity.name}`, () => (entity.hidden = !entity.hidden))],
      [1, change(`flip the access of ${module.name}`, () => (module.isPrivate = !module.isPrivate))],
      [1, use && change(`flip the access of ${use.name} in ${module.name}`, () => (use.handedOn = !use.handedOn))],
      [3, () => this.#addImport(file)],
      [1, change(`drop an import of ${file.name}`, () => file.imports.splice(random.below(4), 1))],
      [5, change(`${trap} bait in ${module.name}`, () => (module.baits[trap] = random.below(2)))],
      [1, change(`no baits in ${module.name}`, () => (module.baits = {}))],
    ];
    return random.pick(edits.flatMap(([weight, apply]) => Array<typeof apply>(weight).fill(apply)))?.();
  }
}
