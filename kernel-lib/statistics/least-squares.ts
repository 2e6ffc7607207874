import { type Matrix, QrDecomposition, WrapperMatrix1D } from "ml-matrix";
import { type Numbers, quoted, requireNumbers, requireOptions, requireSameLength } from "./arguments";
import { CompensatedSum, sum } from "./compensated";

export interface LeastSquaresOptions {
  /** One for each row, proportional to 1/variance. Default: all 1. */
  weights?: Numbers;
}

export interface LeastSquaresResult {
  /** One for each column of the design. */
  coefficients: number[];
  standardErrors: number[];
  covariance: number[][];
  /** √(Σ w e² / degrees of freedom): the standard deviation of a response whose weight is 1. */
  residualSd: number;
  degreesOfFreedom: number;
  /** In the order of the rows, as are `residuals` and `leverage`. */
  fitted: number[];
  /** Observed minus fitted, not weighted. */
  residuals: number[];
  /** How far each row pulls the fit towards itself, from 0 to 1. */
  leverage: number[];
}

/** A column with less than this share of its length outside the span of the columns before it is collinear. */
const COLLINEAR = 1e-11;

/** A matrix in one array that the decomposition may overwrite. Copying it would cost more than a small fit does. */
class WorkingMatrix extends WrapperMatrix1D {
  override clone(): this {
    return this;
  }
}

/**
 * Linear least squares by QR decomposition. For an intercept, give a column of ones.
 * @example leastSquares([[1, 0], [1, 1], [1, 2]], [1, 3, 5]).coefficients // [1, 2]
 */
export function leastSquares(
  designRows: readonly Numbers[],
  y: Numbers,
  options: LeastSquaresOptions = {},
): LeastSquaresResult {
  requireOptions(options, ["weights"], "leastSquares");
  if (!Array.isArray(designRows) || designRows.length === 0) {
    const found = Array.isArray(designRows) ? "empty" : quoted(designRows);
    throw new RangeError(`The design must be a list of rows such as [[1, 0.5], [1, 1.0]], but is ${found}.`);
  }
  const rows = designRows.map((row, index) => requireNumbers(row, `row ${index + 1} of the design`));
  rows.forEach((row, index) => requireSameLength(row, `Row ${index + 1} of the design`, rows[0], "row 1"));
  const responses = requireNumbers(y, "y");
  requireSameLength(responses, "y", rows, "each column of the design");
  const weights = options.weights == null ? rows.map(() => 1) : requireWeights(options.weights, responses);
  return solveLeastSquares(rows, responses, weights);
}

export function requireWeights(given: unknown, y: number[]): number[] {
  const weights = requireNumbers(given, "the weights");
  requireSameLength(weights, "The list of weights", y, "y");
  const bad = weights.findIndex((weight) => weight <= 0);
  if (bad < 0) return weights;
  throw new RangeError(
    `Weight ${bad + 1} is ${weights[bad]}. Weights must be above zero; leave out an unwanted point.`,
  );
}

/** {@link leastSquares} for arguments that are already checked. */
export function solveLeastSquares(rows: number[][], y: number[], weights: number[]): LeastSquaresResult {
  const columns = rows[0].length;
  const degreesOfFreedom = rows.length - columns;
  if (degreesOfFreedom < 1) {
    throw new RangeError(
      `Too few points: ${columns} coefficients and their scatter need at least ${columns + 1}, but there are ${rows.length}.`,
    );
  }
  const order = canonicalOrder(rows, y, weights);
  // With the responses as one more column, the triangular factor holds their rotation too.
  const entries: number[] = [];
  for (const row of order) {
    const scale = Math.sqrt(weights[row]);
    for (let column = 0; column < columns; column++) entries.push(scale * rows[row][column]);
    entries.push(scale * y[row]);
  }
  const triangle = new QrDecomposition(new WorkingMatrix(entries, { rows: rows.length })).upperTriangularMatrix;
  const inverse = invertTriangle(triangle, columns);
  const rotatedResponses = triangle.getColumn(columns);
  const coefficients = inverse.map((row) => dot(row, rotatedResponses));

  // One step of refinement in doubled precision wins back the digits that an ill-conditioned design costs.
  const gradient = coefficients.map(() => new CompensatedSum());
  for (const row of order) {
    const weightedResidual = weights[row] * residualOf(rows[row], y[row], coefficients);
    for (let column = 0; column < columns; column++) gradient[column].addProduct(rows[row][column], weightedResidual);
  }
  const rotatedGradient = timesTriangle(
    gradient.map((total) => total.value),
    inverse,
  );
  for (let column = 0; column < columns; column++) coefficients[column] += dot(inverse[column], rotatedGradient);

  const residuals = rows.map((row, index) => residualOf(row, y[index], coefficients));
  const variance = sum(order.map((row) => weights[row] * residuals[row] ** 2)) / degreesOfFreedom;
  const covariance = inverse.map((first) => inverse.map((second) => variance * dot(first, second)));
  const standardErrors = covariance.map((row, index) => Math.sqrt(row[index]));
  if (!standardErrors.every(Number.isFinite)) {
    throw new RangeError("The values are too large or too small to square. Express them in another unit.");
  }
  return {
    coefficients,
    standardErrors,
    covariance,
    residualSd: Math.sqrt(variance),
    degreesOfFreedom,
    fitted: residuals.map((residual, index) => y[index] - residual),
    residuals,
    leverage: rows.map((row, index) => {
      const rotated = timesTriangle(row, inverse);
      return weights[index] * dot(rotated, rotated);
    }),
  };
}

/** Heaviest rows first, which QR needs for very unequal weights. It also makes every digit independent of row order. */
function canonicalOrder(rows: number[][], y: number[], weights: number[]): number[] {
  const compare = (first: number, second: number): number => {
    let difference = weights[second] - weights[first];
    for (let column = 0; difference === 0 && column < rows[first].length; column++) {
      difference = rows[first][column] - rows[second][column];
    }
    return difference || y[first] - y[second];
  };
  return rows.map((_, index) => index).sort(compare);
}

/** The inverse of the first `size` rows and columns of the triangular factor, by back substitution. Refuses collinear columns. */
function invertTriangle(triangle: Matrix, size: number): number[][] {
  const inverse: number[][] = [];
  for (let column = 0; column < size; column++) {
    inverse.push(new Array<number>(size).fill(0));
    const entries = triangle.getColumn(column);
    if (Math.abs(entries[column]) <= COLLINEAR * Math.hypot(...entries)) {
      throw new RangeError(
        `Column ${column + 1} of the design is zero or collinear with the columns before it, so its coefficient cannot be determined. Leave it out, or add points in which it varies on its own.`,
      );
    }
    inverse[column][column] = 1 / entries[column];
    for (let row = 0; row < column; row++) inverse[row][column] = -dot(inverse[row], entries) / entries[column];
  }
  return inverse;
}

function residualOf(row: number[], response: number, coefficients: number[]): number {
  const residual = new CompensatedSum();
  residual.add(response);
  for (let column = 0; column < row.length; column++) residual.addProduct(-row[column], coefficients[column]);
  return residual.value;
}

function timesTriangle(row: number[], triangle: number[][]): number[] {
  return row.map((_, column) => {
    let total = 0;
    for (let index = 0; index <= column; index++) total += row[index] * triangle[index][column];
    return total;
  });
}

export function dot(first: readonly number[], second: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < first.length; index++) total += first[index] * second[index];
  return total;
}
