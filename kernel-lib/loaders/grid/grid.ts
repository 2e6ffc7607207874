import type { Where } from "../reading";

/** Text without surrounding spaces (`""` for an empty cell), or a number that a workbook stores as one. */
export type Cell = string | number;

/** The cells of a text file, a sheet or a DataFrame. Rows and columns count from 0; cells outside are empty. */
export interface Grid {
  file: string;
  sheet?: string;
  /** The field separator, for a text file. */
  delimiter?: string;
  /** The text ends without a line end, as it would if it had been cut off. */
  endsAbruptly?: boolean;
  /** The grid as it stands in the file, if this is that grid with rows and columns swapped. */
  transposed?: Grid;
  height: number;
  width: number;
  /** The number of fields in a row. */
  length(row: number): number;
  cell(row: number, column: number): Cell;
  /** The row and column of the file that a cell comes from, if this grid was rearranged. */
  origin?(row: number, column?: number): [row: number, column?: number];
  /** The content of the merged range that covers a cell. */
  merged?(row: number, column: number): Cell | undefined;
  /** Why a workbook may show something else than the value that it stores for a cell. */
  doubt?(row: number, column: number): string | undefined;
}

export function textAt(grid: Grid, row: number, column: number): string {
  const cell = grid.cell(row, column);
  return typeof cell === "string" ? cell : String(cell);
}

/** A name or a heading. Unlike a value, it holds for every cell of a merged range. */
export function labelAt(grid: Grid, row: number, column: number): string {
  return textAt(grid, row, column) || String(grid.merged?.(row, column) ?? "");
}

export function rowTexts(grid: Grid, row: number): string[] {
  const texts: string[] = [];
  for (let column = 0, length = grid.length(row); column < length; column++) texts.push(textAt(grid, row, column));
  return texts;
}

export function filledTexts(grid: Grid, row: number): string[] {
  return rowTexts(grid, row).filter((text) => text !== "");
}

export function isEmptyRow(grid: Grid, row: number): boolean {
  for (let column = grid.length(row) - 1; column >= 0; column--) if (grid.cell(row, column) !== "") return false;
  return true;
}

/** The whole numbers from `start` up to, but without, `end`. */
export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let number = start; number < end; number++) numbers.push(number);
  return numbers;
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** A place as a spreadsheet program shows it: `sheet "Soil", row 12, column D`. */
export function where(grid: Grid, row?: number, column?: number, header?: string): Where {
  const origin = row === undefined ? undefined : grid.origin?.(row, column);
  const [fileRow, fileColumn] = origin ?? (grid.transposed ? [column, row] : [row, column]);
  const parts: string[] = [];
  if (grid.sheet !== undefined) parts.push(`sheet "${grid.sheet}"`);
  if (fileRow !== undefined) parts.push(`row ${fileRow + 1}`);
  if (fileColumn !== undefined) parts.push(`column ${header && !origin ? `"${header}"` : columnLetters(fileColumn)}`);
  return { file: grid.file, place: parts.join(", ") || undefined };
}

export function transpose(grid: Grid): Grid {
  return {
    file: grid.file,
    sheet: grid.sheet,
    delimiter: grid.delimiter,
    transposed: grid,
    height: grid.width,
    width: grid.height,
    length: () => grid.height,
    cell: (row, column) => grid.cell(column, row),
    merged: (row, column) => grid.merged?.(column, row),
    doubt: grid.doubt && ((row, column) => grid.doubt?.(column, row)),
  };
}

export function gridOfRows(rows: readonly (readonly Cell[] | undefined)[], file: string): Grid {
  return {
    file,
    height: rows.length,
    width: rows.reduce((widest, row) => Math.max(widest, row?.length ?? 0), 0),
    length: (row) => rows[row]?.length ?? 0,
    cell: (row, column) => rows[row]?.[column] ?? "",
  };
}
