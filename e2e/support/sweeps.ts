/** `npm run test:full` tries every member of each long sweep. The usual run tries a fixed sample, to stay short. */
export const IS_FULL = process.env.FULL_SWEEPS === '1';

/** The first of every `step` members, or all in a full run. */
export function sampled<Member>(members: readonly Member[], step: number): Member[] {
  return members.filter((_, index) => IS_FULL || index % step === 0);
}
