import { type Numbers, requireNumbers, requireOptions } from "../arguments";
import type { Calibration } from "../calibration/calibration";
import { readingWarnings } from "../calibration/curvature";
import { requireCalibration } from "../calibration/curve";
import { amountsOf, blankLimits, blankMethodLimits } from "./blank-limits";
import { calibrationLimits, ERROR_RATE_OPTIONS, type ErrorRateOptions, readErrorRates } from "./calibration-limits";
import { type Limits, limitsOrCause } from "./limits";
import { methodDetectionLimit } from "./method-detection-limit";
import { signalToNoiseLimits, type SignalToNoiseReading } from "./signal-to-noise-limits";
import { slopeLimits } from "./slope-limits";

/** Whatever evidence there is. Each definition that it allows is applied. */
export interface LimitEvidence {
  calibration?: Calibration;
  /** Results of blanks, in the unit of the calibration's amounts. */
  blanks?: Numbers;
  /** Instead of `blanks`: their responses, to be read from the calibration. */
  blankResponses?: Numbers;
  /** Results of samples spiked at one low level, in the same unit. */
  spikes?: Numbers;
  signalToNoise?: SignalToNoiseReading;
}

export interface LimitComparison {
  /** One row a definition. `name` is its short form; a row that is not computable has only `null`s and the cause. */
  limits: (Limits & { name: string })[];
  /** The warnings of all rows, each once. */
  warnings: string[];
}

/** The limits by every definition that the evidence allows, side by side. */
export function compareLimits(evidence: LimitEvidence, options: ErrorRateOptions = {}): LimitComparison {
  requireOptions(evidence, ["calibration", "blanks", "blankResponses", "spikes", "signalToNoise"], "compareLimits");
  requireOptions(options, ERROR_RATE_OPTIONS, "compareLimits");
  const rates = readErrorRates(options);
  const { calibration, signalToNoise } = evidence;
  const blanks = blanksOf(evidence);
  const spikes = evidence.spikes && requireNumbers(evidence.spikes, "the spikes");

  const limits: LimitComparison["limits"] = [];
  const add = (name: string, calculate: () => Limits): void => {
    limits.push({ name, ...limitsOrCause(name, calculate) });
  };
  if (calibration) {
    requireCalibration(calibration);
    add("DIN 32645, calibration method", () => calibrationLimits(calibration, rates));
    add("3.3 and 10 σ/slope, residuals", () => slopeLimits(calibration));
    if (calibration.coefficients.length > 1)
      add("3.3 and 10 σ/slope, intercept", () => slopeLimits(calibration, { sigma: "intercept" }));
  }
  // What is read from the calibration shares its doubts.
  const doubts = calibration && evidence.blankResponses ? readingWarnings(calibration) : [];
  const addFromBlanks = (name: string, calculate: () => Limits): void => {
    add(name, calculate);
    limits[limits.length - 1].warnings.push(...doubts);
  };
  if (blanks) {
    addFromBlanks("DIN 32645, blank method", () => blankMethodLimits(blanks, rates));
    for (const quantificationFactor of [5, 6, 10]) {
      addFromBlanks(`Blank mean + 3 s and + ${quantificationFactor} s`, () =>
        blankLimits(blanks, { quantificationFactor }),
      );
    }
  }
  if (spikes) addFromBlanks("EPA method detection limit", () => methodDetectionLimit({ spikes, blanks }));
  if (signalToNoise) add("Signal to noise of 3 and 10", () => signalToNoiseLimits(signalToNoise));
  if (limits.length === 0) throw new RangeError("Give at least one of calibration, blanks, spikes and signalToNoise.");
  return { limits, warnings: [...new Set(limits.flatMap((row) => row.warnings))] };
}

function blanksOf({ blanks, blankResponses, calibration }: LimitEvidence): number[] | undefined {
  if (!blankResponses) return blanks && requireNumbers(blanks, "the blanks");
  if (blanks) throw new RangeError('Give either "blanks" or "blankResponses", not both.');
  if (!calibration) throw new RangeError("Blank responses need a calibration to turn them into amounts.");
  return amountsOf(requireNumbers(blankResponses, "the blank responses"), calibration);
}
