import { suggestCompound } from "../../chemistry/find-compound";
import { isUnit, unitOf, unitsMentioned } from "../cells/unit-text";
import { textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { flagRole } from "./flags";
import type { Companions } from "./measurement-reader";
import { isResult } from "./result-text";
import type { Block } from "./wide-blocks";
import { companionsOfLines } from "./wide-companions";
import { holdsResults, isHeaderLine, type Line } from "./wide-lines";

const CELLS_SNIFFED = 200;
const CHEMICAL_NAME =
  /[A-Z]{2,}[ -]?#?\d|^\d,\d|(?:[a-z]{3}[ae]ne|phenol|drin|chlor)\b|CD[DF]|^(?:HCB|DD[TED]|PF[A-Z]+)$/;

/** A line of results, with what accompanies it. */
export interface ResultLine {
  line: Line;
  /** From a heading above it. */
  unit: string;
  companions: Companions;
}

/** Parts the lines of results from those that describe the samples, and notes the rest. */
export function sortLines(
  view: Grid,
  { before, body, after }: Block,
  columns: number[],
  reading: Reading,
): { resultLines: ResultLine[]; descriptive: Line[] } {
  const lines = [...before, ...body, ...after].map((line) => withRoleByContent(view, line, columns, reading));
  const lastHeaderRow =
    before.findLast((line) => isHeaderLine(line) || sampleCells(view, line, columns).length > 0)?.row ?? -1;
  const inBody = new Set(body.map(({ row }) => row));
  const resultLines: ResultLine[] = [];
  const descriptive: Line[] = [];
  let section: Omit<ResultLine, "line"> = { unit: "", companions: {} };

  for (const line of lines.filter((line) => holdsResults(line) || line.role === "other")) {
    const cells = sampleCells(view, line, columns);
    const isBelowHeader = line.row > lastHeaderRow;
    const skip = (message: string): void => reading.skipped(where(view, line.row), message);

    if (isResultLine(line, cells, inBody.has(line.row))) {
      resultLines.push({ line, ...section });
    } else if (cells.length === 0 && (line.isHeading || isBelowHeader)) {
      if (view.transposed || line.text === "") continue;
      if (isBelowHeader) section = { unit: unitOfHeading(line), companions: {} };
      skip(`${quote(line.text)} is a heading or a remark.`);
    } else if (
      (isBelowHeader || view.transposed) &&
      cells.length > 0 &&
      cells.every((text) => text.length > 1 && isUnit(unitOf(text)))
    ) {
      section = { unit: "", companions: { unit: { row: line.row } } };
    } else if (line.label.kind === "known" || line.label.kind === "total") {
      skip("Figures that are no results, such as contributions to a TEQ, were not read.");
    } else if (
      view.transposed ||
      !isBelowHeader ||
      line.label.kind === "property" ||
      (line.text && !inBody.has(line.row))
    ) {
      descriptive.push(line);
    } else {
      skip(line.text ? `${quote(line.text)} is not an analyte's results.` : "Cells without a label were not read.");
    }
  }
  const analytes = resultLines.map(({ line }) => line);
  const own = companionsOfLines(analytes, lines);
  return {
    resultLines: resultLines.map((result, index) => ({
      ...result,
      companions: { ...own[index], ...result.companions },
    })),
    descriptive,
  };
}

/** A line of `<` or `U` counts under any label: to overlook it would turn limits into results. */
function withRoleByContent(view: Grid, line: Line, columns: number[], reading: Reading): Line {
  if (line.label.kind !== "unknown" || (line.role && line.role !== "flag")) return line;
  const cells = sampleCells(view, line, columns);
  const role = flagRole(cells.length < columns.length ? [...cells, ""] : cells, line.text !== "" && !line.role);
  if (!role) return line;
  if (!line.role)
    reading.guessed(where(view, line.row), "Marks such as < and U were read as the flags of the results beside them.");
  return { ...line, role: line.role ?? role, isBare: true, marksNonDetects: true };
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
  const results = cells.filter(isResult);
  if (line.text === "" || results.length === 0 || 2 * results.length < cells.length) return false;
  const looksLikeOne = CHEMICAL_NAME.test(name) || suggestCompound(name) !== undefined;
  return kind !== "unknown" || isAmongAnalytes || looksLikeOne || results.some((cell) => cell.startsWith("<"));
}

/** The unit that a heading such as `Mono-ortho PCB (ng/g)` sets for the lines under it. */
function unitOfHeading({ text, label }: Line): string {
  const mentioned = unitsMentioned(text);
  return label.unit || (mentioned.length === 1 ? mentioned[0] : "");
}
