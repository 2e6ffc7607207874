import { type Numbers, requireChoice, requireOptions } from "../arguments";
import type { Calibration } from "../calibration/calibration";
import { readingWarnings } from "../calibration/curvature";
import { requireCalibration } from "../calibration/curve";
import { scatterAt } from "../calibration/weights";
import { describeBlanks } from "./blank-limits";
import { requireScatter } from "./calibration-limits";
import type { Limits } from "./limits";

export interface SlopeLimitsOptions {
  /**
   * What σ is: the scatter of the `residuals` (if weighted, at the lowest standard), the standard error of the
   * `intercept`, or the standard deviation of a list of blank responses. Default: `residuals`.
   */
  sigma?: "residuals" | "intercept" | Numbers;
}

/** 3.3 σ/slope and 10 σ/slope (ICH Q2). The slope of a quadratic is that at zero. */
export function slopeLimits(
  calibration: Calibration,
  options: SlopeLimitsOptions = {},
): Limits & { detection: number; quantification: number } {
  requireCalibration(calibration);
  requireOptions(options, ["sigma"], "slopeLimits");
  const { sd, words, warnings } = sigmaOf(calibration, options.sigma ?? "residuals");
  return {
    definition: `3.3 and 10 σ/slope (σ of ${words}; ${calibration.definition})`,
    decision: null,
    detection: 3.3 * sd,
    quantification: 10 * sd,
    warnings: [...new Set([...readingWarnings(calibration), ...warnings])],
  };
}

/** σ over the slope. */
function sigmaOf(
  calibration: Calibration,
  sigma: NonNullable<SlopeLimitsOptions["sigma"]>,
): { sd: number; words: string; warnings: string[] } {
  if (typeof sigma !== "string") {
    const { sd, count, warnings } = describeBlanks(sigma, calibration);
    return { sd, words: `${count} blanks`, warnings };
  }
  requireScatter(calibration);
  const slope = Math.abs(calibration.slope);
  if (requireChoice(sigma, ["residuals", "intercept"], "sigma") === "residuals") {
    return { sd: Math.sqrt(scatterAt(calibration, 0).variance) / slope, words: "the residuals", warnings: [] };
  }
  if (calibration.coefficients.length === 1) throw new RangeError(`A ${calibration.definition} has no intercept.`);
  return { sd: calibration.standardErrors[0] / slope, words: "the intercept", warnings: [] };
}
