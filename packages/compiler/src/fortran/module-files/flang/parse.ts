/** flang's module files are Fortran, one entity to a line or block, with every constant expression folded. */
import { verifiedBody } from './checksums.ts';

/** A declaration, or a USE of one name. */
export interface Entry {
  readonly kind: 'use' | 'type' | 'generic' | 'operator' | 'storage' | 'plain' | 'unknown';
  /** The names that it says something about. */
  readonly names: readonly string[];
  readonly text: string;
  /** For a USE of a module that is not intrinsic. */
  readonly from?: readonly [module: string, name: string];
}

const NAME = '[a-z_$][\\w$]*';
const USE = /^use(,intrinsic::| |,non_intrinsic::)([\w$]+),only:(?:(.+)=>)?(.+)$/;
const PROCEDURE = new RegExp(`^(?:[a-z_]+(?:\\([^)]*\\))? )*(?:function|subroutine) (${NAME})`);
const TYPE = new RegExp(`^type(?:,.*)?::(${NAME})`);
const INTERFACE = /^(?:abstract )?interface(?: (.+))?$/;
const DECLARATION = new RegExp(`^[a-z][^"]*?::(${NAME}(?:\\([^\\w(][^)]*\\)|\\((?:un)?formatted\\))?)`);
const THREADPRIVATE = new RegExp(`^!\\$omp threadprivate\\((${NAME})\\)$`);
const LITERAL = /"[^"]*"/g;

/** The modules, other than intrinsic ones, that flang reads along with this one. */
export function modulesNeededBy(bytes: Buffer): string[] {
  const pattern = /^(?:!need\$ \w+ n |use(?: |,non_intrinsic::)|submodule\()([\w$]+)(?::([\w$]+))?/gm;
  const matches = [...bytes.toString('latin1').matchAll(pattern)];
  return [...new Set(matches.flatMap(([, name = '', parent]) => (parent ? [name, `${name}:${parent}`] : [name])))];
}

/** Undefined for a submodule, for another format, and for anything unbalanced. */
export function parseFlangModule(bytes: Buffer): Entry[] | undefined {
  const text = verifiedBody(bytes);
  if (text === undefined) return undefined;
  const lines = text.split('\n').filter((line) => line !== '' && !line.startsWith('!need$'));
  if (!/^module [\w$]+$/.test(lines.shift() ?? '') || lines.pop() !== 'end') return undefined;
  const entries: Entry[] = [];
  let block: string[] = [];
  let depth = 0;
  for (const line of lines) {
    if (depth === 0 && line === 'contains') continue;
    block.push(line);
    if (/^end(?: ?(?:type|interface))?$/.test(line)) depth--;
    else if (PROCEDURE.test(line) || TYPE.test(line) || INTERFACE.test(line)) depth++;
    if (depth < 0) return undefined;
    if (depth > 0) continue;
    entries.push({ ...classify(block), text: block.join('\n') });
    block = [];
  }
  return depth === 0 ? entries : undefined;
}

/** Every word that may be a name. A local name is taken for the module's, which only widens the result. */
export function wordsOf({ text }: Entry): string[] {
  return text.replace(LITERAL, '').match(/[a-z_$][\w$]*/g) ?? [];
}

export function isOperator(name: string): boolean {
  return /[(.]/.test(name);
}

function classify(block: readonly string[]): Omit<Entry, 'text'> {
  const [first = ''] = block;
  let match;
  if ((match = USE.exec(first))) {
    const [, nature, module = '', local, remote = ''] = match;
    return { kind: 'use', names: [local ?? remote], from: nature === ',intrinsic::' ? undefined : [module, remote] };
  }
  if ((match = TYPE.exec(first))) return { kind: 'type', names: [match[1] ?? ''] };
  if ((match = INTERFACE.exec(first))) {
    const [, generic] = match;
    if (generic !== undefined) return { kind: isOperator(generic) ? 'operator' : 'generic', names: [generic] };
    const name = block.map((line) => PROCEDURE.exec(line)?.[1]).find(Boolean);
    return name === undefined ? { kind: 'unknown', names: [] } : { kind: 'plain', names: [name] };
  }
  if (/^(common|equivalence) ?[/(]|^bind\(c.*::\//.test(first)) return { kind: 'storage', names: [] };
  match =
    PROCEDURE.exec(first) ??
    /^namelist\/([\w$]+)\//.exec(first) ??
    THREADPRIVATE.exec(first) ??
    DECLARATION.exec(first);
  return match ? { kind: 'plain', names: [match[1] ?? ''] } : { kind: 'unknown', names: [] };
}
