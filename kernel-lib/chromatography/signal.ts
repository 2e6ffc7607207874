/** Small operations on sampled signals. Index ranges include both ends. */
import type { Signal } from "./run";

/** A pause of this many sampling intervals means that the ion was not being monitored. */
const GAP_IN_INTERVALS = 20;

/** The value below which `share` of the values lie, interpolated; NaN for none. */
export function quantileOf(values: number[], share: number): number {
  const sorted = new Float64Array(values).sort();
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

export const medianOf = (values: number[]): number => quantileOf(values, 0.5);

export function sumOf(values: number[]): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

/** The first point at or after a moment; the length of `time` if there is none. */
export function indexFrom(time: number[], moment: number): number {
  let [low, high] = [0, time.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (time[middle] < moment) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The points from one moment to another. */
export function between({ time, intensity }: Signal, from: number, to: number): Signal {
  const first = indexFrom(time, from);
  let after = indexFrom(time, to);
  while (time[after] === to) after++;
  return { time: time.slice(first, after), intensity: intensity.slice(first, after) };
}

/** The signal at any moment, on the straight line between its two neighbouring points. */
export function valueAt({ time, intensity }: Signal, moment: number): number {
  const after = indexFrom(time, moment);
  if (after === time.length) return intensity[after - 1];
  if (after === 0 || time[after] === moment) return intensity[after];
  const share = (moment - time[after - 1]) / (time[after] - time[after - 1]);
  return intensity[after - 1] + share * (intensity[after] - intensity[after - 1]);
}

export function samplingInterval({ time }: Signal): number {
  return medianOf(time.slice(1).map((moment, point) => moment - time[point]));
}

/** The stretches during which the signal was recorded without a pause. Points that share a time are averaged. */
export function recordedStretches(signal: Signal): Signal[] {
  const merged: Signal = { time: [], intensity: [] };
  for (let first = 0, after = 0; first < signal.time.length; first = after) {
    let sum = 0;
    while (signal.time[after] === signal.time[first]) sum += signal.intensity[after++];
    merged.time.push(signal.time[first]);
    merged.intensity.push(sum / (after - first));
  }
  const longestPause = GAP_IN_INTERVALS * samplingInterval(merged);
  const stretches: Signal[] = [];
  for (let first = 0, after = 1; after <= merged.time.length; after++) {
    if (merged.time[after] - merged.time[after - 1] <= longestPause) continue;
    stretches.push({ time: merged.time.slice(first, after), intensity: merged.intensity.slice(first, after) });
    first = after;
  }
  return stretches;
}

/** Smooths with a Gaussian of standard deviation `spread`, in points. Used to find peaks, never to measure areas. */
export function smooth(values: number[], spread: number): number[] {
  const reach = Math.ceil(2.5 * spread);
  const weights = Array.from({ length: reach + 1 }, (_, distance) => Math.exp(-0.5 * (distance / spread) ** 2));
  return values.map((value, point) => {
    let [sum, total] = [value, 1];
    const usable = Math.min(reach, point, values.length - 1 - point);
    for (let distance = 1; distance <= usable; distance++) {
      sum += weights[distance] * (values[point - distance] + values[point + distance]);
      total += 2 * weights[distance];
    }
    return sum / total;
  });
}

/** Pearson's r of two series, and the least-squares slope of the second against the first; 0 where one is flat. */
export function correlation(first: number[], second: number[]): { r: number; slope: number } {
  const [firstMean, secondMean] = [sumOf(first) / first.length, sumOf(second) / second.length];
  let [firstSquares, secondSquares, products] = [0, 0, 0];
  for (let point = 0; point < first.length; point++) {
    firstSquares += (first[point] - firstMean) ** 2;
    secondSquares += (second[point] - secondMean) ** 2;
    products += (first[point] - firstMean) * (second[point] - secondMean);
  }
  return { r: products / Math.sqrt(firstSquares * secondSquares) || 0, slope: products / firstSquares || 0 };
}

/** The intensities less their least-squares straight line. */
export function withoutDrift({ time, intensity }: Signal): number[] {
  const [meanTime, meanIntensity] = [sumOf(time) / time.length, sumOf(intensity) / time.length];
  const { slope } = correlation(time, intensity);
  return intensity.map((value, point) => value - meanIntensity - slope * (time[point] - meanTime));
}

/** The position of the largest value from `first` to `last`; with `sign` −1, of the smallest. */
export function indexOfExtreme(values: number[], first = 0, last = values.length - 1, sign: 1 | -1 = 1): number {
  let extreme = first;
  for (let point = first + 1; point <= last; point++) {
    if (sign * values[point] > sign * values[extreme]) extreme = point;
  }
  return extreme;
}

/** The largest value less the smallest. */
export function spanOf(values: number[]): number {
  return values[indexOfExtreme(values)] - values[indexOfExtreme(values, 0, values.length - 1, -1)];
}

/** The straight line through two points, as a function of time. */
export function lineThrough(time1: number, value1: number, time2: number, value2: number): (time: number) => number {
  const slope = (value2 - value1) / (time2 - time1) || 0;
  return (time) => value1 + slope * (time - time1);
}
