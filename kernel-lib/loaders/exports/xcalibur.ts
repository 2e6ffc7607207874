/** Thermo Xcalibur Quan Browser: the long or short Excel report, with one sheet for each component. */
import { truthOf } from "../batch/peaks-table";
import { isEmptyRow, rowTexts, textAt, where, type Grid } from "../grid/grid";
import type { Reading } from "../reading";
import { headersOf, matchColumns } from "../tables/find-table";
import { synonyms } from "../tables/header";
import { Table } from "../tables/table";
import type { ExportBuilder } from "./export-builder";
import { dataFileName, EXCLUDED_BY_VENDOR, figure, findTopRow, noAreas, type VendorLayout } from "./vendor-layout";

const FIELDS = {
  file: synonyms("filename"),
  type: synonyms("sample type"),
  sampleName: synonyms("sample name"),
  sampleId: synonyms("sample id"),
  level: synonyms("level"),
  date: synonyms("acq date"),
  dilution: synonyms("dilution factor"),
  expected: synonyms("exp amt, specified amount"),
  concentration: synonyms("calc amt, calculated amount"),
  unit: synonyms("units"),
  status: synonyms("peak status"),
  exclude: synonyms("exclude, excluded"),
  area: synonyms("area"),
  height: synonyms("height"),
  referenceArea: synonyms("istd area"),
  rt: synonyms("rt"),
  sn: synonyms("s/n"),
  integration: synonyms("integ code, integration type"),
};

function findRows(grid: Grid): { titleRow: number; headerRow: number } | undefined {
  const titleRow = findTopRow(grid, ([first]) => first === "Component Name");
  const headerRow = findTopRow(grid, ([first]) => first === "Filename");
  return titleRow !== undefined && headerRow !== undefined && headerRow > titleRow
    ? { titleRow, headerRow }
    : undefined;
}

export const xcalibur: VendorLayout = {
  format: "xcalibur",
  recognises: ({ grids }) => grids.some(findRows),
  read({ grids }, builder, reading) {
    for (const grid of grids) {
      const rows = findRows(grid);
      // The report ends with an empty template sheet, which names no component.
      const name = rows && textAt(grid, rows.titleRow + 1, 0);
      if (rows && name) readComponent(grid, rows.headerRow, name, builder, reading);
      else if (!rows && grid.height > 0) reading.skipped(where(grid), "The sheet holds no component's results.");
    }
  },
};

function readComponent(grid: Grid, headerRow: number, name: string, builder: ExportBuilder, reading: Reading): void {
  const headers = headersOf(grid, headerRow);
  const columns = matchColumns(headers, FIELDS);
  const table = new Table<keyof typeof FIELDS>(grid, reading, {
    headerRow,
    headers,
    columns,
    names: ["file", "sampleId", "level"],
  });
  if (!table.has("area")) throw noAreas(table.where(headerRow), "Area");

  for (let row = headerRow + 1; row < grid.height && !rowTexts(grid, row)[0]?.startsWith("Created By"); row++) {
    if (isEmptyRow(grid, row) || !table.isDataRow(row)) continue;
    const textOf = (field: keyof typeof FIELDS): string => table.text(row, field).replace(/^N[AF]$/, "");
    const injection = builder.injection({
      name: dataFileName(table.text(row, "file")),
      place: table.where(row),
      type: textOf("type"),
      level: textOf("level"),
      date: textOf("date"),
      details: {
        "sample name": textOf("sampleName"),
        "sample id": textOf("sampleId"),
        "vendor dilution factor": figure(table, row, "dilution"),
      },
    });
    const quantifier = {
      area: table.number(row, "area") ?? null,
      height: figure(table, row, "height"),
      rt: figure(table, row, "rt"),
      sn: figure(table, row, "sn"),
      manual: isManual(textOf("integration")),
      exclude: /exclu/i.test(textOf("status")) || truthOf(textOf("exclude")) ? EXCLUDED_BY_VENDOR : undefined,
      vendorConcentration: figure(table, row, "concentration"),
      details: { "vendor status": textOf("status") },
    };
    builder.compound(injection, {
      name,
      place: table.where(row),
      ions: [quantifier],
      expected: figure(table, row, "expected"),
      unit: textOf("unit"),
      referenceArea: figure(table, row, "referenceArea"),
    });
  }
}

/** The two letters say how each end of the baseline was set, `M` being by hand. */
function isManual(code: string): boolean | undefined {
  return code === "" ? undefined : /^(M.|.M)$|manual/i.test(code);
}
