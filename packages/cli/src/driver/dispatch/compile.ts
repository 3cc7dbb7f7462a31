/** Under -ax, a source is compiled again for each level, and its object carries the results. */
import { gzipSync } from 'node:zlib';
import { levelFlags, levelsOf, recordsCounts } from '@fornax/compiler/dispatch';
import type { Compiled, Unit } from '../compilation.ts';
import { CUnit } from '../c-unit.ts';
import { FortranUnit } from '../fortran-unit.ts';
import type { Session } from '../session.ts';
import { withVariants } from './carried.ts';

/** Module files and warnings are the baseline's. */
export async function addVariants(session: Session, { compiler, source }: Unit, baseline: Compiled): Promise<Compiled> {
  const levels = recordsCounts(compiler) || /^asm|header$/.test(source.input) ? [] : levelsOf(session.line.settings);
  if (!baseline.product || levels.length === 0) return baseline;
  const Kind = source.language === 'fortran' ? FortranUnit : CUnit;
  const packed = [];
  const includes = new Set(baseline.dealings.includes);
  for (const level of levels) {
    const compile = [...levelFlags(compiler, level), ...compiler.compile];
    const variant = await new Kind(session, { ...compiler, compile }, source).compile('object', undefined);
    if (variant.status !== 0 || !variant.product) {
      const heading = Buffer.from(`${source.path}: in the compile for ${level}, which -ax asks for:\n`);
      return { ...variant, status: variant.status || 1, messages: Buffer.concat([heading, variant.messages]) };
    }
    variant.keep?.(0);
    // Macros such as __AVX2__ may bring in other headers.
    for (const path of variant.dealings.includes) includes.add(path);
    const object = (await compiler.finish?.(variant.product)) ?? variant.product;
    packed.push([level, gzipSync(object, { level: 1 })] as const);
  }
  return {
    ...baseline,
    product: withVariants(baseline.product, packed),
    dealings: { ...baseline.dealings, includes: [...includes] },
  };
}
