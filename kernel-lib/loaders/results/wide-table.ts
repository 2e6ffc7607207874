/** A table with the samples along one side and the analytes along the other. */
import { InputError } from "../../input-error";
import { suggestCompound } from "../../chemistry/find-compound";
import { NumberReader } from "../cells/numbers";
import { isUnit, unitOf } from "../cells/unit-text";
import { isEmptyRow, labelAt, textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { readHeader } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { COMPOUND } from "../tables/vocabulary";
import { beyondUnit, MeasurementReader, type Companions } from "./measurement-reader";
import { ResultPart } from "./result-part";
import type { CompanionRole } from "./roles";
import { describeSamples, nameSamples } from "./sample-names";
import { splitBlocks, type Block } from "./wide-blocks";
import { readLines, unitOfHeading, type Line, type WideView } from "./wide-lines";
import { findSamples } from "./wide-series";

const MOST_LINES = 10_000;
const CHEMICAL_NAME = /[A-Z]{2,}[ -]?#?\d|^\d,\d|(?:ene|ane|phenol|drin|chlor)\b|CD[DF]|^(?:HCB|DD[TED]|PF[A-Z]+)$/;

/** A line of results, with what accompanies it. */
interface ResultLine {
  line: Line;
  unit: string;
  companions: Companions;
}

export function readWideTables(wide: WideView, reading: Reading): ResultPart[] {
  if (wide.view.height > MOST_LINES) return [];
  const blocks = splitBlocks(wide, readLines(wide));
  return blocks.flatMap((block, index) => readBlock(wide, block, index === 0, reading) ?? []);
}

function readBlock(wide: WideView, block: Block, isFirst: boolean, reading: Reading): ResultPart | undefined {
  const { view, labelColumn } = wide;
  const series = findSamples(wide, block, reading);
  if (series.length === 0) return undefined;
  const columns = series.map(({ column }) => column);
  const { resultLines, others } = sortLines(wide, block, columns, reading);
  checkShape(wide, block, resultLines, columns);

  const resultRows = new Set(block.body.map(({ row }) => row));
  const numbers = new NumberReader(view, reading, (row, column) => resultRows.has(row) && column !== labelColumn);
  const title = (isFirst ? view.sheet : undefined) ?? where(view, block.body[0].row).place ?? "";
  const part = new ResultPart(
    view.transposed ? "samples-in-rows" : "samples-in-columns",
    title,
    view,
    numbers,
    reading,
  );
  const descriptions = describeSamples(wide, others, columns);
  const nameLines = descriptions.filter(
    ({ row }) => others.find((line) => line.row === row)?.label.kind !== "property",
  );
  const names = nameSamples(view, nameLines, columns, reading);
  const labels = resultLines.map(({ line }) => part.label(line.label, line.row, labelColumn));
  const details = descriptions
    .map(({ row, title, texts }) => ({ row, texts, ...readHeader(title) }))
    .filter(({ name, key }) => name !== "" && !COMPOUND.includes(key));
  const tableUnit =
    others.map(({ text }) => readHeader(text)).find(({ key, unit }) => COMPOUND.includes(key) && isUnit(unit))?.unit ??
    "";
  const ofLines = resultLines.map(({ companions }) => (Object.keys(companions).length > 0 ? companions : undefined));

  series.forEach(({ column, unit: seriesUnit, companions: ofSeries }, index) => {
    const sample = part.sample(names[index], undefined, column);
    for (const { row, texts, name, unit } of details) {
      if (texts[index] === names[index] || name === "__proto__") continue;
      if (isUnit(unit)) part.describe(sample, name, unit, row, column);
      else if (texts[index] !== "") (sample.details ??= {})[name] ??= texts[index];
    }
    const seriesFlags = beyondUnit(ofSeries);
    resultLines.forEach(({ line, unit: lineUnit }, place) => {
      const ofLine = ofLines[place];
      const companions = ofLine ? { ...ofLine, ...ofSeries } : ofSeries;
      const inCell = part.measurements.unitAt(line.row, column, companions);
      const unit = line.label.unit || inCell || lineUnit || seriesUnit || tableUnit;
      part.add(sample, labels[place], unit, line.row, column, ofLine ? beyondUnit(companions) : seriesFlags);
    });
  });
  return part;
}

/** Parts the lines of results from those about the samples, and gives each the flags, limits and unit that are its own. */
function sortLines(
  wide: WideView,
  block: Block,
  columns: number[],
  reading: Reading,
): { resultLines: ResultLine[]; others: Line[] } {
  const { view } = wide;
  const lines = [...block.before, ...block.body, ...block.after];
  const cellsOf = ({ row }: Line): string[] =>
    columns
      .slice(0, 1000)
      .map((column) => textAt(view, row, column))
      .filter(Boolean);
  const lastHeader = block.before.findLast((line) => cellsOf(line).length > 0)?.row ?? -1;
  const body = new Set(block.body);
  const resultLines: ResultLine[] = [];
  const companionLines: Line[] = [];
  const others: Line[] = [];
  let section: Pick<ResultLine, "unit" | "companions"> = { unit: "", companions: {} };

  for (const line of lines) {
    const cells = cellsOf(line);
    const { kind } = line.label;
    const isBelowHeader = line.row > lastHeader;
    if (line.role && line.role !== "value" && line.role !== "other") {
      companionLines.push(line);
    } else if (kind === "known" && line.role !== "other") {
      resultLines.push({ line, unit: section.unit, companions: { ...section.companions } });
    } else if (cells.length === 0 && !columns.some((column) => view.cell(line.row, column) !== "")) {
      if (isBelowHeader && !view.transposed && line.text) section = { unit: unitOfHeading(line), companions: {} };
      if (line.text && !view.transposed) reading.skipped(where(view, line.row), `${quote(line.text)} has no results.`);
    } else if (cells.every((text) => isUnit(unitOf(text))) && (isBelowHeader || view.transposed)) {
      section = { unit: "", companions: { unit: { row: line.row } } };
    } else if (
      kind === "total" ||
      kind === "standard" ||
      (kind === "property" && !view.transposed) ||
      isFurtherAnalyte(line, cells, body.has(line))
    ) {
      resultLines.push({ line, unit: section.unit, companions: { ...section.companions } });
    } else if (kind !== "known" && (view.transposed || !isBelowHeader || (line.text !== "" && !body.has(line)))) {
      others.push(line);
    } else {
      const what = line.text
        ? `${quote(line.text)} is not an analyte's results.`
        : "Cells without a label were not read.";
      reading.skipped(where(view, line.row), what);
    }
  }
  attachCompanionLines(resultLines, companionLines);
  return { resultLines, others };
}

/** A name that is not known counts as an analyte if it stands among analytes, looks like one, or has non-detects. */
function isFurtherAnalyte({ text, label, role }: Line, cells: string[], isAmongAnalytes: boolean): boolean {
  if (text === "" || label.kind !== "unknown" || (role && role !== "value")) return false;
  if (2 * cells.filter(MeasurementReader.isResult).length < cells.length) return false;
  return (
    isAmongAnalytes ||
    suggestCompound(label.name) !== undefined ||
    CHEMICAL_NAME.test(label.name) ||
    cells.some((cell) => cell.startsWith("<"))
  );
}

/**
 * `OCDD LOQ` belongs to OCDD. A bare `LOQ` or `Unit` that comes once belongs to all analytes; where there is one for
 * each, to the analyte before it, or after it if the table starts with one.
 */
function attachCompanionLines(resultLines: ResultLine[], companionLines: Line[]): void {
  const analytes = resultLines.filter(({ line }) => line.label.kind !== "property");
  for (const companion of companionLines) {
    const role = companion.role as CompanionRole;
    const alike = companionLines.filter((other) => other.isBare && other.role === role);
    const isShared = alike.length === 1 && ["unit", "lod", "loq", "limit"].includes(role);
    const comesFirst = alike.length > 0 && alike[0].row < (analytes[0]?.line.row ?? 0);
    const neighbour = comesFirst
      ? analytes.find(({ line }) => line.row === companion.row + 1)
      : analytes.findLast(({ line }) => line.row < companion.row);
    const owners = !companion.isBare
      ? analytes.filter(({ line }) => line.label.name === companion.label.name)
      : isShared
        ? analytes
        : analytes.filter((analyte) => analyte === neighbour && (alike.length > 1 || analytes.length === 1));
    for (const { companions } of owners) companions[role] ??= { row: companion.row, unit: companion.label.unit };
  }
}

/** Refuses a text file's rows that a bare comma has shifted, or that were cut off. */
function checkShape({ view, labelColumn }: WideView, block: Block, resultLines: ResultLine[], columns: number[]): void {
  if (view.delimiter === undefined) return;
  if (view.transposed) {
    const grid = view.transposed;
    const headerRow =
      grid.length(labelColumn + 1) > grid.length(labelColumn) && columns[0] > labelColumn + 1
        ? labelColumn + 1
        : labelColumn;
    for (const row of columns) checkRowShape(grid, row, headerRow);
    return;
  }
  const headers = block.before.filter(({ row }) => !isEmptyRow(view, row)).map(({ row }) => row);
  const headerRow = headers.sort((a, b) => view.length(b) - view.length(a))[0];
  if (headerRow === undefined) throw noHeader(view, block.body[0].row, labelColumn);
  for (const { line } of resultLines) checkRowShape(view, line.row, headerRow);
}

function noHeader(view: Grid, row: number, labelColumn: number): InputError {
  const problem = `The table starts with ${quote(labelAt(view, row, labelColumn))}, without a header.`;
  return new InputError({ ...where(view, row), problem, remedy: "Add a first row that names the columns." });
}
