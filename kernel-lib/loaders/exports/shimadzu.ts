/** Shimadzu GCMSsolution and LabSolutions: the ASCII output, in sections, for one data file or several in a row. */
import { meansNotFound } from "../cells/number-text";
import { NumberReader } from "../cells/numbers";
import { isEmptyRow, range, textAt, where, type Grid } from "../grid/grid";
import type { Reading } from "../reading";
import { headersOf, matchColumns } from "../tables/find-table";
import { keyOf, synonyms } from "../tables/header";
import { checkRowShape } from "../tables/row-shape";
import { Table } from "../tables/table";
import type { ExportBuilder } from "./export-builder";
import type { ExportedCompound, ExportedIon } from "./exported";
import { dataFileName, figure, findTopRow, massesOf, noAreas, type VendorLayout } from "./vendor-layout";

const REFERENCE_IONS = [1, 2, 3, 4, 5];
const RESULT_SECTION = /^\[(MS Quantitative Results|Compound Results.*)\]$/i;

const FIELDS: Record<string, string[]> = {
  name: synonyms("name"),
  kind: synonyms("type"),
  group: synonyms("istd group#"),
  mass: synonyms("mass, m/z"),
  rt: synonyms("ret time, r time"),
  area: synonyms("area"),
  height: synonyms("height"),
  concentration: synonyms("conc"),
  unit: synonyms("unit"),
  mode: synonyms("mode"),
  sn: synonyms("s/n"),
  ...Object.fromEntries(
    REFERENCE_IONS.flatMap((ion) => [
      [`mass${ion}`, synonyms(`ref ion${ion} m/z`)],
      [`area${ion}`, synonyms(`ref ion${ion} area`)],
      [`height${ion}`, synonyms(`ref ion${ion} height`)],
    ]),
  ),
};

interface Section {
  title: string;
  row: number;
  /** The rows with content, after the title. */
  rows: number[];
}

const isOutput = (grid: Grid): boolean =>
  findTopRow(grid, ([first = ""]) => first === "[Header]" || RESULT_SECTION.test(first)) !== undefined;

export const shimadzu: VendorLayout = {
  format: "shimadzu",
  recognises: ({ grids }) => grids.some(isOutput),
  read({ grids }, builder, reading) {
    for (const grid of grids.filter(isOutput)) {
      const numbers = new NumberReader(grid, reading, (_, column) => column > 1);
      for (const sections of dataFiles(grid)) readDataFile(grid, sections, numbers, builder, reading);
    }
  },
};

/** The sections of each data file. `[Header]` starts a new one. */
function dataFiles(grid: Grid): Section[][] {
  const files: Section[][] = [];
  for (const row of range(0, grid.height).filter((row) => !isEmptyRow(grid, row))) {
    const title = textAt(grid, row, 0);
    const isTitle = /^\[.*\]$/.test(title);
    if (isTitle && (title === "[Header]" || files.length === 0)) files.push([]);
    if (isTitle) files.at(-1)?.push({ title, row, rows: [] });
    else files.at(-1)?.at(-1)?.rows.push(row);
  }
  return files;
}

function readDataFile(
  grid: Grid,
  sections: Section[],
  numbers: NumberReader,
  builder: ExportBuilder,
  reading: Reading,
): void {
  const settings = new Map<string, string>();
  for (const { title, row, rows } of sections) {
    if (/^\[(Header|Sample Information)\]$/.test(title)) {
      for (const line of rows) settings.set(keyOf(textAt(grid, line, 0)), textAt(grid, line, 1));
    } else if (!RESULT_SECTION.test(title)) {
      reading.skipped(where(grid, row), `The section ${title.slice(0, 60)} was not read.`);
    }
  }
  const type = settings.get("sampletype");
  const injection = builder.newInjection({
    name: dataFileName(settings.get("datafilename") ?? "") || grid.file.replace(/\.\w+$/, ""),
    place: where(grid, sections[0].row),
    type,
    level: /standard|control/i.test(type ?? "") ? (settings.get("level") ?? settings.get("levelnumber")) : "",
    date: settings.get("acquired") ?? settings.get("analyzed"),
    details: {
      "sample name": settings.get("samplename"),
      "sample id": settings.get("sampleid"),
      "vendor dilution factor": Number(settings.get("dilutionfactor")?.replace(",", ".")) || undefined,
    },
  });

  for (const { row: titleRow, rows } of sections.filter(({ title }) => RESULT_SECTION.test(title))) {
    const headerRow = rows.find((row) => !textAt(grid, row, 0).startsWith("# of"));
    if (headerRow === undefined) continue;
    const headers = headersOf(grid, headerRow);
    const table = new Table(grid, reading, { headerRow, headers, columns: matchColumns(headers, FIELDS), numbers });
    if (!table.has("area") || !table.has("name")) throw noAreas(where(grid, headerRow), "Area");
    const dataRows = rows.filter((row) => row > headerRow);
    const stated = headerRow === rows[0] ? dataRows.length : Number(textAt(grid, rows[0], 1));
    if (stated !== dataRows.length) {
      const message = `The section announces ${stated} compounds but holds ${dataRows.length}. Check that it is complete.`;
      reading.skipped(where(grid, titleRow), message);
    }
    const standardRows = dataRows.filter((row) => /^istd/i.test(table.text(row, "kind")));
    for (const row of dataRows) {
      checkRowShape(grid, row, headerRow);
      const standardRow = standardRows.find((other) => table.text(other, "group") === table.text(row, "group"));
      const reference = standardRow === undefined ? undefined : table.text(standardRow, "name");
      builder.compound(injection, { ...compoundAt(table, row), reference });
    }
  }
}

/** In place of the retention time of a compound that was not found, the software writes why. */
function compoundAt(table: Table<string>, row: number): ExportedCompound {
  const remark = table.text(row, "rt");
  const isFound = !meansNotFound(remark) && !/^[a-z]/i.test(remark);
  const ionAt = (suffix: string): ExportedIon => ({
    area: isFound ? (table.number(row, `area${suffix}`) ?? null) : null,
    ion: suffix ? "qualifier" : "quantifier",
    ...massesOf(table.text(row, `mass${suffix}`)),
    height: figure(table, row, `height${suffix}`),
  });
  const mode = table.text(row, "mode");
  const quantifier: ExportedIon = {
    ...ionAt(""),
    rt: figure(table, row, "rt"),
    sn: figure(table, row, "sn"),
    manual: mode ? /^manu/i.test(mode) : undefined,
    vendorConcentration: figure(table, row, "concentration"),
  };
  const qualifiers = REFERENCE_IONS.map((ion) => ionAt(String(ion))).filter(({ mz }) => mz !== undefined);
  const name = table.requiredText(row, "name");
  return { name, place: table.where(row), ions: [quantifier, ...qualifiers], unit: table.text(row, "unit") };
}
