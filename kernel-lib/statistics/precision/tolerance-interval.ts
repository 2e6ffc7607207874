import { sum } from "../compensated";
import { meanOf, standardDeviation } from "../descriptive";
import { tQuantile } from "../distributions";
import { intermediatePrecision } from "./precision";

/** With fewer, the scatter between days is a guess, and the interval holds far less than its share. */
const FEWEST_DAYS = 3;

function variancesOf(days: number[][]): { within: number; between: number } {
  const results = days.flat();
  if (results.length === days.length) return { within: 0, between: standardDeviation(results) ** 2 };
  const { repeatabilitySd, betweenSd } = intermediatePrecision(days);
  return { within: repeatabilitySd ** 2, between: betweenSd ** 2 };
}

/**
 * Half the width of the interval about the mean of the daily means that is expected to hold the share `beta` of single
 * results on later days (Mee 1984). Days may differ in size; for equal ones these are the usual equations.
 * @param offsetVariance that of anything subtracted from the mean, such as the content of an unspiked sample
 */
export function toleranceHalfWidth(days: number[][], beta: number, offsetVariance = 0): number {
  if (days.length < FEWEST_DAYS)
    throw new RangeError(`It needs results on ${FEWEST_DAYS} days, and has them on ${days.length}.`);
  const { within, between } = variancesOf(days);
  const total = within + between;
  if (total === 0) throw new RangeError("The results show no scatter. Give them unrounded.");

  const counts = days.map((results) => results.length);
  const resultCount = sum(counts);
  const perDay = (resultCount - sum(counts.map((count) => count ** 2)) / resultCount) / (days.length - 1);
  // Satterthwaite: the total is a sum of the two mean squares, each with its own degrees of freedom.
  const fromBetween = (between + within / perDay) ** 2 / (days.length - 1);
  const fromWithin = within === 0 ? 0 : (within * (1 - 1 / perDay)) ** 2 / (resultCount - days.length);
  const degreesOfFreedom = total ** 2 / (fromBetween + fromWithin);
  const meanVariance = meanOf(counts.map((count) => between + within / count)) / days.length;
  return tQuantile((1 + beta) / 2, degreesOfFreedom) * Math.sqrt(total + meanVariance + offsetVariance);
}
