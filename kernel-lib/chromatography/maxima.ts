/** Which maxima of a signal are peaks rather than noise. Everything here counts in points. */
import type { Signal } from "./run";
import { medianOf, quantileOf, smooth, spanOf, sumOf, withoutDrift } from "./signal";

export interface Maximum {
  point: number;
  /** How far it stands above the higher of the two lowest points that part it from taller ground. */
  prominence: number;
  /** How far it stands above the lower of those two. */
  rise: number;
  /** Width at half its prominence. */
  width: number;
}

/** Peak-to-peak noise is about five standard deviations. */
export const SD_PER_PEAK_TO_PEAK = 5;
/** A dip of less than this share of a peak's height does not make two peaks of it. */
const SHALLOWEST_DIP = 0.03;
/** Where a trace is this much more restless than in its quiet parts, yet smooth, it is crowded with small peaks. */
const MOST_NOISE_GROWTH = 6;
const NARROWEST_WIDTH = 3;

/** For each point, the lowest value passed on the way back to a taller point. */
function floorsBefore(values: number[], passEqual: boolean): number[] {
  const taller: { value: number; floor: number }[] = [];
  return values.map((value) => {
    let floor = value;
    for (
      let top = taller.at(-1);
      top && (top.value < value || (passEqual && top.value === value));
      top = taller.at(-1)
    ) {
      floor = Math.min(floor, taller.pop()!.floor);
    }
    taller.push({ value, floor });
    return floor;
  });
}

export function allMaxima(values: number[]): Maximum[] {
  const before = floorsBefore(values, false);
  const after = floorsBefore([...values].reverse(), true).reverse();
  const maxima: Maximum[] = [];
  values.forEach((value, point) => {
    const prominence = value - Math.max(before[point], after[point]);
    if (!(prominence > 0)) return;
    const half = value - prominence / 2;
    const reach = (step: number): number => {
      let inside = point;
      while (values[inside + step] > half) inside += step;
      return Math.abs(inside - point) + (values[inside] - half) / (values[inside] - values[inside + step]);
    };
    const width = reach(-1) + reach(1) || 1;
    maxima.push({ point, prominence, rise: value - Math.min(before[point], after[point]), width });
  });
  return maxima;
}

/** The half-height width of the most prominent peaks, or `undefined` if nothing stands clear of the noise. */
export function typicalWidth(signal: Signal): number | undefined {
  const noise = medianOf(noiseProfile(signal, NARROWEST_WIDTH));
  const clear = allMaxima(smooth(signal.intensity, 0.7))
    .filter((maximum) => maximum.prominence > 2 * SD_PER_PEAK_TO_PEAK * noise)
    .sort((a, b) => b.prominence - a.prominence);
  const leading = clear.slice(0, 9).filter((maximum) => maximum.prominence >= clear[0].prominence / 20);
  // The lower quartile, because fused peaks, humps and the solvent front are wider than a peak.
  const widths = leading.map((maximum) => maximum.width).filter((width) => width > 2);
  return widths.length > 0 ? Math.max(NARROWEST_WIDTH, quantileOf(widths, 0.25)) : undefined;
}

/**
 * The smallest signal that the data can show: the storage threshold if the baseline is stored as 0, otherwise the
 * smallest step. It stands in for the noise of a trace that has none.
 */
export function smallestSignal({ intensity }: Signal): number {
  const hasZeros = intensity.includes(0);
  let smallest = Infinity;
  intensity.forEach((value, point) => {
    const size = Math.abs(hasZeros ? value : value - intensity[point - 1]);
    if (size > 0 && size < smallest) smallest = size;
  });
  return smallest === Infinity ? 0 : Math.max(smallest, 1e-9 * spanOf(intensity));
}

/**
 * The standard deviation of the baseline near each point: the lower quartile among the surrounding blocks of two peak
 * widths, so that the blocks that hold peaks do not count.
 */
export function noiseProfile(signal: Signal, width: number): number[] {
  const { time, intensity } = signal;
  const size = Math.max(4, Math.min(Math.max(12, Math.round(2 * width)), Math.floor(time.length / 8)));
  const blockSds: number[] = [];
  for (let first = 0; first + size <= time.length; first += size) {
    const block = { time: time.slice(first, first + size), intensity: intensity.slice(first, first + size) };
    blockSds.push(Math.sqrt(sumOf(withoutDrift(block).map((residual) => residual ** 2)) / (size - 2)));
  }
  const quartileOverSd = 1 - 0.6745 / Math.sqrt(2 * (size - 2)) - 1 / (4 * (size - 2));
  const least = smallestSignal(signal) / SD_PER_PEAK_TO_PEAK;
  const ceiling = MOST_NOISE_GROWTH * quantileOf(blockSds, 0.1);
  const nearBlock = blockSds.map((_, block) => {
    let sd = quantileOf(blockSds.slice(Math.max(0, block - 10), block + 11), 0.25) / quartileOverSd;
    if (sd > ceiling && ceiling > least / 10) {
      sd = Math.min(sd, Math.max(ceiling, 2 * scatterAround(intensity, Math.round((block + 0.5) * size), size)));
    }
    return sd > least / 10 ? sd : least;
  });
  return time.map((_, point) => nearBlock[Math.floor(point / size)] ?? nearBlock.at(-1) ?? least);
}

/** Scatter from point to point around a maximum. Ion-counting noise grows with the signal, so it exceeds the baseline's. */
export function scatterAround(values: number[], point: number, width: number): number {
  const reach = Math.max(8, Math.round(1.5 * width));
  const differences: number[] = [];
  for (let at = Math.max(2, point - reach); at <= Math.min(values.length - 3, point + reach); at++) {
    const fourth = values[at - 2] - 4 * values[at - 1] + 6 * values[at] - 4 * values[at + 1] + values[at + 2];
    differences.push(Math.abs(fourth));
  }
  return medianOf(differences) / (0.6745 * Math.sqrt(70)) || 0;
}

/** The maxima of the smoothed signal that stand out by about the peak-to-peak noise or more. */
export function significantMaxima(raw: number[], smoothed: number[], noise: number[], width: number): Maximum[] {
  return allMaxima(smoothed).filter(
    ({ point, prominence, rise }) =>
      prominence > SD_PER_PEAK_TO_PEAK * noise[point] &&
      prominence >= SHALLOWEST_DIP * Math.min(rise, smoothed[point] - floorNear(smoothed, point, width)) &&
      prominence > 4 * scatterAround(raw, point, width),
  );
}

function floorNear(values: number[], point: number, width: number): number {
  const reach = Math.round(4 * width);
  return Math.min(...values.slice(Math.max(0, point - reach), point + reach + 1));
}
