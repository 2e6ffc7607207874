import { type Numbers, quoted, requireNumbers, requireOptions, requireSameLength } from "./arguments";
import { CompensatedSum } from "./compensated";
import { invertTriangle, triangularise } from "./triangle";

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
  const triangle = triangularise(weightedColumns(rows, y, weights, order), rows.length, columns);
  const inverse = invertTriangle(triangle, rows.length, columns);
  const coefficients = timesInverse(inverse, triangle, columns * rows.length);
  refine(coefficients, inverse, { rows, y, weights, order });

  const residuals: number[] = [];
  const fitted: number[] = [];
  const leverage: number[] = [];
  for (let row = 0; row < rows.length; row++) {
    residuals.push(residualOf(rows[row], y[row], coefficients).value);
    fitted.push(y[row] - residuals[row]);
    const rotated = timesTriangle(rows[row], inverse);
    leverage.push(weights[row] * dot(rotated, rotated));
  }
  const variance = weightedSquares(residuals, weights, order) / degreesOfFreedom;
  const covariance: number[][] = [];
  const standardErrors: number[] = [];
  for (let column = 0; column < columns; column++) {
    const row = timesInverse(inverse, inverse[column], 0);
    for (let other = 0; other < columns; other++) row[other] *= variance;
    covariance.push(row);
    standardErrors.push(Math.sqrt(row[column]));
  }
  if (!standardErrors.every(Number.isFinite)) {
    throw new RangeError("The values are too large or too small to square. Express them in another unit.");
  }
  const residualSd = Math.sqrt(variance);
  return { coefficients, standardErrors, covariance, residualSd, degreesOfFreedom, fitted, residuals, leverage };
}

/** Heaviest rows first, which QR needs for very unequal weights. It also makes every digit independent of row order. */
function canonicalOrder(rows: number[][], y: number[], weights: number[]): number[] {
  return sortedPositions(rows.length, (first, second) => {
    let difference = weights[second] - weights[first];
    for (let column = 0; difference === 0 && column < rows[first].length; column++) {
      difference = rows[first][column] - rows[second][column];
    }
    return difference || y[first] - y[second];
  });
}

/** The positions of a list in sorted order. Standards mostly come sorted, and then need no sort. */
export function sortedPositions(length: number, compare: (first: number, second: number) => number): number[] {
  const positions: number[] = [];
  let isSorted = true;
  for (let position = 0; position < length; position++) {
    positions.push(position);
    isSorted &&= position === 0 || compare(position - 1, position) <= 0;
  }
  return isSorted ? positions : positions.sort(compare);
}

/** Column after column. With the responses as one more, the triangular factor holds their rotation too. */
function weightedColumns(rows: number[][], y: number[], weights: number[], order: number[]): number[] {
  const entries: number[] = [];
  const columns = rows[0].length;
  for (let column = 0; column <= columns; column++) {
    for (let index = 0; index < order.length; index++) {
      const row = order[index];
      entries.push(Math.sqrt(weights[row]) * (column < columns ? rows[row][column] : y[row]));
    }
  }
  return entries;
}

/** One step of refinement in doubled precision wins back the digits that an ill-conditioned design costs. */
function refine(
  coefficients: number[],
  inverse: number[][],
  { rows, y, weights, order }: { rows: number[][]; y: number[]; weights: number[]; order: number[] },
): void {
  const sums: CompensatedSum[] = [];
  for (let column = 0; column < coefficients.length; column++) sums.push(new CompensatedSum());
  for (let index = 0; index < order.length; index++) {
    const row = order[index];
    const { value, remainder } = residualOf(rows[row], y[row], coefficients);
    for (let column = 0; column < sums.length; column++) {
      sums[column].addProduct(rows[row][column], weights[row] * value);
      sums[column].add(rows[row][column] * weights[row] * remainder);
    }
  }
  const gradient: number[] = [];
  for (let column = 0; column < sums.length; column++) gradient.push(sums[column].value);
  const step = timesInverse(inverse, timesTriangle(gradient, inverse), 0);
  for (let column = 0; column < step.length; column++) coefficients[column] += step[column];
}

function weightedSquares(residuals: number[], weights: number[], order: number[]): number {
  const total = new CompensatedSum();
  for (let index = 0; index < order.length; index++) {
    const residual = residuals[order[index]];
    total.add(weights[order[index]] * (residual * residual));
  }
  return total.value;
}

function residualOf(row: number[], response: number, coefficients: number[]): CompensatedSum {
  const residual = new CompensatedSum();
  residual.add(response);
  for (let column = 0; column < row.length; column++) residual.addProduct(-row[column], coefficients[column]);
  return residual;
}

/** The inverse times the column that begins at `start` in `entries`. */
function timesInverse(inverse: number[][], entries: number[], start: number): number[] {
  const product: number[] = [];
  for (let row = 0; row < inverse.length; row++) {
    let total = 0;
    for (let column = row; column < inverse.length; column++) total += inverse[row][column] * entries[start + column];
    product.push(total);
  }
  return product;
}

function timesTriangle(row: number[], triangle: number[][]): number[] {
  const product: number[] = [];
  for (let column = 0; column < row.length; column++) {
    let total = 0;
    for (let index = 0; index <= column; index++) total += row[index] * triangle[index][column];
    product.push(total);
  }
  return product;
}

export function dot(first: readonly number[], second: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < first.length; index++) total += first[index] * second[index];
  return total;
}
