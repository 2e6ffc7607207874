/** One compound's calibration: its points, the model through them, and reading it backwards. */
import { withoutNoise } from "../../statistics/compare";
import { amountAt } from "../../statistics/calibration/curve";
import { fitCalibration } from "../../statistics/calibration/fit";
import { weightingNamed } from "../../statistics/calibration/weights";
import { meanOf, relativeStandardDeviation } from "../../statistics/descriptive";
import { type Analysis } from "../analysis";
import type { CalibrationPoint, CompoundCalibration } from "../evaluation";
import { deviation } from "../rule";
import { sameSignalIn, type Signal } from "../signal";
import { amountIn } from "./amounts";

/** In place of a reference: the compound is measured by its own response alone. */
export const EXTERNAL = "external";

export const MODELS = ["auto", "response-factor", "linear", "origin", "quadratic"] as const;
export const WEIGHTINGS = ["none", "1/x", "1/x2", "1/y", "1/y2", "1/s2", "two-component"] as const;

/** A weighting in its usual spelling. One that is unknown stays as typed, to be refused with the choices. */
export function spellWeighting<Typed>(typed: Typed): string | Typed {
  try {
    return weightingNamed(typed);
  } catch {
    return typed;
  }
}

/**
 * A compound against its reference in one calibration or check injection, on the ions of the given signals.
 * @returns `undefined` unless both have their peaks
 */
export function calibrationPoint(
  analysis: Analysis,
  like: Signal,
  referenceLike: Signal | undefined,
  unit: string,
): CalibrationPoint | undefined {
  const signal = sameSignalIn(analysis, like);
  const reference = referenceLike && sameSignalIn(analysis, referenceLike);
  if (!signal || (referenceLike && !reference)) return undefined;
  const own = analysis.amounts.get(like.compound)!;
  const amount = amountIn(analysis, like.compound, unit);
  const amountRatio = reference ? own.amount / amountIn(analysis, reference.compound, own.unit) : amount;
  const responseRatio = signal.value / (reference?.value ?? 1);
  const { injection, solution } = analysis;
  return { injection, solution, amount, amountRatio, responseRatio, responseFactor: responseRatio / amountRatio };
}

export function levelsOf({ points }: Pick<CompoundCalibration, "points">): number {
  return new Set(points.map(({ amountRatio }) => withoutNoise(amountRatio))).size;
}

/** The lowest and the highest level, each as its ratio to the reference. */
export function spanOf({ points }: CompoundCalibration): [number, number] {
  let [lowest, highest] = [Infinity, 0];
  for (const { amountRatio } of points)
    [lowest, highest] = [Math.min(lowest, amountRatio), Math.max(highest, amountRatio)];
  return [lowest, highest];
}

/** The compound's amount over the reference's, from the ratio of their responses; `null` beyond a parabola's vertex. */
export function amountRatioAt(calibration: CompoundCalibration, responseRatio: number): number | null {
  const { line, responseFactor } = calibration;
  if (!line) return responseRatio / responseFactor;
  return amountAt({ curvature: 0, ...line, centre: spanOf(calibration)[0] }, responseRatio);
}

/** The response factor that a detection limit goes by: the mean or, where a curve is used, that of the lowest level. */
export function factorNearZero(calibration: CompoundCalibration): number {
  const { line, points, responseFactor } = calibration;
  if (!line) return responseFactor;
  const [lowest] = spanOf(calibration);
  return meanOf(points.filter(({ amountRatio }) => amountRatio === lowest).map((point) => point.responseFactor));
}

export function meanFactor(points: readonly CalibrationPoint[]): Pick<CompoundCalibration, "responseFactor" | "rsd"> {
  const factors = points.map((point) => point.responseFactor);
  return { responseFactor: meanOf(factors), rsd: factors.length > 1 ? relativeStandardDeviation(factors) : null };
}

/** @throws RangeError where the points do not bear the model */
export function fitCurve(
  points: readonly CalibrationPoint[],
  model: string,
  weighting: string,
): CompoundCalibration["line"] {
  const data = { x: points.map((point) => point.amountRatio), y: points.map((point) => point.responseRatio) };
  const { slope, intercept, curvature, range } = fitCalibration(data, { model, weighting });
  if ([range.min, range.max].every((x) => slope + 2 * curvature * x > 0)) {
    return { slope, intercept, ...(model === "quadratic" && { curvature }) };
  }
  throw new RangeError("Its response does not rise with its amount over the whole range.");
}

/** How far the amount read off a calibration is from a point's own, in percent. */
export function readBack(calibration: CompoundCalibration, point: CalibrationPoint): number | null {
  const found = amountRatioAt(calibration, point.responseRatio);
  return found === null ? null : deviation(found, point.amountRatio);
}
