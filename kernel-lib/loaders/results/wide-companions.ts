/** Decides whose flags, limits and units the columns and lines of a wide table are. */
import type { Companions } from "./measurement-reader";
import { COMPANIONS, type CompanionRole } from "./roles";
import type { Line } from "./wide-lines";
import { isSample, type Series } from "./wide-series";

const ROLES = Object.keys(COMPANIONS) as CompanionRole[];
const MAY_BE_SHARED: CompanionRole[] = ["unit", "lod", "loq", "limit"];

/**
 * The companions of each sample's column. A unit or limit that stands before or after all samples holds for all of
 * them. Otherwise each belongs to the sample on its left, or on its right if the table starts with one; a bare `<`
 * stands in front of its number.
 */
export function companionsOfSamples(all: Series[]): Companions[] {
  const columns = all.filter(isSample).map(({ column }) => column);
  const companions = columns.map((): Companions => ({}));
  const [first, last] = [columns[0], columns[columns.length - 1]];
  const isSampleColumn = new Set(columns);

  for (const role of ROLES) {
    const group = all.filter((series) => series.role === role);
    if (group.length === 0) continue;
    const isOutside = group.every(({ column }) => column < first) || group.every(({ column }) => column > last);
    if (isOutside && MAY_BE_SHARED.includes(role)) {
      const shared = { column: group[0].column, unit: group[0].unit };
      for (const own of companions) own[role] = shared;
      continue;
    }
    const isPrefix = role === "sign" && group.every(({ column }) => isSampleColumn.has(column + 1));
    const looksRight = isPrefix || group[0].column < first;
    let next = 0;
    for (const { column, unit } of group) {
      while (columns[next] < column) next++;
      const own = companions[looksRight ? next : next - 1];
      if (own) own[role] ??= { column, unit };
    }
  }
  return companions;
}

/**
 * The companions of each analyte's line. `OCDD LOQ` belongs to OCDD. A bare `LOQ` or `Unit` that comes once belongs to
 * all analytes; where there are several, each to the analyte before it, or after it if the table starts with one.
 */
export function companionsOfLines(analytes: Line[], lines: Line[]): Companions[] {
  const companions = analytes.map((): Companions => ({}));
  const isAnalyteRow = new Set(analytes.map(({ row }) => row));
  for (const role of ROLES) {
    const group = lines.filter((line) => line.role === role);
    const bare = group.filter(({ isBare }) => isBare);
    const isShared = bare.length === 1 && (MAY_BE_SHARED.includes(role) || analytes.length === 1);
    const looksDown =
      bare.length > 0 &&
      (bare[0].row < (analytes[0]?.row ?? 0) ||
        (role === "sign" && bare.every(({ row }) => isAnalyteRow.has(row + 1))));

    for (const { row, label, isBare, isHeading, marksNonDetects } of group) {
      if (isHeading) continue;
      // One column of flags for all analytes is a remark on the sample, unless it marks non-detects.
      const hasOwner = bare.length > 1 || marksNonDetects;
      const neighbour = looksDown
        ? analytes.find((line) => line.row > row)
        : analytes.findLast((line) => line.row < row);
      const owns = (line: Line): boolean =>
        isBare ? isShared || (!!hasOwner && line === neighbour) : line.label.name === label.name;
      analytes.forEach((line, index) => {
        if (owns(line)) companions[index][role] ??= { row, unit: label.unit };
      });
    }
  }
  return companions;
}
