import { requireErrorRate, requireOptions } from "../arguments";
import { tQuantile } from "../distributions";
import type { Calibration, CalibrationData } from "./calibration";
import { readingWarnings } from "./curvature";
import { curveVariance } from "./curve";
import { fitCalibration } from "./fit";

export interface StandardAddition {
  /** What the sample held before any addition, in the unit of the additions. */
  value: number;
  standardError: number;
  /** Half the width of the two-sided confidence interval. */
  halfWidth: number;
  alpha: number;
  definition: string;
  calibration: Calibration;
  warnings: string[];
}

/**
 * The content of a sample from its responses `y` after additions `x`, by extending the line to zero response.
 * This corrects a matrix effect on the slope, not a background under the peak. Default `alpha`: 0.05.
 * @example standardAddition({ x: [0, 5, 10, 15], y: [10, 20, 30, 40] }).value // 5
 */
export function standardAddition(data: CalibrationData, options: { alpha?: number } = {}): StandardAddition {
  requireOptions(options, ["alpha"], "standardAddition");
  const alpha = requireErrorRate(options.alpha ?? 0.05, "alpha");
  const calibration = fitCalibration(data);
  const { intercept, slope, degreesOfFreedom, range } = calibration;
  const value = intercept / slope;
  const standardError = Math.sqrt(curveVariance(calibration, -value)) / Math.abs(slope);
  const warnings = readingWarnings(calibration);
  if (value > range.max) warnings.push("The largest addition is less than the sample held: the line is extended far.");
  return {
    value,
    standardError,
    halfWidth: tQuantile(1 - alpha / 2, degreesOfFreedom) * standardError,
    alpha,
    definition: "standard addition, unweighted straight line",
    calibration,
    warnings,
  };
}
