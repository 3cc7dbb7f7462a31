import { decodeSource } from '../fortran/source/encoding.ts';
import { sourceKindOf } from '../languages.ts';
import { outlineC } from './c.ts';
import { outlineFortran } from './fortran.ts';
import { type Outline, withoutBodies } from './outline.ts';

export { type Body, type Outline, usesLineNumbers } from './outline.ts';

export interface OutlineOptions {
  /** Those of its compile, which say how Fortran is laid out. */
  readonly args: readonly string[];
  /** A macro from elsewhere uses line numbers, so a body that moves has changed. */
  readonly linesMatter?: boolean;
}

/** Larger sources are tables that a program wrote, and are taken as a whole. */
const MAX_BYTES = 4 * 1024 * 1024;

export function outlineSource(path: string, bytes: Buffer, { args, linesMatter = false }: OutlineOptions): Outline {
  const { text } = decodeSource(bytes);
  if (bytes.length > MAX_BYTES) return withoutBodies(text);
  const last = (pattern: RegExp) => args.flatMap((arg) => pattern.exec(arg)?.[1] ?? []).at(-1);
  const form = last(/^-f(fixed|free)-form$/);
  if (form === 'fixed' || form === 'free') {
    const fixedLineLength = Number(last(/^-ffixed-line-length[-=](\w+)$/) ?? 72) || 0;
    return outlineFortran(text, { form, fixedLineLength }, linesMatter);
  }
  const language = sourceKindOf(path)?.language;
  return language === 'c' || language === 'cxx' ? outlineC(text, linesMatter) : withoutBodies(text);
}
