import { sum } from "../compensated";
import type { VarianceFunction } from "./calibration";
import type { Level } from "./levels";

const MOST_ITERATIONS = 500;
const SETTLED = 1e-13;

export function varianceAt({ constantSd, proportionalSd }: VarianceFunction, x: number): number {
  return constantSd ** 2 + (proportionalSd * x) ** 2;
}

/** The effective degrees of freedom of {@link varianceAt} (Satterthwaite). */
export function varianceFreedom(varianceFunction: VarianceFunction, x: number): number {
  const [[constant, mixed], [, proportional]] = varianceFunction.covariance;
  const uncertainty = constant + 2 * mixed * x ** 2 + proportional * x ** 4;
  return (2 * varianceAt(varianceFunction, x) ** 2) / uncertainty;
}

/**
 * Fits s² = s₀² + η² x² to the variances of the replicates by maximum likelihood: least squares, reweighted until it
 * settles, since a variance is itself uncertain in proportion to its size. Neither term may be negative.
 */
export function fitVarianceFunction(levels: Level[]): VarianceFunction {
  const cells = levels
    .filter((level) => level.sd !== null)
    .map(({ x, sd, indices }) => ({ square: x ** 2, variance: (sd as number) ** 2, freedom: indices.length - 1 }));
  if (cells.length < 3) {
    throw new RangeError(
      `Two-component weighting needs replicates at three levels or more, but there are ${cells.length}. Use "1/x" or "1/x2".`,
    );
  }
  if (levels[0].x < 0)
    throw new RangeError(`Two-component weighting cannot take the negative level x = ${levels[0].x}.`);
  if (levels[0].sd === null && levels[0].x === 0) {
    throw new RangeError("Two-component weighting needs replicates of the zero level too. Add some, or leave it out.");
  }
  if (cells[0].variance === 0) {
    throw new RangeError(
      `The replicates at x = ${Math.sqrt(cells[0].square)} are identical, so they show no noise to weight by. Leave that level out.`,
    );
  }
  const totalFreedom = sum(cells.map((cell) => cell.freedom));
  const top = cells[cells.length - 1];
  let constant = cells[0].variance;
  let proportional = top.variance / top.square;
  let covariance: number[][] = [];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const expected = cells.map((cell) => constant + proportional * cell.square);
    const total = (term: (cell: (typeof cells)[number]) => number): number =>
      sum(cells.map((cell, index) => (cell.freedom / (2 * expected[index] ** 2)) * term(cell)));
    const [ones, squares, fourths] = [total(() => 1), total((c) => c.square), total((c) => c.square ** 2)];
    const [variances, products] = [total((c) => c.variance), total((c) => c.variance * c.square)];
    const determinant = ones * fourths - squares ** 2;
    covariance = [
      [fourths / determinant, -squares / determinant],
      [-squares / determinant, ones / determinant],
    ];
    let nextConstant = (fourths * variances - squares * products) / determinant;
    let nextProportional = (ones * products - squares * variances) / determinant;
    if (nextProportional < 0) {
      [nextConstant, nextProportional] = [sum(cells.map((c) => c.freedom * c.variance)) / totalFreedom, 0];
    } else if (nextConstant <= 0) {
      [nextConstant, nextProportional] = [0, products / fourths];
    }
    const change = (square: number): number =>
      Math.abs((nextConstant + nextProportional * square) / (constant + proportional * square) - 1);
    const hasSettled = cells.every((cell) => change(cell.square) < SETTLED);
    // Half steps: full ones can swing to and fro for ever.
    constant = hasSettled ? nextConstant : (constant + nextConstant) / 2;
    proportional = hasSettled ? nextProportional : (proportional + nextProportional) / 2;
    if (hasSettled) break;
  }
  return { constantSd: Math.sqrt(constant), proportionalSd: Math.sqrt(proportional), covariance };
}
