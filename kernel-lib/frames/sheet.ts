/** A frame's content as plain records, on which the verbs work. */
import { groupBy, isRecord } from "../collections";
import { InputError } from "../input-error";
import { columnsOf } from "../loaders/grid/open-table";
import { isDataFrame, type DataFrameLike } from "../presentation/tables/table";
import { quoted } from "../statistics/arguments";
import { isGap } from "./reducers";

export type Row = Record<string, unknown>;

export interface Sheet {
  columns: string[];
  rows: Row[];
  simulated?: boolean;
}

/** A DataFrame, and not one of its columns. */
export function isFrame(value: unknown): value is DataFrameLike {
  return isDataFrame(value) && (value as { ndim?: number }).ndim !== 1;
}

export function isRecordList(value: unknown): value is Row[] {
  return Array.isArray(value) && value.every(isRecord);
}

export function sheetOf(source: unknown): Sheet {
  if (isRecordList(source)) {
    return { columns: columnsOf(source), rows: source, simulated: source.some((row) => row.simulated === true) };
  }
  if (!isFrame(source)) {
    throw new InputError({
      problem: `Expected a DataFrame, but got ${quoted(source)}.`,
      remedy: "Add .frame() to it.",
    });
  }
  const { columns, values, $simulated } = source;
  const rowOf = (cells: unknown[]): Row =>
    Object.fromEntries(columns.map((column, at) => [column, isGap(cells[at]) ? null : cells[at]]));
  return { columns: [...columns], rows: (values as unknown[][]).map(rowOf), simulated: $simulated };
}

/** Refuses a misspelt column. An empty list has no columns to hold a name against. */
export function requireColumn({ columns }: Sheet, name: unknown): string {
  if (typeof name === "string" && (columns.includes(name) || columns.length === 0)) return name;
  throw new InputError({
    problem: typeof name === "string" ? `There is no column "${name}".` : `A column is not named: got ${quoted(name)}.`,
    remedy: `Name one of: ${columns.join(", ")}.`,
  });
}

export function requireColumns(sheet: Sheet, names: unknown): string[] {
  return [names].flat().map((name) => requireColumn(sheet, name));
}

export function cellsIn(sheet: Sheet, name: unknown): unknown[] {
  const column = requireColumn(sheet, name);
  return sheet.rows.map((row) => row[column] ?? null);
}

export function pick(row: Row, columns: readonly string[]): Row {
  return Object.fromEntries(columns.map((column) => [column, row[column] ?? null]));
}

/** Equal for rows that agree in these columns. Day 1 and day "1" are one day, but 7 is not "007". */
export function keyOf(row: Row, columns: readonly string[]): string {
  return JSON.stringify(columns.map((column) => (isGap(row[column]) ? null : String(row[column]))));
}

/** The rows in groups, in the order in which each first appears. */
export function partsOf(sheet: Sheet, by: unknown): Sheet[] {
  const columns = requireColumns(sheet, by);
  if (columns.length === 0) return [sheet];
  return [...groupBy(sheet.rows, (row) => keyOf(row, columns)).values()].map((rows) => ({ ...sheet, rows }));
}

/** The worst `status` of the rows, to go with what is calculated from them. */
export function statusOf({ rows }: Sheet): Row {
  const status = ["fail", "warning", "not-evaluated", "pass"].find((one) => rows.some((row) => row.status === one));
  return status ? { status } : {};
}
