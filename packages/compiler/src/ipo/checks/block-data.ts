/** GCC's intermediate code has no size on record for a block with values, so such an object is made into a real one. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import type { Diagnostic } from '@fornax/config';
import { factsOf, type LinkedObject, objectsIn, readObjects } from './inputs.ts';
import type { ObjectFacts } from './object-facts.ts';
import { fortranName } from './places.ts';

type Sizes = ObjectFacts['filled'];

/** Only blocks that GCC has warned of are measured. */
export async function withBlockDataSizes(
  objects: readonly LinkedObject[],
  said: readonly Diagnostic[],
  measure: (object: LinkedObject) => Promise<Sizes>,
): Promise<readonly LinkedObject[]> {
  if (said.length === 0) return objects;
  const names = new Set(said.map(({ message }) => fortranName(/'(\w+)'/.exec(message)?.[1] ?? '')));
  const blocks = new Set(objects.flatMap(({ facts }) => facts.commons.map(([symbol]) => symbol)));
  const isDoubted = (symbol: string) => blocks.has(symbol) && names.has(fortranName(symbol));
  const measured: LinkedObject[] = [];
  for (const object of objects) {
    const { facts } = object;
    const isWanted = facts.form === 'gcc' && facts.isSlim && facts.variables.some(isDoubted);
    measured.push(isWanted ? { ...object, facts: { ...facts, filled: await measure(object) } } : object);
  }
  return measured;
}

/** `runGcc` runs the compiler that links. If that fails, no size is known. */
export async function measureBlockData(
  root: string,
  { path, member }: LinkedObject,
  runGcc: (args: readonly string[]) => Promise<unknown>,
): Promise<Sizes> {
  const folder = mkdtempSync(resolve(tmpdir(), 'fornax-'));
  const [given, made] = [`${folder}/given.o`, `${folder}/made.o`];
  const sizes: Sizes = [];
  try {
    for (const each of objectsIn(resolve(root, path))) {
      if (each.member !== member || factsOf(each.read()).variables.length === 0) continue;
      writeFileSync(given, each.read());
      await runGcc(['-r', '-nostdlib', '-flto-partition=none', '-flinker-output=nolto-rel', given, '-o', made]);
      sizes.push(...readObjects(root, [made]).flatMap(({ facts }) => facts.filled));
    }
    return sizes;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
