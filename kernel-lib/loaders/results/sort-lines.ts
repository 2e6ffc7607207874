import { congenersLike } from "../../chemistry/congeners-like";
import { similarCompounds } from "../../chemistry/find-compound";
import { isUnit, unitOf } from "../cells/unit-text";
import { textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { basisOfHeading } from "./basis";
import { USE, type CellLedger } from "./cell-ledger";
import type { Companions } from "./companions";
import { areFlags, flagRole, isVerdict } from "./flag-columns";
import { isResult } from "./result-text";
import { DESCRIPTION } from "./sample-names";
import { isResultUnit, unitIn, unitOfHeading } from "./unit-from-text";
import type { Block } from "./wide-blocks";
import { companionsOfLines } from "./wide-companions";
import { holdsResults, isHeaderLine, type Line } from "./wide-lines";

const CELLS_SNIFFED = 200;
const CHEMICAL_NAME =
  /[A-Z]{2,}[ -]?#?\d|^\d,\d|(?:[a-z]{2}[ae]nes?|phen[oy]l|drin|chlor|furans?)\b|CD[DF]|^(?:HCB|DD[TED]|PF[A-Z]+)$/;

/** A line of results, with what accompanies it. */
export interface ResultLine {
  line: Line;
  /** From a heading above it. */
  unit: string;
  /** The row of a heading above it that names a basis, such as `Lipid weight`. */
  basisRow?: number;
  companions: Companions;
}

/** Parts the lines of results from those that describe the samples, and notes the rest. */
export function sortLines(
  view: Grid,
  { before, body, after }: Block,
  columns: number[],
  ledger: CellLedger,
  reading: Reading,
): { resultLines: ResultLine[]; descriptive: Line[] } {
  const hasUnits = [...before, ...body, ...after].some(({ role }) => role === "unit");
  const isRepeated = ({ text }: Line): boolean =>
    [before, body, after].flat().filter((line) => line.text === text).length > 1;
  const firstAnalyte = view.transposed ? before.find((line) => CHEMICAL_NAME.test(line.text))?.row : undefined;
  const withFlags = (line: Line): Line => {
    const isInHeader = line.row < (firstAnalyte ?? body[0].row);
    return withFlagsByContent(view, line, columns, { isInHeader, isRepeated }, reading);
  };
  const lines = [
    ...[...before, ...body].map(withFlags),
    ...after.map(withFlags).map((line) => (hasUnits ? line : withUnitsByContent(view, line, columns))),
  ];
  const belongsToHeader = (line: Line): boolean => {
    const cells = sampleCells(view, line, columns);
    return isHeaderLine(line) || (cells.length > 0 && !isResultLine(line, cells, false));
  };
  const lastHeaderRow = before.findLast(belongsToHeader)?.row ?? -1;
  const firstHeaderRow = before.find((line) => sampleCells(view, line, columns).length > 0)?.row ?? -1;
  const inBody = new Set(body.map(({ row }) => row));
  const resultLines: ResultLine[] = [];
  const descriptive: Line[] = [];
  const unitRow = view.transposed ? undefined : before.find((line) => line.role === "unit")?.row;
  let section: Omit<ResultLine, "line"> & { headingRow?: number } = { unit: "", companions: {} };
  const sections: (typeof section)[] = [];

  for (const line of lines.filter((line) => holdsResults(line) || line.role === "other")) {
    const cells = sampleCells(view, line, columns);
    const isBelowHeader = line.row > lastHeaderRow;
    const skip = (message: string, use: number): void => {
      reading.skipped(where(view, line.row), message);
      ledger.offerRow(line.row, use);
    };
    const isUnderUnits = line.row > (unitRow ?? Infinity) && !DESCRIPTION.test(line.text) && line.label.unit === "";
    const hasOwnUnit = /g ?\//.test(line.label.unit) && line.row > firstHeaderRow;

    if (isResultLine(line, cells, inBody.has(line.row) || isUnderUnits || hasOwnUnit)) {
      resultLines.push({ line, ...section });
      sections.push(section);
    } else if (cells.length === 0 && (line.isHeading || isBelowHeader)) {
      if (view.transposed || line.text === "") continue;
      const unit = line.label.unit || unitOfHeading(line.text);
      // A heading without a unit ends that of the heading before, unless it stands right under it.
      const kept = sections.at(-1) === section ? "" : section.unit;
      const basisRow = basisOfHeading(line.text) ? line.row : section.basisRow;
      if (unit && isBelowHeader) section = { unit, basisRow, companions: {}, headingRow: line.row };
      else section = { ...section, basisRow, unit: kept };
      skip(`${quote(line.text)} is a heading or a remark.`, USE.heading);
    } else if (
      (isBelowHeader || view.transposed) &&
      cells.length > 0 &&
      cells.every((text) => statesUnit(text, line))
    ) {
      section = { ...section, unit: "", companions: { unit: { row: line.row } } };
    } else if (line.label.kind === "known" || line.label.kind === "total") {
      skip("Figures that are no results, such as contributions to a TEQ, were not read.", USE["left out"]);
    } else if (
      view.transposed ||
      !isBelowHeader ||
      line.label.kind === "property" ||
      (line.text && !inBody.has(line.row))
    ) {
      descriptive.push(line);
      const isNamedOtherwise =
        line.label.kind === "property" || line.role || isHeaderLine(line) || DESCRIPTION.test(line.text);
      if (isNamedOtherwise || line.text === "" || cells.length === 0 || !cells.every(isResult)) continue;
      const message = `The figures of ${quote(line.text)} were taken for a description of the samples, not for results. If it is an analyte, put its unit in brackets after its name.`;
      reading.guessed(where(view, line.row), message);
    } else {
      const isHeaderAgain = before.some(({ row }) =>
        columns.every((column) => view.cell(row, column) === view.cell(line.row, column)),
      );
      const message = line.text
        ? `${quote(line.text)} is not an analyte's results.`
        : "Cells without a label were not read.";
      if (isHeaderAgain) skip("The header is repeated.", USE.heading);
      else skip(message, line.role === "other" ? USE["left out"] : USE.unread);
    }
  }
  const analytes = resultLines.map(({ line }) => line);
  const own = companionsOfLines(analytes, lines, view, reading.options);
  // Of a row of units and a heading with a unit, the later one holds.
  resultLines.forEach((result, index) => {
    const { unit, companions, headingRow = -1 } = sections[index];
    const unitRow = own[index].unit?.row ?? -1;
    result.companions = { ...own[index], ...((companions.unit?.row ?? -1) > unitRow && companions) };
    if (view.transposed) Object.assign(result.companions, companions);
    if (unit && unitRow < headingRow) delete result.companions.unit;
  });
  return { resultLines, descriptive };
}

/** A unit, or a header again with one. */
function statesUnit(text: string, line: Line): boolean {
  return (
    (text.length > 1 && isUnit(unitOf(text))) || ((isHeaderLine(line) || !isResult(text)) && isResultUnit(unitIn(text)))
  );
}

/** A line of `<` or `U` counts under any label: to overlook it would turn limits into results. */
function withFlagsByContent(
  view: Grid,
  line: Line,
  columns: number[],
  { isInHeader, isRepeated }: { isInHeader: boolean; isRepeated(line: Line): boolean },
  reading: Reading,
): Line {
  if (line.label.kind !== "unknown" || (line.role && line.role !== "flag")) return line;
  const filled = sampleCells(view, line, columns);
  const cells = filled.length < columns.length ? [...filled, ""] : filled;
  // No analyte comes twice, so a label that does, over words such as ND, is that of flags.
  const isBeside =
    view.transposed &&
    !isInHeader &&
    filled.length > 0 &&
    filled.every(isVerdict) &&
    (line.text === "" || isRepeated(line));
  const role = flagRole(cells, line.text !== "" && !line.role) ?? (isBeside ? "flag" : undefined);
  // In the header, other codes name or describe the samples.
  if (!role || ((isInHeader || line.role) && !areFlags(cells))) return line;
  if (!line.role)
    reading.guessed(where(view, line.row), "Marks such as < and U were read as the flags of the results beside them.");
  return { ...line, role: line.role ?? role, isBare: true, marksNonDetects: true };
}

/** Under any header, a column of units that follows the analytes is theirs. */
function withUnitsByContent(view: Grid, line: Line, columns: number[]): Line {
  if (!view.transposed || line.role || line.label.kind !== "unknown") return line;
  const cells = sampleCells(view, line, columns);
  return cells.length > 0 && cells.every(isResultUnit) ? { ...line, role: "unit", isBare: true } : line;
}

/** The first filled cells of a line. */
function sampleCells(view: Grid, { row }: Line, columns: number[]): string[] {
  const cells: string[] = [];
  for (let index = 0; index < columns.length && cells.length < CELLS_SNIFFED; index++) {
    const text = textAt(view, row, columns[index]);
    if (text !== "") cells.push(text);
  }
  return cells;
}

/** A name that is not known counts as an analyte if it stands among analytes, looks like one, or has non-detects. */
function isResultLine(line: Line, cells: string[], isAmongAnalytes: boolean): boolean {
  const { kind, name } = line.label;
  if (!holdsResults(line) || kind === "property") return false;
  if (kind === "known") return true;
  if (isHeaderLine(line)) return false;
  // `OCDD_x` with nothing but 0 and 1 says something about OCDD.
  if (cells.every((cell) => cell === "0" || cell === "1") && /(?:CD[DF]|CB.?\d+)[ _.][a-z _.]+$/i.test(name))
    return false;
  const results = cells.filter(isResult);
  if (line.text === "" || results.length === 0 || 2 * results.length < cells.length) return false;
  const looksLikeOne = CHEMICAL_NAME.test(name) || similarCompounds(name).length + congenersLike(name).length > 0;
  return kind !== "unknown" || isAmongAnalytes || looksLikeOne || results.some((cell) => cell.startsWith("<"));
}
