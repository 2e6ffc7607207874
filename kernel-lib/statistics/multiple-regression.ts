import { type Numbers, requireNumbers, requireOptions, requireSameLength } from "./arguments";
import { CompensatedSum, sum } from "./compensated";
import { type LeastSquaresResult, requireWeights, solveLeastSquares } from "./least-squares";

export interface MultipleRegressionOptions {
  /** Default: true. */
  intercept?: boolean;
  /** One for each point, proportional to 1/variance. Default: all 1. */
  weights?: Numbers;
}

export interface MultipleRegression extends LeastSquaresResult {
  /** The name of each coefficient: `intercept` if there is one, then the predictors. */
  terms: string[];
  /** Without an intercept this is the uncentred form, as in R and LINEST, and cannot be compared with the usual one. */
  rSquared: number;
}

/** The share of the weighted sum of squares that a fit explains: about the mean, or without an intercept about zero. */
export function explainedShare(y: number[], weights: number[], residuals: number[], hasIntercept: boolean): number {
  const weighted = new CompensatedSum();
  for (let index = 0; index < y.length; index++) weighted.add(weights[index] * y[index]);
  const centre = hasIntercept ? weighted.value / sum(weights) : 0;
  const total = new CompensatedSum();
  const left = new CompensatedSum();
  for (let index = 0; index < y.length; index++) {
    const deviation = y[index] - centre;
    total.add(weights[index] * (deviation * deviation));
    left.add(weights[index] * (residuals[index] * residuals[index]));
  }
  return 1 - left.value / total.value;
}

/**
 * Regression of one quantity on several named ones, as ISO 12010 regresses concentration on two area ratios.
 * @example multipleRegression({ predictors: { ratio327, ratio423 }, y: concentration }, { intercept: false })
 */
export function multipleRegression(
  data: { predictors: Record<string, Numbers>; y: Numbers },
  options: MultipleRegressionOptions = {},
): MultipleRegression {
  requireOptions(data, ["predictors", "y"], "multipleRegression");
  requireOptions(options, ["intercept", "weights"], "multipleRegression");
  const { intercept = true } = options;
  const y = requireNumbers(data.y, "y");
  const names = Object.keys(data.predictors ?? {});
  if (names.length === 0)
    throw new RangeError("Give at least one predictor, as in { predictors: { ratio: [...] }, y }.");
  const columns = names.map((name) => requireNumbers(data.predictors[name], `the predictor "${name}"`));
  columns.forEach((column, index) => requireSameLength(column, `The predictor "${names[index]}"`, y, "y"));
  if (y.every((value) => value === (intercept ? y[0] : 0))) {
    throw new RangeError(`Every y is ${y[0]}, so there is nothing for the predictors to explain.`);
  }
  const weights = options.weights == null ? y.map(() => 1) : requireWeights(options.weights, y);
  const rows = y.map((_, row) => [...(intercept ? [1] : []), ...columns.map((column) => column[row])]);
  const fit = solveLeastSquares(rows, y, weights);
  return {
    terms: intercept ? ["intercept", ...names] : names,
    ...fit,
    rSquared: explainedShare(y, weights, fit.residuals, intercept),
  };
}
