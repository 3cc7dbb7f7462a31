/** What the names after -ax come to. */
import { type Settings, userError } from '@fornax/config';
import { inOrder, type Level } from '../../dispatch/levels.ts';

/** A set between two levels takes the higher, which is chosen only where it can run. */
const NAMES: readonly (readonly [RegExp, Level | undefined])[] = [
  [/^(SSE2?|[IMKWNB]+)$/, undefined],
  [/^(S?SSE3(_ATOM)?|SSE4\.[12]|ATOM_(SSSE3|SSE4\.2)|SILVERMONT|GOLDMONT(-PLUS)?|TREMONT|[IMKWNBPOTSH]+)$/, 'sse4.2'],
  [/^(AVX|CORE-AVX-I|(SANDY|IVY)BRIDGE)$/, 'avx'],
  [/^((CORE-)?AVX2|MIC-AVX512|KN[LM]|(HAS|BROAD)WELL|(SKY|AMBER|COFFEE|KABY|WHISKEY|ALDER)LAKE)$/, 'avx2'],
  [/^((CORE-|COMMON-|SKYLAKE-)?AVX512|(CASCADE|COOPER|CANNON|TIGER|ROCKET)LAKE|ICELAKE(-CLIENT|-SERVER)?)$/, 'avx512'],
  [/^(SAPPHIRE|EMERALD|GRANITE)RAPIDS$/, 'avx512'],
];

export function dispatchFor(sets: string): Settings['dispatch'] {
  const levels = sets.split(',').flatMap((name) => {
    const known = NAMES.find(([pattern]) => pattern.test(name.toUpperCase()));
    if (known) return known[1] ?? [];
    throw userError('bad-option', `'${name}' is not an instruction set`, {
      remedy: 'Name some of SSE4.2, AVX, CORE-AVX2 and CORE-AVX512, with commas between them.',
    });
  });
  return inOrder(levels);
}
