/** Limits from the scatter of blanks. */
import { type Numbers, requireNumbers, requireOptions, requirePositive } from "../arguments";
import type { Calibration } from "../calibration/calibration";
import { readingWarnings } from "../calibration/curvature";
import { amountAt, requireCalibration } from "../calibration/curve";
import { mean, standardDeviation } from "../descriptive";
import { tQuantile } from "../distributions";
import { ERROR_RATE_OPTIONS, type ErrorRateOptions, errorRatesInWords, readErrorRates } from "./calibration-limits";
import type { Limits } from "./limits";

export interface BlankLimitsOptions {
  /** Default: 3. */
  detectionFactor?: number;
  /** 5, 6 and 10 are in use. Default: 10. */
  quantificationFactor?: number;
  /** Give this if the blanks are responses, not results: they are then read from the calibration first. */
  calibration?: Calibration;
}

export interface BlankLimits extends Limits {
  detection: number;
  quantification: number;
  /** Of the blanks, in the unit of the amounts. */
  mean: number;
  sd: number;
  count: number;
}

const ENOUGH_BLANKS = 6;

/** Responses as amounts. They may come out negative, and must: cutting them off would hide half the scatter. */
export function amountsOf(responses: number[], calibration: Calibration): number[] {
  requireCalibration(calibration);
  return responses.map((response) => {
    const amount = amountAt(calibration, response);
    if (amount === null) throw new RangeError(`The response ${response} lies beyond the quadratic's turning point.`);
    return amount;
  });
}

export function describeBlanks(
  blanks: Numbers,
  calibration?: Calibration,
): Pick<BlankLimits, "mean" | "sd" | "count" | "warnings"> {
  const given = requireNumbers(blanks, "the blanks", 2);
  const amounts = calibration ? amountsOf(given, calibration) : given;
  const sd = standardDeviation(amounts);
  if (sd === 0) {
    throw new RangeError(
      `Every blank is ${given[0]}, so there is no scatter to derive a limit from. Use low spikes or signal to noise.`,
    );
  }
  const count = amounts.length;
  const warnings = calibration ? readingWarnings(calibration) : [];
  if (count < ENOUGH_BLANKS) warnings.push(`${count} blanks give only a rough standard deviation; ten are usual.`);
  return { mean: mean(amounts), sd, count, warnings };
}

/**
 * Blank mean + 3 s and + 10 s, for results from which no blank is subtracted.
 * A negative mean counts as zero: it would otherwise lower the limit below the blank's own scatter.
 * @example blankLimits([1, 2, 3]).detection // 5
 */
export function blankLimits(blanks: Numbers, options: BlankLimitsOptions = {}): BlankLimits {
  requireOptions(options, ["detectionFactor", "quantificationFactor", "calibration"], "blankLimits");
  const detectionFactor = requirePositive(options.detectionFactor ?? 3, "detectionFactor");
  const quantificationFactor = requirePositive(options.quantificationFactor ?? 10, "quantificationFactor");
  const summary = describeBlanks(blanks, options.calibration);
  if (summary.mean < 0) summary.warnings.push("The blank mean is negative and was taken as zero.");
  const level = Math.max(0, summary.mean);
  return {
    definition: `blank mean + ${detectionFactor} s and + ${quantificationFactor} s (${summary.count} blanks)`,
    decision: null,
    detection: level + detectionFactor * summary.sd,
    quantification: level + quantificationFactor * summary.sd,
    ...summary,
  };
}

export interface BlankMethodOptions extends ErrorRateOptions {
  /** Give this if the blanks are responses, not results. */
  calibration?: Calibration;
}

/**
 * The blank method of DIN 32645 and ISO 11843, for results from which the mean of these blanks is subtracted.
 * The quantification limit is the quick estimate, k times the decision limit.
 */
export function blankMethodLimits(
  blanks: Numbers,
  options: BlankMethodOptions = {},
): BlankLimits & { decision: number } {
  requireOptions(options, [...ERROR_RATE_OPTIONS, "calibration"], "blankMethodLimits");
  const rates = readErrorRates(options);
  const summary = describeBlanks(blanks, options.calibration);
  const { sd, count } = summary;
  const netSd = sd * Math.sqrt(1 / rates.replicates + 1 / count);
  const decision = tQuantile(1 - rates.alpha, count - 1) * netSd;
  return {
    definition: `DIN 32645 / ISO 11843, blank method (${count} blanks; ${errorRatesInWords(rates)})`,
    decision,
    detection: decision + tQuantile(1 - rates.beta, count - 1) * netSd,
    quantification: rates.k * decision,
    ...summary,
  };
}
