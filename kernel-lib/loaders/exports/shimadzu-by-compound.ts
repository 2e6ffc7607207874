/** Shimadzu GCMSsolution and LabSolutions: the quantitation browser's table, with a block for each compound. */
import { InputError } from "../../input-error";
import { NumberReader } from "../cells/numbers";
import { filledTexts, isEmptyRow, range, textAt, where, type Grid } from "../grid/grid";
import { quote, type Reading } from "../reading";
import { headersOf, matchColumns } from "../tables/find-table";
import { synonyms } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { Table } from "../tables/table";
import type { ExportBuilder } from "./export-builder";
import { dataFileName, figure, findTopRow, massesOf, noAreas, type VendorLayout } from "./vendor-layout";

const FIELDS = {
  file: synonyms("data filename, data file name"),
  sampleName: synonyms("sample name"),
  sampleId: synonyms("sample id"),
  type: synonyms("sample type"),
  level: synonyms("level#"),
  date: synonyms("date acquired"),
  area: synonyms("area"),
  referenceArea: synonyms("istd area"),
  height: synonyms("height"),
  rt: synonyms("found rt, ret time"),
  sn: synonyms("s/n"),
  expected: synonyms("std conc"),
  concentration: synonyms("conc"),
  mass: synonyms("m/z"),
};

const startsBlock = (grid: Grid, row: number): boolean =>
  textAt(grid, row, 0) === "ID#" && textAt(grid, row + 1, 0) === "Name";
const hasBlocks = (grid: Grid): boolean => findTopRow(grid, (_, row) => startsBlock(grid, row)) !== undefined;

export const shimadzuByCompound: VendorLayout = {
  format: "shimadzu-by-compound",
  recognises: ({ grids }) => grids.some(hasBlocks),
  read({ grids }, builder, reading) {
    for (const grid of grids.filter(hasBlocks)) {
      const numbers = new NumberReader(grid, reading, (_, column) => column > 1);
      const starts = range(0, grid.height).filter((row) => startsBlock(grid, row));
      starts.forEach((start, index) => {
        const rows = range(start + 1, starts[index + 1] ?? grid.height).filter((row) => !isEmptyRow(grid, row));
        readBlock(grid, rows, numbers, builder, reading);
      });
    }
  },
};

function readBlock(
  grid: Grid,
  [nameRow, headerRow, ...rows]: number[],
  numbers: NumberReader,
  builder: ExportBuilder,
  reading: Reading,
): void {
  const name = filledTexts(grid, nameRow).slice(1).join(",");
  const headers = headersOf(grid, headerRow ?? -1);
  const columns = matchColumns(headers, FIELDS);
  if (name === "" || columns.file === undefined) {
    const problem = "The block lacks the name of its compound, or the column Data Filename.";
    throw new InputError({ ...where(grid, nameRow), problem, remedy: "Export the table again, with both." });
  }
  const table = new Table<keyof typeof FIELDS>(grid, reading, { headerRow, headers, columns, numbers });
  if (!table.has("area")) throw noAreas(table.where(headerRow), "Area");

  for (const row of rows) {
    // Means and deviations follow the injections, without a number of their own.
    if (!/^\d+$/.test(textAt(grid, row, 0)) && columns.file > 0) {
      reading.skipped(table.where(row), `${quote(filledTexts(grid, row)[0])} is no injection.`);
      continue;
    }
    checkRowShape(grid, row, headerRow);
    const type = table.text(row, "type");
    const injection = builder.injection({
      name: dataFileName(table.text(row, "file")),
      place: table.where(row),
      type,
      level: /standard|control/i.test(type) ? table.text(row, "level") : "",
      date: table.text(row, "date"),
      details: { "sample name": table.text(row, "sampleName"), "sample id": table.text(row, "sampleId") },
    });
    const quantifier = {
      area: table.number(row, "area") ?? null,
      ...massesOf(table.text(row, "mass")),
      height: figure(table, row, "height"),
      rt: figure(table, row, "rt"),
      sn: figure(table, row, "sn"),
      vendorConcentration: figure(table, row, "concentration"),
    };
    const [expected, referenceArea] = [figure(table, row, "expected"), figure(table, row, "referenceArea")];
    builder.compound(injection, {
      name,
      place: table.where(row),
      ions: [quantifier],
      expected,
      referenceArea,
      unit: table.unit("concentration"),
    });
  }
}
