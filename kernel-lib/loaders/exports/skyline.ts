/** Skyline: a report of transition or precursor results, with replicates down or pivoted across. */
import { truthOf } from "../batch/peaks-table";
import { isEmptyRow, range, type Grid } from "../grid/grid";
import { NumberReader } from "../cells/numbers";
import type { Reading } from "../reading";
import { headersOf, matchColumns } from "../tables/find-table";
import { keyOf, readHeader, synonyms } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { Table } from "../tables/table";
import type { ExportBuilder } from "./export-builder";
import type { ExportedCompound, ExportedIon } from "./exported";
import { EXCLUDED_BY_VENDOR, figure, findTopRow, type VendorLayout } from "./vendor-layout";

const FIELDS = {
  molecule: synonyms("molecule name, molecule, precursor ion name, peptide sequence, peptide"),
  label: synonyms("isotope label type"),
  replicate: synonyms("replicate name, replicate, file name"),
  type: synonyms("sample type"),
  expected: synonyms("analyte concentration"),
  dilution: synonyms("sample dilution factor"),
  exclude: synonyms("exclude from calibration"),
  date: synonyms("acquired time"),
  precursor: synonyms("precursor mz"),
  product: synonyms("product mz"),
  quantitative: synonyms("quantitative"),
  area: synonyms("area, total area"),
  height: synonyms("height, max height"),
  rt: synonyms("retention time, best retention time"),
  width: synonyms("fwhm, max fwhm"),
  manual: synonyms("user set peak, user set total"),
  concentration: synonyms("calculated concentration"),
};
type Field = keyof typeof FIELDS;
const PIVOTED_AREA = /^(.+?) (?:Total )?Area$/;

function findHeaderRow(grid: Grid): number | undefined {
  return findTopRow(grid, (texts) => {
    if (!texts.slice(0, 100).some((text) => FIELDS.molecule.includes(keyOf(text)))) return false;
    const { replicate, area } = matchColumns(texts.map(readHeader), FIELDS);
    return replicate === undefined ? texts.some((text) => PIVOTED_AREA.test(text)) : area !== undefined;
  });
}

export const skyline: VendorLayout = {
  format: "skyline",
  recognises: ({ grids }) => grids.some((grid) => findHeaderRow(grid) !== undefined),
  read({ grids }, builder, reading) {
    for (const grid of grids) {
      const headerRow = findHeaderRow(grid);
      if (headerRow !== undefined) readReport(grid, headerRow, builder, reading);
    }
  },
};

function readReport(grid: Grid, headerRow: number, builder: ExportBuilder, reading: Reading): void {
  const rows = range(headerRow + 1, grid.height).filter((row) => !isEmptyRow(grid, row));
  for (const row of rows) checkRowShape(grid, row, headerRow);
  const compounds = new Map<string, { injection: string; compound: ExportedCompound }>();

  for (const [replicate, table] of replicateTables(grid, headerRow, reading)) {
    for (const row of rows) {
      const injection = builder.injection({
        name: replicate || table.text(row, "replicate"),
        place: table.where(row),
        type: table.text(row, "type"),
        date: table.text(row, "date").replace("#N/A", ""),
        details: { "vendor dilution factor": figure(table, row, "dilution") },
      });
      const isHeavy = table.has("label") && !/^(light|)$/i.test(table.text(row, "label"));
      const name = table.requiredText(row, "molecule") + (isHeavy ? ` (${table.text(row, "label")})` : "");
      const key = `${injection}\n${name}`;
      if (!compounds.has(key)) {
        const expected = isHeavy ? undefined : figure(table, row, "expected");
        compounds.set(key, { injection, compound: { name, place: table.where(row), ions: [], expected } });
      }
      compounds.get(key)?.compound.ions.push(ionAt(table, row));
    }
  }
  for (const { injection, compound } of compounds.values()) {
    compound.ions.sort((a, b) => Number(a.ion === "qualifier") - Number(b.ion === "qualifier"));
    builder.compound(injection, compound);
  }
}

/** The one table of a plain report, or a table for each replicate of a pivoted one (`S1 Area`, `S2 Area`). */
function replicateTables(grid: Grid, headerRow: number, reading: Reading): [string, Table<Field>][] {
  const headers = headersOf(grid, headerRow);
  const shared = matchColumns(headers, FIELDS);
  const numbers = new NumberReader(grid, reading, (_, column) => column !== shared.replicate);
  const tableOf = (columns: typeof shared): Table<Field> =>
    new Table(grid, reading, { headerRow, headers, columns, numbers });
  if (shared.replicate !== undefined) return [["", tableOf(shared)]];

  const replicates = headers.flatMap(({ text }) =>
    /(Normalized|Background) Area$/.test(text) ? [] : (PIVOTED_AREA.exec(text)?.[1] ?? []),
  );
  return [...new Set(replicates)].map((replicate) => {
    const own = headers.map(({ text }) =>
      readHeader(text.startsWith(`${replicate} `) ? text.slice(replicate.length + 1) : ""),
    );
    return [replicate, tableOf({ ...shared, ...matchColumns(own, FIELDS) })];
  });
}

function ionAt(table: Table<Field>, row: number): ExportedIon {
  const quantitative = truthOf(table.text(row, "quantitative"));
  const minutes = figure(table, row, "width");
  return {
    area: table.number(row, "area") ?? null,
    ion: quantitative === undefined ? undefined : quantitative ? "quantifier" : "qualifier",
    precursor: figure(table, row, "precursor"),
    mz: figure(table, row, "product"),
    height: figure(table, row, "height"),
    rt: figure(table, row, "rt"),
    width: minutes ? Number((minutes * 60).toPrecision(12)) : undefined,
    manual: truthOf(table.text(row, "manual")),
    exclude: truthOf(table.text(row, "exclude")) ? EXCLUDED_BY_VENDOR : undefined,
    vendorConcentration: figure(table, row, "concentration"),
  };
}
