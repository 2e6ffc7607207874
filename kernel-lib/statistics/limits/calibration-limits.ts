import { requireChoice, requireCount, requireErrorRate, requireOptions, requirePositive } from "../arguments";
import type { Calibration } from "../calibration/calibration";
import { readingWarnings } from "../calibration/curvature";
import { amountAt, curveVariance, hasScatter, requireCalibration, responseAt, slopeAt } from "../calibration/curve";
import { scatterAt } from "../calibration/weights";
import { compareNumbers } from "../compare";
import { tQuantile } from "../distributions";
import { roundSignificant } from "../rounding";
import { firstRoot } from "./first-root";
import type { Limits } from "./limits";

export interface ErrorRateOptions {
  /** How often a blank is taken for a detection. Default: 0.01. */
  alpha?: number;
  /** How often an amount at the detection limit is missed. Default: as `alpha`. */
  beta?: number;
  /** At the quantification limit the confidence interval's half width is 1/k of the result. Default: 3. */
  k?: number;
  /** How many responses are averaged for one sample. Default: 1. */
  replicates?: number;
}

export interface CalibrationLimitsOptions extends ErrorRateOptions {
  /**
   * Where the detection limit takes the curve's own uncertainty: `din` at the blank, as DIN 32645 and ISO 11843-2 do;
   * `prediction-band` at the limit itself, where the two bands cross (Hubaux and Vos). Default: `din`.
   */
  detection?: "din" | "prediction-band";
}

export interface CalibrationLimits extends Limits, Required<ErrorRateOptions> {
  decision: number;
  /** The response at the decision limit. */
  decisionResponse: number;
}

export const ERROR_RATE_OPTIONS = ["alpha", "beta", "k", "replicates"];

export function readErrorRates(options: ErrorRateOptions): Required<ErrorRateOptions> {
  const alpha = requireErrorRate(options.alpha ?? 0.01, "alpha");
  if (alpha === 0.5) throw new RangeError("With alpha = 0.5 half of all blanks count as detected. Give 0.01 or 0.05.");
  return {
    alpha,
    beta: requireErrorRate(options.beta ?? alpha, "beta"),
    k: requirePositive(options.k ?? 3, "k"),
    replicates: requireCount(options.replicates ?? 1, "replicates"),
  };
}

export function errorRatesInWords({ alpha, beta, k, replicates }: Required<ErrorRateOptions>): string {
  return `α = ${alpha}, β = ${beta}, k = ${k}${replicates > 1 ? `, ${replicates} replicates` : ""}`;
}

export function requireScatter(calibration: Calibration): void {
  requireCalibration(calibration);
  if (!hasScatter(calibration.points)) {
    throw new RangeError("The points lie exactly on the curve, so there is no scatter to derive a limit from.");
  }
  if (slopeAt(calibration, 0) * calibration.sensitivity <= 0) {
    throw new RangeError("The quadratic turns round between zero and its standards, so it says nothing about a blank.");
  }
}

/** Limits are looked for up to this multiple of the highest standard. */
const FURTHEST = 100;

/**
 * Decision, detection and quantification limit by the calibration method of DIN 32645 and ISO 11843-2, for any model
 * and weighting. A weighted calibration supplies the scatter at each amount; below its lowest standard the scatter is
 * taken to fall no further. The quantification limit is solved exactly, not by the standard's approximation.
 * @example calibrationLimits(fitCalibration({ x, y }), { alpha: 0.01, beta: 0.01, k: 3 })
 */
export function calibrationLimits(calibration: Calibration, options: CalibrationLimitsOptions = {}): CalibrationLimits {
  requireScatter(calibration);
  requireOptions(options, [...ERROR_RATE_OPTIONS, "detection"], "calibrationLimits");
  const rates = readErrorRates(options);
  const { alpha, beta, k, replicates } = rates;
  const isDin = requireChoice(options.detection ?? "din", ["din", "prediction-band"], "detection") === "din";
  const { intercept, sensitivity, range } = calibration;
  const direction = Math.sign(sensitivity);

  /** t times the standard deviation of a sample's response at `x` less the curve's at `curveX`. */
  const margin = (probability: number, x: number, curveX: number): number => {
    const { variance, degreesOfFreedom } = scatterAt(calibration, x);
    return (
      tQuantile(probability, degreesOfFreedom) * Math.sqrt(variance / replicates + curveVariance(calibration, curveX))
    );
  };
  const decisionResponse = intercept + direction * margin(1 - alpha, 0, 0);
  const decision = amountAt(calibration, decisionResponse);
  if (decision === null) throw new RangeError("The quadratic never rises clear of the scatter of a blank.");

  const end = FURTHEST * Math.max(range.max, decision);
  const detection = firstRoot(
    (x) =>
      (direction * (responseAt(calibration, x) - decisionResponse) - margin(1 - beta, x, isDin ? 0 : x)) /
      Math.abs(sensitivity),
    decision,
    end,
  );
  const quantification = firstRoot(
    (x) => (x * direction * slopeAt(calibration, x) - k * margin(1 - alpha / 2, x, x)) / Math.abs(sensitivity),
    (Math.min(k, 2) * decision) / 2,
    end,
  );

  const warnings = readingWarnings(calibration).concat(rangeWarnings(calibration, decision, quantification));
  if (detection === null)
    warnings.push("The detection limit is not computable: the scatter grows as fast as the response.");
  if (quantification === null) {
    warnings.push(
      `The quantification limit is not computable: at no amount is the interval within ±${roundSignificant(100 / k, 2)} % of the result.`,
    );
  }
  const method = isDin ? "DIN 32645 / ISO 11843-2, calibration method" : "prediction band (Hubaux and Vos)";
  const definition = `${method} (${calibration.definition}; ${errorRatesInWords(rates)})`;
  return { definition, decision, detection, quantification, decisionResponse, alpha, beta, k, replicates, warnings };
}

/** Whether the standards lie near enough to the limits to support them. */
function rangeWarnings(
  { weighting, model, range, levels }: Calibration,
  decision: number,
  quantification: number | null,
): string[] {
  const warnings: string[] = [];
  const lowest = levels.find((level) => level.x > 0)?.x ?? range.max;
  const times = (amount: number): string => `${roundSignificant(amount / decision, 2)} times the decision limit`;
  if (weighting === "none" && compareNumbers(range.max, 10 * decision) > 0) {
    warnings.push(
      `The calibration lies too high to support its limits: the highest standard is ${times(range.max)}, and DIN 32645 asks for at most 10. Calibrate nearer the limit.`,
    );
  } else if (compareNumbers(lowest, quantification ?? 3 * decision) > 0) {
    warnings.push(
      `The calibration lies too high to support its limits: even the lowest standard is ${times(lowest)}, so they are extrapolated. Add lower standards.`,
    );
  }
  if (quantification !== null && compareNumbers(quantification, range.max) > 0) {
    warnings.push("The quantification limit lies above the highest standard: nothing in this range is quantifiable.");
  }
  if (model === "origin" || model === "response-factor") {
    warnings.push("This model assumes that a blank gives no response. Confirm that with blanks.");
  }
  return warnings;
}
