/** What can be measured of one peak once its limits and baseline are fixed. */
import { meanOf } from "../statistics/descriptive";
import type { PeakLimits, Signal } from "./run";
import { between, indexOfExtreme, lineThrough, smooth, sumOf, valueAt } from "./signal";

export interface PeakShape extends PeakLimits {
  /** Retention time in seconds. */
  apex: number;
  /** Intensity × seconds above the baseline, by trapezoids on the unsmoothed signal. */
  area: number;
  /** Above the baseline, from a parabola fitted to the top, so that neither noise nor sampling decides it. */
  height: number;
  /** Width at half height in seconds. Where a neighbour overlaps one side, twice the other. */
  width: number;
  /** Data points within one half-height width of the apex, the stretch that holds 98 % of a Gaussian peak. */
  points: number;
  /** Where it leaves the baseline and has returned to it, if its area is taken between narrower limits. */
  extent?: [number, number];
  /** The part of `area` that lies behind `end`, under the peaks that were skimmed off its tail. */
  areaUnderRiders?: number;
  /** Where that part lies: above `shared`, and below the baseline of `rider` or, behind that, the signal. */
  underRiders?: { shared: PeakLimits; rider: PeakLimits }[];
}

export function baselineOf(limits: PeakLimits): (time: number) => number {
  const { start, end, baselineStart, baselineEnd, asymptote = Infinity } = limits;
  if (!(Math.min(baselineStart, baselineEnd) > asymptote)) return lineThrough(start, baselineStart, end, baselineEnd);
  const logarithm = lineThrough(start, Math.log(baselineStart - asymptote), end, Math.log(baselineEnd - asymptote));
  return (time) => asymptote + Math.exp(logarithm(time));
}

/** The signal above the baseline, with a point added at each limit. */
export function netSignal(signal: Signal, limits: PeakLimits): Signal {
  const inside = between(signal, limits.start, limits.end).time.filter((at) => at > limits.start && at < limits.end);
  const time = [limits.start, ...inside, limits.end];
  const baseline = baselineOf(limits);
  return { time, intensity: time.map((moment) => valueAt(signal, moment) - baseline(moment)) };
}

/** The outlines of what a peak keeps from under its riders: along the top, and back along the baseline. */
export function outlinesUnderRiders(signal: Signal, { underRiders = [] }: PeakShape): Signal[] {
  return underRiders.map(({ shared, rider }) => {
    const { time } = netSignal(signal, shared);
    const top = time.map((moment) => (moment <= rider.end ? baselineOf(rider)(moment) : valueAt(signal, moment)));
    return { time: [...time, shared.end, shared.start], intensity: [...top, shared.baselineEnd, shared.baselineStart] };
  });
}

/** The area of each trapezoid. */
export function slicesOf({ time, intensity }: Signal): number[] {
  return time.slice(1).map((end, point) => ((end - time[point]) * (intensity[point] + intensity[point + 1])) / 2);
}

/** @param near where to look for the apex, if the top of the signal between the limits may belong to another peak */
export function measureShape(signal: Signal, limits: PeakLimits, near?: { apex: number; width: number }): PeakShape {
  const { start, end, baselineStart, baselineEnd, asymptote } = limits;
  const net = netSignal(signal, limits);
  const smoothed = { time: net.time, intensity: smooth(net.intensity, Math.max(0.5, net.time.length / 40)) };
  const around = near ? between(smoothed, near.apex - near.width / 2, near.apex + near.width / 2) : smoothed;
  const searched = around.time.length > 0 ? around : smoothed;
  const top = indexOfExtreme(searched.intensity);
  const rough = { apex: searched.time[top], height: searched.intensity[top] };

  const { apex, height } = fitTop(net, rough.apex, 0.3 * widthAtHalf(smoothed, rough)) ?? rough;
  const width = widthAtHalf(net.time.length > 60 ? smoothed : net, { apex, height });
  const points = between(signal, apex - width, apex + width).time.length;
  const baseline = { baselineStart, baselineEnd, ...(asymptote !== undefined && { asymptote }) };
  return { start, end, ...baseline, apex, area: sumOf(slicesOf(net)), height, width, points };
}

function widthAtHalf(net: Signal, { apex, height }: { apex: number; height: number }): number {
  const { time, intensity } = net;
  const reach = (step: 1 | -1): number | undefined => {
    let [moment, value] = [apex, height];
    for (let point = step > 0 ? 0 : time.length - 1; point in time; point += step) {
      if (step * (time[point] - apex) <= 0) continue;
      if (intensity[point] <= height / 2) {
        return Math.abs(lineThrough(value, moment, intensity[point], time[point])(height / 2) - apex);
      }
      [moment, value] = [time[point], intensity[point]];
    }
    return undefined;
  };
  const whole = time[time.length - 1] - time[0];
  if (!(height > 0)) return whole / 2;
  // A neighbour that keeps the valley above a fifth of the height also widens that side.
  const [frontIsFree, rearIsFree] = [intensity[0], intensity[intensity.length - 1]].map((edge) => edge < height / 5);
  const front = frontIsFree || !rearIsFree ? reach(-1) : undefined;
  const rear = rearIsFree || !frontIsFree ? reach(1) : undefined;
  return (front ?? rear ?? whole / 2) + (rear ?? front ?? whole / 2);
}

/** The vertex of the least-squares parabola through the top, or `undefined` if the top is no arch. */
function fitTop(net: Signal, centre: number, reach: number): { apex: number; height: number } | undefined {
  let top = between(net, centre - reach, centre + reach);
  if (top.time.length < 3) {
    const point = net.time.indexOf(centre);
    if (point < 1 || point > net.time.length - 2) return undefined;
    top = between(net, net.time[point - 1], net.time[point + 1]);
  }
  // Orthogonal polynomials, so that each coefficient is one quotient.
  const middle = meanOf(top.time);
  const linear = top.time.map((moment) => moment - middle);
  const dot = (a: number[], b: number[]): number => sumOf(a.map((value, point) => value * b[point]));
  const squares = linear.map((offset) => offset ** 2);
  const [meanSquare, skew] = [meanOf(squares), dot(squares, linear) / dot(linear, linear)];
  const quadratic = (offset: number): number => offset ** 2 - skew * offset - meanSquare;
  const bends = linear.map(quadratic);
  const slope = dot(top.intensity, linear) / dot(linear, linear);
  const curvature = dot(top.intensity, bends) / dot(bends, bends);

  const vertex = skew / 2 - slope / (2 * curvature);
  if (!(curvature < 0 && vertex >= linear[0] && vertex <= linear[linear.length - 1])) return undefined;
  return { apex: middle + vertex, height: meanOf(top.intensity) + slope * vertex + curvature * quadratic(vertex) };
}
