import { recogniseAnalyte } from "../cells/analyte";
import { columnLetters, range, textAt, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { HEADER_SEARCH } from "../tables/find-table";

/** The option that leaves out one row, and not the same row of every other sheet. */
export function howToIgnoreRow({ sheet }: Grid, row: number): string {
  return `--ignore "row ${row + 1}${sheet === undefined ? "" : ` of ${sheet}`}"`;
}

/** The row or the column that an entry of the option `ignore` means. A label among the compounds means its row. */
function find(grid: Grid, entry: string): { row?: number; column?: number } | undefined {
  const wanted = entry.trim().toLowerCase();
  const rows = range(0, Math.min(grid.height, HEADER_SEARCH.rows));
  const columns = range(0, Math.min(grid.width, HEADER_SEARCH.columns));
  const [, number, sheet] = /^row (\d+)(?: of (.+))?$/.exec(wanted) ?? [];
  if (number) return sheet && sheet !== grid.sheet?.trim().toLowerCase() ? undefined : { row: Number(number) - 1 };
  const lettered = columns.find((column) => wanted === `column ${columnLetters(column).toLowerCase()}`);
  if (lettered !== undefined) return { column: lettered };
  for (const row of rows) {
    const column = columns.find((column) => textAt(grid, row, column).replace(/\s+/g, " ").toLowerCase() === wanted);
    if (column === undefined) continue;
    const isLabel = row > 0 && rows.some((other) => other !== row && recogniseAnalyte(textAt(grid, other, column)));
    return isLabel ? { row } : { column };
  }
  return undefined;
}

/** The sheets with the rows and columns that the user wants left out made empty. */
export function withoutIgnored(grids: Grid[], reading: Reading): Grid[] {
  const { ignore = [] } = reading.options;
  const found = grids.map((grid) => ignore.map((entry) => find(grid, entry)));
  ignore.forEach((entry, index) => {
    const outcome = found.some((own) => own[index]) ? "was left out, as asked" : "was to be left out, but is not there";
    reading.skipped({ file: grids[0]?.file }, `${quote(entry)} ${outcome}.`);
  });
  return grids.map((grid, index) => {
    if (!found[index].some(Boolean)) return grid;
    const rows = new Set(found[index].map((place) => place?.row));
    const columns = new Set(found[index].map((place) => place?.column));
    const isKept = (row: number, column: number): boolean => !rows.has(row) && !columns.has(column);
    return {
      ...grid,
      cell: (row, column) => (isKept(row, column) ? grid.cell(row, column) : ""),
      merged: (row, column) => (isKept(row, column) ? grid.merged?.(row, column) : undefined),
    };
  });
}
