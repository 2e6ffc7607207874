import { compareNumbers } from "../compare";
import { sum } from "../compensated";
import { meanOf } from "../descriptive";
import { cellsOf, type Groups, usualCount } from "./cells";
import { atBothLevels, type CriticalValues, mandelHCritical, mandelKCritical } from "./critical-values";
import { type OutlierStatus, statusOf } from "./outlier-tests";

export interface MandelStatistics {
  cells: {
    group: string;
    /** How far the group's mean lies from the general mean, in standard deviations of the means. */
    h: number;
    hStatus: OutlierStatus;
    /** The group's standard deviation over the pooled one; `null` for a single result. */
    k: number | null;
    kStatus: OutlierStatus | null;
  }[];
  /** The indicator lines at 5 % and 1 %. Those of h apply on both sides. */
  hCritical: CriticalValues;
  kCritical: CriticalValues;
}

/** Mandel's h and k (ISO 5725-2, 7.3.1): a picture of who differs in level and who in scatter. They reject nobody. */
export function mandelStatistics(groups: Groups): MandelStatistics {
  const cells = cellsOf(groups, 3);
  const replicated = cells.filter((cell) => cell.sd !== null);
  if (replicated.length < 2) throw new RangeError("Mandel's k needs replicates in at least two groups.");
  const pooledSd = Math.sqrt(meanOf(replicated.map((cell) => (cell.sd as number) ** 2)));
  if (pooledSd === 0)
    throw new RangeError("Mandel's k needs scatter, but the replicates in every group are identical.");
  const centre = meanOf(cells.flatMap((cell) => cell.values));
  const spread = Math.sqrt(sum(cells.map((cell) => (cell.mean - centre) ** 2)) / (cells.length - 1));
  const meansDiffer = cells.some((cell) => compareNumbers(cell.mean, centre) !== 0);
  const hCritical = atBothLevels((alpha) => mandelHCritical(cells.length, alpha));
  const kCritical = atBothLevels((alpha) => mandelKCritical(replicated.length, usualCount(replicated), alpha));
  return {
    cells: cells.map(({ group, mean, sd }) => {
      const h = meansDiffer ? (mean - centre) / spread : 0;
      const k = sd === null ? null : sd / pooledSd;
      return {
        group,
        h,
        hStatus: statusOf(Math.abs(h), hCritical),
        k,
        kStatus: k === null ? null : statusOf(k, kCritical),
      };
    }),
    hCritical,
    kCritical,
  };
}
