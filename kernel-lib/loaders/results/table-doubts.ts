/** Doubts about results that arise from their labels, or from the table as a whole. */
import { compoundsIn, findCompound } from "../../chemistry/find-compound";
import type { Measurement } from "../../quantification/measurement";
import { unitsMentioned } from "../cells/unit-text";
import { range, textAt, type Grid } from "../grid/grid";
import { quote } from "../reading";
import { doubt } from "./doubts";
import { howToIgnoreRow } from "./ignored-cells";
import type { Label } from "./labels";
import type { SheetRemarks } from "./sheet-remarks";

const CELLS_SEARCHED = 60;
const AT_THE_LIMIT =
  "The table marks no non-detect, but has results that equal their limit. They count as measured. Write <limit for a non-detect, or leave the column of limits out (--ignore).";
export const ZERO_BESIDE_LIMIT =
  "A zero beside a limit counts as measured, so the upper bound may be too low. Write ND for a non-detect, or leave the column of limits out (--ignore).";

/** What casts doubt on all results of a known compound: another one's CAS number, or a footnote with a unit. */
export function doubtOfLabel(
  { name }: Label,
  grid: Grid,
  row: number,
  column: number,
  remarks: SheetRemarks,
): string | undefined {
  const own = compoundsIn(name).map((compound) => compound.name);
  for (const text of range(0, Math.min(grid.length(row), CELLS_SEARCHED)).map((other) => textAt(grid, row, other))) {
    const other = /^\d{2,7}-\d\d-\d$/.test(text) ? findCompound(text)?.name : undefined;
    if (other && own.length > 0 && !own.includes(other))
      return `${name} stands beside the CAS number of ${other}, ${text}. The name was followed. Correct the one that is wrong.`;
  }
  const mark = /[*†‡§]+$/.exec(textAt(grid, row, column))?.[0];
  const footnote = mark && remarks.footnoteOn(mark);
  if (!footnote || unitsMentioned(footnote).length === 0) return undefined;
  return `${name} has the footnote ${quote(footnote)}. If that is its unit, write it in brackets in place of the mark; if not, remove the mark.`;
}

/**
 * A table without any non-detect may hold them as plain figures.
 * @param sheets its own, and those of its workbook that hold no results
 */
export function doubtUnseenNonDetects(results: Measurement[], sheets: SheetRemarks[]): void {
  if (results.some(({ state }) => state === "not-detected" || state === "below-loq")) return;
  const atLimit = results.filter(({ value, limit, qualifiers }) => value !== null && value === limit && !qualifiers);
  // One in twenty may be there by rounding.
  if (atLimit.length > Math.max(1, results.length / 20)) for (const result of atLimit) doubt(result, AT_THE_LIMIT);
  for (const remarks of sheets) {
    const found = remarks.onUnseenNonDetects();
    if (!found) continue;
    const remark = `The table says ${quote(found.text)}, but marks no non-detect in a way that can be read. Write <limit for each, or leave the remark out (${howToIgnoreRow(remarks.sheet, found.row)}).`;
    for (const result of results) doubt(result, remark);
  }
}

/** Congeners in a unit such as `pg TEQ/g` may hold their factors already. Returns what was said of them. */
export function doubtWeighted(results: Measurement[], unit: string): string {
  const remark = `Congeners are in ${quote(unit)}. If they are already multiplied by their factors, a TEQ of them is wrong. If not, take "TEQ" out of the unit.`;
  for (const result of results) if (result.unit === unit) doubt(result, remark);
  return remark;
}
