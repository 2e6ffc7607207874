import { quoted, requireOptions, requirePositive } from "../arguments";
import { sum } from "../compensated";
import type { Groups } from "./cells";
import type { OutlierTest } from "./outlier-tests";
import { precision, type RemovedGroup } from "./precision";

/** One material, level or analyte of an interlaboratory trial. */
export interface PrecisionTableEntry {
  name: string;
  groups: Groups;
  /** The assigned value, if there is one. */
  assigned?: number;
  /** Groups to leave out, each with its reason. */
  exclude?: Record<string, string>;
}

/** A row of the precision tables that ISO water standards print. */
export interface PrecisionTableRow {
  name: string;
  /** Laboratories kept. */
  l: number;
  /** Results kept. */
  n: number;
  /** Results removed, in percent of all that were given. */
  o: number;
  mean: number;
  assigned: number | null;
  /** The mean in percent of the assigned value. */
  recovery: number | null;
  reproducibilitySd: number;
  reproducibilityCv: number | null;
  repeatabilitySd: number;
  repeatabilityCv: number | null;
  flags: OutlierTest[];
  removed: RemovedGroup[];
}

/** The precision table in the standards' form: l, n, o, mean, assigned value, recovery, s_R, CV_R, s_r and CV_r. */
export function precisionTable(
  entries: readonly PrecisionTableEntry[],
  options: { removeOutliers?: boolean } = {},
): PrecisionTableRow[] {
  if (!Array.isArray(entries))
    throw new RangeError(`Expected a list of { name, groups, assigned }, but got ${quoted(entries)}.`);
  requireOptions(options, ["removeOutliers"], "precisionTable");
  return entries.map((entry: PrecisionTableEntry) => {
    requireOptions(entry, ["name", "groups", "assigned", "exclude"], "precisionTable");
    try {
      return rowOf(entry, options.removeOutliers);
    } catch (error) {
      throw error instanceof RangeError ? new RangeError(`${entry.name}: ${error.message}`) : error;
    }
  });
}

function rowOf({ name, groups, assigned, exclude }: PrecisionTableEntry, removeOutliers?: boolean): PrecisionTableRow {
  const result = precision(groups, { removeOutliers, exclude });
  const { mean, resultCount, reproducibilitySd, reproducibilityCv, repeatabilitySd, repeatabilityCv, flags, removed } =
    result;
  const removedCount = sum(removed.map((group) => group.values.length));
  return {
    name: String(name),
    l: result.groupCount,
    n: resultCount,
    o: (100 * removedCount) / (resultCount + removedCount),
    mean,
    assigned: assigned ?? null,
    recovery: assigned == null ? null : (100 * mean) / requirePositive(assigned, "The assigned value"),
    reproducibilitySd,
    reproducibilityCv,
    repeatabilitySd,
    repeatabilityCv,
    flags,
    removed,
  };
}
