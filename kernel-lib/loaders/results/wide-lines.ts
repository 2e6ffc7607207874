/**
 * A wide table is always looked at with its analytes down a column, turned on its side if need be.
 * A line is then one row of that view: an analyte, a total, a flag or limit, a heading, or something about the samples.
 */
import { recogniseAnalyte } from "../cells/analyte";
import { isUnit, splitUnit, unitOf, unitsMentioned } from "../cells/unit-text";
import { labelAt, range, textAt, transpose, type Grid } from "../grid/grid";
import { readHeader } from "../tables/header";
import { COMPOUND, SAMPLE } from "../tables/vocabulary";
import { readLabel, type Label } from "./labels";
import { namesWithRole, roleOf, type Role } from "./roles";

export interface WideView {
  view: Grid;
  labelColumn: number;
  /** No label is a known compound, so the table was recognised by the header of its first column. */
  isByHeader?: boolean;
}

export interface Line {
  row: number;
  /** The label as typed. */
  text: string;
  label: Label;
  /** What it holds, if it says so: `OCDD LOQ` is the `loq` of OCDD, a bare `LOQ` that of a neighbour or of all. */
  role?: Role;
  /** The label is only the role. */
  isBare: boolean;
  /** The line has nothing but its label. */
  isHeading: boolean;
}

const SEARCHED = 400;

function isKnown(text: string): boolean {
  if (!/[a-z]{2}|\d-\d\d-\d/i.test(text)) return false;
  return (
    !!recogniseAnalyte(text) ||
    (/[a-z]{3}.*[a-z]{3}/i.test(text) && namesWithRole(text).some(({ name }) => recogniseAnalyte(name)))
  );
}

/** Finds the column, or else the row, that names the most known compounds. */
export function findWideView(grid: Grid): WideView | undefined {
  const inRows = new Array<number>(SEARCHED).fill(0);
  const inColumns = new Array<number>(SEARCHED).fill(0);
  const known = new Map<string, boolean>();
  for (let row = 0; row < Math.min(grid.height, SEARCHED); row++) {
    // Labels stand near the top or the sides of a table, not in its middle.
    const length = Math.min(grid.length(row), SEARCHED);
    for (let column = 0; column < length; column++) {
      const text = row < 50 || column < 30 || column === length - 1 ? grid.cell(row, column) : "";
      if (typeof text !== "string" || text === "" || text.startsWith("<")) continue;
      if (!known.has(text)) known.set(text, isKnown(text));
      if (!known.get(text)) continue;
      inRows[row]++;
      inColumns[column]++;
    }
  }
  const [mostInRow, mostInColumn] = [Math.max(...inRows), Math.max(...inColumns)];
  if (mostInRow === 0) return viewByHeader(grid);
  const [row, column] = [inRows.indexOf(mostInRow), inColumns.indexOf(mostInColumn)];
  const isAcross =
    mostInRow === mostInColumn
      ? !/^[<\d]|^n\.?d/i.test(lastText(grid, row)) || isKnown(lastText(grid, row)) || row === 0
      : mostInRow > mostInColumn;
  return isAcross ? { view: transpose(grid), labelColumn: row } : { view: grid, labelColumn: column };
}

const lastText = (grid: Grid, row: number): string => textAt(grid, row, grid.length(row) - 1);

function viewByHeader(grid: Grid): WideView | undefined {
  for (const row of range(0, Math.min(grid.height, 30)).filter((row) => grid.length(row) > 1)) {
    const { key } = readHeader(textAt(grid, row, 0));
    if (COMPOUND.includes(key)) return { view: grid, labelColumn: 0, isByHeader: true };
    if (SAMPLE.includes(key)) return { view: transpose(grid), labelColumn: row, isByHeader: true };
  }
  return undefined;
}

/** Whether the column after the labels says what each line holds: `Result`, `Flag`, `LOQ` for each analyte. */
export function hasRoleColumn({ view, labelColumn }: WideView): boolean {
  const roles = range(0, Math.min(view.height, SEARCHED)).map((row) => roleOf(textAt(view, row, labelColumn + 1)));
  const count = (wanted: Role): number => roles.filter((role) => role === wanted).length;
  return count("value") > 1 || (["flag", "lod", "loq", "limit"] as const).some((role) => count(role) > 1);
}

/** The lines that are not empty. */
export function readLines(wide: WideView): Line[] {
  const { view, labelColumn } = wide;
  const withRoles = hasRoleColumn(wide);
  const lines: Line[] = [];
  let group: Role | undefined;

  for (let row = 0; row < view.height; row++) {
    const subLabel = withRoles ? textAt(view, row, labelColumn + 1) : "";
    const own = labelAt(view, row, labelColumn);
    const text = withRoles && !roleOf(subLabel) ? own || subLabel : own || (subLabel && (lines.at(-1)?.text ?? ""));
    const isHeading = !hasCellBeside(view, row, labelColumn);
    if (isHeading && text === "") continue;

    // Above the analytes of a turned table, or as a heading between rows, one word may say what a whole block holds.
    const above = view.transposed ? textAt(view, row, labelColumn - 1) : isHeading ? text : "";
    if (above !== "" && !(isHeading && isKnown(text)))
      group =
        /^(lod|loq|limit|flag)$/.test(roleOf(above) ?? "") || /^(te[fq]s?\b|recover)/i.test(above)
          ? (roleOf(above) ?? "other")
          : undefined;

    const line = lineOf(row, text, isHeading);
    const role =
      line.role ??
      (line.label.kind === "total"
        ? undefined
        : (roleOf(subLabel) ?? (line.label.kind === "known" ? group : undefined)));
    const unit = line.label.unit || splitUnit(subLabel).unit || (isUnit(unitOf(subLabel)) ? unitOf(subLabel) : "");
    lines.push({ ...line, role, label: { ...line.label, unit } });
  }
  return lines;
}

function hasCellBeside(view: Grid, row: number, labelColumn: number): boolean {
  for (let column = 0; column < view.length(row); column++) {
    if (column !== labelColumn && view.cell(row, column) !== "") return true;
  }
  return false;
}

function lineOf(row: number, text: string, isHeading: boolean): Line {
  const label = readLabel(text);
  const line: Line = { row, text, label, isBare: false, isHeading };
  if (label.kind === "known" || label.kind === "standard" || label.kind === "property") return line;
  for (const { name, role } of namesWithRole(splitUnit(text).rest)) {
    const named = readLabel(name);
    const isSumOfAll = label.kind === "total" && role === "other";
    if (named.kind === "known" && !isSumOfAll)
      return { ...line, role, label: { ...named, unit: label.unit || named.unit } };
  }
  const role = label.kind === "total" ? undefined : roleOf(text);
  return role ? { ...line, role, isBare: true } : line;
}

/** A line with the results of a known compound. */
export function isKnownResult({ label, role }: Line): boolean {
  return label.kind === "known" && (role === undefined || role === "value");
}

/** The unit that a heading such as `Mono-ortho PCB (ng/g)` sets for the lines under it. */
export function unitOfHeading({ text, label }: Line): string {
  const mentioned = unitsMentioned(text);
  return label.unit || (mentioned.length === 1 ? mentioned[0] : "");
}
