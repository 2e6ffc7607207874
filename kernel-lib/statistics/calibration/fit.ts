import { type Numbers, quoted, requireOptions } from "../arguments";
import { meanOf, percentOf } from "../descriptive";
import { type LeastSquaresResult, requireWeights, solveLeastSquares } from "../least-squares";
import { explainedShare } from "../multiple-regression";
import type {
  Calibration,
  CalibrationData,
  CalibrationLevel,
  CalibrationModel,
  FittedPoint,
  Weighting,
} from "./calibration";
import { amountAt, type Curve, designRow, slopeAt } from "./curve";
import { groupLevels, type Level, requireCalibrationData } from "./levels";
import { fitVarianceFunction } from "./variance-function";
import { pointWeights, scatterAt, WEIGHTING_WORDS, weightingNamed } from "./weights";

export interface CalibrationOptions {
  /** Default: `linear`. */
  model?: CalibrationModel | (string & {});
  /** A weighting's name (`1/x²` and `1/x^2` are `1/x2`), or one weight for each point. Default: `none`. */
  weighting?: Exclude<Weighting, "given"> | (string & {}) | Numbers;
  /** Another way to give one weight for each point, as in `leastSquares`. */
  weights?: Numbers;
}

const MODELS: Record<CalibrationModel, { words: string; levels: number }> = {
  linear: { words: "straight line", levels: 2 },
  origin: { words: "line through the origin", levels: 1 },
  quadratic: { words: "quadratic", levels: 3 },
  "response-factor": { words: "mean response factor", levels: 1 },
};

/** A change of response across the range smaller than this share of the response is rounding noise. */
const FLAT = 1e-12;

/**
 * Fits response to amount by least squares (ISO 8466-1 and -2, and their weighted forms).
 * @example fitCalibration({ x: [1, 2, 5, 10], y: [2.1, 3.9, 10.2, 19.8] }, { weighting: "1/x2" }).slope // 1.97
 */
export function fitCalibration(data: CalibrationData, options: CalibrationOptions = {}): Calibration {
  const { x, y } = requireCalibrationData(data);
  const { model, weighting, given } = readOptions(options);
  const levels = groupLevels(x, y);
  requireLevels(model, levels, x);
  const varianceFunction = weighting === "two-component" ? fitVarianceFunction(levels) : undefined;
  const weights = given ? requireWeights(given, y) : pointWeights(weighting, { x, y }, levels, varianceFunction);
  const rows = x.map((amount) => designRow(model, amount));
  const fit = solveLeastSquares(rows, y, weights);

  const hasIntercept = fit.coefficients.length > 1;
  const intercept = hasIntercept ? fit.coefficients[0] : 0;
  const slope = fit.coefficients[hasIntercept ? 1 : 0];
  const curvature = model === "quadratic" ? fit.coefficients[2] : 0;
  const curve = { intercept, slope, curvature, centre: meanOf(x) };
  const range = { min: levels[0].x, max: levels[levels.length - 1].x };
  const sensitivity = slopeAt(curve, curve.centre);
  const span = hasIntercept ? range.max - range.min : Math.max(range.max, -range.min);
  const isConstant = levels.length > 1 && y.every((response) => response === y[0]);
  if (isConstant || y.some((response) => Math.abs(sensitivity * span) <= FLAT * Math.abs(response))) {
    throw new RangeError("The slope is zero: the response does not change with the amount. Check the two columns.");
  }

  const { words } = MODELS[model];
  const calibration: Calibration = {
    model,
    weighting,
    definition: model === "response-factor" ? words : `${words}, ${WEIGHTING_WORDS[weighting]}`,
    intercept,
    slope,
    curvature,
    coefficients: fit.coefficients,
    standardErrors: fit.standardErrors,
    covariance: fit.covariance,
    residualSd: fit.residualSd,
    degreesOfFreedom: fit.degreesOfFreedom,
    rSquared: explainedShare(y, weights, fit.residuals, hasIntercept),
    centre: curve.centre,
    sensitivity,
    methodSd: 0,
    methodCv: null,
    range,
    points: x.map((amount, index) => describePoint(curve, fit, index, amount, y[index], weights[index])),
    levels: levels.map((level) => describeLevel(curve, level, weights)),
    warnings: warningsAbout(curve, range, fit),
  };
  if (varianceFunction) calibration.varianceFunction = varianceFunction;
  calibration.methodSd = Math.sqrt(scatterAt(calibration, curve.centre).variance) / Math.abs(sensitivity);
  calibration.methodCv = percentOf(calibration.methodSd, curve.centre);
  return calibration;
}

function readOptions(options: CalibrationOptions): { model: CalibrationModel; weighting: Weighting; given?: Numbers } {
  requireOptions(options, ["model", "weighting", "weights"], "fitCalibration");
  if (options.weights != null && options.weighting != null) {
    throw new RangeError('Give either "weighting" or "weights", not both.');
  }
  const model = (options.model ?? "linear") as CalibrationModel;
  if (!Object.hasOwn(MODELS, model)) {
    throw new RangeError(`The model must be one of "${Object.keys(MODELS).join('", "')}", but is ${quoted(model)}.`);
  }
  const chosen = options.weights ?? options.weighting ?? (model === "response-factor" ? "1/x2" : "none");
  const weighting = typeof chosen === "object" ? "given" : weightingNamed(chosen);
  if (model === "response-factor" && weighting !== "1/x2") {
    throw new RangeError(
      'A mean response factor is weighted 1/x² by its nature. For other weights use model "origin".',
    );
  }
  return { model, weighting, given: typeof chosen === "object" ? chosen : undefined };
}

function requireLevels(model: CalibrationModel, levels: Level[], x: number[]): void {
  const { words, levels: needed } = MODELS[model];
  if (levels.length < needed) {
    const found = levels.length === 1 ? `one level only (x = ${x[0]})` : `${levels.length} levels`;
    throw new RangeError(`A ${words} needs at least ${needed} levels, but the calibration has ${found}.`);
  }
  if (x.every((amount) => amount === 0)) throw new RangeError("Every amount is zero, so there is no slope to fit.");
  if (model === "response-factor" && levels[0].x <= 0) {
    throw new RangeError(`A zero or negative level (x = ${levels[0].x}) has no response factor. Leave the blank out.`);
  }
}

function errorOf(backCalculated: number | null, x: number): number | null {
  return backCalculated === null ? null : percentOf(backCalculated - x, x);
}

function describePoint(
  curve: Curve,
  fit: LeastSquaresResult,
  index: number,
  x: number,
  y: number,
  weight: number,
): FittedPoint {
  const residual = fit.residuals[index];
  const leverage = fit.leverage[index];
  // A point that alone fixes a coefficient has no residual to judge.
  const residualSd = leverage > 1 - 1e-10 ? 0 : fit.residualSd * Math.sqrt((1 - leverage) / weight);
  const backCalculated = amountAt(curve, y);
  return {
    x,
    y,
    weight,
    fitted: fit.fitted[index],
    residual,
    standardisedResidual: residualSd > 0 ? residual / residualSd : 0,
    leverage,
    backCalculated,
    errorPercent: errorOf(backCalculated, x),
  };
}

function describeLevel(curve: Curve, { x, indices, mean, sd }: Level, weights: number[]): CalibrationLevel {
  const backCalculated = amountAt(curve, mean);
  const weight = indices.length === 1 ? weights[indices[0]] : meanOf(indices.map((index) => weights[index]));
  return { x, count: indices.length, mean, sd, weight, backCalculated, errorPercent: errorOf(backCalculated, x) };
}

function warningsAbout(curve: Curve, range: Calibration["range"], fit: LeastSquaresResult): string[] {
  if (slopeAt(curve, range.min) * slopeAt(curve, range.max) <= 0) {
    return ["The curve turns round inside the calibrated range, so a response can mean two amounts. Narrow the range."];
  }
  const slopeError = fit.standardErrors[fit.standardErrors.length - 1];
  if (fit.coefficients.length < 3 && Math.abs(curve.slope) < 3 * slopeError) {
    return ["The slope is less than three times its standard error: the response hardly tells the amount."];
  }
  return [];
}
