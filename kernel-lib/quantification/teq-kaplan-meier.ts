/** The Kaplan-Meier estimate of a sum with non-detects, as Helsel proposed it for toxic equivalents. */

/** One term of a sum: its value, or the limit that it is below. */
export interface CensoredTerm {
  amount: number;
  isDetected: boolean;
}

export interface KaplanMeier {
  /** `null` if nothing was detected, or a non-detect has no limit. */
  estimate: number | null;
  /** Why the estimate should not be relied on. Empty if it may be. */
  unsound: string[];
}

const FEWEST_DETECTED = 3;

/**
 * The number of terms times their Kaplan-Meier mean. From the largest term down, each non-detect hands its weight in
 * equal parts to the terms below its limit. The smallest has none to hand it to, and counts at its limit (Efron's rule).
 * @example of 4, <3, 2 and 1, the terms 2 and 1 weigh 1.5 each: 4 + 3 + 1.5 = 8.5
 */
export function kaplanMeierSum(terms: readonly CensoredTerm[]): KaplanMeier {
  // A non-detect is below a detected term of the same size.
  const falling = [...terms].sort((a, b) => b.amount - a.amount || Number(b.isDetected) - Number(a.isDetected));
  const detected = falling.filter(({ isDetected }) => isDetected).length;
  if (detected === 0) return { estimate: null, unsound: ["no congener was detected"] };

  let weight = 1;
  let estimate = 0;
  falling.forEach(({ amount, isDetected }, index) => {
    const below = falling.length - 1 - index;
    if (isDetected || below === 0) estimate += weight * amount;
    else weight += weight / below;
  });
  const hasNonDetects = detected < falling.length;
  const unsound = [
    hasNonDetects && detected < FEWEST_DETECTED && `fewer than ${FEWEST_DETECTED} congeners were detected`,
    2 * detected < falling.length && "more than half of the congeners are non-detects",
    !falling[0].isDetected && "the largest term is a non-detect",
  ];
  return { estimate, unsound: unsound.filter((reason) => reason !== false) };
}
