import { basename, dirname, extname } from "node:path";
import { isFirstSums } from "../../files/first-release";
import { type OutputKind, writeOutput } from "../../files/write-output";
import { wrongArgument } from "../arguments";
import { isList, isRecord } from "../../collections";
import { cellText, isMeasurement, measurementText } from "../tables/cells";
import { frameCells, isDataFrame, isTable, recordCells, type DataFrameLike, type Table } from "../tables/table";
import { csvText } from "./csv";
import type { Sheet, SheetCell } from "./sheets";
import { workbookBytes } from "./workbook";

/** As many digits as a number reliably has. */
const ALL_DIGITS = 15;

function sheetCell(value: unknown): SheetCell {
  if (value == null || typeof value === "string") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (isMeasurement(value))
    return value.state === "quantified" && !("lowerBound" in value) ? value.value : measurementText(value, ALL_DIGITS);
  if (isList(value)) return Array.from(value, (item) => cellText(item, ALL_DIGITS)).join("; ");
  return cellText(value, ALL_DIGITS);
}

/** `percent: { lower, upper }` as the columns `percent lower` and `percent upper`, so that numbers stay numbers. */
function flattened(record: object): object {
  if (!isRecord(record) || !Object.values(record).some(isRecord)) return record;
  const entries = Object.entries(record).flatMap(([field, value]) =>
    isRecord(value) && !isMeasurement(value)
      ? Object.entries(value).map(([part, inner]) => [`${field} ${part}`, inner])
      : [[field, value]],
  );
  return Object.fromEntries(entries);
}

function sheetOf(source: Table | DataFrameLike | readonly object[]): Sheet {
  if (isTable(source)) {
    const [header, label] = source.simulated ? [["data"], ["simulated"]] : [[], []];
    // A result stays a number, so its status needs a column of its own.
    const statusAt = (row: unknown[], index: number): SheetCell =>
      isMeasurement(row[index]) ? row[index].status : null;
    const judged = [...source.columns.keys()].filter((index) => source.rows.some((row) => statusAt(row, index)));
    const rows = source.rows.map((row) => [
      ...source.columns.map((_, index) => sheetCell(row[index])),
      ...label,
      ...judged.map((index) => statusAt(row, index)),
    ]);
    const statusHeaders = judged.map((index) =>
      source.columns[index] === "Result" ? "Status" : `${source.columns[index]} status`,
    );
    return { name: "table", columns: [...source.columns, ...header, ...statusHeaders], rows };
  }
  const { fields, rows } = isDataFrame(source)
    ? frameCells(source)
    : recordCells(Array.isArray(source) ? source.map(flattened) : source);
  return { name: "table", columns: fields, rows: rows.map((row) => row.map(sheetCell)) };
}

/**
 * Writes a list of records, a DataFrame or a table to a `.csv` or `.xlsx` file, which it replaces. If it did not
 * write that file itself, or the file was changed since, the old one is kept beside it as `name (kept).csv`.
 * Numbers are unrounded, no row is left out, and no text becomes a formula. A table's title and notes are not written.
 * @example writeTable(teq(results), "teq.xlsx")
 */
export function writeTable(source: Table | DataFrameLike | readonly object[], path: string): void {
  saveTable(source, path, { name: "table", keepsOthersIn: "." });
}

/** Writes the sums of `teq --out`. Unlike {@link writeTable}, it refuses any file but its own earlier sums. */
export function writeTeqSums(sums: readonly object[], path: string): void {
  saveTable(sums, path, { name: "teq", isOfFirstRelease: isFirstSums });
}

function saveTable(source: Table | DataFrameLike | readonly object[], path: string, kind: OutputKind): void {
  const extension = typeof path === "string" && extname(path).toLowerCase();
  if (extension !== ".csv" && extension !== ".xlsx") {
    throw wrongArgument("a file name that ends in .csv or .xlsx", path, 'a name such as "teq.xlsx"');
  }
  const sheet = sheetOf(source);
  const content = (): (string | Uint8Array)[] => [extension === ".csv" ? csvText(sheet) : workbookBytes([sheet])];
  writeOutput(dirname(path), { [basename(path)]: content }, kind);
}
