import { posix } from 'node:path';
import { inOrder, levelsOf, libraryVariantPaths, recordsCounts } from '@fornax/compiler/dispatch';
import type { Spec } from '../targets/package.ts';
import { productFilesOf } from '../targets/products.ts';
import type { Planning } from '../units/resolver.ts';
import type { Additions, Product } from './variants.ts';

/** Where a shared library may have variants. */
export function variantPathsOf(spec: Spec): string[] {
  const { path, soname } = productFilesOf(spec);
  return soname === undefined ? [] : libraryVariantPaths(posix.dirname(path), soname);
}

/** A program or shared library has every level that its own files or its static libraries ask for. */
export async function addVariants(planning: Planning, product: Product): Promise<Additions | undefined> {
  const { target, libraries, request } = product;
  const parts = [target, ...libraries.filter(({ kind }) => kind === 'static-library')];
  const compilers = [...new Set(parts.flatMap(({ units }) => units.map(({ source }) => source.compiler)))];
  const isBarred = request.settings.dispatch === false || compilers.some(recordsCounts);
  const levels = isBarred ? [] : inOrder(compilers.flatMap(({ settings }) => levelsOf(settings)));
  const additions =
    levels.length > 0 ? await new (await import('./variants.ts')).Variants(planning, product).add(levels) : undefined;
  // The loader would prefer one that an earlier build has left.
  const paths = variantPathsOf(target.spec);
  if (paths.length > 0) planning.context.removeOrphanedFiles((path) => paths.includes(path));
  return additions;
}
