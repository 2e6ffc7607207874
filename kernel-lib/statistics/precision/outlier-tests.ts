/** The numerical outlier tests of ISO 5725-2. They flag; none removes anything. */
import { compareNumbers } from "../compare";
import { sum } from "../compensated";
import { meanOf, sumOfSquares } from "../descriptive";
import { cellsOf, type Groups, type PrecisionCell, usualCount } from "./cells";
import {
  atBothLevels,
  cochranCritical,
  type CriticalValues,
  doubleGrubbsCritical,
  grubbsCritical,
} from "./critical-values";

export type OutlierStatus = "accepted" | "straggler" | "outlier";

export interface OutlierTest {
  test: "Cochran" | "Grubbs, lowest" | "Grubbs, highest" | "Grubbs, two lowest" | "Grubbs, two highest";
  /** The names of the suspects, or their positions counted from 1. */
  groups: string[];
  statistic: number;
  critical: CriticalValues;
  status: OutlierStatus;
}

export interface GrubbsTests {
  low: OutlierTest;
  high: OutlierTest;
}

/** @param direction 1 if a large statistic is suspect, -1 if a small one is */
export function statusOf(statistic: number, critical: CriticalValues, direction: 1 | -1 = 1): OutlierStatus {
  if (compareNumbers(statistic, critical.outlier) === direction) return "outlier";
  return compareNumbers(statistic, critical.straggler) === direction ? "straggler" : "accepted";
}

function judged(
  test: OutlierTest["test"],
  suspects: PrecisionCell[],
  statistic: number,
  critical: CriticalValues,
  direction: 1 | -1 = 1,
): OutlierTest {
  return {
    test,
    groups: suspects.map((cell) => cell.group),
    statistic,
    critical,
    status: statusOf(statistic, critical, direction),
  };
}

/** Ties go by name, so that the order of the rows decides nothing. */
function sortedBy(cells: PrecisionCell[], key: (cell: PrecisionCell) => number): PrecisionCell[] {
  return [...cells].sort((a, b) => compareNumbers(key(a), key(b)) || (a.group < b.group ? -1 : 1));
}

export function cochranOfCells(cells: PrecisionCell[]): OutlierTest {
  const variance = (cell: PrecisionCell): number => (cell.sd as number) ** 2;
  const replicated = sortedBy(
    cells.filter((cell) => cell.sd !== null),
    variance,
  );
  const total = sum(replicated.map(variance));
  if (replicated.length < 2) throw new RangeError("Cochran's test needs replicates in at least two groups.");
  if (total === 0)
    throw new RangeError("Cochran's test needs scatter, but the replicates in every group are identical.");
  const widest = replicated[replicated.length - 1];
  const critical = atBothLevels((alpha) => cochranCritical(replicated.length, usualCount(replicated), alpha));
  return judged("Cochran", [widest], variance(widest) / total, critical);
}

function byMean(cells: PrecisionCell[], minimum: number): PrecisionCell[] {
  if (cells.length < minimum)
    throw new RangeError(`This Grubbs test needs at least ${minimum} values, but there are ${cells.length}.`);
  const sorted = sortedBy(cells, (cell) => cell.mean);
  if (compareNumbers(sorted[0].mean, sorted[sorted.length - 1].mean) !== 0) return sorted;
  throw new RangeError("Grubbs' test needs scatter, but all values are equal.");
}

export function grubbsOfCells(cells: PrecisionCell[]): GrubbsTests {
  const sorted = byMean(cells, 3);
  const means = sorted.map((cell) => cell.mean);
  const centre = meanOf(means);
  const sd = Math.sqrt(sumOfSquares(means) / (means.length - 1));
  const critical = atBothLevels((alpha) => grubbsCritical(means.length, alpha));
  return {
    low: judged("Grubbs, lowest", sorted.slice(0, 1), (centre - means[0]) / sd, critical),
    high: judged("Grubbs, highest", sorted.slice(-1), (means[means.length - 1] - centre) / sd, critical),
  };
}

export function doubleGrubbsOfCells(cells: PrecisionCell[]): GrubbsTests {
  const sorted = byMean(cells, 4);
  const means = sorted.map((cell) => cell.mean);
  const squares = sumOfSquares(means);
  const critical = doubleGrubbsCritical(means.length);
  return {
    low: judged("Grubbs, two lowest", sorted.slice(0, 2), sumOfSquares(means.slice(2)) / squares, critical, -1),
    high: judged("Grubbs, two highest", sorted.slice(-2), sumOfSquares(means.slice(0, -2)) / squares, critical, -1),
  };
}

/** Does one group scatter more than the others? The statistic is its share of the summed variances. */
export function cochranTest(groups: Groups): OutlierTest {
  return cochranOfCells(cellsOf(groups, 2));
}

/** Single values, or groups whose means are tested. */
type ValuesOrGroups = Groups | readonly number[] | Readonly<Record<string, number>>;

function asCells(data: ValuesOrGroups): PrecisionCell[] {
  return cellsOf(data as Groups, 1, (entry) => (typeof entry === "number" ? [entry] : entry));
}

/**
 * Is the lowest or the highest value too far from the rest? The statistic is its distance in standard deviations.
 * @example grubbsTest([10.1, 10.2, 9.9, 10.0, 12.5]).high.status // "outlier"
 */
export function grubbsTest(data: ValuesOrGroups): GrubbsTests {
  return grubbsOfCells(asCells(data));
}

/**
 * Are the two lowest or the two highest too far from the rest? Two such values mask each other in the single test.
 * The statistic is the share of the sum of squares that is left without them, so a small one is suspect.
 */
export function doubleGrubbsTest(data: ValuesOrGroups): GrubbsTests {
  return doubleGrubbsOfCells(asCells(data));
}
