import { recogniseAnalyte } from "../cells/analyte";
import { splitUnit } from "../cells/unit-text";
import { gridOfRows, isEmptyRow, labelAt, range, where, type Cell, type Grid } from "../grid/grid";
import type { OpenedFile } from "../grid/open-file";
import { checkLimit } from "../limits";
import { quoteList, type Reading } from "../reading";
import { hasTable, HEADER_SEARCH, headersOf, matchColumns, noteRowsAbove, type Layout } from "../tables/find-table";
import { checkRowShape } from "../tables/row-shape";

/** A table of amounts or of areas that was typed as a matrix of compounds against solutions or injections. */
export interface Matrix<Field extends string> {
  layout: Layout<Field | "compound">;
  /** What the compounds are set against. */
  against: Field;
  /** What the cells hold. */
  value: Field;
  /** An empty cell is a peak that was not found, but no amount at all. */
  keepsEmpty: boolean;
}

/** The file with its sheets unpivoted, unless one of them is the long table already. */
export function unpivoted<Field extends string>(file: OpenedFile, matrix: Matrix<Field>, reading: Reading): OpenedFile {
  if (file.grids.some((grid) => hasTable(grid, matrix.layout, reading))) return file;
  return { ...file, grids: file.grids.map((grid) => unpivot(grid, matrix, reading)) };
}

/**
 * A matrix as the table with one row for each of its cells; any other grid as it is.
 * The header must have the column of compounds or of injections (solutions), but not both.
 */
function unpivot<Field extends string>(grid: Grid, matrix: Matrix<Field>, reading: Reading): Grid {
  for (const headerRow of range(0, Math.min(grid.height, HEADER_SEARCH.rows))) {
    const headers = headersOf(grid, headerRow);
    const columns = matchColumns(headers, matrix.layout.fields, reading.options.columns);
    const hasCompounds = columns.compound !== undefined;
    if (hasCompounds === (columns[matrix.against] !== undefined) || columns[matrix.value] !== undefined) continue;

    const fixed = Object.values(columns) as number[];
    const free = range(0, headers.length).filter((column) => headers[column].text !== "" && !fixed.includes(column));
    const first = hasCompounds ? free[0] : free.find((column) => recogniseAnalyte(headers[column].text));
    if (first === undefined) continue;
    // Among known compounds, one that is not known is still a compound.
    const across = free.filter((column) => column >= first);
    const unused = free.filter((column) => !across.includes(column)).map((column) => headers[column].text);
    if (unused.length > 0)
      reading.skipped(where(grid, headerRow), `These columns were not used: ${quoteList(unused)}.`);
    noteRowsAbove(grid, headerRow, reading);
    return longGrid(
      grid,
      headerRow,
      fixed,
      across,
      [hasCompounds ? matrix.against : "compound", matrix.value],
      matrix.keepsEmpty,
    );
  }
  return grid;
}

function longGrid(
  grid: Grid,
  headerRow: number,
  fixed: number[],
  across: number[],
  added: string[],
  keepsEmpty: boolean,
): Grid {
  checkLimit("records", (grid.height - headerRow - 1) * across.length, grid.file);
  const rows: Cell[][] = [[...fixed.map((column) => labelAt(grid, headerRow, column)), ...added]];
  const origins = [{ row: headerRow, column: across[0] }];
  const headers = across.map((column) => splitUnit(labelAt(grid, headerRow, column)));

  for (const row of range(headerRow + 1, grid.height).filter((row) => !isEmptyRow(grid, row))) {
    checkRowShape(grid, row, headerRow);
    // A heading or a footnote has no figures.
    if (across.every((column) => grid.cell(row, column) === "") && !recogniseAnalyte(labelAt(grid, row, fixed[0])))
      continue;
    across.forEach((column, index) => {
      const cell = grid.cell(row, column);
      if (!keepsEmpty && /^[-–]?$/.test(String(cell))) return;
      const { rest, unit } = headers[index];
      // An exponent keeps a stored number apart from the sheet's decimal mark.
      const text = typeof cell === "number" ? cell.toExponential() : cell;
      rows.push([...fixed.map((own) => grid.cell(row, own)), rest, unit && cell !== "" ? `${text} ${unit}` : cell]);
      origins.push({ row, column });
    });
  }
  const origin = (row: number, column?: number): [number, number | undefined] => [
    origins[row].row,
    column === undefined ? undefined : (fixed[column] ?? origins[row].column),
  ];
  return { ...gridOfRows(rows, grid.file), sheet: grid.sheet, delimiter: grid.delimiter, origin };
}
