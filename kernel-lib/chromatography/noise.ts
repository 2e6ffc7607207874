/** Peak-to-peak noise as ISO 16000-14, 8.5.6 and EN 1948-3, 7.1 c define it. */
import { smallestSignal } from "./maxima";
import type { Signal } from "./run";
import { between, spanOf, withoutDrift } from "./signal";

export interface Noise {
  /** Highest less lowest point of the window, measured around its straight line so that drift does not count. */
  peakToPeak: number;
  /** The window, in seconds. */
  from: number;
  to: number;
  /**
   * `before` is what the standards ask for. Where no signal-free window of full length lies in front of the peak, it
   * is taken `after` it; failing that, the longest free stretch serves and is `short`.
   */
  window: "before" | "after" | "short";
  /** The window was flat, so the smallest signal that the file stores stands in for the noise. */
  flat?: boolean;
}

const WINDOW_IN_WIDTHS = 10;
/** Noise from further away than this says little about the peak. */
const FURTHEST_IN_WIDTHS = 100;
const FEWEST_POINTS = 5;

interface Stretch {
  start: number;
  end: number;
  extent?: [number, number];
}

const whole = ({ start, end, extent = [start, end] }: Stretch): Stretch => ({ start: extent[0], end: extent[1] });

/**
 * The noise in the nearest signal-free window of ten half-height widths in front of a peak.
 * @param occupied the stretches that hold signals
 * @returns `undefined` if the signal has no free stretch of five points
 */
export function noiseBeside(signal: Signal, peak: Stretch & { width: number }, occupied: Stretch[]): Noise | undefined {
  const length = WINDOW_IN_WIDTHS * peak.width;
  const earliest = Math.max(signal.time[0], peak.start - FURTHEST_IN_WIDTHS * peak.width);
  const latest = Math.min(signal.time[signal.time.length - 1], peak.end + FURTHEST_IN_WIDTHS * peak.width);
  const free: Stretch[] = [];
  let start = earliest;
  const nearby = occupied.filter((other) => other.end > earliest && other.start < latest);
  for (const other of [...nearby, peak, { start: latest, end: latest }].map(whole).sort((a, b) => a.start - b.start)) {
    if (other.start > start) free.push({ start, end: other.start });
    start = Math.max(start, other.end);
  }

  const longEnough = free.filter((stretch) => stretch.end - stretch.start >= length);
  const before = longEnough.findLast((stretch) => stretch.end <= peak.start);
  if (before) return noiseIn(signal, before.end - length, before.end, "before");
  const after = longEnough.find((stretch) => stretch.start >= peak.end);
  if (after) return noiseIn(signal, after.start, after.start + length, "after");
  const [longest] = free.sort((a, b) => b.end - b.start - (a.end - a.start));
  return longest && noiseIn(signal, longest.start, longest.end, "short");
}

function noiseIn(signal: Signal, from: number, to: number, window: Noise["window"]): Noise | undefined {
  const points = between(signal, from, to);
  if (points.time.length < FEWEST_POINTS) return undefined;
  if (spanOf(points.intensity) > 0) {
    const roundingError = 1e-9 * spanOf(points.intensity);
    return { peakToPeak: Math.max(spanOf(withoutDrift(points)), roundingError), from, to, window };
  }
  const smallest = smallestSignal(signal);
  return smallest > 0 ? { peakToPeak: smallest, from, to, window, flat: true } : undefined;
}
