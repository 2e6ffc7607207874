/** A series is one column of a wide table's view: a sample, what accompanies one, or neither. */
import { InputError } from "../../input-error";
import { recogniseAnalyte } from "../cells/analyte";
import { meansNoValue } from "../cells/number-text";
import { isUnit, splitUnit, unitOf } from "../cells/unit-text";
import { labelAt, range, textAt, where } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { flagRole } from "./flags";
import { isPlainResult, isResult } from "./result-text";
import { namesWithRole, roleOf, type Role } from "./roles";
import type { Block } from "./wide-blocks";
import { isHeaderLine, type Line } from "./wide-lines";
import type { WideView } from "./wide-view";

export interface Series {
  column: number;
  /** The lowest text above it that is not a unit. */
  header: string;
  unit: string;
  /** `sample` has results under a name; `value` under a word such as Result. */
  role: Role | "sample" | "empty";
}

/** The words that can head a row of a table with samples in rows. Others, such as `Q`, may be a sample's name. */
const ROW_ROLES: (Role | undefined)[] = ["unit", "lod", "loq", "limit", "other"];
/** Beside a name, only these words are sure to say what a column holds. */
const SURE_ROLE = /(?<![a-z])(flags?|qual(ifier)?s?|lo[dq]|[me]dl|units?)(?![a-z])/i;

export const isSample = ({ role }: Series): boolean => role === "sample" || role === "value";

/** Every column of a block but its labels, with what it holds. */
export function readSeries(wide: WideView, block: Block, reading: Reading): Series[] {
  const { view, labelColumn } = wide;
  // A line about the samples, such as "Fraction", may hold a word like "Total" that says nothing about the column.
  const lines = block.before.filter(({ isHeading }) => !isHeading);
  const mayHead = (line: Line): boolean =>
    !!view.transposed || line.text === "" || line.role === "unit" || isHeaderLine(line);
  const headerRows = (lines.some(mayHead) ? lines.filter(mayHead) : lines).map(({ row }) => row);
  const analyteRows = block.analytes.map(({ row }) => row);
  const seriesAt = (column: number): Series => judge(wide, column, headerRows, analyteRows);
  const left = range(0, labelColumn).map(seriesAt);
  const right = range(labelColumn + (wide.hasRoleColumn ? 2 : 1), view.width).map(seriesAt);
  const all = [...left, ...right];

  // Numbers in front of the labels are an index or a factor, unless the table runs from right to left.
  if (right.some(isSample)) for (const series of left.filter(isSample)) series.role = "other";
  // A paper may give nothing but the mean of each group of samples.
  if (!all.some(isSample)) {
    for (const series of right.filter(({ header }) => /^(mean|average)\b/i.test(header))) series.role = "sample";
  }
  // Beside a column headed Result, numbers under other words are not samples.
  if (all.some(({ role }) => role === "value")) {
    for (const series of all.filter(({ role }) => role === "sample")) series.role = "other";
  }
  for (const { column, header, role } of all) {
    if (role !== "other") continue;
    const name = header || textAt(view, analyteRows[0], column);
    reading.skipped(where(view, undefined, column), `${quote(name)} is not a sample's results.`);
  }
  return all;
}

function judge(wide: WideView, column: number, headerRows: number[], analyteRows: number[]): Series {
  const { view } = wide;
  const texts = headerRows.map((row) => labelAt(view, row, column)).filter((text) => text !== "");
  if (view.transposed) {
    const header = texts[0] ?? "";
    const role = roleByContent(wide, column, analyteRows, texts.length === 1 ? roleOfRow(header) : undefined, false);
    return { column, header, unit: role === "sample" ? "" : splitUnit(header).unit, role };
  }
  const words = texts.filter((text) => !isResultUnit(text));
  const header = words.at(-1) ?? "";
  const unit =
    unitOf(texts.findLast(isResultUnit) ?? "") || (words.map((text) => splitUnit(text).unit).findLast(Boolean) ?? "");
  const byHeader = unit === "%" ? "other" : roleOfColumn(splitUnit(header).rest);
  return { column, header, unit, role: roleByContent(wide, column, analyteRows, byHeader, header === "") };
}

/** A unit that results may have, as opposed to a sample called `L` or `K`. */
export function isResultUnit(text: string): boolean {
  return /[/%]|^\W?pp|[fpnuµμm]g/i.test(text) && isUnit(unitOf(text));
}

function roleByContent(
  wide: WideView,
  column: number,
  rows: number[],
  byHeader: Role | undefined,
  hasNoHeader: boolean,
): Series["role"] {
  const { view } = wide;
  const firstRow = rows.find((row) => view.cell(row, column) !== "");
  if (firstRow === undefined) return !byHeader || byHeader === "other" || byHeader === "value" ? "empty" : byHeader;
  if (byHeader && byHeader !== "value") return byHeader;
  if (isPlainResult(view.cell(firstRow, column))) return byHeader ?? "sample";

  const cells = [...new Set(rows.map((row) => textAt(view, row, column)))];
  const flags = view.transposed ? undefined : flagRole(cells, !hasNoHeader);
  if (flags) return flags;
  if (cells.every((text) => text === "" || isUnit(unitOf(text)))) return "unit";
  if (recogniseAnalyte(textAt(view, firstRow, column))) refuseSecondTable(wide, column, rows);
  return cells.some((text) => !meansNoValue(text) && isResult(text)) ? (byHeader ?? "sample") : "other";
}

function roleOfRow(header: string): Role | undefined {
  const role = /^[a-z]\D+$|te[fq]|^lo[dq]/i.test(header) ? roleOf(header) : undefined;
  return ROW_ROLES.includes(role) ? role : undefined;
}

function roleOfColumn(header: string): Role | undefined {
  if (/^[A-PR-Z]$/i.test(header)) return undefined;
  const named = SURE_ROLE.test(header) ? namesWithRole(header).find(({ name }) => !SURE_ROLE.test(name)) : undefined;
  return roleOf(header) ?? named?.role;
}

/** The same labels again, or their synonyms, do no harm. Other compounds start a table that would be misread. */
function refuseSecondTable({ view, labelColumn }: WideView, column: number, rows: number[]): void {
  const nameAt = (row: number, at: number): string | undefined => recogniseAnalyte(textAt(view, row, at))?.name;
  if (rows.every((row) => [undefined, nameAt(row, labelColumn)].includes(nameAt(row, column)))) return;
  throw new InputError({
    ...where(view, undefined, column),
    problem: "A second table starts here, with other compounds or another order.",
    remedy: "Put each table on a sheet, or in a file, of its own.",
  });
}
