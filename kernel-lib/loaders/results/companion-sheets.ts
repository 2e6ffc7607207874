/** A workbook may keep flags or limits on a sheet of their own, laid out like the results. Those are no samples. */
import { where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { doubt } from "./doubts";
import type { ResultPart } from "./result-part";
import { roleOf } from "./roles";
import { findWideView } from "./wide-view";

const OF_FLAGS = /^(?:(?:lab|data) )?(?:flags?|qualifiers?|censored|non-?detects?)$/i;

const holdsLimits = (name: string): boolean =>
  name.length > 2 && ["lod", "loq", "rl"].includes(roleOf(name.replace(/s$/, "")) ?? "");

export function companionSheets(grids: Grid[]): Set<Grid> {
  const isNamedSo = ({ sheet = "" }: Grid): boolean => OF_FLAGS.test(sheet) || holdsLimits(sheet);
  const hasCompounds = (grid: Grid): boolean => findWideView(grid)?.isByHeader === false;
  // A sheet of flags without compounds is a legend.
  const found = grids.filter((grid) => isNamedSo(grid) && hasCompounds(grid));
  return new Set(found.length > 0 && grids.some((grid) => !isNamedSo(grid) && hasCompounds(grid)) ? found : []);
}

export function reportCompanionSheet(grid: Grid, parts: ResultPart[], reading: Reading): void {
  const { sheet = "" } = grid;
  const what = holdsLimits(sheet) ? "limits" : "flags";
  const remark = `The sheet ${quote(sheet)} seems to hold ${what}, and was not read. Put them beside the results, or name the only sheet to read (--sheet).`;
  reading.skipped(where(grid), remark);
  for (const result of parts.flatMap(({ results }) => results)) {
    if (what === "flags" || (result.value === null && result.limit === null)) doubt(result, remark);
  }
}
