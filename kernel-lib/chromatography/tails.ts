/** Where a slow tail ends, and what becomes of the small peaks that ride on one. */
import { baselineOf, measureShape, netSignal, type PeakShape, slicesOf } from "./peak-shape";
import type { PeakLimits, Signal } from "./run";
import { between, smooth, sumOf, valueAt } from "./signal";

/** A tail is followed at most this many half-height widths from the apex, and at least this many. */
const [LONGEST_TAIL, SHORTEST_TAIL] = [6, 1.5];
/** A tail does not end while it has this share of the height, or while it still halves within one width. */
const [HIGHEST_END, SLOW_DECAY] = [0.2, 0.5];
/** A peak rides on another's tail if that is this many times as high. */
const SKIM_RATIO = 4;
/** In widths from a rider's apex: where it starts, where the curve under it is tied to the signal again, where it ends. */
const [SKIM_FRONT, SKIM_TIE, SKIM_REAR] = [1.2, 1.5, 3.5];
const SKIM_ROUNDS = 8;
/** A tail is worth a skim if it has this share of the rider's height under the apex. */
const LEAST_PEDESTAL = 0.05;

export const areaOf = (signal: Signal, limits: PeakLimits): number => sumOf(slicesOf(netSignal(signal, limits)));

/** The same baseline between other limits. */
export function withLimits(limits: PeakLimits, start: number, end: number): PeakLimits {
  const baseline = baselineOf(limits);
  return { ...limits, start, end, baselineStart: baseline(start), baselineEnd: baseline(end) };
}

function limitsOnly({ start, end, baselineStart, baselineEnd, asymptote }: PeakLimits): PeakLimits {
  return { start, end, baselineStart, baselineEnd, ...(asymptote !== undefined && { asymptote }) };
}

/** The signal above a peak's baseline at any time from `from` to one width behind it, lightly smoothed. */
function levelsBehind(
  signal: Signal,
  from: number,
  shape: PeakShape,
): { time: number[]; at: (time: number) => number } {
  const { time, intensity } = between(signal, from, shape.end + 2 * shape.width);
  const smoothed = { time, intensity: smooth(intensity, Math.max(0.1, shape.points / 24)) };
  const baseline = baselineOf(shape);
  return { time, at: (moment) => valueAt(smoothed, moment) - baseline(moment) };
}

/**
 * What the column gives back slowly never quite ends. Such a tail is cut where it first stops falling, and a
 * perpendicular drops to the baseline. A tail that dies away exponentially is too quick for this, and stays whole.
 * @param noise peak to peak
 */
export function withTailCut(signal: Signal, shape: PeakShape, noise: number): PeakShape {
  const { apex, width, height } = shape;
  const levels = levelsBehind(signal, apex, shape);
  const hasLevelledOff = (time: number, point: number): boolean => {
    const level = levels.at(time);
    if (time < apex + SHORTEST_TAIL * width || level > HIGHEST_END * height || level < 0.6 * noise) return false;
    const next = [levels.time[point + 1] ?? time, time + width / 5];
    return levels.at(time + width) > SLOW_DECAY * level && next.every((later) => levels.at(later) >= level);
  };
  const end = Math.min(apex + LONGEST_TAIL * width, levels.time.find(hasLevelledOff) ?? Infinity);
  const holdsMore = levels.time.some((time) => time > end && time < shape.end && levels.at(time) > height / 4);
  if (end >= shape.end || holdsMore) return shape;
  const limits = withLimits(shape, shape.start, end);
  const area = areaOf(signal, limits);
  return area > 0 ? { ...shape, ...limits, area, extent: shape.extent ?? [shape.start, shape.end] } : shape;
}

/**
 * Skims each small peak off the tail of the large one that it is fused with. Its baseline is an exponential decay
 * towards the one that they share, and the large peak keeps what lies below.
 */
export function withRidersSkimmed(signal: Signal, shapes: PeakShape[]): PeakShape[] {
  const result = [...shapes];
  let parent = 0;
  shapes.forEach((shape, index) => {
    const isFused = shapes[index - 1]?.end === shape.start;
    const rider = isFused ? skimmed(signal, shape, shapes[parent], parent === index - 1) : undefined;
    if (!rider) {
      if (!isFused || shape.height > shapes[parent].height / SKIM_RATIO) parent = index;
      return;
    }
    result[index] = rider;
    if (rider.start < shape.start) {
      const shortened = withLimits(result[parent], result[parent].start, rider.start);
      result[parent] = { ...result[parent], ...shortened, area: areaOf(signal, shortened) };
    }
    const host = result[parent];
    const end = Math.min(shape.end, host.apex + LONGEST_TAIL * host.width);
    if (end <= rider.start) return;
    const above = areaOf(signal, withLimits(rider, rider.start, Math.min(end, rider.end)));
    const shared = limitsOnly(withLimits(shape, rider.start, end));
    const below = areaOf(signal, shared) - above;
    result[parent] = {
      ...host,
      area: host.area + below,
      areaUnderRiders: (host.areaUnderRiders ?? 0) + below,
      underRiders: [...(host.underRiders ?? []), { shared, rider: limitsOnly(rider) }],
    };
  });
  return result;
}

function skimmed(signal: Signal, shape: PeakShape, parent: PeakShape, isNext: boolean): PeakShape | undefined {
  if (parent.height < SKIM_RATIO * shape.height) return undefined;
  const levels = levelsBehind(signal, parent.start, { ...shape, points: parent.points, width: parent.width });
  const shared = baselineOf(shape);
  const width = Math.min(parent.width, 1.5 * shape.width);
  const earliest = isNext ? parent.apex + parent.width : shape.start;
  const start = Math.min(shape.start, Math.max(earliest, shape.apex - SKIM_FRONT * width));
  const [tie, end] = [SKIM_TIE, SKIM_REAR].map((widths) => Math.min(shape.end, shape.apex + widths * width));
  if (tie < shape.apex + width) return undefined;

  // A rider has the shape of the large peak, so its own share of the signal at the two ties is known from its height.
  let rider: PeakShape = { ...shape, height: shape.height - levels.at(shape.start) };
  let decay = 0;
  for (let round = 0; round < SKIM_ROUNDS; round++) {
    const [share, delay] = [rider.height / parent.height, rider.apex - parent.apex];
    const [front, rear] = [start, tie].map((time) => levels.at(time) - share * Math.max(0, levels.at(time - delay)));
    decay = Math.log(front / rear) / (tie - start);
    if (!(decay > 0 && decay < Infinity)) return undefined;
    const atEnd = front * Math.exp(-decay * (end - start));
    const baseline = { baselineStart: shared(start) + front, baselineEnd: shared(end) + atEnd };
    rider = measureShape(signal, { start, end, ...baseline, asymptote: Math.min(shared(start), shared(end)) });
    if (!(rider.area > 0 && rider.height > 0 && rider.width > 0)) return undefined;
  }
  const pedestal = baselineOf(rider)(rider.apex) - shared(rider.apex);
  // If the curve is much flatter than the tail that leads to it, it runs through a broad peak rather than under one.
  const before = Math.log(levels.at(start - width / 2) / levels.at(start)) / (width / 2);
  if (decay < before / 3 || rider.height < shape.height - levels.at(shape.start)) return undefined;
  return pedestal >= LEAST_PEDESTAL * rider.height ? { ...rider, extent: [start, shape.end] } : undefined;
}
