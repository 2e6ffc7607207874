/**
 * Limits and baselines of the peaks of a signal.
 *
 * A baseline starts as the chord across a peak's flanks and is let down until the signal just outside no longer falls
 * below it, which works on a slope as on the flat. Peaks whose chords meet are fused: they share one baseline and are
 * split by a perpendicular at each valley.
 */
import { meanOf } from "../statistics/descriptive";
import { withDipsFilled } from "./dips";
import { type Maximum, noiseProfile, scatterAround, significantMaxima } from "./maxima";
import type { PeakLimits, Signal } from "./run";
import { indexFrom, indexOfExtreme, lineThrough, smooth } from "./signal";

/** A peak has ended when the signal falls by less than this share of its height within one further width. */
const FLAT_SHARE = 0.001;
/** On a curved baseline the chord never settles; it stops this many half-height widths from the apex. */
const MOST_WIDTHS = 6;
/** A limit may stand on the peak's own tail, or its front, up to this share of its height. */
const [HIGHEST_ON_TAIL, HIGHEST_ON_FRONT] = [0.25, 0.05];
/** The baseline under a slow tail is looked for this many widths further out. */
const TAIL_IN_WIDTHS = 20;

interface Cluster {
  maxima: Maximum[];
  first: number;
  last: number;
}

/** A time and a level that the baseline passes through. */
type Anchor = [number, number];

interface Context extends Signal {
  smoothed: number[];
  /** Standard deviations of the baseline at each point, before and after smoothing. */
  noise: number[];
  ripple: number[];
  /** The typical half-height width, in points. */
  width: number;
}

/** The limits of every peak, in order. Fused peaks are those where one ends exactly as the next starts. */
export function findPeakLimits(signal: Signal, width: number, noise: number[]): PeakLimits[] {
  const withDips = smooth(signal.intensity, Math.max(0.6, width / 5));
  const smoothed = withDipsFilled(withDips, noise, width);
  const intensity = signal.intensity.map((value, point) => value + smoothed[point] - withDips[point]);
  const ripple = noiseProfile({ time: signal.time, intensity: smoothed }, 2 * width).map((sd, point) =>
    Math.min(sd, 1.5 * noise[point]),
  );
  const context: Context = { time: signal.time, intensity, smoothed, noise, ripple, width };
  const maxima = significantMaxima(signal.intensity, smoothed, noise, width);

  const clusters: Cluster[] = [];
  maxima.forEach((maximum, index) => {
    const latest = maxima[index + 1]?.point ?? smoothed.length - 1;
    const earliest = (): number => clusters.at(-1)?.maxima.at(-1)?.point ?? 0;
    const flank = Math.max(1, Math.round(Math.min(maximum.width, 2 * width) / 2));
    const [first, last] = [Math.max(earliest(), maximum.point - flank), Math.min(latest, maximum.point + flank)];
    let cluster = letDown({ maxima: [maximum], first, last }, earliest(), latest, context);
    while (clusters.length > 0 && cluster.first <= clusters.at(-1)!.last + 1) {
      const previous = clusters.pop()!;
      const fused = { maxima: [...previous.maxima, ...cluster.maxima], first: previous.first, last: cluster.last };
      cluster = letDown(fused, earliest(), latest, context);
    }
    clusters.push(cluster);
  });

  return clusters
    .flatMap((cluster) => splitAtLowValleys(cluster, context))
    .flatMap((cluster, index, all) => {
      const room = [all[index - 1]?.last ?? 0, all[index + 1]?.first ?? smoothed.length - 1];
      cluster.first = footOf(cluster, cluster.first, room[0], context);
      cluster.last = footOf(cluster, cluster.last, room[1], context);
      const isInDip = (point: number): boolean => smoothed[point] - withDips[point] > noise[point];
      while (isInDip(cluster.first) && cluster.first < cluster.maxima[0].point - 1) cluster.first++;
      while (isInDip(cluster.last) && cluster.last > cluster.maxima.at(-1)!.point + 1) cluster.last--;
      return limitsOf(cluster, room, context);
    });
}

function chordOf({ first, last }: Cluster, { time, smoothed }: Context): (time: number) => number {
  return lineThrough(time[first], smoothed[first], time[last], smoothed[last]);
}

/**
 * The downward curvature of the baseline under a cluster, per point squared, from its slopes on either side. An arch,
 * such as the top of the column bleed's rise, falls away below every chord and would be taken for an endless tail. It
 * would do so by half this curvature; the other half is a margin.
 */
function archOf({ maxima }: Cluster, earliest: number, latest: number, { smoothed, ripple, width }: Context): number {
  const [front, rear] = [maxima[0], maxima[maxima.length - 1]];
  const step = Math.round(1.5 * Math.max(width, front.width, rear.width));
  const [before, after] = [front.point - 3 * step, rear.point + 3 * step];
  if (before - 2 * step < earliest || after + 2 * step > latest) return 0;
  const riseAround = (point: number): number => smoothed[point + step] - smoothed[point - step];
  const change = riseAround(before) - riseAround(after);
  return change > 8 * ripple[front.point] ? change / (2 * step) / (after - before) : 0;
}

function letDown(start: Cluster, earliest: number, latest: number, context: Context): Cluster {
  const { time, smoothed, ripple, width } = context;
  const cluster = { ...start };
  const arch = archOf(cluster, earliest, latest, context);
  const further = (edge: number, step: 1 | -1, outer: Maximum, bound: number): number => {
    const chord = chordOf(cluster, context);
    const tolerance = Math.max(2 * ripple[edge], FLAT_SHARE * (smoothed[outer.point] - chord(time[outer.point])));
    const ownWidth = Math.max(width, Math.min(outer.width, 4 * width));
    const otherSide = smoothed[step > 0 ? cluster.first : cluster.last];
    for (let point = edge + step; step * (point - edge) <= ownWidth && step * (bound - point) >= 0; point += step) {
      if (Math.abs(point - outer.point) > MOST_WIDTHS * Math.max(width, outer.width)) break;
      // Back at the level of its other side and rising again, the peak is over, whatever the baseline does next.
      const previous = smoothed[point - step];
      if (previous <= otherSide && smoothed[point] > previous) return point - step;
      const fallOfArch = arch * (point - cluster.first) * (point - cluster.last);
      if (chord(time[point]) - smoothed[point] > tolerance + fallOfArch) return point;
    }
    return edge;
  };
  for (let length = -1; length < cluster.last - cluster.first;) {
    length = cluster.last - cluster.first;
    cluster.first = further(cluster.first, -1, cluster.maxima[0], earliest);
    cluster.last = further(cluster.last, 1, cluster.maxima.at(-1)!, latest);
  }
  return cluster;
}

/** Moves a limit on to the foot of the slope that it stopped on, if that is within half a width. */
function footOf(cluster: Cluster, edge: number, bound: number, context: Context): number {
  const { time, smoothed, width } = context;
  const chord = chordOf(cluster, context);
  const level = (point: number): number => smoothed[point] - chord(time[point]);
  const step = Math.sign(bound - edge);
  let foot = edge;
  while (foot !== bound && Math.abs(foot - edge) < width / 2 && level(foot + step) < level(foot)) foot += step;
  return foot;
}

function valleysOf({ maxima }: Cluster, { smoothed }: Context): number[] {
  return maxima.slice(1).map((next, index) => indexOfExtreme(smoothed, maxima[index].point, next.point, -1));
}

/** A shared baseline may not cut through the signal: a valley that lies below it becomes a point of the baseline. */
function splitAtLowValleys(cluster: Cluster, context: Context): Cluster[] {
  const { time, smoothed, noise } = context;
  const chord = chordOf(cluster, context);
  const valleys = valleysOf(cluster, context);
  const depths = valleys.map((point) => chord(time[point]) - smoothed[point] - noise[point]);
  const deepest = indexOfExtreme(depths);
  if (!(depths[deepest] > 0)) return [cluster];
  return [
    { maxima: cluster.maxima.slice(0, deepest + 1), first: cluster.first, last: valleys[deepest] },
    { maxima: cluster.maxima.slice(deepest + 1), first: valleys[deepest], last: cluster.last },
  ].flatMap((part) => splitAtLowValleys(part, context));
}

/**
 * A point for the baseline to pass through: the mean of the width of signal outside the limit, which averages the
 * scatter from point to point. Where that stretch is not level with the limit, the signal at the limit serves.
 */
function anchor(cluster: Cluster, edge: number, bound: number, context: Context): Anchor {
  const { time, intensity, smoothed, noise, width } = context;
  const outer = edge + Math.sign(bound - edge) * Math.min(Math.abs(bound - edge), Math.round(width));
  const [from, to] = [Math.min(edge, outer), Math.max(edge, outer) + 1];
  const [moment, level] = [meanOf(time.slice(from, to)), meanOf(intensity.slice(from, to))];
  const scatter = Math.min(noise[edge], scatterAround(intensity, outer, 2 * width));
  const isLevel = Math.abs(level - chordOf(cluster, context)(moment)) <= 2 * scatter;
  // Smoothing lifts the floor of a trough, so the lower of the two readings is the truer.
  return isLevel && to - from > 2 ? [moment, level] : [time[edge], Math.min(smoothed[edge], intensity[edge])];
}

/**
 * A limit that stands higher than the other one may lie on the peak's own slow tail or front. Then the signal further
 * out comes down again, and the baseline is lowered to it, though never below its other end. On a drift it does not.
 */
function belowTail(own: Anchor, other: Anchor, outer: Maximum, context: Context): Anchor {
  const { time, smoothed, intensity, noise, width } = context;
  const step = own[0] > other[0] ? 1 : -1;
  const size = Math.round(Math.max(width, Math.min(outer.width, 4 * width)));
  const edge = indexFrom(time, own[0]);
  const lift = own[1] - other[1];
  if (lift <= 0 || lift > (step > 0 ? HIGHEST_ON_TAIL : HIGHEST_ON_FRONT) * (smoothed[outer.point] - other[1]))
    return own;
  let lowest = own[1];
  for (let block = 0; block < TAIL_IN_WIDTHS; block++) {
    const first = edge + step * block * size - (step < 0 ? size : 0);
    if (first < 0 || first + size > time.length) break;
    lowest = Math.min(lowest, meanOf(intensity.slice(first, first + size)));
    if (step < 0 && smoothed[first] > own[1] + lift + 3 * noise[first]) break;
  }
  return own[1] - lowest > 2 * noise[outer.point] ? [own[0], Math.max(lowest, other[1])] : own;
}

function limitsOf(cluster: Cluster, [earliest, latest]: number[], context: Context): PeakLimits[] {
  const front = anchor(cluster, cluster.first, earliest, context);
  const rear = anchor(cluster, cluster.last, latest, context);
  const baseline = lineThrough(
    ...belowTail(front, rear, cluster.maxima[0], context),
    ...belowTail(rear, front, cluster.maxima.at(-1)!, context),
  );
  const edges = [
    context.time[cluster.first],
    ...valleysOf(cluster, context).map((point) => valleyTime(point, context)),
  ];
  return edges.map((start, index) => {
    const end = edges[index + 1] ?? context.time[cluster.last];
    return { start, end, baselineStart: baseline(start), baselineEnd: baseline(end) };
  });
}

/** The lowest point of the parabola through a valley's three points: a whole point's error would shift area across. */
function valleyTime(point: number, { time, smoothed }: Context): number {
  const [before, lowest, after] = smoothed.slice(point - 1, point + 2);
  const offset = (before - after) / (2 * (before - 2 * lowest + after)) || 0;
  return time[point] + Math.abs(offset) * (time[point + Math.sign(offset)] - time[point]);
}
