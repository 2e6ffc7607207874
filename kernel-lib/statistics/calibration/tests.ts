/** The F tests of a calibration. Each takes plain `{ x, y }`, or a fitted calibration whose weights it then uses. */
import { requireErrorRate, requireOptions } from "../arguments";
import { compareNumbers } from "../compare";
import { sum } from "../compensated";
import { fQuantile, fUpperTail } from "../distributions";
import { solveLeastSquares } from "../least-squares";
import type { Calibration, CalibrationData, FittedPoint } from "./calibration";
import { designRow, hasScatter } from "./curve";
import { fitCalibration } from "./fit";
import { groupLevels } from "./levels";

export interface FTestOptions {
  /** How often the test cries wolf. Default: 0.01, as in ISO 8466-1. */
  alpha?: number;
}

export interface FTest {
  test: string;
  f: number;
  critical: number;
  /** Of the numerator and the denominator. */
  degreesOfFreedom: [number, number];
  /** The chance of an F at least this large if nothing is amiss. */
  pValue: number;
  alpha: number;
  /** `f` exceeds `critical`. */
  significant: boolean;
  conclusion: string;
}

function fTest(
  test: string,
  f: number,
  freedom: [number, number],
  options: FTestOptions,
  [passed, failed]: string[],
): FTest {
  requireOptions(options, ["alpha"], test);
  const alpha = requireErrorRate(options.alpha ?? 0.01, "alpha");
  const critical = fQuantile(1 - alpha, ...freedom);
  const significant = compareNumbers(f, critical) > 0;
  const pValue = fUpperTail(f, ...freedom);
  return {
    test,
    f,
    critical,
    degreesOfFreedom: freedom,
    pValue,
    alpha,
    significant,
    conclusion: significant ? failed : passed,
  };
}

function fitted(source: Calibration | CalibrationData): Calibration {
  return Array.isArray((source as Calibration)?.points)
    ? (source as Calibration)
    : fitCalibration(source as CalibrationData);
}

/** The weighted sum of squares of each level's replicates about their own mean. */
export function pureErrors(points: FittedPoint[]): { x: number; squares: number; freedom: number }[] {
  const levels = groupLevels(
    points.map((point) => point.x),
    points.map((point) => point.y),
  );
  return levels.map(({ x, indices, sd }) => {
    const replicates = indices.map((index) => points[index]);
    const centre = sum(replicates.map(({ y, weight }) => weight * y)) / sum(replicates.map(({ weight }) => weight));
    const squares = sd ? sum(replicates.map(({ y, weight }) => weight * (y - centre) ** 2)) : 0;
    return { x, squares, freedom: indices.length - 1 };
  });
}

/**
 * Is the scatter the same at both ends of the range (ISO 8466-1)? The larger variance is divided by the smaller and
 * held against the one-sided F, as that standard does, so equal variances are rejected about 2 α of the time.
 */
export function varianceHomogeneityTest(source: Calibration | CalibrationData, options: FTestOptions = {}): FTest {
  const levels = pureErrors(fitted(source).points);
  if (levels.length < 2)
    throw new RangeError("The test of variance homogeneity needs two levels, but there is one only.");
  const ends = [levels[0], levels[levels.length - 1]].map(({ x, squares, freedom }) => {
    if (squares > 0) return { variance: squares / freedom, freedom };
    const cause = freedom === 0 ? "has a single injection" : "has identical replicates";
    throw new RangeError(`The test of variance homogeneity needs scatter at both ends, but x = ${x} ${cause}.`);
  });
  const [smaller, larger] = ends.sort((a, b) => a.variance - b.variance);
  return fTest("Variance homogeneity", larger.variance / smaller.variance, [larger.freedom, smaller.freedom], options, [
    "The scatter does not differ significantly between the ends of the range.",
    "The scatter differs between the ends of the range: choose a weighting that evens it out, or narrow the range.",
  ]);
}

/** Does a quadratic fit significantly better than a straight line (Mandel's test, ISO 8466-1)? */
export function mandelTest(source: Calibration | CalibrationData, options: FTestOptions = {}): FTest {
  const { points, levels } = fitted(source);
  if (levels.length < 3 || points.length < 4) {
    throw new RangeError(
      `Mandel's test needs at least 4 points on 3 levels, but there are ${points.length} on ${levels.length}.`,
    );
  }
  const quadratic = solveLeastSquares(
    points.map((point) => designRow("quadratic", point.x)),
    points.map((point) => point.y),
    points.map((point) => point.weight),
  );
  if (!hasScatter(points, quadratic.residuals)) {
    throw new RangeError("Mandel's test needs scatter, but the points lie exactly on a curve.");
  }
  // The drop in the sum of squares over the remaining variance equals the squared t of the quadratic term.
  const f = (quadratic.coefficients[2] / quadratic.standardErrors[2]) ** 2;
  return fTest("Mandel's test", f, [1, quadratic.degreesOfFreedom], options, [
    "A quadratic fits no better than a straight line.",
    "A quadratic fits significantly better than a straight line.",
  ]);
}

/**
 * Do the level means miss the curve by more than the replicates scatter? Repeated injections of one solution share
 * its error of preparation, which this test then reports as lack of fit.
 */
export function lackOfFitTest(source: Calibration | CalibrationData, options: FTestOptions = {}): FTest {
  const { points, levels, coefficients, residualSd, degreesOfFreedom } = fitted(source);
  const errorFreedom = points.length - levels.length;
  const fitFreedom = levels.length - coefficients.length;
  const errorSquares = sum(pureErrors(points).map((level) => level.squares));
  if (errorSquares === 0)
    throw new RangeError("The lack-of-fit test needs replicates that differ, but there are none.");
  if (fitFreedom < 1) {
    throw new RangeError(
      `The lack-of-fit test needs at least ${coefficients.length + 1} levels for this model, but there are ${levels.length}.`,
    );
  }
  const fitSquares = Math.max(0, residualSd ** 2 * degreesOfFreedom - errorSquares);
  const f = fitSquares / fitFreedom / (errorSquares / errorFreedom);
  return fTest("Lack of fit", f, [fitFreedom, errorFreedom], options, [
    "The level means follow the curve within the scatter of the replicates.",
    "The level means miss the curve by more than the replicates scatter.",
  ]);
}
