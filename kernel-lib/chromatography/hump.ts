/** Unresolved humps, such as those of the short-chain chlorinated paraffins (ISO 12010, 8.4 and 8.5.3). */
import { meanOf } from "../statistics/descriptive";
import type { Peak } from "../quantification/batch";
import { checkRange, checkSignal } from "./arguments";
import type { TracePeak } from "./detect-peaks";
import { noiseBeside } from "./noise";
import { netSignal, slicesOf } from "./peak-shape";
import { labelOf, type PeakLimits, type Signal } from "./run";
import { between, correlation, lineThrough, medianOf, smooth, sumOf, valueAt } from "./signal";

export interface Hump extends TracePeak {
  /** The middle 90 % of the area lies between these times. `apex` is the time that halves the area. */
  bulk: [number, number];
}

/** The baseline's level is read from this share of the range's length, just outside each end. */
const ANCHOR_SHARE = 0.08;
/** A hump has no ten widths of baseline in front of it. Its noise window is this share of its range. */
const NOISE_SHARE = 0.5;
const SLICES = 30;

/**
 * Integrates all of the signal within a range, in seconds, above one straight baseline. The baseline passes through
 * the signal's median just outside each end, unless its levels are given. Valleys within the hump are ignored.
 * @example integrateHump(extractTrace(run, 327), { start: 240, end: 300 })
 */
export function integrateHump(trace: Signal, range: Partial<PeakLimits>): Hump {
  checkSignal(trace);
  const { start = NaN, end = NaN } = range ?? {};
  checkRange(trace, start, end);
  const margin = ANCHOR_SHARE * (end - start);
  const anchor = (edge: number, outward: number): [number, number] => {
    const outside = between(trace, Math.min(edge, edge + outward), Math.max(edge, edge + outward));
    const points = outside.time.length >= 3 ? outside : between(trace, edge - margin / 4, edge + margin / 4);
    return points.time.length > 0 ? [meanOf(points.time), medianOf(points.intensity)] : [edge, valueAt(trace, edge)];
  };
  const baseline = lineThrough(...anchor(start, -margin), ...anchor(end, margin));
  const { baselineStart = baseline(start), baselineEnd = baseline(end) } = range;
  const limits = { start, end, baselineStart, baselineEnd };

  const net = netSignal(trace, limits);
  const area = sumOf(slicesOf(net));
  const envelope = smooth(net.intensity, Math.max(0.5, net.time.length / 60));
  const height = envelope.reduce((tallest, value) => Math.max(tallest, value), 0);
  const aboveHalf = net.time.filter((_, point) => envelope[point] >= height / 2);
  const timeAt = (share: number): number => timeOfArea(net, share * area);
  const noise = noiseBeside(trace, { start, end, width: (NOISE_SHARE * (end - start)) / 10 }, []);
  return {
    ...limits,
    apex: timeAt(0.5),
    bulk: [timeAt(0.05), timeAt(0.95)],
    area,
    height,
    width: aboveHalf[aboveHalf.length - 1] - aboveHalf[0] || 0,
    points: between(trace, start, end).time.length,
    valley: 0,
    valleyOfTaller: 0,
    ...(noise && { noise, sn: height / noise.peakToPeak }),
    ...labelOf(trace),
  };
}

function runningArea(net: Signal): Signal {
  let sum = 0;
  return { time: net.time, intensity: [0, ...slicesOf(net).map((slice) => (sum += slice))] };
}

function timeOfArea(net: Signal, area: number): number {
  const { time, intensity } = runningArea(net);
  const after = intensity.findIndex((sum) => sum >= area);
  return after < 1 ? time[0] : lineThrough(intensity[after - 1], time[after - 1], intensity[after], time[after])(area);
}

/** A hump's area in equal slices of a range: its shape without the fine structure. */
export function humpProfile(trace: Signal, hump: PeakLimits, from: number, to: number): number[] {
  const running = runningArea(netSignal(trace, hump));
  const areaUpTo = (slice: number): number => valueAt(running, from + ((to - from) * slice) / SLICES);
  return Array.from({ length: SLICES }, (_, slice) => areaUpTo(slice + 1) - areaUpTo(slice));
}

/**
 * How like the standards' humps a hump is, from 0 to 1: its correlation with the best-fitting standard, or blend of two.
 * ISO 12010 asks only that the shapes resemble each other; this measure is ours.
 */
export function humpLikeness(profile: number[], standards: number[][]): number {
  const single = standards.map((standard) => correlation(profile, standard).r);
  let best = Math.max(0, ...single);
  single.forEach((first, index) => {
    single.slice(0, index).forEach((second, other) => {
      const mutual = correlation(standards[index], standards[other]).r;
      const isBlend = first > mutual * second && second > mutual * first && mutual < 0.999;
      const explained = (first ** 2 + second ** 2 - 2 * first * second * mutual) / (1 - mutual ** 2);
      if (isBlend) best = Math.max(best, Math.sqrt(explained));
    });
  });
  return Math.min(1, best);
}

export interface HumpRow {
  row: Peak;
  profile: number[];
  isStandard: boolean;
}

/** The details that compare one hump with the calibration standards' humps of the same ion, itself left out. */
export function compareWithStandards(hump: HumpRow, all: HumpRow[]): Record<string, number> {
  const isAlike = ({ row }: HumpRow): boolean => row.compound === hump.row.compound && row.mz === hump.row.mz;
  const standards = all.filter((other) => other.isStandard && isAlike(other) && (other.row.sn ?? Infinity) >= 3);
  const others = standards.filter((other) => other !== hump).map((other) => other.profile);
  return others.length > 0 ? { "hump likeness": humpLikeness(hump.profile, others) } : {};
}
