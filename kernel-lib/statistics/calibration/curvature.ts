import { compareNumbers } from "../compare";
import { tQuantile } from "../distributions";
import type { Calibration } from "./calibration";
import { hasScatter } from "./curve";

/** That of Mandel's test in ISO 8466-1. */
const ALPHA = 0.01;

export const CURVATURE_WARNING =
  'The standards show curvature (Mandel\'s test at 1 %), so what is read from a straight line is biased, and its misfit counts as scatter. Use model "quadratic", or narrow the range.';

/**
 * Mandel's test without a second fit, since every limit and prediction asks for it. It takes the part of x² that no
 * straight line can follow, and sees how much of the residuals that explains.
 */
function isCurved({ model, points, levels }: Calibration): boolean {
  if (model === "quadratic" || levels.length < 3 || points.length < 4 || !hasScatter(points)) return false;
  let total = 0;
  let centre = 0;
  for (let index = 0; index < points.length; index++) {
    total += points[index].weight;
    centre += points[index].weight * points[index].x;
  }
  centre /= total;

  // Weighted sums of the powers of u, the distance from the centre, and of the residual e.
  let u2 = 0;
  let u3 = 0;
  let u4 = 0;
  let e = 0;
  let eu = 0;
  let eu2 = 0;
  let e2 = 0;
  for (let index = 0; index < points.length; index++) {
    const { x, weight, residual } = points[index];
    const u = x - centre;
    u2 += weight * u * u;
    u3 += weight * u * u * u;
    u4 += weight * u * u * u * u;
    e += weight * residual;
    eu += weight * residual * u;
    eu2 += weight * residual * u * u;
    e2 += weight * residual * residual;
  }
  const explained = (eu2 - (u2 / total) * e - (u3 / u2) * eu) ** 2 / (u4 - (u2 / total) * u2 - (u3 / u2) * u3);
  const left = e2 - (e / total) * e - (eu / u2) * eu - explained;
  // A line through the origin may miss points that lie exactly on another straight line.
  if (!(explained > 1e-13 * e2)) return false;
  const freedom = points.length - 3;
  return compareNumbers(explained * freedom, tQuantile(1 - ALPHA / 2, freedom) ** 2 * left) > 0;
}

/** What casts doubt on every amount and limit that is read from a calibration. */
export function readingWarnings(calibration: Calibration): string[] {
  return isCurved(calibration) ? [...calibration.warnings, CURVATURE_WARNING] : calibration.warnings.slice();
}
