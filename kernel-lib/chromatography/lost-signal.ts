/** Where the instrument recorded nothing, neither an area nor an absence is known. */
import { SD_PER_PEAK_TO_PEAK, scatterAround } from "./maxima";
import type { Signal } from "./run";
import { between, indexFrom, medianOf, samplingInterval } from "./signal";

/** A pause of this many sampling intervals has lost two scans or more. */
const PAUSE_IN_INTERVALS = 2.5;
/** The baseline before a loss is judged from this many points. */
const [FEWEST_BEFORE, MOST_BEFORE] = [20, 60];
/** A baseline of this many times its peak-to-peak noise does not reach zero by chance. */
const LEAST_LEVEL = 3;

export const minutes = (seconds: number): string => `${(seconds / 60).toFixed(2)} min`;

/** The recording covers only a part of a range, by more than `harmless` seconds; as a clause. */
export function unrecordedPart({ time }: Signal, from: number, to: number, harmless: number): string | undefined {
  const [first, last] = [Math.max(from, time[0]), Math.min(to, time[time.length - 1])];
  if (first - from <= harmless && to - last <= harmless) return undefined;
  return `of its window only ${minutes(first)} to ${minutes(last)} was recorded`;
}

/**
 * Scans that are missing between two times, or a signal that falls from a steady baseline to zero; as a clause.
 * @param harmless the longest pause that loses nothing, in seconds
 */
export function lossBetween(signal: Signal, from: number, to: number, harmless: number): string | undefined {
  const { time, intensity } = signal;
  const [first, last] = [indexFrom(time, from), Math.min(time.length - 1, indexFrom(time, to))];
  // Each group of selected ions has its own cycle time.
  const sides = [between(signal, 2 * from - to, from), between(signal, from, to), between(signal, to, 2 * to - from)];
  const interval = Math.max(...sides.filter((side) => side.time.length > 5).map(samplingInterval), 0);
  const longest = Math.max(harmless, PAUSE_IN_INTERVALS * interval);
  for (let point = Math.max(1, first); point <= last; point++) {
    if (time[point] - time[point - 1] > longest) {
      return `scans are missing between ${minutes(time[point - 1])} and ${minutes(time[point])}`;
    }
    if (intensity[point] !== 0 || (point > first && intensity[point - 1] === 0)) continue;
    let fall = point;
    while (intensity[fall - 1] === 0) fall--;
    const before = intensity.slice(Math.max(0, fall - MOST_BEFORE), fall);
    // A tail that fades below the storage threshold has lost nothing.
    if (before.length < FEWEST_BEFORE || intensity[fall - 1] < medianOf(before) / 2) continue;
    const noise = SD_PER_PEAK_TO_PEAK * scatterAround(before, 0, before.length);
    if (Math.min(...before) > LEAST_LEVEL * noise)
      return `the signal of its ion drops to zero at ${minutes(time[fall])}`;
  }
  return undefined;
}
