import type { Evaluation } from "../../quantification/evaluation";
import { extent } from "../collections";
import { tally } from "../evaluation/checks-tables";
import { provenanceRows } from "../report/test-report";
import { SIMULATED } from "../text/words";
import type { Sheet, SheetCell } from "./sheets";

/** With more checks than this, those that passed are left to the CSV file. */
const MOST_CHECKS = 20_000;
const EXCEL_ROWS = 1_000_000;
const EXCEL_CHARACTERS = 32_767;

function aboutSheet(evaluation: Evaluation, leavesOutPasses: boolean): Sheet {
  const { verdict, checks, missing, overrides, statements, provenance } = evaluation;
  const rows = [
    ...(provenance.simulated ? [["Data", SIMULATED]] : []),
    ["Batch", provenance.batch],
    ["Verdict", verdict],
    ["Checks", tally(checks)],
    ...(leavesOutPasses ? [["Checks", "The sheet holds only those that did not pass. checks.csv has all."]] : []),
    ...missing.map((analyte) => ["Not measured", analyte]),
    ...overrides.map(({ kind, subject, standard, used }) => [
      `Changed ${kind}`,
      `${subject}: ${used} instead of ${standard}`,
    ]),
    ...statements.map((statement) => ["Statement", statement]),
    ...provenanceRows(evaluation),
    ...provenance.sources.map(({ name, sha256 }) => ["Input file", `${name}, SHA-256 ${sha256}`]),
  ];
  return { name: "about", columns: ["item", "entry"], rows };
}

function excelCell(cell: SheetCell): SheetCell {
  if (typeof cell !== "string") return cell;
  return cell.length > EXCEL_CHARACTERS ? `${cell.slice(0, EXCEL_CHARACTERS - 1)}…` : cell || null;
}

function columnWidths({ columns, rows }: Sheet): { wch: number }[] {
  return columns.map((header, index) => {
    const lengths = rows.slice(0, 500).map((row) => (typeof row[index] === "string" ? row[index].length : 10));
    return { wch: Math.min(extent([header.length + 2, ...lengths])[1] + 2, 70) };
  });
}

/** The sheets as an Excel workbook. Text is stored as text, so no cell is ever a formula and `007` stays `007`. */
export function workbookBytes(evaluation: Evaluation, sheets: readonly Sheet[]): Uint8Array {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- heavy, so it is loaded on first use
  const { utils, write } = require("@e965/xlsx") as typeof import("@e965/xlsx");
  const leavesOutPasses = evaluation.checks.length > MOST_CHECKS;
  const workbook = utils.book_new();
  for (const sheet of [aboutSheet(evaluation, leavesOutPasses), ...sheets]) {
    const isShortened = sheet.name === "checks" && leavesOutPasses;
    const rows = isShortened ? sheet.rows.filter(([status]) => status !== "pass") : sheet.rows;
    for (let start = 0; start < rows.length; start += EXCEL_ROWS) {
      const cells = [sheet.columns, ...rows.slice(start, start + EXCEL_ROWS).map((row) => row.map(excelCell))];
      const worksheet = utils.aoa_to_sheet(cells, { dense: true });
      worksheet["!cols"] = columnWidths(sheet);
      if (sheet.name !== "about") worksheet["!autofilter"] = { ref: worksheet["!ref"]! };
      utils.book_append_sheet(
        workbook,
        worksheet,
        start === 0 ? sheet.name : `${sheet.name} ${start / EXCEL_ROWS + 1}`,
      );
    }
  }
  return write(workbook, { type: "buffer", bookType: "xlsx", compression: true });
}
