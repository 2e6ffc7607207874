import type * as Danfo from "danfojs-node";
import { InputError } from "../input-error";
import { columnsOf, flatRecord } from "./grid/open-table";

/**
 * Records as a danfo.js DataFrame, for exploring. Each of a record's `details` becomes a column.
 * Calculate no result with it: its arithmetic keeps seven digits, and a grouped mean counts an empty cell as zero.
 * @example toDataFrame(loadBatch(dataset("indoor-air")).peaks).head()
 */
export function toDataFrame(records: readonly object[]): Danfo.DataFrame {
  if (!Array.isArray(records) || records.length === 0 || records.some((record) => Object(record) !== record)) {
    throw new InputError({
      problem: "A DataFrame is made from a list of one or more records.",
      remedy: "Give one table of what you loaded, such as toDataFrame(batch.peaks) or toDataFrame(table.results).",
    });
  }
  const rows = records.map(flatRecord);
  const columns = columnsOf(rows);
  const values = rows.map((row) => columns.map((column) => cellOf(row[column])));
  const dtypes = columns.map((_, column) => typeOf(values.map((row) => row[column])));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- danfo takes a second to load
  const { DataFrame } = require("danfojs-node") as typeof Danfo;
  return new DataFrame(values, { columns, dtypes });
}

function cellOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.every((item) => typeof item !== "object") ? value.join(" ") : null;
  return value ?? null;
}

/** Left to itself, danfo takes a column of sample names such as `007` for numbers. */
function typeOf(cells: unknown[]): string {
  const filled = cells.filter((cell) => cell !== null);
  if (filled.every((cell) => typeof cell === "number")) return "float32";
  return filled.every((cell) => typeof cell === "boolean") ? "boolean" : "string";
}
