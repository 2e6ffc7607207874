import { isList, isRecord } from "../collections";
import { frameOf, type Frame } from "../frames/frame";
import { sheetOf } from "../frames/sheet";
import { InputError } from "../input-error";
import { flatRecord } from "./grid/open-table";

/** Lists of cells under their names, as records. */
function recordsOf(columns: Record<string, unknown>): object[] {
  const lists = Object.values(columns).map((list) => (isList(list) ? Array.from(list) : []));
  if (lists.some((list) => list.length !== lists[0].length || list.some(isRecord))) return [];
  const names = Object.keys(columns);
  return (lists[0] ?? []).map((_, row) => Object.fromEntries(names.map((name, at) => [name, lists[at][row]])));
}

/**
 * A DataFrame of records, or of lists under their names. Each of a record's `details` becomes a column.
 * What a loader or an evaluation returns has its own `frame()`.
 * @example toDataFrame({ day: [1, 2, 3], result: [48.1, 50.3, 49.2] })
 */
export function toDataFrame(
  data: readonly object[] | Record<string, ArrayLike<unknown>>,
  options: { simulated?: boolean } = {},
): Frame {
  const records = isRecord(data) ? recordsOf(data) : data;
  if (!Array.isArray(records) || records.length === 0 || records.some((record) => Object(record) !== record)) {
    throw new InputError({
      problem: "A DataFrame is made from a list of one or more records, or from named lists of equal length.",
      remedy: "Give one table of what you loaded, such as toDataFrame(batch.peaks) or toDataFrame(table.results).",
    });
  }
  const sheet = sheetOf(records.map((record) => ({ ...flatRecord(record) })));
  return frameOf({ ...sheet, simulated: options.simulated ?? sheet.simulated });
}
