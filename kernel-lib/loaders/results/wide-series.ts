/** A series is one column of a wide table's view: a sample, what accompanies one, or neither. */
import { InputError } from "../../input-error";
import { recogniseAnalyte } from "../cells/analyte";
import { meansNoValue } from "../cells/number-text";
import { isUnit, splitUnit, unitOf } from "../cells/unit-text";
import { labelAt, range, textAt, where } from "../grid/grid";
import { NEVER_CALCULATED } from "../grid/workbook-grids";
import { quote, type Reading } from "../reading";
import { keyOf } from "../tables/header";
import { basisIn, namesBasis } from "./basis";
import { flagRole, isVerdict } from "./flag-columns";
import { isBracketed, isPlainResult, isResult } from "./result-text";
import { LIMIT_ROLES, NAMES_CODES, namesWithRole, roleNamed, roleOf, wordsOf, type Role } from "./roles";
import { DITTO, isResultUnit, unitIn, unitOfHeading } from "./unit-from-text";
import type { Block } from "./wide-blocks";
import { holdsResults, isHeaderLine, type Line } from "./wide-lines";
import type { WideView } from "./wide-view";

export interface Series {
  column: number;
  /** The lowest text above it that is not a unit. */
  header: string;
  unit: string;
  /** `sample` has results under a name; `value` under a word such as Result. */
  role: Role | "sample" | "empty" | "unread";
  /** With samples in rows: the unit comes from a heading between them. */
  hasOwnUnit?: boolean;
  /** It has no figure, only words such as ND and gaps: a sample with nothing in it, or the flags of the one before. */
  mayBeFlags?: boolean;
}

/** The words that can head a row of a table with samples in rows. Others, such as `Q`, may be a sample's name. */
const ROW_ROLES: (Role | undefined)[] = ["unit", "lod", "loq", "rl", "limit", "other"];
/** Beside a name, only these words are sure to say what a column holds. */
const SURE_ROLE =
  /(?<![a-z])(flags?|qual(ifier)?s?|lo[dq]|[me]?dl(?![ -]?pcb)|m?rl|pql|limit|detect(ed)?|cens(ored)?|units?)(?![a-z])/i;

const LIKE_SAMPLE = /\d|blan[ck]|blind|[ck]ontrol|sample|probe|\b[A-Z]{1,2}\b/i;
/** Among the descriptions of a row, shorter words such as `BG` or `ML` may be a country or a site. */
const SURE_LIMIT = /^(?:lo[dq]|[me]dl)$|limit|grenze/i;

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
  // Flags, or a sample's only results, may stand on compounds that are not known.
  const otherRows = [...block.before, ...block.body, ...block.after]
    .filter((line) => line.label.kind === "unknown" && line.text !== "" && holdsResults(line) && !isHeaderLine(line))
    .map(({ row }) => row)
    .filter((row) => row > (headerRows.at(-1) ?? 0) && !view.transposed && hasFigures(wide, row));
  const rows = { above: lines.map(({ row }) => row), headers: headerRows, analytes: analyteRows, others: otherRows };
  const seriesAt = (column: number): Series => judge(wide, column, rows, reading);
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
    for (const series of all.filter(({ role }) => role === "sample"))
      series.role = NAMES_CODES.test(wordsOf(series.header)) ? "unread" : "other";
  }
  for (const { column, header, role } of all) {
    if (role !== "other" && role !== "unread") continue;
    const name = header || textAt(view, headerRows.at(-1) ?? -1, column) || textAt(view, analyteRows[0], column);
    reading.skipped(where(view, undefined, column), `${quote(name)} is not a sample's results.`);
  }
  if (view.transposed) carryHeadings(wide, all);
  for (const series of view.transposed ? [] : all.filter(({ role }) => role === "sample")) {
    if (analyteRows.some((row) => /\d/.test(textAt(view, row, series.column)))) continue;
    const rows = [...analyteRows, ...otherRows].filter((row) => isPlainResult(view.cell(row, series.column - 1)));
    const hasGaps = rows.some((row) => view.cell(row, series.column) === "");
    // Beside a sample of plain figures, `ND` in every row may say that they are limits.
    const isOnlyOther = rows.length >= analyteRows.length && all.filter(isSample).length === 2;
    series.mayBeFlags =
      hasGaps ||
      (isOnlyOther && !series.unit && !LIKE_SAMPLE.test(series.header)) ||
      all.some((other) => other !== series && other.header === series.header);
  }
  return all;
}

function hasFigures({ view, labelColumn }: WideView, row: number): boolean {
  return range(labelColumn + 1, labelColumn + 50).some((column) => isPlainResult(view.cell(row, column)));
}

/** With samples in rows, a heading such as `ng/m3` holds for the samples under it, down to the next units. */
function carryHeadings({ view }: WideView, all: Series[]): void {
  let unit = "";
  for (const series of all) {
    if (series.role === "empty") unit = unitOfHeading(textAt(view, 0, series.column) || series.header) || unit;
    else if (series.role === "unit") unit = "";
    else if (unit && isSample(series)) Object.assign(series, { unit, hasOwnUnit: true });
  }
}

/** The lines of a block: all before the analytes, its header, its known analytes, and the other lines with figures. */
type Rows = Record<"above" | "headers" | "analytes" | "others", number[]>;

function judge(wide: WideView, column: number, rows: Rows, reading: Reading): Series {
  const { view } = wide;
  const texts = rows.headers.map((row) => labelAt(view, row, column)).filter((text) => text !== "");
  if (view.transposed) {
    const header = texts[0] ?? "";
    const limit = LIMIT_ROLES.find((role) => texts.some((text) => SURE_LIMIT.test(text) && roleOf(text) === role));
    const role = roleByContent(wide, column, rows, texts.length === 1 ? roleOfRow(header) : limit, header);
    return { column, header, unit: role === "sample" ? "" : splitUnit(header).unit, role };
  }
  const words = texts.filter((text) => !isResultUnit(text));
  const header = words.at(-1) ?? "";
  const unit =
    unitOf(texts.findLast(isResultUnit) ?? "") || (words.map((text) => splitUnit(text).unit).findLast(Boolean) ?? "");
  const isShare = /^%$|^% ?(?:rec|rpd|rsd|diff|of)/i.test(unit);
  const { columns } = reading.options;
  const named = columns?.value && keyOf(columns.value) === keyOf(header) ? "value" : roleNamed(header, columns);
  const byHeader = named ?? (isShare ? "other" : roleOfColumn(splitUnit(header).rest));
  return { column, header, unit, role: roleByContent(wide, column, rows, byHeader, header) };
}

function roleByContent(
  wide: WideView,
  column: number,
  rows: Rows,
  byHeader: Role | undefined,
  header: string,
): Series["role"] {
  const { view } = wide;
  const all = [...rows.analytes, ...rows.others];
  const firstRow = all.find((row) => view.cell(row, column) !== "");
  if (firstRow === undefined) return !byHeader || byHeader === "other" || byHeader === "value" ? "empty" : byHeader;
  const first = textAt(view, firstRow, column);
  // A column of groups may state each group's unit: `Mono-ortho PCB (ng/g)`.
  const isGroup = column < wide.labelColumn && !view.transposed && (byHeader ?? "other") === "other";
  if (isGroup && firstRow === all[0] && /g ?\//.test(splitUnit(first).unit)) return "unit";
  if (byHeader === "empc" && (!isResult(first) || isVerdict(first))) return "unread";
  if (byHeader && byHeader !== "value") return byHeader;
  const hasKnown = rows.analytes.includes(firstRow);
  if (isPlainResult(view.cell(firstRow, column))) return hasKnown || header !== "" ? (byHeader ?? "sample") : "unread";

  const textsIn = (some: number[]): string[] => [...new Set(some.map((row) => textAt(view, row, column)))];
  const cells = textsIn(hasKnown ? rows.analytes : all);
  const filled = cells.filter((text) => text !== "");
  // A name that is merged over two columns names neither of them.
  const isMerged = rows.headers.some(
    (row) => header === labelAt(view, row, column) && header === labelAt(view, row, column - 1),
  );
  const isNamed = header !== "" && !(isMerged && !filled.some(isResult));
  const flags = view.transposed ? undefined : (flagRole(cells, isNamed) ?? flagRole(textsIn(all), isNamed));
  if (flags) return flags;
  const isHeaded = rows.above.some((row) => !rows.others.includes(row) && labelAt(view, row, column) !== "");
  if (!view.transposed && !isHeaded && filled.every(isVerdict)) return "flag";
  if (filled.some(isResultUnit) && filled.every((text) => isUnit(unitOf(text)) || DITTO.test(text))) return "unit";
  if (!view.transposed && (namesBasis(header) || filled.every(basisIn))) return "basis";
  if (recogniseAnalyte(first)) {
    refuseSecondTable(wide, column, rows.analytes);
    return view.transposed && filled.every(unitIn) ? "unit" : "other";
  }
  const isFigure = (text: string): boolean => isResult(text) || isBracketed(text) || text.endsWith(NEVER_CALCULATED);
  if (filled.some((text) => !meansNoValue(text) && isFigure(text))) return byHeader ?? "sample";
  return filled.every(meansNoValue) ? "other" : "unread";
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
