/** The concentrations over which single results can be expected to lie within limits of the truth. */
import type { Range } from "../quantification/evaluation";
import { isWithin } from "../quantification/range";
import type { AccuracyProfile, SpikeLevel, ToleranceInterval } from "./study";

type Point = ToleranceInterval & { nominal: number };

/** Recoveries in percent, where the laboratory names none. */
export const USUAL_PROFILE_LIMITS: Range = { min: 70, max: 130 };

/** An end of the interval between two levels. It runs straight in concentration, and so is curved in percent. */
export function endBetween(low: Point, high: Point, end: keyof ToleranceInterval, nominal: number): number {
  const share = (nominal - low.nominal) / (high.nominal - low.nominal);
  return ((1 - share) * low[end] * low.nominal + share * high[end] * high.nominal) / nominal;
}

export function pointOf(level: SpikeLevel | undefined): Point | undefined {
  return level?.tolerance ? { nominal: level.nominal, ...level.tolerance } : undefined;
}

/** Where, on the way from a level inside the limits to its neighbour, the first end leaves them. */
function crossing(inside: Point, outside: Point | undefined, limits: Range): number {
  if (!outside) return inside.nominal;
  const shares = [["lower", limits.min] as const, ["upper", limits.max] as const].map(([end, limit]) => {
    if (limit === undefined) return 1;
    const margin = (point: Point): number => (end === "lower" ? 1 : -1) * (point[end] - limit) * point.nominal;
    return margin(outside) < 0 ? Math.max(0, margin(inside) / (margin(inside) - margin(outside))) : 1;
  });
  return inside.nominal + Math.min(...shares) * (outside.nominal - inside.nominal);
}

/** The range is the widest run of neighbouring levels inside the limits, extended to where the profile crosses them. */
export function accuracyProfile(levels: SpikeLevel[], beta: number, limits: Range): AccuracyProfile {
  const points = levels.map(pointOf);
  const isInside = (point: Point | undefined): point is Point =>
    point !== undefined && isWithin(point.lower, limits) && isWithin(point.upper, limits);
  let range: AccuracyProfile["range"] = null;
  let min = 0;
  for (const [index, point] of points.entries()) {
    if (!isInside(point)) continue;
    if (!isInside(points[index - 1])) min = crossing(point, points[index - 1], limits);
    if (isInside(points[index + 1])) continue;
    const max = crossing(point, points[index + 1], limits);
    if (!range || max / min > range.max / range.min) range = { min, max };
  }
  return { beta, limits, range };
}
