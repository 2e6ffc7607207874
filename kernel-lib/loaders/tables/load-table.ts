import { InputError } from "../../input-error";
import type { Note, Source } from "../../quantification/batch";
import { meansNoValue, writtenNumber } from "../cells/number-text";
import { NumberReader } from "../cells/numbers";
import { filledTexts, isEmptyRow, range, textAt, where, type Grid } from "../grid/grid";
import type { OpenedFile } from "../grid/open-file";
import { openTable, sourcesOf, type TableSource } from "../grid/open-table";
import { checkLimit } from "../limits";
import type { ReadOptions } from "../options";
import { quote, Reading } from "../reading";
import { isCode } from "./details";
import { HEADER_SEARCH, headersOf, noteRowsAbove } from "./find-table";
import type { Header } from "./header";
import { checkRowShape } from "./row-shape";
import { INJECTION, SAMPLE } from "./vocabulary";

/** A row of a plain table, by its headers as typed. An empty cell is `null`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the file knows which columns hold numbers
export type TableRow = Record<string, any>;

export interface PlainTable {
  format: "table";
  rows: TableRow[];
  notes: Note[];
  sources: Source[];
}

/**
 * Any table with one header row, as records. Numbers become numbers, by the file's own decimal mark; other cells stay
 * text, and so do sample names and whole columns with codes such as `007`. Of a workbook the fullest sheet is read.
 * @example loadTable("calibration.csv")[0] // { "amount (ng)": 0.5, area: 10234 }
 */
export function loadTable<Row extends object = TableRow>(source: TableSource, options: ReadOptions = {}): Row[] {
  const reading = new Reading(options);
  return readPlainTable(openTable(source, reading), reading).rows as Row[];
}

/** As {@link loadTable}, with the file's hash and what was skipped or guessed. */
export function readPlainTable(file: OpenedFile, reading: Reading): PlainTable {
  const [grid, ...others] = file.grids
    .filter(({ height }) => height > 0)
    .sort((a, b) => b.height * b.width - a.height * a.width);
  const headerRow = grid && findHeaderRow(grid);
  if (headerRow === undefined) {
    const remedy = "Give a CSV file or a workbook with a row of headers, and rows of data under it.";
    throw new InputError({ file: file.name, problem: "The file holds no table.", remedy });
  }
  for (const other of others) {
    reading.skipped(
      where(other),
      `Only the sheet ${quote(grid.sheet ?? "")} was read. The option sheet picks another.`,
    );
  }
  checkLimit("recordCells", grid.height * grid.width, grid.file);
  noteRowsAbove(grid, headerRow, reading);

  const headers = headersOf(grid, headerRow);
  const rows = dataRows(grid, headerRow, reading);
  const isText = headers.map(
    ({ key }, column) =>
      SAMPLE.includes(key) ||
      INJECTION.includes(key) ||
      rows.some((row) => typeof grid.cell(row, column) === "string" && isCode(textAt(grid, row, column))),
  );
  const numbers = new NumberReader(grid, reading, (row, column) => row > headerRow && !isText[column]);
  const valueAt = (row: number, column: number): string | number | null => {
    const cell = grid.cell(row, column);
    const number = isText[column] ? NaN : numbers.read(cell, row, column);
    if (!Number.isNaN(number)) return number;
    return cell === "" || (/^#?n[./]?a\.?$|^nan$/i.test(String(cell)) && !isText[column]) ? null : String(cell);
  };

  const columns = columnNames(grid, headers, rows);
  const emptyRecord: TableRow = Object.fromEntries(columns.map(([name]) => [name, null]));
  const records = rows.map((row) => {
    const record = { ...emptyRecord };
    for (const named of columns) record[named[0]] = valueAt(row, named[1]);
    return record;
  });
  return { format: "table", rows: records, notes: reading.notes(), sources: sourcesOf(file, "table") };
}

/** The first row that is about as full as the fullest, which leaves out titles. */
function findHeaderRow(grid: Grid): number | undefined {
  const rows = range(0, Math.min(grid.height, HEADER_SEARCH.rows)).filter(
    (row) => !textAt(grid, row, 0).startsWith("# "),
  );
  const fills = rows.map((row) => filledTexts(grid, row).length);
  const fullest = Math.max(0, ...fills);
  // The header of a table with row names has an empty corner.
  const withCorner = (index: number): number => fills[index] + Number(fullest > 2 && grid.cell(rows[index], 0) === "");
  const row = rows.find((_, index) => withCorner(index) > 0.7 * fullest);
  const isData = (text: string): boolean => writtenNumber(text) !== undefined || meansNoValue(text);
  return row === undefined || filledTexts(grid, row).every(isData) ? undefined : row;
}

function dataRows(grid: Grid, headerRow: number, reading: Reading): number[] {
  const rows = range(headerRow + 1, grid.height).filter((row) => {
    if (isEmptyRow(grid, row)) return false;
    const mayBeRemark = /^[*†]|^$| /.test(textAt(grid, row, 0));
    const filled = mayBeRemark ? filledTexts(grid, row) : [];
    const isRemark =
      filled[0]?.startsWith("# ") || (filled.length === 1 && grid.width > 1 && /^[*†]|^(\S+ ){3}/.test(filled[0]));
    if (isRemark) reading.skipped(where(grid, row), `${quote(filled.join(" "))} is a remark.`);
    else checkRowShape(grid, row, headerRow);
    return !isRemark;
  });
  if (rows.length > 0) return rows;
  const problem = "The table has a header but no rows.";
  throw new InputError({ ...where(grid, headerRow), problem, remedy: "Fill it in, or export it again." });
}

/** Each column that has a header or a value, under a name of its own. */
function columnNames(grid: Grid, headers: Header[], rows: number[]): [name: string, column: number][] {
  const taken = new Set<string>();
  return range(0, grid.width)
    .filter((column) => headers[column]?.text || rows.some((row) => grid.cell(row, column) !== ""))
    .map((column) => {
      const typed = headers[column]?.text ?? "";
      const name = typed === "" || taken.has(typed) ? `${typed || "column"} ${column + 1}` : typed;
      taken.add(name);
      return [name, column];
    });
}
