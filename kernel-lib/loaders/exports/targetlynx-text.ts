/** Waters TargetLynx and QuanLynx: the summary report as text, in one block for each compound or for each sample. */
import { NumberReader } from "../cells/numbers";
import { isUnit, unitOf } from "../cells/unit-text";
import { filledTexts, isEmptyRow, where, type Grid } from "../grid/grid";
import type { Reading } from "../reading";
import { headersOf, matchColumns } from "../tables/find-table";
import { synonyms } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { Table } from "../tables/table";
import type { ExportBuilder } from "./export-builder";
import type { ExportedCompound, ExportedIon } from "./exported";
import { readPeakFlags } from "./targetlynx-flags";
import { figure, findTopRow, massesOf, noAreas, type VendorLayout } from "./vendor-layout";

const COMPOUND_BLOCK = /^Compound(?: \d+| name)?:\s*(.*)$/i;
const SAMPLE_BLOCK = /^(?:Sample )?Name:\s*(.*?)(?:,?\s*(?:Sample ID|Date):.*)?$/i;
const CONFIRMATION_IONS = [1, 2, 3, 4];

/** The ordinal sign of `1º Area` comes as an `o`, or as a degree sign, which a key drops. */
const ofIon = (ion: number, names: string[]): string[] =>
  names.flatMap((name) => synonyms(`${ion}o ${name}, ${ion} ${name}`));

const FIELDS: Record<string, string[]> = {
  name: synonyms("name"),
  area: synonyms("area"),
  height: synonyms("height"),
  rt: synonyms("rt"),
  sn: synonyms("s/n"),
  trace: synonyms("quan trace, trace"),
  flags: synonyms("primary flags, flags, detection flags"),
  concentration: synonyms("conc"),
  expected: synonyms("std conc"),
  recovery: synonyms("%rec"),
  response: synonyms("response"),
  referenceArea: synonyms("is area"),
  type: synonyms("type"),
  date: synonyms("acq date"),
  time: synonyms("acq time"),
  text: synonyms("sample text"),
  id: synonyms("id"),
  ...Object.fromEntries(
    CONFIRMATION_IONS.flatMap((ion) => [
      [`area${ion}`, ofIon(ion, ["area"])],
      [`height${ion}`, ofIon(ion, ["height", "ht"])],
      [`sn${ion}`, ofIon(ion, ["s/n", "sig/noise"])],
      [`trace${ion}`, ofIon(ion, ["trace"])],
      [`flags${ion}`, ofIon(ion, ["det flags"])],
    ]),
  ),
};

function isReport(grid: Grid): boolean {
  const isTitle = ([first = ""]: string[]): boolean =>
    /^Quantify (Compound|Sample) Summary|^Compound \d+: /i.test(first);
  return findTopRow(grid, isTitle) !== undefined;
}

export const targetLynxText: VendorLayout = {
  format: "targetlynx-text",
  recognises: ({ grids }) => grids.some(isReport),
  read({ grids }, builder, reading) {
    for (const grid of grids.filter(isReport)) readReport(grid, builder, reading);
  },
};

function readReport(grid: Grid, builder: ExportBuilder, reading: Reading): void {
  const numbers = new NumberReader(grid, reading);
  let block: { compound?: string; sample?: string } | undefined;
  let table: Table<string> | undefined;

  for (let row = 0; row < grid.height; row++) {
    if (isEmptyRow(grid, row)) continue;
    const filled = filledTexts(grid, row);
    const title = filled.join(grid.delimiter === "," ? "," : " ").slice(0, 500);
    const [compound, sample] = [COMPOUND_BLOCK, SAMPLE_BLOCK].map((pattern) => pattern.exec(title)?.[1]);
    if (compound !== undefined || sample !== undefined) {
      block = { compound, sample };
      table = undefined;
    } else if (block && !table) {
      table = tableAt(grid, row, numbers, reading);
    } else if (block && table && table.text(row, "name") !== "") {
      checkRowShape(grid, row, table.headerRow);
      const injection = builder.injection({
        name: block.sample ?? table.text(row, "name"),
        place: table.where(row),
        type: table.text(row, "type"),
        date: table.text(row, "date") && `${table.text(row, "date")} ${table.text(row, "time")}`,
        details: { "sample name": table.text(row, "text"), "sample id": table.text(row, "id") },
      });
      builder.compound(injection, compoundAt(table, row, block.compound ?? table.text(row, "name")));
    } else if (table && !/^(Quantify |Printed|Dataset|Last Altered)/.test(title)) {
      reading.skipped(where(grid, row), "A row without a name was not read.");
    }
  }
}

/** The table under this row, if it is a header. Lines about the calibration may come between a title and its header. */
function tableAt(grid: Grid, headerRow: number, numbers: NumberReader, reading: Reading): Table<string> | undefined {
  const headers = headersOf(grid, headerRow);
  const columns = matchColumns(headers, FIELDS);
  if (columns.name === undefined) {
    if (columns.area !== undefined) reading.skipped(where(grid, headerRow), 'A block has no column "Name".');
    return undefined;
  }
  if (columns.area === undefined) throw noAreas(where(grid, headerRow), "Area");
  const actualRatio = headers.findIndex(({ text }) => /^1\S? Ratio \(Actual\)$/i.test(text));
  if (actualRatio >= 0) columns.ionRatio = actualRatio;
  // Once the method states a unit, the concentrations are headed by that unit alone.
  const byUnit = headers.findIndex(({ text }) => isUnit(text) || /^[fpnuµm](M|g[uµm]?L)$/.test(text));
  if (columns.concentration === undefined && byUnit >= 0) {
    columns.concentration = byUnit;
    headers[byUnit].unit = unitOf(headers[byUnit].text);
  }
  return new Table(grid, reading, { headerRow, headers, columns, numbers });
}

function compoundAt(table: Table<string>, row: number, name: string): ExportedCompound {
  const quantifier = ionAt(table, row, "");
  if (quantifier.area !== null) {
    quantifier.rt = figure(table, row, "rt");
    quantifier.vendorConcentration = figure(table, row, "concentration");
    quantifier.vendorRecovery = figure(table, row, "recovery");
    quantifier.details = { "vendor response": figure(table, row, "response") };
  }
  const qualifiers = CONFIRMATION_IONS.filter((ion) => table.has(`area${ion}`))
    .map((ion) => ionAt(table, row, String(ion)))
    .filter(({ area, mz }) => area !== null || mz !== undefined);
  if (qualifiers.length === 0) quantifier.ionRatio = figure(table, row, "ionRatio") || undefined;
  return {
    name,
    place: table.where(row),
    ions: [quantifier, ...qualifiers],
    expected: figure(table, row, "expected"),
    unit: table.unit("concentration"),
    referenceArea: figure(table, row, "referenceArea"),
  };
}

function ionAt(table: Table<string>, row: number, suffix: string): ExportedIon {
  const { deleted, ...marks } = readPeakFlags(table.text(row, `flags${suffix}`), table.where(row), table.reading);
  const area = deleted ? undefined : table.number(row, `area${suffix}`);
  const ion = suffix ? "qualifier" : "quantifier";
  const identity = { ion, ...massesOf(table.text(row, `trace${suffix}`)), ...marks } as const;
  if (area === undefined) return { area: null, ...identity };
  return { area, ...identity, height: figure(table, row, `height${suffix}`), sn: figure(table, row, `sn${suffix}`) };
}
