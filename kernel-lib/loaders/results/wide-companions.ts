/** Decides whose flags, limits and units the columns and lines of a wide table are. */
import type { Grid } from "../grid/grid";
import type { ReadOptions } from "../options";
import { accompany, type Companions } from "./companions";
import { FLAG_ROLES, LIMIT_ROLES, limitNamedIn, type CompanionRole, type LimitRole } from "./roles";
import type { Line } from "./wide-lines";
import { isSample, type Series } from "./wide-series";

const MAY_BE_SHARED: CompanionRole[] = ["unit", "basis", ...LIMIT_ROLES];
const ROLES: CompanionRole[] = [...MAY_BE_SHARED, ...FLAG_ROLES];

/**
 * Which of several rows or columns of units holds for the results at a place: the last before them, or the next
 * after them in a table that ends with one and does not start with one.
 */
function unitsFor(place: number, units: number[], first: number, last: number): number | undefined {
  const follow = units[0] > first && units[units.length - 1] > last;
  return follow ? units.find((at) => at > place) : units.findLast((at) => at < place);
}

/**
 * A bare `<` stands in front of its number, unless the table shows otherwise: its title comes after the last results
 * too, and not before the first.
 * @param titleAt `undefined` outside the table
 */
function signsFollow(
  sign: number,
  first: number,
  last: number,
  titleAt: (place: number) => string | undefined,
): boolean {
  return titleAt(last + 1) === titleAt(sign) && titleAt(first - 1) !== titleAt(sign);
}

/** The columns of units that follow a limit and are its own: they say so, or the results have another one. */
function unitsOfLimits(all: Series[]): Set<number> {
  const limits = new Set(all.filter(({ role }) => LIMIT_ROLES.includes(role as LimitRole)).map(({ column }) => column));
  const units = all.filter(({ role }) => role === "unit");
  const following = units.filter(({ column }) => limits.has(column - 1));
  const own = following.filter(({ header }) => following.length < units.length || limitNamedIn(header));
  return new Set(own.map(({ column }) => column));
}

/**
 * The companions of each sample's column. A unit or limit that stands before or after all samples holds for all of
 * them. Otherwise each belongs to the sample on its left, or on its right if the table starts with one; a bare `<`
 * stands in front of its number.
 */
export function companionsOfSamples(all: Series[], { flags }: ReadOptions): Companions[] {
  const columns = all.filter(isSample).map(({ column }) => column);
  const companions = columns.map((): Companions => ({}));
  const [first, last] = [columns[0], columns[columns.length - 1]];
  const isSampleColumn = new Set(columns);
  const limitUnits = unitsOfLimits(all);

  for (const role of ROLES) {
    const group = all
      .filter((series) => series.role === role && !limitUnits.has(series.column))
      .map((series) =>
        limitUnits.has(series.column + 1) ? { ...series, unitAt: { column: series.column + 1 } } : series,
      );
    if (group.length === 0) continue;
    const isOutside = group.every(({ column }) => column < first) || group.every(({ column }) => column > last);
    if (isOutside && MAY_BE_SHARED.includes(role)) {
      for (const own of companions) accompany(own, role, group[0]);
    } else if (role === "unit") {
      const units = group.map(({ column }) => column);
      columns.forEach((place, index) => {
        const column = unitsFor(place, units, first, last);
        if (column !== undefined) companions[index].unit = { column };
      });
    } else {
      const titleAt = (place: number): string | undefined => all.find(({ column }) => column === place)?.header;
      const isPrefix =
        role === "sign" &&
        group.every(({ column }) => isSampleColumn.has(column + 1)) &&
        !signsFollow(group[0].column, first, last, titleAt);
      const looksRight = isPrefix || group[0].column < first;
      let next = 0;
      for (const series of group) {
        while (columns[next] < series.column) next++;
        const own = companions[looksRight ? next : next - 1];
        if (own) accompany(own, role, series, flags);
      }
    }
  }
  return companions;
}

/**
 * The companions of each analyte's line. `OCDD LOQ` belongs to OCDD. A bare `LOQ` or `Unit` that comes once belongs to
 * all analytes; where there are several, each to the analyte before it, or after it if the table starts with one.
 * Rows of units between the analytes hold only for those below.
 */
export function companionsOfLines(analytes: Line[], lines: Line[], view: Grid, { flags }: ReadOptions): Companions[] {
  const companions = analytes.map((): Companions => ({}));
  const isAnalyteRow = new Set(analytes.map(({ row }) => row));
  const [first, last] = [analytes[0]?.row ?? 0, analytes.findLast(({ label }) => label.kind !== "total")?.row ?? 0];
  const titleAt = (place: number): string | undefined =>
    place >= 0 && place < view.height ? (lines.find(({ row }) => row === place)?.text ?? "") : undefined;
  for (const role of ROLES) {
    const group = lines.filter((line) => line.role === role && !line.isHeading);
    const bare = group.filter(({ isBare }) => isBare).map(({ row }) => row);
    const isShared = bare.length === 1 && (MAY_BE_SHARED.includes(role) || analytes.length === 1);
    const isPrefix = role === "sign" && bare.every((row) => isAnalyteRow.has(row + 1));
    const looksDown = bare[0] < first || (isPrefix && !signsFollow(bare[0], first, last, titleAt));

    for (const { row, text, label, isBare, marksNonDetects } of group) {
      // One column of flags for all analytes is a remark on the sample, unless it marks non-detects.
      const hasOwner = bare.length > 1 || marksNonDetects;
      const neighbour = looksDown
        ? analytes.find((line) => line.row > row)
        : analytes.findLast((line) => line.row < row);
      const owns = (line: Line): boolean => {
        if (!isBare) return line.label.name === label.name;
        if (role === "unit" && (!view.transposed || !isShared)) return unitsFor(line.row, bare, first, last) === row;
        return isShared || (!!hasOwner && line === neighbour);
      };
      analytes.forEach((line, index) => {
        if (owns(line)) accompany(companions[index], role, { row, unit: label.unit, header: text }, flags);
      });
    }
  }
  return companions;
}
