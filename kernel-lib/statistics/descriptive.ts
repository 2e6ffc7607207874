import { type Numbers, requireNumbers } from "./arguments";
import { CompensatedSum, sum } from "./compensated";

/** The mean of checked numbers. The second pass makes the mean of equal values that very value. */
export function meanOf(values: readonly number[]): number {
  const estimate = sum(values) / values.length;
  const remainder = new CompensatedSum();
  for (let index = 0; index < values.length; index++) remainder.add(values[index]);
  remainder.addProduct(-estimate, values.length);
  return estimate + remainder.value / values.length;
}

/** The sum of squared deviations of checked numbers from their mean. */
export function sumOfSquares(values: readonly number[]): number {
  const centre = meanOf(values);
  const deviations = values.map((value) => value - centre);
  return Math.max(0, sum(deviations.map((deviation) => deviation ** 2)) - sum(deviations) ** 2 / values.length);
}

/** `part` in percent of the size of `whole`, or `null` where that is zero. */
export function percentOf(part: number, whole: number): number | null {
  return whole === 0 ? null : (100 * part) / Math.abs(whole);
}

/**
 * The arithmetic mean.
 * @example mean([1, 2, 6]) // 3
 */
export function mean(values: Numbers): number {
  return meanOf(requireNumbers(values, "the values to average"));
}

/**
 * The middle value, or the mean of the middle two.
 * @example median([1, 2, 6]) // 2
 */
export function median(values: Numbers): number {
  const sorted = requireNumbers(values, "the values of a median").sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * The sample standard deviation, with n − 1 degrees of freedom.
 * @example standardDeviation([2, 4, 6]) // 2
 */
export function standardDeviation(values: Numbers): number {
  const numbers = requireNumbers(values, "the values of a standard deviation", 2);
  return Math.sqrt(sumOfSquares(numbers) / (numbers.length - 1));
}

/**
 * The standard deviation in percent of the mean, also called the coefficient of variation.
 * @example relativeStandardDeviation([2, 4, 6]) // 50
 */
export function relativeStandardDeviation(values: Numbers): number {
  const percent = percentOf(standardDeviation(values), mean(values));
  if (percent === null) throw new RangeError("The mean is zero, so there is no relative standard deviation.");
  return percent;
}
