import { sum } from "../compensated";
import { meanOf, percentOf } from "../descriptive";
import { cellsOf, type Groups } from "./cells";

export interface ParallelPrecision {
  definition: string;
  /** Of all results. */
  mean: number;
  /** The pooled standard deviation; for pairs, √(Σ d² / 2n). */
  sd: number;
  /** `sd` in percent of `mean`: for sets of similar concentration. `null` if the mean is zero. */
  rsd: number | null;
  /** The sets' own relative standard deviations, pooled: for sets of unlike concentration. `null` if a mean is zero. */
  pooledRsd: number | null;
  degreesOfFreedom: number;
  sets: { group: string; count: number; mean: number; sd: number; rsd: number | null }[];
}

/**
 * The precision of sampling and analysis together, from sets of samples that were taken side by side.
 * @example parallelPrecision([[9, 11], [19, 21]]).sd // 1.41
 */
export function parallelPrecision(groups: Groups): ParallelPrecision {
  const cells = cellsOf(groups, 1);
  const sets = cells.map(({ group, values, mean, sd }) => {
    if (sd === null)
      throw new RangeError(`Set ${group} has a single result, and parallel samples need two. Leave it out.`);
    return { group, count: values.length, mean, sd, rsd: percentOf(sd, mean) };
  });
  const degreesOfFreedom = sum(sets.map((set) => set.count - 1));
  const pooled = (spreads: number[]): number =>
    Math.sqrt(sum(spreads.map((spread, index) => (sets[index].count - 1) * spread ** 2)) / degreesOfFreedom);
  const mean = meanOf(cells.flatMap((cell) => cell.values));
  const sd = pooled(sets.map((set) => set.sd));
  const relatives = sets.map((set) => set.rsd);
  return {
    definition: "pooled standard deviation of parallel samples",
    mean,
    sd,
    rsd: percentOf(sd, mean),
    pooledRsd: relatives.includes(null) ? null : pooled(relatives as number[]),
    degreesOfFreedom,
    sets,
  };
}
