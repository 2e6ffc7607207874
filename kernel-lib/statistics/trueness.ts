import {
  type Numbers,
  requireErrorRate,
  requireNonNegative,
  requireNumbers,
  requireOptions,
  requirePositive,
} from "./arguments";
import { compareNumbers } from "./compare";
import { sum } from "./compensated";
import { meanOf, sumOfSquares } from "./descriptive";
import { tBothTails, tQuantile } from "./distributions";

export interface TruenessOptions {
  /** The certified value, or the amount that was added. */
  reference: number;
  /** Its standard uncertainty, in its own unit: a certificate's U divided by its k. Default: 0. */
  referenceUncertainty?: number;
  /** For a spike: results of the sample without it. Their mean is subtracted. */
  unspiked?: Numbers;
  /** Error rate of the two-sided bias test. Default: 0.05. */
  alpha?: number;
}

export interface Trueness {
  definition: string;
  /** The mean result, less that of the unspiked sample. */
  mean: number;
  reference: number;
  /** `mean` in percent of the reference. */
  recovery: number;
  /** `mean` − reference. */
  bias: number;
  biasPercent: number;
  /** Of the bias, with the reference's uncertainty. */
  standardError: number;
  /** Half the width of the bias's confidence interval. */
  halfWidth: number;
  t: number;
  degreesOfFreedom: number;
  pValue: number;
  alpha: number;
  /** The interval does not hold zero. A bias can be significant and too small to matter, or the reverse. */
  significant: boolean;
}

/**
 * Recovery and bias against a reference value, with a t test (Welch's, where uncertainties combine).
 * The results must be independent: of replicates over several days, give the daily means.
 * @example trueness([9.1, 9.4, 9.0, 9.3], { reference: 10 }).recovery // 92
 */
export function trueness(results: Numbers, options: TruenessOptions): Trueness {
  requireOptions(options, ["reference", "referenceUncertainty", "unspiked", "alpha"], "trueness");
  const reference = requirePositive(options.reference, "The reference value");
  const alpha = requireErrorRate(options.alpha ?? 0.05, "alpha");
  const referenceUncertainty = requireNonNegative(options.referenceUncertainty ?? 0, "referenceUncertainty");
  const spiked = requireNumbers(results, "the results", 2);
  const unspiked = options.unspiked == null ? [] : requireNumbers(options.unspiked, "the unspiked results");

  const parts = [spiked, unspiked]
    .filter((values) => values.length > 1)
    .map((values) => ({
      variance: sumOfSquares(values) / (values.length - 1) / values.length,
      freedom: values.length - 1,
    }));
  // A single unspiked result is taken to scatter as much as a spiked one.
  if (unspiked.length === 1) parts[0].variance *= 1 + spiked.length;
  const measured = sum(parts.map((part) => part.variance));
  if (measured === 0)
    throw new RangeError(`Every result is ${spiked[0]}, so the bias cannot be tested. Give unrounded results.`);
  const variance = measured + referenceUncertainty ** 2;
  const degreesOfFreedom = 1 / sum(parts.map((part) => (part.variance / variance) ** 2 / part.freedom));

  const mean = meanOf(spiked) - (unspiked.length > 0 ? meanOf(unspiked) : 0);
  const bias = mean - reference;
  const standardError = Math.sqrt(variance);
  const halfWidth = tQuantile(1 - alpha / 2, degreesOfFreedom) * standardError;
  return {
    definition:
      unspiked.length > 0 ? "recovery of a spike, unspiked sample subtracted" : "mean against a reference value",
    mean,
    reference,
    recovery: (100 * mean) / reference,
    bias,
    biasPercent: (100 * bias) / reference,
    standardError,
    halfWidth,
    t: bias / standardError,
    degreesOfFreedom,
    pValue: tBothTails(bias / standardError, degreesOfFreedom),
    alpha,
    significant: compareNumbers(Math.abs(bias), halfWidth) > 0,
  };
}
