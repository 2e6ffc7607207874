/** Reading a fitted curve, forwards and backwards. */
import { quoted } from "../arguments";
import { compareNumbers } from "../compare";
import { dot } from "../least-squares";
import type { Calibration, CalibrationModel, FittedPoint } from "./calibration";

export type Curve = Pick<Calibration, "intercept" | "slope" | "curvature" | "centre">;

export function requireCalibration(calibration: Calibration): void {
  if (Array.isArray(calibration?.levels) && Array.isArray(calibration.covariance)) return;
  throw new RangeError(`Expected the result of fitCalibration({ x, y }), but got ${quoted(calibration)}.`);
}

export function designRow(model: CalibrationModel, x: number): number[] {
  if (model === "linear") return [1, x];
  return model === "quadratic" ? [1, x, x * x] : [x];
}

export function responseAt({ intercept, slope, curvature }: Curve, x: number): number {
  return intercept + x * (slope + x * curvature);
}

export function slopeAt({ slope, curvature }: Curve, x: number): number {
  return slope + 2 * curvature * x;
}

/** The amount that gives a response, on the branch of a parabola that holds the centre; `null` beyond its vertex. */
export function amountAt(curve: Curve, response: number): number | null {
  const { intercept, slope, curvature, centre } = curve;
  const net = response - intercept;
  if (curvature === 0) return net / slope;
  const discriminant = slope ** 2 + 4 * curvature * net;
  if (discriminant <= 0) return null;
  const slopeAtRoot = Math.sign(slopeAt(curve, centre)) * Math.sqrt(discriminant);
  // Of the two forms of the root, take the one that subtracts no nearly equal numbers.
  return slope * slopeAtRoot > 0 ? (2 * net) / (slope + slopeAtRoot) : (slopeAtRoot - slope) / (2 * curvature);
}

/** The variance of the fitted curve itself at an amount. */
export function curveVariance({ model, covariance }: Calibration, x: number): number {
  const row = designRow(model, x);
  let variance = 0;
  for (let index = 0; index < row.length; index++) variance += row[index] * dot(covariance[index], row);
  return Math.max(0, variance);
}

/** Whether residuals are more than the rounding noise of points that lie exactly on their curve. */
export function hasScatter(points: FittedPoint[], residuals?: number[]): boolean {
  let largestResponse = 0;
  let largestResidual = 0;
  for (let index = 0; index < points.length; index++) {
    largestResponse = Math.max(largestResponse, Math.abs(points[index].y));
    largestResidual = Math.max(largestResidual, Math.abs(residuals ? residuals[index] : points[index].residual));
  }
  return largestResidual > 1e-13 * largestResponse;
}

/** The signed error, in percent, of the level that reads back worst; `null` if one cannot be read back at all. */
export function worstError({ levels }: Calibration): number | null {
  const errors = levels.filter((level) => level.x !== 0).map((level) => level.errorPercent);
  if (errors.includes(null)) return null;
  return (errors as number[]).reduce((worst, error) => (Math.abs(error) > Math.abs(worst) ? error : worst), 0);
}

/** The amounts of the levels whose mean does not read back within the tolerance. */
export function levelsBeyond({ levels }: Calibration, tolerancePercent: number): number[] {
  return levels
    .filter(
      ({ x, errorPercent }) => x !== 0 && compareNumbers(Math.abs(errorPercent ?? Infinity), tolerancePercent) > 0,
    )
    .map(({ x }) => x);
}
