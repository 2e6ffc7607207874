/**
 * In an extract rich in matrix, the unrest beside a peak is a row of small compounds, not noise. Its mean then lies
 * above the baseline, which shows only in the troughs between them.
 */
import { baselineOf, measureShape, type PeakShape } from "./peak-shape";
import type { Signal } from "./run";
import { indexFrom, medianOf, sumOf, withoutDrift } from "./signal";

/** A stretch of baseline, six peak widths long. */
interface Block {
  time: number;
  /** Its scatter around a straight line, over its scatter from point to point: 1 for plain noise. */
  structure: number;
  /** Compounds only add to the signal, whereas noise that a filter has smoothed goes both ways. */
  skewness: number;
  /** Its standard deviation around that line. */
  unrest: number;
}

const BLOCKS_EACH_SIDE = 15;
const FEWEST_BLOCKS = 8;
const LEAST_STRUCTURE = 1.3;
const LEAST_SKEWNESS = 0.1;
/** A foot lies below this share of the height, and the baseline is moved by no more. */
const FOOT_SHARE = 0.2;
/** A trough that lies this many times the unrest above the baseline is no matrix, but the valley to a neighbour. */
const MOST_LIFT = 25;
/** A trough is the lowest point for this many widths further out. */
const TROUGH_IN_WIDTHS = 0.8;

function blocksOf({ time, intensity }: Signal, size: number, peaks: PeakShape[]): Block[] {
  const blocks: Block[] = [];
  for (let first = 0; first + size <= time.length; first += size) {
    if (peaks.some(({ start, end }) => start < time[first + size - 1] && end > time[first])) continue;
    const block = { time: time.slice(first, first + size), intensity: intensity.slice(first, first + size) };
    const residuals = withoutDrift(block);
    const variance = sumOf(residuals.map((value) => value * value)) / (size - 2);
    // The second difference of plain noise has six times its variance.
    const bends = residuals.slice(2).map((value, point) => (value - 2 * residuals[point + 1] + residuals[point]) ** 2);
    const structure = Math.sqrt(variance / (sumOf(bends) / bends.length / 6)) || 1;
    const skewness = sumOf(residuals.map((value) => value * value * value)) / size / variance ** 1.5 || 0;
    blocks.push({ time: block.time[size >> 1], structure, skewness, unrest: Math.sqrt(variance) });
  }
  return blocks;
}

/**
 * Gives each peak that stands in matrix a level baseline through the lower of the troughs at its feet.
 * @param tall the peaks that are no part of the baseline
 * @param width the usual half-height width, in points
 */
export function withMatrixBaselines(
  signal: Signal,
  shapes: PeakShape[],
  tall: PeakShape[],
  width: number,
): PeakShape[] {
  const blocks = blocksOf(signal, Math.max(16, Math.round(6 * width)), tall);
  const times = blocks.map((block) => block.time);
  return shapes.map((shape) => {
    const middle = indexFrom(times, shape.apex);
    const near = blocks.slice(Math.max(0, middle - BLOCKS_EACH_SIDE), middle + BLOCKS_EACH_SIDE);
    const isMatrix =
      near.length >= FEWEST_BLOCKS &&
      medianOf(near.map((block) => block.structure)) > LEAST_STRUCTURE &&
      medianOf(near.map((block) => block.skewness)) > LEAST_SKEWNESS;
    if (!isMatrix || shape.asymptote !== undefined || shape.areaUnderRiders) return shape;
    return onLowerFoot(signal, shape, medianOf(near.map((block) => block.unrest)));
  });
}

function onLowerFoot(signal: Signal, shape: PeakShape, unrest: number): PeakShape {
  const { time, intensity } = signal;
  const baseline = baselineOf(shape);
  const reach = Math.max(1, Math.round((TROUGH_IN_WIDTHS * shape.points) / 2));
  const isFoot = (point: number, step: number): boolean =>
    intensity[point] - baseline(time[point]) < FOOT_SHARE * shape.height &&
    Array.from({ length: reach }).every((_, more) => !(intensity[point + step * (more + 1)] < intensity[point]));
  const foot = (step: 1 | -1, limit: number): number => {
    let point = Math.min(time.length - 1, indexFrom(time, shape.apex));
    while (step * (limit - time[point]) > 0 && point + step in time && !isFoot(point, step)) point += step;
    return point;
  };
  const [first, last] = [foot(-1, shape.start), foot(1, shape.end)];
  const level = Math.min(intensity[first], intensity[last]);
  const isNear = (own: number): boolean => Math.abs(level - own) < FOOT_SHARE * shape.height;
  if (!isNear(shape.baselineStart) || !isNear(shape.baselineEnd)) return shape;
  if (level - baseline(shape.apex) > MOST_LIFT * unrest) return shape;
  const limits = { start: Math.max(shape.start, time[first]), end: Math.min(shape.end, time[last]) };
  const lowered = measureShape(signal, { ...limits, baselineStart: level, baselineEnd: level });
  const extent = shape.extent ?? [shape.start, shape.end];
  return lowered.area > 0 && lowered.height > 0 && lowered.width > 0 ? { ...lowered, extent } : shape;
}
