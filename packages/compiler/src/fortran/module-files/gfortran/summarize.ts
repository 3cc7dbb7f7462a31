import { gunzipSync } from 'node:zlib';
import type { Digested, ModuleSummary } from '../module-summary.ts';
import { UnreadableModule } from './atoms.ts';
import { type Closure, Closures } from './closures.ts';
import { type ModuleGraph, parseModule, type Piece } from './parse.ts';

const HEADING = "GFORTRAN module version '15' created from ";
const MAX_TEXT_BYTES = 256 * 1024 * 1024;
/** A module file seldom inflates to more than this many times its size. */
const USUAL_RATIO = 32;
/** gfortran imports these past ONLY. `Pdt` starts the instances of parameterised types, which no source names. */
const METHOD_TABLE = /^(?:__vtab_|__vtype_|Pdt)/;
const DEFINED_IO = /^_dtio_/;
const PLAIN_NAME = /^[a-z]\w*$/;

export function summarizeGfortranModule(bytes: Buffer): ModuleSummary | undefined {
  const text = inflate(bytes);
  if (text?.toString('latin1', 0, HEADING.length) !== HEADING) return undefined;
  try {
    return summarize(parseModule(text, text.indexOf('\n') + 1));
  } catch (error) {
    // A RangeError is an expression nested deeper than the stack.
    if (error instanceof UnreadableModule || error instanceof RangeError) return undefined;
    throw error;
  }
}

function inflate(bytes: Buffer): Buffer | undefined {
  try {
    // gzip ends with the inflated size. One chunk of that size saves joining many. Another file ends with anything.
    const size = Math.min(bytes.readUInt32LE(bytes.length - 4), USUAL_RATIO * bytes.length, MAX_TEXT_BYTES);
    return gunzipSync(bytes, { chunkSize: size + 64, maxOutputLength: MAX_TEXT_BYTES });
  } catch {
    return undefined;
  }
}

function summarize(graph: ModuleGraph): ModuleSummary {
  const tables: Piece[] = [];
  const operators = [...graph.operators];
  const unnamed: Piece[] = [];
  // A derived type is filed with a capital, and its constructor, a generic, without.
  const byName = new Map<string, Piece[]>();
  for (const { name, piece } of [...graph.exports, ...graph.generics]) {
    const lower = name.toLowerCase();
    if (METHOD_TABLE.test(name)) tables.push(piece);
    else if (DEFINED_IO.test(name)) operators.push(piece);
    else if (!PLAIN_NAME.test(lower)) unnamed.push(piece);
    if (!name.startsWith('_')) byName.set(lower, [...(byName.get(lower) ?? []), piece]);
  }

  const closures = new Closures(graph);
  const settled = (name: string, roots: readonly Piece[]): Digested[] =>
    roots.length > 0 ? [[name, closures.settle(roots).digest]] : [];
  const group = (name: string, roots: readonly Piece[]): Digested[] =>
    roots.length > 0 ? [[name, closures.of(roots).digest]] : [];
  const always = [
    ...settled('method tables', tables),
    ...settled('common storage', graph.storage),
    ...settled('reductions', graph.reductions),
  ];
  const names = [...byName].map(([name, roots]): [string, Closure] => [name, closures.of(roots)]);
  return {
    always,
    operators: group('operators', operators),
    unnamed: group('generated symbols', unnamed),
    names: names.map(([name, { digest }]) => [name, digest]),
    generics: graph.generics.map(({ name }) => name).filter((name) => byName.has(name)),
    labelled: names.filter(([, { hasLabel }]) => hasLabel).map(([name]) => name),
  };
}
