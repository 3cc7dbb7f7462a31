import type { Kind } from './entities.ts';
import type { Trap } from './traps.ts';

/** Something that a module declares. An edit to its value or variant leaves the text of its users alone. */
export interface Entity {
  kind: Kind;
  name: string;
  value: number;
  /** From 0 to 7. */
  variant: number;
  hidden: boolean;
  /** A constant or a type that it is built from. */
  base?: string;
}

export interface Export {
  name: string;
  kind: Kind;
}

export interface Import extends Export {
  via: string;
  style: 'only' | 'rename' | 'whole' | 'whole with rename';
  place: 'top' | 'procedure' | 'block' | 'interface';
  /** Where the name is mentioned. */
  spelling: 'plain' | 'include' | 'macro' | 'directive';
  /** Named in a PUBLIC statement. */
  handedOn: boolean;
}

export interface SourceFile {
  name: string;
  form: 'module' | 'submodule' | 'fixed' | 'program';
  /** The module of a submodule. */
  parent?: string;
  isPrivate: boolean;
  /** It shares a file with the module before it. */
  joined: boolean;
  entities: Entity[];
  imports: Import[];
  /** Exports whose names other files use for something else, with a variant for each. */
  baits: Partial<Record<Trap, number>>;
  /** Such uses, in a scope that has these modules without ONLY. */
  traps: Trap[];
  trapModules: string[];
}

/** In the order of compilation. */
export type Program = SourceFile[];

export function isRenamed({ style }: Import): boolean {
  return style === 'rename' || style === 'whole with rename';
}

export function localName(file: SourceFile, use: Import): string {
  return isRenamed(use) ? `${use.name}${file.name}` : use.name;
}

export function topImports(file: SourceFile): Import[] {
  return file.imports.filter(({ place }) => place === 'top');
}

export function exportsOf(program: Program, module: string): Export[] {
  const file = program.find(({ name }) => name === module);
  if (!file) return [];
  const top = topImports(file);
  const listed = top.filter((use) => use.handedOn || !file.isPrivate);
  const wholes = file.isPrivate ? [] : top.filter(({ style }) => style.startsWith('whole'));
  return [
    ...file.entities.filter(({ hidden }) => !hidden),
    ...listed.map((use) => ({ name: localName(file, use), kind: use.kind })),
    ...wholes.flatMap(({ via }) => exportsOf(program, via)).filter(({ name }) => !top.some((use) => use.name === name)),
  ];
}

/** What an entity at this position of its module can be built from. */
export function basesFor(file: SourceFile, position: number): Export[] {
  const imported = topImports(file).map((use) => ({ name: localName(file, use), kind: use.kind }));
  return [...imported, ...file.entities.slice(0, position)];
}
