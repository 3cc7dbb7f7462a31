import type { Diagnostic } from '@fornax/config';
import { blockedInlining } from './blocked-inlining.ts';
import { commonMismatches } from './commons.ts';
import { gccMismatches } from './gcc-mismatches.ts';
import { type LinkedObject, takenObjects } from './inputs.ts';
import { Places, type Sources } from './places.ts';
import { signatureMismatches } from './signatures.ts';

export { measureBlockData, withBlockDataSizes } from './block-data.ts';
export type { SourceOfObject, Sources } from './places.ts';

/** What there is to say about a link with IPO. `said` is what GCC had to say of mismatches. */
export function ipoWarnings(
  objects: readonly LinkedObject[],
  args: readonly string[],
  said: readonly Diagnostic[],
  sources: Sources,
): Diagnostic[] {
  const [link, places] = [takenObjects(objects, args), new Places(sources)];
  const mismatches = args.includes('-Wno-lto-type-mismatch')
    ? []
    : [...signatureMismatches(link, places), ...commonMismatches(link, places)];
  return [...gccMismatches(said, link, places), ...mismatches, ...blockedInlining(link, places)];
}
