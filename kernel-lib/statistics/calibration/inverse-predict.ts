import {
  type Numbers,
  requireCount,
  requireErrorRate,
  requireNumber,
  requireNumbers,
  requireOptions,
  requirePositive,
} from "../arguments";
import { compareNumbers } from "../compare";
import { meanOf } from "../descriptive";
import { tQuantile } from "../distributions";
import { roundSignificant } from "../rounding";
import type { Calibration } from "./calibration";
import { readingWarnings } from "./curvature";
import { amountAt, curveVariance, requireCalibration, responseAt, slopeAt } from "./curve";
import { scatterAt } from "./weights";

export interface InversePredictOptions {
  /** The interval misses the true amount this often. Default: 0.05. */
  alpha?: number;
  /** The weight of one of the sample's responses, on the scale of the calibration's. Default: from its weighting. */
  weight?: number;
}

export interface InversePrediction {
  /** In the unit of the calibration's x, as are the next four. */
  value: number;
  standardError: number;
  /** Half the width of the two-sided confidence interval. */
  halfWidth: number;
  lower: number;
  upper: number;
  alpha: number;
  degreesOfFreedom: number;
  replicates: number;
  /** The value lies below the lowest or above the highest standard. */
  outsideRange: boolean;
  definition: string;
  warnings: string[];
}

/**
 * The amount in a sample from its response, or from the mean of its replicate responses, with a confidence interval
 * (ISO 8466-1 and -2; weighted as in Massart et al. 1997, chapter 8). The interval is the usual first-order one,
 * which holds while the slope is known to a few percent. It covers the calibration and the injection, not the work-up.
 * @example inversePredict(calibration, [3480, 3520], { alpha: 0.01 })
 */
export function inversePredict(
  calibration: Calibration,
  responses: number | Numbers,
  options: InversePredictOptions = {},
): InversePrediction {
  requireCalibration(calibration);
  requireOptions(options, ["alpha", "weight"], "inversePredict");
  const alpha = requireErrorRate(options.alpha ?? 0.05, "alpha");
  const replicates = requireNumbers(typeof responses === "number" ? [responses] : responses, "the responses");
  const value = uniqueAmount(calibration, meanOf(replicates));
  const { variance, degreesOfFreedom } =
    options.weight == null
      ? scatterAt(calibration, value)
      : {
          variance: calibration.residualSd ** 2 / requirePositive(options.weight, "The sample's weight"),
          degreesOfFreedom: calibration.degreesOfFreedom,
        };
  const responseError = Math.sqrt(variance / replicates.length + curveVariance(calibration, value));
  const standardError = responseError / Math.abs(slopeAt(calibration, value));
  const halfWidth = tQuantile(1 - alpha / 2, degreesOfFreedom) * standardError;

  const { min, max } = calibration.range;
  const isBelow = compareNumbers(value, min, min === 0 ? max : 0) < 0;
  const isAbove = compareNumbers(value, max) > 0;
  const warnings = readingWarnings(calibration);
  if (isBelow) warnings.push(`The result is extrapolated below the lowest standard, ${roundSignificant(min, 3)}.`);
  if (isAbove) warnings.push(`The result is extrapolated above the highest standard, ${roundSignificant(max, 3)}.`);
  return {
    value,
    standardError,
    halfWidth,
    lower: value - halfWidth,
    upper: value + halfWidth,
    alpha,
    degreesOfFreedom,
    replicates: replicates.length,
    outsideRange: isBelow || isAbove,
    definition: calibration.definition,
    warnings,
  };
}

function uniqueAmount(calibration: Calibration, response: number): number {
  const value = amountAt(calibration, response);
  if (value === null) {
    throw new RangeError(
      `The response ${response} lies beyond the turning point of the quadratic, so no amount gives it. Bring the sample into the calibrated range.`,
    );
  }
  const { slope, curvature, range } = calibration;
  const mirrored = curvature === 0 ? Infinity : -slope / curvature - value;
  if (mirrored >= range.min && mirrored <= range.max) {
    throw new RangeError(
      `The quadratic turns round inside its range, so the response ${response} can mean two amounts. Leave out the standards past the turning point.`,
    );
  }
  return value;
}

export interface PredictionBand {
  x: number;
  /** The expected response. */
  y: number;
  lower: number;
  upper: number;
  /** Only where there are any. */
  warnings?: string[];
}

/**
 * Where the response of a new sample with this amount will lie: the two-sided prediction band of calibration plots.
 * Defaults: `alpha` 0.05, one replicate.
 */
export function predictionBand(
  calibration: Calibration,
  amount: number,
  options: { alpha?: number; replicates?: number } = {},
): PredictionBand {
  requireCalibration(calibration);
  requireOptions(options, ["alpha", "replicates"], "predictionBand");
  const x = requireNumber(amount, "The amount");
  const alpha = requireErrorRate(options.alpha ?? 0.05, "alpha");
  const replicates = requireCount(options.replicates ?? 1, "replicates");
  const { variance, degreesOfFreedom } = scatterAt(calibration, x);
  const halfWidth =
    tQuantile(1 - alpha / 2, degreesOfFreedom) * Math.sqrt(variance / replicates + curveVariance(calibration, x));
  const y = responseAt(calibration, x);
  const warnings = readingWarnings(calibration);
  return { x, y, lower: y - halfWidth, upper: y + halfWidth, ...(warnings.length > 0 && { warnings }) };
}
