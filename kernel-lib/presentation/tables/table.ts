import { wrongArgument } from "../arguments";
import { isList, isRecord } from "../../collections";
import { humanise } from "../text/words";

export interface TableOptions {
  title?: string;
  /** Significant digits, of all numbers or by column. Default 4. */
  digits?: number | Record<string, number>;
  /** Sentences under the table. */
  notes?: string[];
  /** Labels the table "Simulated data". */
  simulated?: boolean;
  /** How many rows a notebook shows. Default 100, at most 5,000. */
  maxRows?: number;
}

/** A table to `show`, print or put in a report. Its cells keep their full precision until they are drawn. */
export interface Table extends TableOptions {
  kind: "table";
  /** The headers, with their unit in brackets. */
  columns: string[];
  /**
   * A cell is text, a number, `null`, a list, a quantity `{ value, unit }`, a measurement (a non-detect is shown as
   * `< limit`), or `{ status, text }`, which gets the status's mark.
   */
  rows: unknown[][];
}

export interface RecordTableOptions extends TableOptions {
  /** The fields to show, in this order. Default: all. */
  columns?: readonly string[];
}

/** As much of a danfo DataFrame as a table needs. */
export interface DataFrameLike {
  columns: string[];
  values: unknown[];
  index: (string | number)[];
  /** Set on a frame that comes from simulated data. */
  $simulated?: boolean;
}

export function isTable(value: unknown): value is Table {
  return isRecord(value) && value.kind === "table" && Array.isArray(value.rows);
}

/** True of a danfo Series too. */
export function isDataFrame(value: unknown): value is DataFrameLike {
  return isRecord(value) && Array.isArray(value.columns) && Array.isArray(value.index) && Array.isArray(value.values);
}

/** A table from its headers and rows. */
export function tableOfRows(columns: string[], rows: unknown[][], options: TableOptions = {}): Table {
  return { ...options, kind: "table", columns, rows };
}

/** Leaves out the columns in which no row has anything. */
export function withoutEmptyColumns(full: Table): Table {
  const isFilled = (cell: unknown): boolean => cell != null && cell !== "" && !(isList(cell) && cell.length === 0);
  const kept = full.columns.map((_, index) => full.rows.length === 0 || full.rows.some((row) => isFilled(row[index])));
  const places = [...kept.keys()].filter((index) => kept[index]);
  const keep = <Item>(items: Item[]): Item[] => places.map((index) => items[index]);
  return kept.every(Boolean) ? full : { ...full, columns: keep(full.columns), rows: full.rows.map(keep) };
}

export function frameCells({ columns, values, index }: DataFrameLike): { fields: string[]; rows: unknown[][] } {
  const rows = values.map((row) => (Array.isArray(row) ? row : [row]));
  const hasRowNames = index.some((name) => typeof name === "string");
  if (!hasRowNames) return { fields: columns, rows };
  return { fields: ["", ...columns], rows: rows.map((row, at) => [index[at], ...row]) };
}

export function recordCells(records: readonly object[]): { fields: string[]; rows: unknown[][] } {
  const example = 'table([{ Analyte: "Pyrene", "Amount (ng)": 1.2 }])';
  if (!Array.isArray(records)) throw wrongArgument("a list of records or a DataFrame", records, example);
  const found = new Set<string>();
  for (const record of records) {
    if (!isRecord(record)) throw wrongArgument("a record for each row", record, example);
    for (const field of Object.keys(record)) found.add(field);
  }
  const fields = [...found];
  const cell = (record: Record<string, unknown>, field: string): unknown =>
    Object.hasOwn(record, field) ? record[field] : undefined;
  return { fields, rows: records.map((record) => fields.map((field) => cell(record, field))) };
}

/**
 * A table of records or of a DataFrame. The fields of records become headers: `residualSd` as `Residual SD`.
 * @example table([{ Level: "CS1", "Amount (pg)": 0.5 }], { title: "Calibration levels" })
 */
export function table(records: readonly object[] | DataFrameLike, options: RecordTableOptions = {}): Table {
  const isFrame = isDataFrame(records);
  const { fields, rows } = isFrame ? frameCells(records) : recordCells(records);
  // The label says it once, so the rows need no column for it.
  const simulated =
    options.simulated ??
    (isFrame ? records.$simulated : undefined) ??
    (fields.includes("simulated") && rows.some((row) => row[fields.indexOf("simulated")] === true));
  const { columns = simulated ? fields.filter((field) => field !== "simulated") : fields, digits } = options;
  const places = columns.map((column) => fields.indexOf(column));
  if (rows.length > 0 && places.includes(-1)) {
    const unknown = columns[places.indexOf(-1)];
    throw wrongArgument(`one of the columns ${fields.join(", ")}`, unknown, `columns: ["${fields[0]}"]`);
  }
  // A DataFrame's columns are addressed by name, so they are shown exactly as they are spelled.
  const header = (field: string): string => (isFrame ? field : humanise(field));
  return tableOfRows(columns.map(header), columns === fields ? rows : rows.map((row) => places.map((at) => row[at])), {
    ...options,
    simulated,
    digits: isRecord(digits)
      ? Object.fromEntries(Object.entries(digits).map(([field, number]) => [header(field), number]))
      : digits,
  });
}
