import { sum } from "../compensated";
import { meanOf, sumOfSquares } from "../descriptive";
import { fUpperTail } from "../distributions";
import { cellsOf, type Groups, type PrecisionCell } from "./cells";

export interface VarianceSource {
  sumOfSquares: number;
  degreesOfFreedom: number;
  meanSquare: number;
}

export interface Anova {
  /** The mean square between the groups over that within them. */
  f: number;
  /** The chance of an F at least this large if the groups do not differ. */
  pValue: number;
  /** Of all results. */
  mean: number;
  between: VarianceSource;
  within: VarianceSource;
}

/** Splits the scatter into that between and that within the cells. */
export function splitVariance(cells: PrecisionCell[]): Pick<Anova, "mean" | "between" | "within"> {
  const results = cells.flatMap((cell) => cell.values);
  if (results.length === cells.length) {
    throw new RangeError(
      "Every group has a single result, so the scatter within groups is unknown. Replicates are needed.",
    );
  }
  const mean = meanOf(results);
  // Deviations keep their digits where results share many leading ones.
  const deviations = cells.map((cell) => cell.values.map((value) => value - mean));
  const offset = meanOf(deviations.flat());
  const source = (squares: number[], degreesOfFreedom: number): VarianceSource => ({
    sumOfSquares: sum(squares),
    degreesOfFreedom,
    meanSquare: sum(squares) / degreesOfFreedom,
  });
  return {
    mean,
    between: source(
      deviations.map((cell) => cell.length * (meanOf(cell) - offset) ** 2),
      cells.length - 1,
    ),
    within: source(deviations.map(sumOfSquares), results.length - cells.length),
  };
}

/**
 * One-way analysis of variance: do the groups differ by more than their replicates do?
 * @example oneWayAnova([[1, 3], [5, 7]]).f // 8
 */
export function oneWayAnova(groups: Groups): Anova {
  const { mean, between, within } = splitVariance(cellsOf(groups, 2));
  if (within.meanSquare === 0) {
    throw new RangeError(
      "The replicates within every group are identical, so F is not defined. Give unrounded results.",
    );
  }
  const f = between.meanSquare / within.meanSquare;
  return { f, pValue: fUpperTail(f, between.degreesOfFreedom, within.degreesOfFreedom), mean, between, within };
}
