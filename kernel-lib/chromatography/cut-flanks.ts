/** Limits set by hand belong at the foot of a peak or in a valley. Anywhere else they leave out area, or take in another's. */
import type { Survey, TracePeak } from "./detect-peaks";
import { minutes } from "./lost-signal";
import { baselineOf } from "./peak-shape";
import { between, indexOfExtreme, medianOf, valueAt } from "./signal";

/** A Gaussian peak that is cut at this share of its height loses 5 % of its area. */
const HIGHEST_LIMIT = 0.25;
/** A limit stands in a valley if the signal there is no more than this share of the height above its floor. */
const ABOVE_VALLEY = 0.1;

/**
 * A limit that stands high on a flank, or a baseline that runs high above the signal; as a clause.
 * @param width of the whole peak at half height, in seconds
 * @param apexes of the peaks between which a valley is a fair limit, in order
 */
export function cutFlank({ signal }: Survey, peak: TracePeak, width: number, apexes: number[]): string | undefined {
  const baseline = baselineOf(peak);
  const levelAt = (time: number): number => {
    const { intensity } = between(signal, time - width / 10, time + width / 10);
    return intensity.length >= 5 ? medianOf(intensity) : valueAt(signal, time);
  };
  const isInValley = (limit: number, height: number): boolean => {
    const next = apexes.findIndex((apex) => apex > limit);
    if (next < 1) return false;
    const { time, intensity } = between(signal, apexes[next - 1], apexes[next]);
    const valley = time[indexOfExtreme(intensity, 0, intensity.length - 1, -1)];
    return Math.abs(valley - limit) <= width && levelAt(limit) - levelAt(valley) <= ABOVE_VALLEY * height;
  };
  const cuts = [peak.start, peak.end].flatMap((limit, isEnd) => {
    // A baseline that was drawn up to the limit hides the cut, but the signal further out falls below it.
    const outside = levelAt(limit + (isEnd ? width : -width));
    const floor = Math.min(baseline(limit), outside, levelAt(limit));
    const height = peak.height + baseline(peak.apex) - Math.min(floor, baseline(peak.apex));
    const isHigh = (level: number): boolean => level > Math.max(HIGHEST_LIMIT * height, peak.noise?.peakToPeak ?? 0);
    if (isHigh(baseline(limit) - levelAt(limit)))
      return `its manual baseline runs above the signal at ${minutes(limit)}`;
    const level = levelAt(limit) - floor;
    if (!isHigh(level) || isInValley(limit, height)) return [];
    const percent = Math.min(100, (100 * level) / height).toFixed(0);
    return `its manual limit at ${minutes(limit)} stands at ${percent} % of the height, where there is no valley`;
  });
  return cuts.join("; ") || undefined;
}
