/** A table with the samples along one side and the analytes along the other. */
import { InputError } from "../../input-error";
import { NumberReader } from "../cells/numbers";
import { isUnit } from "../cells/unit-text";
import { where } from "../grid/grid";
import { howToNameColumn } from "../options";
import { quote, type Reading, type Where } from "../reading";
import { readHeader } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { COMPOUND } from "../tables/vocabulary";
import { namesBasis } from "./basis";
import { CellLedger } from "./cell-ledger";
import { beyondUnit, type Companions } from "./companions";
import { BESIDE_UNITS, doubt, mayBeFlags, namelessColumn, twoUnits } from "./doubts";
import { ResultPart, type IndexedLabel, type PartSample } from "./result-part";
import { describeSamples } from "./sample-descriptions";
import { nameSamples } from "./sample-names";
import { sortLines } from "./sort-lines";
import { DITTO } from "./unit-from-text";
import { isLongInDisguise, splitBlocks, type Block } from "./wide-blocks";
import { companionsOfSamples } from "./wide-companions";
import { accountForRest } from "./wide-leftovers";
import { isHeaderLine, readLines } from "./wide-lines";
import { isSample, readSeries } from "./wide-series";
import type { WideView } from "./wide-view";

/** A table with more lines than this is a long one. */
const MOST_LINES = 10_000;
const NAMED_BY_PLACE = /^(?:column [A-Z]+|row \d+)$/;

/** The tables of one grid; none if it turns out not to be wide. */
export function readWideTables(wide: WideView, reading: Reading): ResultPart[] {
  if (wide.view.height > MOST_LINES) return [];
  const blocks = splitBlocks(wide, readLines(wide, reading.options));
  if (!wide.view.transposed && blocks.some(isLongInDisguise)) return [];
  const ledger = new CellLedger(wide.view);
  return blocks.flatMap((block, index) => readBlock(wide, block, index === 0, ledger, reading) ?? []);
}

function readBlock(
  wide: WideView,
  block: Block,
  isFirst: boolean,
  ledger: CellLedger,
  reading: Reading,
): ResultPart | undefined {
  const { view, labelColumn } = wide;
  const series = readSeries(wide, block, reading);
  const samples = series.filter(isSample);
  if (samples.length === 0) return undefined;
  const columns = samples.map(({ column }) => column);
  checkShape(wide, block, columns);
  const { resultLines, descriptive } = sortLines(view, block, columns, ledger, reading);

  const bodyRows = new Set(block.body.map(({ row }) => row));
  const numbers = new NumberReader(view, reading, (row, column) => bodyRows.has(row) && column >= columns[0]);
  const title = (isFirst ? view.sheet : undefined) ?? where(view, block.body[0].row).place ?? "";
  const part = new ResultPart(
    view.transposed ? "samples-in-rows" : "samples-in-columns",
    title,
    view,
    numbers,
    ledger,
    reading,
  );

  const descriptions = describeSamples(wide, descriptive, series);
  const names = nameSamples(
    view,
    descriptions.filter(({ line }) => line.label.kind !== "property"),
    columns,
    reading,
  );
  const details = descriptions
    .map(({ line, title, texts }) => ({ row: line.row, texts, ...readHeader(title) }))
    .filter(({ name, key }) => name !== "" && !COMPOUND.includes(key));
  const tableUnit = block.before.find((line) => isHeaderLine(line) && line.label.unit)?.label.unit ?? "";
  const basisRow = descriptions.find(({ title }) => namesBasis(title))?.line.row;
  const lines = resultLines.map(({ line, unit, companions, basisRow: headingRow }) => {
    if (headingRow !== undefined) companions.basis = { row: headingRow, column: labelColumn };
    return {
      row: line.row,
      label: part.label(line.label, line.row, labelColumn),
      unit,
      companions: Object.keys(companions).length > 0 ? companions : undefined,
    };
  });

  const ofSamples = companionsOfSamples(series, reading.options);
  // Between samples, a column of units would leave those before it without any: they are a result and its details.
  const isOneResult = !view.transposed && !ofSamples[0].unit && !samples[0].unit && ofSamples.some(({ unit }) => unit);

  ofSamples.forEach((ofSample, index) => {
    const { column, unit: sampleUnit, hasOwnUnit } = samples[index];
    const sample = part.sample(names[index], undefined, column);
    for (const { row, texts, name, unit } of details) {
      if (texts[index] !== names[index]) part.describe(sample, name, isUnit(unit) ? unit : "", row, column);
    }
    if (basisRow !== undefined) ofSample.basis ??= { row: basisRow };
    if (hasOwnUnit) delete ofSample.unit;
    // With samples in rows, units that stand between them are nearer than those of the header.
    const overridesLabels = view.transposed && (hasOwnUnit || (ofSample.unit?.column ?? 0) > columns[0]);
    const isOtherBasis = sampleUnit !== "" && index > 0 && !["", sampleUnit].includes(samples[index - 1].unit);
    const isNameless = !isOtherBasis && NAMED_BY_PLACE.test(names[index]) && !NAMED_BY_PLACE.test(names[0]);
    const next = samples[index + 1];
    const flagsOfSample = beyondUnit(ofSample);
    /** The last unit of a column that states each where it begins. */
    let above = "";
    for (const { row, label, unit: ofHeading, companions: ofLine } of lines) {
      const companions = ofLine ? together(ofSample, ofLine) : ofSample;
      const typed = part.measurements.unitAt(row, column, companions.unit);
      const inCell = typed !== "" && DITTO.test(typed) ? above : typed;
      if (
        inCell &&
        ofSample.unit &&
        !view.transposed &&
        label.kind === "known" &&
        (above || row === block.analytes[0].row)
      )
        above = inCell;
      const nearer = overridesLabels && label.kind !== "property" ? inCell || sampleUnit : "";
      const unit =
        nearer || label.unit || inCell || ofHeading || sampleUnit || tableUnit || (label.kind === "known" ? above : "");
      const outcome = part.add(sample, label, unit, row, column, ofLine ? beyondUnit(companions) : flagsOfSample);
      if (outcome === "repeat") settleRepeat(part, sample, label, where(view, row, column));
      if (typeof outcome !== "object") continue;
      if (isOneResult) doubt(outcome, BESIDE_UNITS);
      if (isNameless) doubt(outcome, namelessColumn(sample.sample));
      const hasFlag = next?.mayBeFlags && next.column === column + 1 && view.cell(row, next.column) !== "";
      if (hasFlag && outcome.state === "quantified") doubt(outcome, mayBeFlags(next.header));
      if (label.unit && inCell && inCell !== label.unit && !nearer) doubt(outcome, twoUnits(label.unit, inCell));
    }
  });
  accountForRest(wide, block, { series, resultLines, descriptions, names }, ledger);
  return part;
}

function together(ofSample: Companions, ofLine: Companions): Companions {
  const flags = ofSample.flags && ofLine.flags && { flags: [...ofSample.flags, ...ofLine.flags] };
  return { ...ofSample, ...ofLine, ...flags };
}

/** A second result is refused for a compound that sums are made of. Of any other the first is kept, and marked. */
function settleRepeat(part: ResultPart, { sample, has }: PartSample, label: IndexedLabel, place: Where): void {
  if (label.kind === "known") {
    const problem = `The sample ${quote(sample)} has a second result for ${label.name}.`;
    const remedy = `Remove one. If the table has a row for each result, it needs the columns sample, analyte and value: for each, ${howToNameColumn("sample")}.`;
    throw new InputError({ ...place, problem, remedy });
  }
  doubt(
    part.results[has[label.index] ?? 0],
    `A second result for ${quote(label.name)} was not read. Rename one, or leave it out (--ignore).`,
  );
}

/** Refuses a text file's rows that a bare comma has shifted, or that were cut off. */
function checkShape({ view, labelColumn, hasRoleColumn }: WideView, block: Block, columns: number[]): void {
  if (view.delimiter === undefined) return;
  if (view.transposed) {
    for (const row of columns) checkRowShape(view.transposed, row, labelColumn + Number(hasRoleColumn));
    return;
  }
  const [headerRow] = block.before.map(({ row }) => row).sort((a, b) => view.length(b) - view.length(a));
  if (headerRow === undefined) {
    const { row, text } = block.body[0];
    const problem = `The table starts with ${quote(text)}, without a header.`;
    throw new InputError({ ...where(view, row), problem, remedy: "Add a first row that names the columns." });
  }
  for (const { row } of block.analytes) checkRowShape(view, row, headerRow);
}
