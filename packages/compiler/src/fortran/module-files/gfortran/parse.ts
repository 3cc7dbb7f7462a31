import { Atoms, CLOSE, INTEGER, NAME, nameCode, OPEN, STRING, UnreadableModule } from './atoms.ts';

/** A symbol or a table entry: a stretch of the normalised text, and a stretch of the numbers that it refers to. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  readonly firstReference: number;
  readonly endReference: number;
  readonly hasLabel: boolean;
}

export interface NamedPiece {
  readonly name: string;
  readonly piece: Piece;
}

export interface ModuleGraph {
  readonly text: Buffer;
  readonly references: readonly number[];
  readonly symbols: readonly Piece[];
  /** By number: the index of that symbol, or of the type that has that component. */
  readonly owners: readonly (number | undefined)[];
  /** By number: a component's place in its type, from 1. It is 0 for a symbol. */
  readonly places: readonly (number | undefined)[];
  readonly operators: readonly Piece[];
  readonly generics: readonly NamedPiece[];
  /** COMMON blocks and EQUIVALENCE sets. */
  readonly storage: readonly Piece[];
  readonly reductions: readonly Piece[];
  readonly exports: readonly NamedPiece[];
}

/** What follows the name at the head of a list, as far as it holds numbers of symbols. */
type Shape = 'intrinsic type' | 'derived type' | 'variable' | 'function' | 'component' | 'binding' | 'simd' | 'plain';

const HEADS: Record<Shape, string> = {
  'intrinsic type': 'INTEGER REAL COMPLEX LOGICAL CHARACTER PROCEDURE UNKNOWN VOID ASSUMED',
  'derived type': 'DERIVED CLASS UNION',
  variable: 'VARIABLE',
  function: 'FUNCTION',
  component: 'COMPONENT',
  binding: 'PUBLIC PRIVATE UNKNOWN-ACCESS',
  simd: 'OMP_DECLARE_SIMD',
  plain: 'CONSTANT OP SUBSTRING STRUCTURE ARRAY NULL INQUIRY FULL ELEMENT SECTION',
};
const SHAPES = new Map(
  Object.entries(HEADS).flatMap(([shape, heads]) => heads.split(' ').map((head) => [nameCode(head), shape as Shape])),
);
const CALL = nameCode('CALL');
const FALSE = nameCode('0');
const TRUE = nameCode('1');

/** Reads the body of a module file of version 15, which gfortran 8 to 14 write. */
export function parseModule(text: Buffer, start: number): ModuleGraph {
  return new Parser(new Atoms(text, start)).read();
}

/** Its one job is to tell the integers that stand for symbols from those that stand for themselves. */
class Parser {
  readonly #atoms: Atoms;
  readonly #references: number[] = [];
  readonly #symbols: Piece[] = [];
  readonly #owners: (number | undefined)[] = [];
  readonly #places: (number | undefined)[] = [];

  constructor(atoms: Atoms) {
    this.#atoms = atoms;
  }

  read(): ModuleGraph {
    const atoms = this.#atoms;
    const intrinsic = this.#piece(() => this.#each(() => this.#referenceList()));
    const defined = this.#each(() => this.#interface().piece);
    const generics = this.#each(() => this.#interface());
    const commons = this.#each(() => this.#piece(() => this.#common()));
    const equivalences = this.#each(() => this.#piece(() => this.#list()));
    const reductions = this.#each(() => this.#piece(() => this.#reduction()));
    atoms.open();
    while (!this.#at(CLOSE)) this.#symbol();
    atoms.close();
    const exports = this.#each(() => this.#export());
    if (!atoms.exhausted) throw new UnreadableModule();
    return {
      text: atoms.copy,
      references: this.#references,
      symbols: this.#symbols,
      owners: this.#owners,
      places: this.#places,
      operators: intrinsic.endReference > intrinsic.firstReference ? [intrinsic, ...defined] : defined,
      generics,
      storage: [...commons, ...equivalences],
      reductions,
      exports,
    };
  }

  #at(kind: number): boolean {
    return this.#atoms.next === kind;
  }

  #each<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    this.#atoms.open();
    while (!this.#at(CLOSE)) items.push(read());
    this.#atoms.close();
    return items;
  }

  #piece(read: () => unknown): Piece {
    const start = this.#atoms.copied;
    const firstReference = this.#references.length;
    read();
    return { start, end: this.#atoms.copied, firstReference, endReference: this.#references.length, hasLabel: false };
  }

  #reference(): void {
    const number = this.#atoms.number();
    if (number !== 0) this.#references.push(number);
  }

  #referenceList(): void {
    this.#atoms.open();
    this.#closeReferenceList();
  }

  #closeReferenceList(): void {
    while (!this.#at(CLOSE)) this.#reference();
    this.#atoms.close();
  }

  #define(place: number): void {
    const number = this.#atoms.number();
    if (this.#owners[number] !== undefined) throw new UnreadableModule();
    // Numbers come out of order, and an array with wide gaps is slow.
    while (this.#owners.length <= number) {
      this.#owners.push(undefined);
      this.#places.push(undefined);
    }
    this.#owners[number] = this.#symbols.length;
    this.#places[number] = place;
  }

  #interface(): NamedPiece {
    let name = '';
    const piece = this.#piece(() => {
      this.#atoms.open();
      name = this.#atoms.string();
      this.#atoms.skipString();
      this.#closeReferenceList();
    });
    return { name, piece };
  }

  #export(): NamedPiece {
    let name = '';
    const piece = this.#piece(() => {
      name = this.#atoms.string();
      this.#atoms.word(); // Whether it is ambiguous.
      this.#reference();
    });
    return { name, piece };
  }

  #common(): void {
    this.#atoms.open();
    this.#atoms.skipString();
    this.#reference();
    this.#closeList();
  }

  #reduction(): void {
    const atoms = this.#atoms;
    atoms.open();
    atoms.skipString();
    this.#list();
    // The combiner, and perhaps the initialiser: each has two variables and an assignment or a call.
    while (!this.#at(CLOSE)) {
      this.#reference();
      this.#reference();
      if (atoms.word() === CALL) {
        this.#reference();
        this.#list();
        if (atoms.word() === FALSE) this.#reference();
        else atoms.skipString();
      } else {
        this.#list();
        this.#list();
      }
    }
    atoms.close();
  }

  #symbol(): void {
    const atoms = this.#atoms;
    const start = atoms.copied;
    const firstReference = this.#references.length;
    this.#define(0);
    atoms.skipString(); // Its name
    atoms.skipString(); // and its module.
    const hasLabel = atoms.skipString() > 0;
    atoms.namespace();
    atoms.open();
    this.#attributes();
    atoms.open();
    for (let place = 1; !this.#at(CLOSE); place++) this.#component(place);
    atoms.close();
    if (this.#at(NAME)) atoms.word();
    this.#list(); // Its type.
    atoms.namespace();
    this.#reference(); // The next member of its COMMON block.
    this.#referenceList(); // Dummy arguments.
    while (this.#at(OPEN)) this.#list(); // A constant's value, and the shape.
    while (this.#at(INTEGER)) this.#reference(); // The result, and a Cray pointer.
    atoms.open();
    if (this.#at(OPEN)) this.#referenceList(); // Finalizers, before the bindings.
    this.#closeList();
    this.#list(); // Type parameters.
    this.#referenceList(); // Members of a namelist.
    this.#closeList();
    this.#symbols.push({ start, end: atoms.copied, firstReference, endReference: this.#references.length, hasLabel });
  }

  #component(place: number): void {
    this.#atoms.open();
    this.#define(place);
    this.#atoms.skipString();
    // Type, shape, kind and type parameters.
    for (let list = 0; list < 4; list++) this.#list();
    this.#attributes();
    this.#closeList();
  }

  #attributes(): void {
    const atoms = this.#atoms;
    atoms.open();
    while (atoms.next !== CLOSE) atoms.word();
    atoms.close();
  }

  /** A type, an expression, a binding, or a list of such things and plain atoms. */
  #list(): void {
    this.#atoms.open();
    if (this.#at(NAME)) this.#head();
    this.#closeList();
  }

  #closeList(): void {
    const atoms = this.#atoms;
    for (let kind; (kind = atoms.next) !== CLOSE;) {
      if (kind === OPEN) this.#list();
      else if (kind === STRING) atoms.skipString();
      else atoms.word();
    }
    atoms.close();
  }

  #head(): void {
    const atoms = this.#atoms;
    const shape = SHAPES.get(atoms.word());
    switch (shape) {
      case 'intrinsic type':
        atoms.word();
        return this.#reference(); // A procedure's interface.
      case 'derived type':
      case 'component':
        this.#reference();
        return this.#reference();
      case 'variable':
      case 'function':
        this.#list();
        atoms.word();
        this.#reference();
        if (shape === 'variable') return;
        this.#list();
        atoms.skipString();
        if (atoms.word() === TRUE) this.#reference(); // The specific procedure.
        return;
      case 'binding':
        while (this.#at(NAME)) atoms.word();
        atoms.skipString();
        atoms.word();
        if (this.#at(INTEGER)) this.#reference();
        return;
      case 'simd':
        while (!this.#at(CLOSE)) {
          if (this.#at(INTEGER)) this.#reference();
          else if (this.#at(OPEN)) this.#list();
          else atoms.word();
        }
        return;
      case 'plain':
        return;
      case undefined:
        throw new UnreadableModule();
    }
  }
}
