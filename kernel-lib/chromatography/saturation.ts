/** An overloaded detector cuts the top off a peak, so that its area is too small. */
import type { TracePeak } from "./detect-peaks";
import type { Signal } from "./run";
import { between, indexOfExtreme } from "./signal";

/** Where the count of Agilent's quadrupoles stops. Their exports have it too. */
export const AGILENT_CEILING = 16383 * 8 ** 3;
/** A Gaussian stays within 1 % of its height for 0.12 of its width, and two that are fused for 0.33 at most. */
const [FLAT_SHARE, FLAT_IN_WIDTHS] = [0.01, 0.36];
/** On a weaker peak, noise or the steps of the count can level the top by chance. */
const LEAST_SN = 100;

/** Whether a peak reaches the instrument's ceiling, or is the trace's tallest and has a flat top of three points. */
export function isSaturated(signal: Signal, peak: TracePeak, ceiling = Infinity): boolean {
  const { time, intensity } = between(signal, peak.start, peak.end);
  const top = intensity[indexOfExtreme(intensity)];
  if (top >= ceiling || top === AGILENT_CEILING) return true;
  if ((peak.sn ?? Infinity) < LEAST_SN || signal.intensity.some((value) => value > 1.05 * top)) return false;
  const level = time.filter((_, point) => intensity[point] >= top - FLAT_SHARE * peak.height);
  const isCutOff = intensity.filter((value) => value === top).length >= 3;
  return isCutOff || (level.length >= 3 && level[level.length - 1] - level[0] >= FLAT_IN_WIDTHS * peak.width);
}
