import { type Numbers, requireNumbers } from "./arguments";
import { withoutNoise } from "./compare";
import { meanOf, median, standardDeviation } from "./descriptive";

export interface RobustMean {
  definition: string;
  /** x*. */
  mean: number;
  /** s*. */
  sd: number;
  /** The standard uncertainty of `mean` as an assigned value: 1.25 s* / √p. */
  uncertainty: number;
  count: number;
  warnings: string[];
}

/** Values further than this many s* from x* are pulled in to that distance. */
const CUT = 1.5;
/** These make the median absolute deviation, and the s of the pulled-in values, estimate σ of a normal distribution. */
const MAD_FACTOR = 1.483;
const CUT_FACTOR = 1.134;
const SETTLED = 1e-13;
const MOST_STEPS = 10_000;
const ENOUGH_VALUES = 12;
/** The algorithm gives way to about a quarter of wild values, the median absolute deviation only to half. */
const DRAGGED = 3;

/**
 * A mean and standard deviation that a few wild values cannot drag along: Algorithm A of ISO 13528 and ISO 5725-5.
 * It is repeated until nothing changes, where the standard stops at the third significant figure.
 * @example robustMean([9.8, 9.9, 10, 10, 10.1, 10.2, 25]).mean // 10.06, where the mean is 12.1
 */
export function robustMean(values: Numbers): RobustMean {
  const numbers = requireNumbers(values, "the values of a robust mean", 3).sort((a, b) => a - b);
  const middle = median(numbers);
  const deviations = numbers.map((value) => value - middle);
  let centre = 0;
  const startSd = MAD_FACTOR * median(deviations.map(Math.abs));
  let sd = startSd;
  if (sd === 0) {
    throw new RangeError(
      `More than half of the values are ${middle}, so a robust standard deviation is not computable. Give unrounded results.`,
    );
  }
  for (let step = 0, change = Infinity; change > SETTLED * sd; step++) {
    if (step === MOST_STEPS) throw new RangeError("Algorithm A does not settle: the values form no single group.");
    const pulledIn = deviations.map((value) => Math.min(Math.max(value, centre - CUT * sd), centre + CUT * sd));
    const next = { centre: meanOf(pulledIn), sd: CUT_FACTOR * standardDeviation(pulledIn) };
    change = Math.abs(next.centre - centre) + Math.abs(next.sd - sd);
    ({ centre, sd } = next);
  }
  const count = numbers.length;
  return {
    definition: "Algorithm A (ISO 13528)",
    mean: middle + centre,
    sd,
    uncertainty: (1.25 * sd) / Math.sqrt(count),
    count,
    warnings: [
      count < ENOUGH_VALUES && `${count} values give only rough robust figures.`,
      sd > DRAGGED * startSd &&
        `Too many values lie far from the rest, and have dragged the mean and sd along. The median is ${withoutNoise(middle)}. Look for blunders, or for two groups.`,
    ].filter((text) => text !== false),
  };
}
