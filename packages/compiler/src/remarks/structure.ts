/** Where a source's procedures and loops lie. Compilers place a loop at any of its lines, and pass over some in silence. */
import { UnitScanner } from '../fortran/scan/unit-scanner.ts';
import { decodeSource } from '../fortran/source/encoding.ts';
import { readStatements } from '../fortran/source/read-statements.ts';
import { sourceKindOf } from '../languages.ts';
import { outlineSource } from '../outline/index.ts';

export interface Extent {
  readonly first: number;
  last: number;
}

export interface SourceLoop extends Extent {
  /** The line of the OpenMP directive that shares it among threads. */
  readonly directive?: number;
}

export interface SourceProcedure extends Extent {
  readonly name: string;
  /** What the source calls it, without its module. */
  readonly ownName: string;
}

/**
 * `array`: it may be a loop in itself. `scalar`: it is not. `transfer`: input or output, where only its items may be.
 * `none`: any loop in it is the compiler's own business.
 */
export type StatementKind = 'array' | 'scalar' | 'transfer' | 'none';

export interface Structure {
  readonly procedures: SourceProcedure[];
  readonly loops: SourceLoop[];
  /** Fortran's, by each of their lines. */
  readonly statements: Map<number, { readonly first: number; readonly kind: StatementKind }>;
}

/** Larger sources are tables that a program wrote. */
const MAX_BYTES = 4 * 1024 * 1024;

/** `args` are those of the source's compile. An included file has none. */
export function structureOf(path: string, bytes: Buffer | undefined, args: readonly string[]): Structure {
  const structure: Structure = { procedures: [], loops: [], statements: new Map() };
  if (!bytes || bytes.length > MAX_BYTES) return structure;
  const { text } = decodeSource(bytes);
  const last = (pattern: RegExp) => args.flatMap((arg) => pattern.exec(arg)?.[1] ?? []).at(-1);
  const isFortran = sourceKindOf(path)?.language === 'fortran';
  const form = last(/^-f(fixed|free)-form$/) ?? (isFortran && (/\.f(or|tn|pp|77)?$/i.test(path) ? 'fixed' : 'free'));
  if (form === 'fixed' || form === 'free') {
    addFortran(structure, text, form, Number(last(/^-ffixed-line-length[-=](\w+)$/) ?? 72) || 0);
  } else if (/\.(c|h|cc|hh|[ch](pp|xx|\+\+))$/i.test(path)) {
    for (const { name, first, last } of outlineSource('source.cpp', bytes, { args: [] }).bodies)
      structure.procedures.push({ name, ownName: name.split('::').at(-1) ?? name, first, last });
    addCLoops(structure.loops, text);
  }
  return structure;
}

const DO = /^(?:\w+:)?do(\d*),?(?:$|while\(|concurrent\(|[a-z][\w$]*=(?:[^(),]|\(.*\))+,)/;
const HEADING = /^(?:.*?(?:subroutine|function)|program|moduleprocedure)([a-z][\w$]*)/;
const ARRAY_WORK = /:|\b(sum|product|dot_product|matmul|m(ax|in)(val|loc)|any|all|count|pack|norm2|where|forall)\(/;
const SCALAR_WORK = /^(?:(?:else)?if\(.*\)(?:then|exit|cycle|return|goto|stop)|end(?:do|if)|continue|.*?\)=)/;
const TRANSFER = /^(?:if\(.*\))?(?:print[*\d,]|(?:read|write)\()/;
const IMPLIED_DO = /\),[a-z][\w$]*=[^=]+,[^=]+\)/;
/** A whole variable beside an arithmetic sign. */
const OPERAND = /(?<=[-+*/])[a-z][\w$]*(?![\w$(%])|(?<![\w$%])[a-z][\w$]*(?=[-+*/])/g;
const DECLARATION = /^(?:real|integer|double|complex|logical|dimension|common|allocatable|pointer|target)/;

/** Notes for each name whether every declaration of it so far makes it a scalar. */
function noteShapes(scalars: Map<string, boolean>, words: string): void {
  let flat = words;
  // Parentheses nest no deeper than this in a declaration that anyone wrote.
  for (let depth = 0; depth < 8; depth++) flat = flat.replace(/\([^()]*\)/g, '@');
  const [, attributes = '', names = ''] =
    /^(.*::|double(?:precision|complex)|(?:real|integer|complex|logical)(?:\*\d+|@)?|dimension|common|allocatable|pointer|target)(.*)/.exec(
      flat,
    ) ?? [];
  for (const [, name = '', bounds] of names.replace(/^function/, '').matchAll(/([a-z][\w$]*)(@)?/g)) {
    const isScalar = names.startsWith('function') || (!bounds && !attributes.includes('dimension'));
    scalars.set(name, isScalar && (scalars.get(name) ?? true));
  }
}

function addFortran(structure: Structure, text: string, form: 'fixed' | 'free', fixedLineLength: number): void {
  const scanner = new UnitScanner();
  const source = Buffer.from(text.replace(/^[ \t]*(?:#|include\s*['"]).*/gim, ''), 'latin1');
  const open: { loop: SourceLoop; label: number }[] = [];
  const hosts: { name: string; depth: number; procedure?: SourceProcedure }[] = [];
  const scalars = new Map<string, boolean>();
  let directive: number | undefined;
  readStatements(
    'source',
    {
      form,
      fixedLineLength,
      preprocess: false,
      flavor: 'gcc',
      macros: {},
      includeDirs: [],
      openmp: true,
      debugLines: 'comment',
    },
    { read: (path) => (path === 'source' ? source : undefined) },
    (item) => {
      const [first, last] = [item.originAt(0).line, item.originAt(Math.max(0, item.text.length - 1)).line];
      const words = item.text.replace(/'[^']*'|"[^"]*"|\s/g, '').toLowerCase();
      if (item.kind === 'directive') {
        if (item.sentinel === '$omp' && /^(parallel)?(do|loop)|^taskloop/.test(words)) directive = first;
        return;
      }
      const before = scanner.scope;
      scanner.read(item);
      const { scope } = scanner;
      while (hosts.length > 0 && (hosts.at(-1)?.depth ?? 0) > (scope?.depth ?? -1)) hosts.pop();
      if (scope && scope !== before && scope.parent === before && scope.kind !== 'block') {
        const isCode = scope.kind === 'program' || (scope.kind === 'procedure' && before?.kind !== 'interface');
        const ownName = (isCode ? HEADING : /^(?:module|submodule\(.*\))(.*)/).exec(words)?.[1] ?? 'main';
        const name = [...hosts.map((host) => host.name), ownName].join('::');
        const procedure = isCode
          ? { name, ownName: scope.kind === 'program' ? `main ${ownName}` : ownName, first, last }
          : undefined;
        if (procedure) structure.procedures.push(procedure);
        hosts.push({ name: ownName, depth: scope.depth, procedure });
      }
      for (const { procedure } of hosts) if (procedure) procedure.last = last;
      for (const { loop } of open) loop.last = last;

      const label = DO.exec(words)?.[1];
      if (label !== undefined) {
        const loop = { first, last, directive };
        structure.loops.push(loop);
        open.push({ loop, label: Number(label) });
      } else if (item.label !== undefined && open.at(-1)?.label === item.label) {
        while (open.at(-1)?.label === item.label) open.pop();
      } else if (/^enddo\w*$/.test(words)) open.pop();
      directive = undefined;
      // An included file has statements and no procedure.
      const isBookkeeping =
        scope !== before ? !words.includes('=') : scope?.part !== 'execution' && words.includes('::');
      if (DECLARATION.test(words) && (words.includes('::') || !words.includes('='))) noteShapes(scalars, words);
      const setsScalar = scalars.get(/^([\w$]+)=/.exec(words)?.[1] ?? '') === true;
      const hasArrayWork =
        ARRAY_WORK.test(words) || [...words.matchAll(OPERAND)].some(([name]) => scalars.get(name) === false);
      const isScalar = label !== undefined || ((setsScalar || SCALAR_WORK.test(words)) && !hasArrayWork);
      const work = TRANSFER.test(words) && !IMPLIED_DO.test(words) ? 'transfer' : isScalar ? 'scalar' : 'array';
      const kind =
        work !== 'array'
          ? work
          : isBookkeeping || /^(contains$|(selectcase|case)\([^=]*$)/.test(words)
            ? 'none'
            : 'array';
      for (let line = first; line <= last; line++)
        if (line > first || !structure.statements.has(line)) structure.statements.set(line, { first, kind });
    },
  );
}

const C_TOKEN = /\/\*[^]*?(?:\*\/|$)|\/\/.*|#(?:\\\n|.)*|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w+|[(){};\n]/g;

function addCLoops(loops: SourceLoop[], text: string): void {
  const open: { loop: SourceLoop; depth: number; isDo: boolean }[] = [];
  let [line, depth, endsDo] = [1, 0, false];
  let directive: number | undefined;
  for (const [token] of text.matchAll(C_TOKEN)) {
    if (/^#\s*pragma\s+omp\s+((parallel\s+)?(for|loop)|taskloop)\b/.test(token)) directive = line;
    else if (token === 'while' && endsDo) endsDo = false;
    else if (token === 'for' || token === 'while' || token === 'do') {
      const loop = { first: line, last: line, directive };
      loops.push(loop);
      open.push({ loop, depth, isDo: token === 'do' });
      directive = undefined;
    } else if (token === '(' || token === '{') depth++;
    else if (token === ')' || token === '}') depth--;
    while ((token === ';' || token === '}') && !endsDo) {
      const top = open.at(-1);
      if (!top || top.depth < depth) break;
      top.loop.last = line;
      // A DO goes on to the semicolon after its condition.
      if (top.isDo) [top.isDo, endsDo] = [false, true];
      else open.pop();
    }
    for (const character of token) if (character === '\n') line++;
  }
}

/** They are listed in the order in which they start. */
export function innermostAt<Each extends Extent>(extents: readonly Each[], line: number): Each | undefined {
  return extents.findLast(({ first, last }) => first <= line && line <= last);
}
