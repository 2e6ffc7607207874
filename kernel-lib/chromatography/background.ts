/**
 * A hump of unresolved matrix has a maximum of its own, and so would share a baseline with the peaks on it. A
 * perpendicular would then give each of them the whole slice of the hump below.
 */
import { meanOf } from "../statistics/descriptive";
import { baselineOf, measureShape, type PeakShape } from "./peak-shape";
import type { Signal } from "./run";
import { between, correlation, spanOf, valueAt, withoutDrift } from "./signal";

/** In half-height widths: from the apex to the peak's front and rear, and the length of the flank beyond each. */
const [FRONT, REAR, FLANK] = [1.5, 3, 2];
/** A background matters from this share of the height on. */
const LEAST_SHARE = 0.03;
/** Its flanks leave a straight line by no more than this share of its level, or this of the peak's height. */
const [MOST_BEND, HARMLESS_BEND] = [0.1, 0.02];
/** From this many times the noise on, an arch can be told from a sag. */
const CLEAR_LEVEL = 5;
const ROUNDS = 3;
const FEWEST_POINTS = 4;

/**
 * Lifts a peak's baseline to the background that it stands on: signal that runs on, straight, on both sides. A front
 * or a neighbour would bend, or die away.
 * @param usualWidth in seconds, since the background also widens the peak as it was measured
 * @param noise peak to peak
 */
export function onBackground(signal: Signal, shape: PeakShape, usualWidth: number, noise: number): PeakShape {
  const { apex, height } = shape;
  const shared = baselineOf(shape);
  const levelAt = (time: number): number => valueAt(signal, time) - shared(time);
  let lifted = { ...shape, width: Math.min(shape.width, usualWidth) };
  let flanks: Signal[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { width } = lifted;
    const [start, end] = [apex - FRONT * width, apex + REAR * width];
    flanks = [between(signal, start - FLANK * width, start), between(signal, end, end + FLANK * width)];
    if (flanks.some(({ time }) => time.length < FEWEST_POINTS)) return shape;
    if (levelAt(start) < Math.max(LEAST_SHARE * height, noise)) return shape;
    lifted = measureShape(signal, { start, end, ...levelsBetween(flanks, start, end) });
    if (!(lifted.area > 0 && lifted.height > 0 && lifted.width > 0)) return shape;
  }
  const level = levelAt(lifted.start);
  // The peak's own front would sag and die away.
  const [far, middle] = [FLANK, FLANK / 2].map((widths) => levelAt(lifted.start - widths * lifted.width));
  const runsOn = far > level / 2 || (level > CLEAR_LEVEL * noise && middle > (far + level) / 2 - noise / 4);
  const mostBend = Math.max(MOST_BEND * level, HARMLESS_BEND * lifted.height, 1.5 * noise);
  const isStraight = flanks.every((flank) => spanOf(withoutDrift(flank)) < mostBend);
  if (!runsOn || !isStraight || Math.abs(lifted.apex - apex) > lifted.width / 2) return shape;
  const limits = { start: Math.max(shape.start, lifted.start), end: Math.min(shape.end, lifted.end) };
  const baseline = baselineOf(lifted);
  const kept = measureShape(signal, {
    ...limits,
    baselineStart: baseline(limits.start),
    baselineEnd: baseline(limits.end),
  });
  return kept.area > 0 ? { ...kept, extent: shape.extent ?? [shape.start, shape.end] } : shape;
}

/** A straight baseline with the same area below it as the parabola that joins two flanks. */
function levelsBetween(flanks: Signal[], start: number, end: number): { baselineStart: number; baselineEnd: number } {
  const [front, rear] = flanks.map(({ time, intensity }) => {
    const [middle, level, { slope }] = [meanOf(time), meanOf(intensity), correlation(time, intensity)];
    return { middle, slope, at: (moment: number): number => level + slope * (moment - middle) };
  });
  const arch = (front.slope - rear.slope) / (rear.middle - front.middle);
  const lift = (arch * (end - start) ** 2) / 12;
  return { baselineStart: front.at(start) + lift, baselineEnd: rear.at(end) + lift };
}
