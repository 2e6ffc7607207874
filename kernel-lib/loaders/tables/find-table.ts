import { InputError } from "../../input-error";
import { filledTexts, isEmptyRow, labelAt, range, rowTexts, where, type Grid } from "../grid/grid";
import { howToNameColumn } from "../options";
import { quote, quoteList, type Reading } from "../reading";
import { keyOf, readHeader, type Header } from "./header";
import { Table } from "./table";

/** A kind of table with named columns. */
export interface Layout<Field extends string> {
  /** In words: `a table of peaks`. */
  title: string;
  /** The keys of each column's usual headers, the preferred one first. */
  fields: Record<Field, readonly string[]>;
  required: readonly Field[];
  /** The columns that hold names, which say nothing about the file's decimal mark. */
  names: readonly Field[];
}

export type Columns<Field extends string> = Partial<Record<Field, number>>;

/** How far down a header is looked for, and how wide a table with named columns can be. */
export const HEADER_SEARCH = { rows: 100, columns: 1000 };

export function headersOf(grid: Grid, row: number): Header[] {
  return range(0, grid.length(row)).map((column) => readHeader(labelAt(grid, row, column)));
}

/** The column of each field that the headers have. A header that the user named comes before the usual ones. */
export function matchColumns<Field extends string>(
  headers: readonly Header[],
  fields: Record<Field, readonly string[]>,
  named: Record<string, string> = {},
): Columns<Field> {
  const columns: Columns<Field> = {};
  const all = Object.keys(fields) as Field[];
  const taken = new Set<number>();
  const take = (field: Field, matches: (header: Header) => boolean): boolean => {
    const column = headers.findIndex((header, index) => !taken.has(index) && matches(header));
    if (column >= 0) taken.add((columns[field] = column));
    return column >= 0;
  };
  for (const field of all.filter((field) => Object.hasOwn(named, field))) {
    // Several columns joined by + name a sample together; the first stands for them here.
    const key = keyOf(field === "sample" ? named[field].split("+")[0] : named[field]);
    if (!take(field, (header) => keyOf(header.text) === key)) take(field, (header) => header.key === key);
  }
  for (const field of all) {
    if (columns[field] === undefined) fields[field].some((key) => take(field, (header) => header.key === key));
  }
  return columns;
}

function* candidateHeaders<Field extends string>(
  grid: Grid,
  layout: Layout<Field>,
  reading: Reading,
): Generator<{ row: number; headers: Header[]; columns: Columns<Field> }> {
  for (let row = 0; row < Math.min(grid.height, HEADER_SEARCH.rows); row++) {
    if (grid.length(row) > HEADER_SEARCH.columns || isEmptyRow(grid, row)) continue;
    const headers = headersOf(grid, row);
    yield { row, headers, columns: matchColumns(headers, layout.fields, reading.options.columns) };
  }
}

/** Whether a grid has a row with all the headers that a layout needs. */
export function hasTable<Field extends string>(grid: Grid, layout: Layout<Field>, reading: Reading): boolean {
  for (const { columns } of candidateHeaders(grid, layout, reading)) {
    if (layout.required.every((field) => columns[field] !== undefined)) return true;
  }
  return false;
}

/** The table under the first row that has all the headers that a layout needs. */
export function findTable<Field extends string>(grid: Grid, layout: Layout<Field>, reading: Reading): Table<Field> {
  for (const { row, headers, columns } of candidateHeaders(grid, layout, reading)) {
    if (layout.required.some((field) => columns[field] === undefined)) continue;
    refuseDoubleColumns(grid, row, headers, columns, reading);
    noteRowsAbove(grid, row, reading);
    return new Table(grid, reading, { headerRow: row, headers, columns, names: layout.names });
  }
  throw missingColumns([grid], layout, reading);
}

export function noteRowsAbove(grid: Grid, headerRow: number, reading: Reading): void {
  for (const row of range(0, headerRow).filter((row) => !isEmptyRow(grid, row))) {
    reading.skipped(where(grid, row), `${quote(filledTexts(grid, row).join(" "))} stands above the table.`);
  }
}

function refuseDoubleColumns(
  grid: Grid,
  row: number,
  headers: Header[],
  columns: Columns<string>,
  reading: Reading,
): void {
  for (const [field, column] of Object.entries(columns) as [string, number][]) {
    const isNamed = reading.options.columns?.[field] !== undefined;
    const alike = headers.filter((header, index) => {
      const isSame = isNamed ? header.text === headers[column].text : header.key === headers[column].key;
      const differs = (other: number): boolean => grid.cell(other, index) !== grid.cell(other, column);
      // A column that is there twice with the same content, as a unit often is, leaves no doubt.
      return isSame && grid.cell(row, index) !== "" && (index === column || range(row + 1, grid.height).some(differs));
    });
    if (alike.length < 2) continue;
    throw new InputError({
      ...where(grid, row),
      problem: `More than one column could be "${field}": ${quoteList(alike.map(({ text }) => text))}.`,
      remedy: `Rename all but one, or ${howToNameColumn(field)}.`,
    });
  }
}

/** The error for grids without a layout's header. It quotes the row that came closest. */
export function missingColumns<Field extends string>(
  grids: readonly Grid[],
  layout: Layout<Field>,
  reading: Reading,
): InputError {
  const [closest] = grids
    .flatMap((grid) => [...candidateHeaders(grid, layout, reading)].map((candidate) => ({ grid, ...candidate })))
    .map((found) => ({ ...found, missing: layout.required.filter((field) => found.columns[field] === undefined) }))
    .sort((a, b) => a.missing.length - b.missing.length);
  const missing = closest?.missing ?? layout.required;
  const found = closest ? ` This row has ${quoteList(rowTexts(closest.grid, closest.row).filter(Boolean))}.` : "";
  return new InputError({
    ...(closest ? where(closest.grid, closest.row) : { file: grids[0]?.file }),
    problem: `There is no column ${missing.map(quote).join(" or ")}, which ${layout.title} needs.${found}`,
    remedy: `Add the column, or ${howToNameColumn(missing[0])}.`,
  });
}

/** Refuses `columns` that name no known field, or a header that none of the grids has. */
export function checkNamedColumns(grids: readonly Grid[], fields: readonly string[], reading: Reading): void {
  for (const [field, header] of Object.entries(reading.options.columns ?? {})) {
    const file = grids[0]?.file;
    if (!fields.includes(field)) {
      const remedy = `The columns that can be named here are ${fields.join(", ")}.`;
      throw new InputError({ file, problem: `There is no column ${quote(field)} to name.`, remedy });
    }
    const wanted = field === "sample" ? header.split("+") : [header];
    const isPresent = (name: string): boolean =>
      grids.some((grid) =>
        range(0, Math.min(grid.height, HEADER_SEARCH.rows)).some((row) =>
          range(0, Math.min(grid.length(row), HEADER_SEARCH.columns)).some((column) => {
            const text = labelAt(grid, row, column);
            return (
              text !== "" && [keyOf(text), readHeader(text).key, keyOf(readHeader(text).name)].includes(keyOf(name))
            );
          }),
        ),
      );
    if (wanted.every(isPresent)) continue;
    const problem = `No column is headed ${quote(header)}, which was given for "${field}".`;
    throw new InputError({ file, problem, remedy: "Check its spelling against the file." });
  }
}
