import { requireOptions } from "../arguments";
import { sum } from "../compensated";
import { percentOf } from "../descriptive";
import { roundSignificant } from "../rounding";
import { splitVariance } from "./anova";
import { cellsOf, type Groups, type PrecisionCell } from "./cells";
import type { OutlierTest } from "./outlier-tests";
import { screen } from "./screening";

export interface PrecisionOptions {
  /** Leave out the groups that Cochran's or Grubbs' test calls outliers. Stragglers stay. Default: false. */
  removeOutliers?: boolean;
  /** Groups to leave out, each with the reason for the record: `{ "6": "analysed the wrong sample" }`. */
  exclude?: Record<string, string>;
}

export interface RemovedGroup {
  group: string;
  values: number[];
  reason: string;
}

interface WithinAndBetween {
  definition: string;
  /** Of all results that were kept. */
  mean: number;
  /** s_r: within a group. */
  repeatabilitySd: number;
  /** In percent of the mean; `null` if that is zero. */
  repeatabilityCv: number | null;
  /** r = 2.8 s_r: two results within a group differ by less in 95 % of cases. */
  repeatabilityLimit: number;
  /** s_L: between the groups. Zero where they agree better than their replicates would suggest. */
  betweenSd: number;
  groupCount: number;
  resultCount: number;
  /** The groups that were kept. */
  cells: PrecisionCell[];
  /** Stragglers and outliers, whether removed or not. */
  flags: OutlierTest[];
  removed: RemovedGroup[];
  warnings: string[];
}

export interface Precision extends WithinAndBetween {
  /** s_R = √(s_r² + s_L²). */
  reproducibilitySd: number;
  reproducibilityCv: number | null;
  /** R = 2.8 s_R. */
  reproducibilityLimit: number;
}

export interface IntermediatePrecision extends WithinAndBetween {
  /** s_I, also called the within-laboratory reproducibility s_Rw. */
  intermediateSd: number;
  intermediateCv: number | null;
}

/** 1.96 √2, rounded as ISO 5725-6 does. */
const LIMIT_FACTOR = 2.8;

/**
 * Repeatability and reproducibility at one level, from the replicates of several laboratories (ISO 5725-2, 7.4).
 * The groups may differ in size. Outliers are flagged, and removed only on request.
 * @example precision({ A: [10.1, 10.3], B: [10.8, 10.6], C: [9.9, 10.0] }).reproducibilitySd // 0.39
 */
export function precision(groups: Groups, options: PrecisionOptions = {}): Precision {
  const { totalSd, ...shared } = analyse(groups, options, "ISO 5725-2, one-way analysis of variance");
  return {
    ...shared,
    reproducibilitySd: totalSd,
    reproducibilityCv: percentOf(totalSd, shared.mean),
    reproducibilityLimit: LIMIT_FACTOR * totalSd,
  };
}

/** The same calculation within one laboratory, with days, analysts or instruments as the groups (ISO 5725-3). */
export function intermediatePrecision(groups: Groups, options: PrecisionOptions = {}): IntermediatePrecision {
  const { totalSd, ...shared } = analyse(groups, options, "ISO 5725-3, one-way analysis of variance");
  return { ...shared, intermediateSd: totalSd, intermediateCv: percentOf(totalSd, shared.mean) };
}

function analyse(
  groups: Groups,
  options: PrecisionOptions,
  definition: string,
): WithinAndBetween & { totalSd: number } {
  requireOptions(options, ["removeOutliers", "exclude"], "precision");
  if (typeof (options.removeOutliers ?? false) !== "boolean")
    throw new RangeError("removeOutliers must be true or false, without quotes.");
  const given = cellsOf(groups, 2);
  const reasons = exclusions(given, options.exclude ?? {});
  const { flags, untested } = screen(given.filter((cell) => !reasons.has(cell.group)));
  const outliers = flags.filter((flag) => flag.status === "outlier");
  if (options.removeOutliers) {
    for (const flag of outliers) for (const group of flag.groups) reasons.set(group, reasonOf(flag));
  }
  const cells = given.filter((cell) => !reasons.has(cell.group));
  if (cells.length < 2)
    throw new RangeError(`Too few groups are left: ${cells.length} of ${given.length}, and 2 are needed.`);

  const { mean, between, within } = splitVariance(cells);
  const counts = cells.map((cell) => cell.values.length);
  const resultCount = sum(counts);
  const effectiveCount = (resultCount - sum(counts.map((count) => count ** 2)) / resultCount) / (cells.length - 1);
  const betweenVariance = Math.max(0, (between.meanSquare - within.meanSquare) / effectiveCount);
  const repeatabilitySd = Math.sqrt(within.meanSquare);

  const warnings = [...untested];
  if (repeatabilitySd === 0) warnings.push("The repeatability is zero: the results are probably rounded too far.");
  if (outliers.length > 0 && !options.removeOutliers)
    warnings.push("Outliers were found, and are included in these figures.");
  return {
    definition,
    mean,
    repeatabilitySd,
    repeatabilityCv: percentOf(repeatabilitySd, mean),
    repeatabilityLimit: LIMIT_FACTOR * repeatabilitySd,
    betweenSd: Math.sqrt(betweenVariance),
    totalSd: Math.sqrt(within.meanSquare + betweenVariance),
    groupCount: cells.length,
    resultCount,
    cells,
    flags,
    removed: given.flatMap(({ group, values }) =>
      reasons.has(group) ? [{ group, values, reason: reasons.get(group) as string }] : [],
    ),
    warnings,
  };
}

function exclusions(cells: PrecisionCell[], exclude: Record<string, string>): Map<string, string> {
  const reasons = new Map(Object.entries(exclude));
  if (
    Array.isArray(exclude) ||
    typeof exclude !== "object" ||
    [...reasons.values()].some((reason) => typeof reason !== "string" || !reason.trim())
  ) {
    throw new RangeError('Each excluded group needs its reason, as in exclude: { "6": "analysed the wrong sample" }.');
  }
  const names = cells.map((cell) => cell.group);
  const unknown = [...reasons.keys()].find((group) => !names.includes(group));
  if (unknown !== undefined)
    throw new RangeError(`There is no group "${unknown}" to exclude. The groups are: ${names.join(", ")}.`);
  return reasons;
}

function reasonOf({ test, statistic, critical }: OutlierTest): string {
  return `outlier (${test}: ${roundSignificant(statistic, 3)} against ${roundSignificant(critical.outlier, 3)} at 1 %)`;
}
