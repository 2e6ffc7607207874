/** A table with the samples along one side and the analytes along the other. */
import { InputError } from "../../input-error";
import { NumberReader } from "../cells/numbers";
import { isUnit } from "../cells/unit-text";
import { where } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { readHeader } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { COMPOUND } from "../tables/vocabulary";
import { beyondUnit } from "./measurement-reader";
import { ResultPart } from "./result-part";
import { describeSamples } from "./sample-descriptions";
import { nameSamples } from "./sample-names";
import { sortLines } from "./sort-lines";
import { isLongInDisguise, splitBlocks, type Block } from "./wide-blocks";
import { companionsOfSamples } from "./wide-companions";
import { isHeaderLine, readLines } from "./wide-lines";
import { isSample, readSeries } from "./wide-series";
import type { WideView } from "./wide-view";

/** A table with more lines than this is a long one. */
const MOST_LINES = 10_000;

/** The tables of one grid; none if it turns out not to be wide. */
export function readWideTables(wide: WideView, reading: Reading): ResultPart[] {
  if (wide.view.height > MOST_LINES) return [];
  const blocks = splitBlocks(wide, readLines(wide));
  if (!wide.view.transposed && blocks.some(isLongInDisguise)) return [];
  return blocks.flatMap((block, index) => readBlock(wide, block, index === 0, reading) ?? []);
}

function readBlock(wide: WideView, block: Block, isFirst: boolean, reading: Reading): ResultPart | undefined {
  const { view, labelColumn } = wide;
  const series = readSeries(wide, block, reading);
  const samples = series.filter(isSample);
  if (samples.length === 0) return undefined;
  const columns = samples.map(({ column }) => column);
  checkShape(wide, block, columns);
  const { resultLines, descriptive } = sortLines(view, block, columns, reading);

  const bodyRows = new Set(block.body.map(({ row }) => row));
  const numbers = new NumberReader(view, reading, (row, column) => bodyRows.has(row) && column >= columns[0]);
  const title = (isFirst ? view.sheet : undefined) ?? where(view, block.body[0].row).place ?? "";
  const part = new ResultPart(
    view.transposed ? "samples-in-rows" : "samples-in-columns",
    title,
    view,
    numbers,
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
  const lines = resultLines.map(({ line, unit, companions }) => ({
    row: line.row,
    label: part.label(line.label, line.row, labelColumn),
    unit,
    companions: Object.keys(companions).length > 0 ? companions : undefined,
  }));

  companionsOfSamples(series).forEach((ofSample, index) => {
    const { column, unit: sampleUnit } = samples[index];
    const sample = part.sample(names[index], undefined, column);
    for (const { row, texts, name, unit } of details) {
      if (texts[index] !== names[index]) part.describe(sample, name, isUnit(unit) ? unit : "", row, column);
    }
    const flagsOfSample = beyondUnit(ofSample);
    for (const line of lines) {
      const companions = line.companions ? { ...ofSample, ...line.companions } : ofSample;
      const inCell = part.measurements.unitAt(line.row, column, companions);
      const unit = line.label.unit || inCell || line.unit || sampleUnit || tableUnit;
      part.add(sample, line.label, unit, line.row, column, line.companions ? beyondUnit(companions) : flagsOfSample);
    }
  });
  return part;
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
