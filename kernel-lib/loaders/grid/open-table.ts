import { InputError } from "../../input-error";
import type { Source } from "../../quantification/batch";
import type { Reading } from "../reading";
import { tidy } from "./decode-text";
import { gridOfRows, type Cell } from "./grid";
import { openFile, type OpenedFile } from "./open-file";

/** A table: the path of a file, a DataFrame (anything with `columns` and `values`), or an array of records. */
export type TableSource = string | { columns: readonly string[]; values: readonly unknown[] } | readonly object[];

/** Opens a file, or presents a table in memory as if it were one called `name`. */
export function openTable(source: TableSource, reading: Reading, name = "the table"): OpenedFile {
  if (typeof source === "string") return openFile(source, reading);
  const rows = rowsOf(source);
  if (!rows) {
    const remedy = "Give the path of a file, a DataFrame or an array of records.";
    throw new InputError({ problem: `What was given as ${name} is not a table.`, remedy });
  }
  const cells = rows.map((row) => row.map(cellOf));
  return { name, sha256: "", grids: [gridOfRows(cells, name)] };
}

/** The file as a report cites it; nothing for a table in memory. */
export function sourcesOf({ name, sha256 }: OpenedFile, format: string, table?: Source["table"]): Source[] {
  return sha256 === "" ? [] : [{ name, sha256, format, ...(table && { table }) }];
}

function rowsOf(source: unknown): unknown[][] | undefined {
  if (typeof source !== "object" || source === null) return undefined;
  if (Array.isArray(source)) {
    if (!source.every((record) => typeof record === "object" && record !== null)) return undefined;
    const records = source.map(flatRecord);
    const columns = columnsOf(records);
    return [columns, ...records.map((record) => columns.map((column) => record[column]))];
  }
  const { columns, values } = source as Record<string, unknown>;
  return Array.isArray(columns) && Array.isArray(values) && values.every(Array.isArray)
    ? [columns, ...values]
    : undefined;
}

/** A record with its `details` as further columns, each with its unit in the header: `volume (m3)`. */
export function flatRecord(record: object): Record<string, unknown> {
  const { details, ...own } = record as Record<string, unknown>;
  if (typeof details !== "object" || details === null) return record as Record<string, unknown>;
  const further = Object.entries(details).map(([name, detail]: [string, unknown]) => {
    const { value, unit } = Object(detail) as Record<string, unknown>;
    return typeof unit === "string" ? [unit ? `${name} (${unit})` : name, value] : [name, detail];
  });
  return { ...own, ...Object.fromEntries(further.filter(([name]) => !Object.hasOwn(own, String(name)))) };
}

/** Every key of the records, in the order of first appearance. */
export function columnsOf(records: readonly object[]): string[] {
  const columns = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) columns.add(key);
  return [...columns];
}

function cellOf(value: unknown): Cell {
  if (value == null || Number.isNaN(value)) return "";
  return typeof value === "number" && Number.isFinite(value) ? value : tidy(String(value)).trim();
}
