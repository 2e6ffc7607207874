import { requireOptions, requirePositive } from "../arguments";
import type { Limits } from "./limits";

/** A low standard or spike, and the signal-to-noise ratio of its peak. */
export interface SignalToNoiseReading {
  amount: number;
  signalToNoise: number;
}

/** Beyond this ratio the noise under the peak says little about the noise at the limit. */
const FURTHEST_RATIO = 100;

/**
 * The amounts whose peaks would have a signal-to-noise ratio of 3 and of 10, by proportion.
 * They are only as comparable as the definitions of noise behind them.
 * @example signalToNoiseLimits({ amount: 2, signalToNoise: 20 }).detection // 0.3
 */
export function signalToNoiseLimits(
  reading: SignalToNoiseReading,
  options: { detectionRatio?: number; quantificationRatio?: number } = {},
): Limits & { detection: number; quantification: number } {
  requireOptions(reading, ["amount", "signalToNoise"], "signalToNoiseLimits");
  requireOptions(options, ["detectionRatio", "quantificationRatio"], "signalToNoiseLimits");
  const amount = requirePositive(reading.amount, "The amount");
  const ratio = requirePositive(reading.signalToNoise, "The signal-to-noise ratio");
  const detectionRatio = requirePositive(options.detectionRatio ?? 3, "detectionRatio");
  const quantificationRatio = requirePositive(options.quantificationRatio ?? 10, "quantificationRatio");
  return {
    definition: `signal to noise of ${detectionRatio} and ${quantificationRatio}`,
    decision: null,
    detection: (amount * detectionRatio) / ratio,
    quantification: (amount * quantificationRatio) / ratio,
    warnings:
      ratio > FURTHEST_RATIO
        ? [`The limits are extrapolated from a signal-to-noise ratio above ${FURTHEST_RATIO}. Inject less.`]
        : [],
  };
}
