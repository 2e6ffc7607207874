/** What `read` prints of each kind of content. */
import type { Content } from "../../kernel-lib/loaders/read-anything";
import { runTable } from "../../kernel-lib/presentation/chromatograms/tables";
import { batchTables } from "../../kernel-lib/presentation/notebook/batch-view";
import { loadedResultsTables } from "../../kernel-lib/presentation/notebook/result-table-view";
import { table, tableOfRows, withoutEmptyColumns, type Table } from "../../kernel-lib/presentation/tables/table";
import type { Amount, Peak } from "../../kernel-lib/quantification/batch";

const DIGITS = 10;

export const TITLES: Record<string, string> = {
  batch: "a batch",
  injections: "a batch's table of injections",
  amounts: "a batch's table of amounts",
  peaks: "a table of peaks",
  masshunter: "an Agilent MassHunter batch table",
  "targetlynx-xml": "a Waters TargetLynx XML export",
  "targetlynx-text": "a Waters TargetLynx summary report",
  shimadzu: "a Shimadzu ASCII output",
  "shimadzu-by-compound": "a Shimadzu table with a block for each compound",
  chemstation: "an Agilent ChemStation quantitation report",
  tracefinder: "a Thermo TraceFinder batch report",
  xcalibur: "a Thermo Xcalibur report",
  skyline: "a Skyline report",
  long: "a table of results, one to a row",
  "samples-in-rows": "a table of results, with samples in rows",
  "samples-in-columns": "a table of results, with samples in columns",
  table: "a plain table",
};

export function tablesOf(content: Content): Table[] {
  switch (content.kind) {
    case "batch":
    case "export": {
      const { injections, amounts, peaks } = content;
      const overview = batchTables({ ...content, injections, amounts, peaks, notes: [] });
      const titled = content.kind === "batch" ? overview : overview.map((one) => ({ ...one, title: "Injections" }));
      return [...titled, ...(amounts.length > 0 ? [amountsTable(amounts)] : []), peaksTable(peaks)];
    }
    case "injections":
      return [table(content.injections, { title: "Injections", digits: DIGITS })];
    case "amounts":
      return [amountsTable(content.amounts)];
    case "results":
      return loadedResultsTables({ ...content, notes: [] });
    case "raw":
      return [runTable({ ...content, notes: [] })];
    case "table":
      return [tableOfRows(Object.keys(content.rows[0]), content.rows.map(Object.values), { digits: DIGITS })];
  }
}

function amountsTable(amounts: Amount[]): Table {
  const columns = ["Solution", "Compound", "Amount", "Unit", "Role", "Reference"];
  const rows = amounts.map((row) => [row.solution, row.compound, row.amount, row.unit, row.role, row.reference]);
  return withoutEmptyColumns(tableOfRows(columns, rows, { title: "Amounts", digits: DIGITS }));
}

function peaksTable(peaks: Peak[]): Table {
  const columns = ["Injection", "Compound", "m/z", "Area", "Height", "RT (min)", "S/N", "By hand", "Vendor's result"];
  const rows = peaks.map(({ injection, compound, mz, area, height, rt, sn, manual, vendorConcentration }) => [
    ...[injection, compound, mz, area ?? "not found", height, rt, sn],
    ...[manual || null, vendorConcentration],
  ]);
  const digits = { "m/z": DIGITS, Area: DIGITS, Height: 7, "RT (min)": 5, "S/N": 4, "Vendor's result": 6 };
  return withoutEmptyColumns(tableOfRows(columns, rows, { title: "Peaks", digits }));
}
