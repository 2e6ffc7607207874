/** A wide table is always looked at with its analytes down a column, turned on its side if need be. */
import type { Names } from "../cells/analyte";
import { meansNoValue } from "../cells/number-text";
import { range, textAt, transpose, type Grid } from "../grid/grid";
import { readHeader } from "../tables/header";
import { COMPOUND, SAMPLE } from "../tables/vocabulary";
import { isCompound, readLabel } from "./labels";
import { isResult } from "./result-text";
import { namesWithRole, roleOf, type Role } from "./roles";

export interface WideView {
  view: Grid;
  labelColumn: number;
  /** The column after the labels says what each row holds: `Result`, `Flag`, `LOQ` for each analyte. */
  hasRoleColumn: boolean;
  /** No label is a known compound, so the table was recognised by the header of its first column. */
  isByHeader: boolean;
}

/** Labels are looked for this far into a table, and only along its top and sides. */
const SEARCHED = { cells: 400, top: 50, side: 30 };

/** Finds the column, or else the row, that names the most known compounds. */
export function findWideView(grid: Grid, names?: Names): WideView | undefined {
  const inRows = new Array<number>(SEARCHED.cells).fill(0);
  const inColumns = new Array<number>(SEARCHED.cells).fill(0);
  const known = new Map<string, boolean>();
  for (const row of range(0, Math.min(grid.height, SEARCHED.cells))) {
    const length = Math.min(grid.length(row), SEARCHED.cells);
    for (let column = 0; column < length; column++) {
      const isAtEdge = row < SEARCHED.top || column < SEARCHED.side || column === length - 1;
      const text = isAtEdge ? grid.cell(row, column) : "";
      if (typeof text !== "string" || !(names ? /[a-z]|\d-\d/i : /[a-z]{2}|\d-\d\d-\d/i).test(text)) continue;
      if (!known.has(text)) known.set(text, namesCompound(text, names));
      if (!known.get(text)) continue;
      inRows[row]++;
      inColumns[column]++;
    }
  }
  const [mostInRow, mostInColumn] = [Math.max(...inRows), Math.max(...inColumns)];
  if (mostInRow === 0) return viewByHeader(grid);
  const [row, column] = [inRows.indexOf(mostInRow), inColumns.indexOf(mostInColumn)];
  const headsColumn = !range(0, grid.length(row)).some(
    (other) => isResult(grid.cell(row, other)) && !roleOf(textAt(grid, row, other)),
  );
  const isAcross =
    mostInRow === mostInColumn ? headsColumn : mostInRow > mostInColumn && (headsColumn || mostInRow > 3);
  return isAcross ? viewOf(transpose(grid), row, false) : viewOf(grid, column, false);
}

function namesCompound(text: string, names: Names): boolean {
  return [text, ...namesWithRole(text).map(({ name }) => name)].some((name) => isCompound(readLabel(name, names)));
}

function viewByHeader(grid: Grid): WideView | undefined {
  for (const row of range(0, Math.min(grid.height, SEARCHED.top)).filter((row) => grid.length(row) > 1)) {
    const { key } = readHeader(textAt(grid, row, 0));
    if (COMPOUND.includes(key)) return viewOf(grid, 0, true);
    if (SAMPLE.includes(key)) return viewOf(transpose(grid), row, true);
  }
  return undefined;
}

function viewOf(view: Grid, labelColumn: number, isByHeader: boolean): WideView {
  const roles = range(0, Math.min(view.height, SEARCHED.cells)).map((row) =>
    roleOf(textAt(view, row, labelColumn + 1)),
  );
  const isRepeated = (role: Role): boolean => roles.indexOf(role) !== roles.lastIndexOf(role);
  // The first sample's column has such words too, where its header is repeated.
  const holdsResults = roles.some(
    (_, row) =>
      isResult(view.cell(row, labelColumn + 1)) &&
      !roles[row] &&
      !meansNoValue(textAt(view, row, labelColumn + 1)) &&
      textAt(view, row, labelColumn) !== "",
  );
  const namesCompanions =
    roles.includes("value") && (["flag", "lod", "loq", "rl"] as const).some((role) => roles.includes(role));
  const hasRoleColumn = (isRepeated("value") || namesCompanions) && !holdsResults;
  return { view, labelColumn, hasRoleColumn, isByHeader };
}
