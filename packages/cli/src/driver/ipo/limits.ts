/** A Makefile may give its limits on inlining to the compiles alone, although under IPO the link does the inlining. */
import type { Settings } from '@fornax/config';
import type { DriverCompiler } from '../compilation.ts';
import { marksOf, withFurtherMark } from '../pgo/marks.ts';
import type { IpoFile } from './objects.ts';

export function recordingLimits(compiler: DriverCompiler): DriverCompiler {
  const { inlineLimits, forceInline } = compiler.settings;
  const mark = { kind: 'inlines', inlineLimits, forceInline } as const;
  return { ...compiler, finish: async (object) => withFurtherMark((await compiler.finish?.(object)) ?? object, mark) };
}

/** The link's own limits win, and then those of the first object that has any. */
export function withRecordedLimits(settings: Settings, files: readonly IpoFile[]): Settings {
  const mark = files.flatMap(({ path }) => marksOf(path)).find((each) => each.kind === 'inlines');
  if (!mark) return settings;
  return {
    ...settings,
    inlineLimits: { ...mark.inlineLimits, ...settings.inlineLimits },
    forceInline: settings.forceInline ?? mark.forceInline,
  };
}
