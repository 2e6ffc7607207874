/** How well a peak is separated from its neighbours. */
import { checkPositive } from "./arguments";
import { baselineOf, type PeakShape } from "./peak-shape";
import type { Signal } from "./run";
import { between, indexOfExtreme, smooth } from "./signal";

export interface Separation {
  /** The valley to the worst neighbour, above the baseline, in percent of the smaller peak. 0 is baseline separation. */
  valley: number;
  /** The highest valley in percent of the taller of its two peaks. */
  valleyOfTaller: number;
  /** The highest valley in percent of this peak; absent without a neighbour that touches it. */
  valleyOfOwn?: number;
  /** From the nearest neighbour; absent if the trace has no other peak. */
  resolution?: number;
  /** The retention time of the neighbour that `valley` refers to. */
  neighbourApex?: number;
}

/** A bump below this share of a peak's height cannot change its area noticeably, and is no neighbour. */
const SMALLEST_NEIGHBOUR = 0.01;

/**
 * Chromatographic resolution from half-height widths, R = 1.18 Δt / (w₁ + w₂), which is 2 Δt over the sum of the base
 * widths for Gaussian peaks. ISO 28540 sets a limit on R without defining it.
 * @example peakResolution({ apex: 600, width: 4 }, { apex: 606, width: 4 }) // 0.885
 */
export function peakResolution(
  first: { apex: number; width: number },
  second: { apex: number; width: number },
): number {
  checkPositive(first?.width, "The first peak's width");
  checkPositive(second?.width, "The second peak's width");
  checkPositive(first.apex + second.apex, "The sum of the retention times (apex)");
  return (1.18 * Math.abs(second.apex - first.apex)) / (first.width + second.width);
}

/** @param others the other peaks of the signal that stand clear of the noise, in order */
export function measureSeparation(signal: Signal, peak: PeakShape, others: PeakShape[]): Separation {
  const counts = (other: PeakShape): boolean => other.height >= SMALLEST_NEIGHBOUR * peak.height;
  const neighbours = [
    others.findLast((other) => other.apex < peak.start && counts(other)),
    others.find((other) => other.apex > peak.end && counts(other)),
  ].filter((other) => other !== undefined);

  const separation: Separation = { valley: 0, valleyOfTaller: 0 };
  if (!(peak.height > 0 && peak.width > 0)) return separation;
  const own = unskimmed(peak);
  for (const other of neighbours) {
    separation.resolution = Math.min(separation.resolution ?? Infinity, peakResolution(peak, other));
    const [earlier, later] = other.apex < peak.apex ? [other, peak] : [peak, other];
    const touches = (later.extent?.[0] ?? later.start) - (earlier.extent?.[1] ?? earlier.end) < peak.width / 4;
    if (!touches) continue;
    const floor = Math.max(0, valleyHeight(signal, earlier.apex, later.apex, own));
    const heights = [own.height, unskimmed(other).height];
    const percentOf = (height: number): number => Math.min(100, (100 * floor) / height);
    const valley = percentOf(Math.min(...heights));
    if (valley > separation.valley) Object.assign(separation, { valley, neighbourApex: other.apex });
    separation.valleyOfTaller = Math.max(separation.valleyOfTaller, percentOf(Math.max(...heights)));
    separation.valleyOfOwn = Math.max(separation.valleyOfOwn ?? 0, percentOf(own.height));
  }
  return separation;
}

/** The standards measure a valley and its peaks from the baseline that they share, however the area is split. */
function unskimmed(peak: PeakShape): PeakShape {
  const { asymptote, apex, height } = peak;
  if (asymptote === undefined) return peak;
  const pedestal = baselineOf(peak)(apex) - asymptote;
  return { ...peak, baselineStart: asymptote, baselineEnd: asymptote, height: height + pedestal };
}

function valleyHeight(signal: Signal, from: number, to: number, peak: PeakShape): number {
  const { time, intensity } = between(signal, from, to);
  if (time.length === 0) return peak.height;
  const baseline = baselineOf(peak);
  const net = intensity.map((value, point) => value - baseline(time[point]));
  // Only densely sampled peaks are smoothed: there the lowest single point would be a trough of the noise.
  const level = peak.points > 30 ? smooth(net, peak.points / 80) : net;
  return level[indexOfExtreme(level, 0, level.length - 1, -1)];
}
