import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../input-error";
import type { Source } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import { tally } from "../evaluation/checks-tables";
import { requireEvaluation } from "../evaluation/selection";
import { provenanceRows, reportPieces } from "../report/test-report";
import { SIMULATED } from "../text/words";
import { csvPieces } from "./csv";
import { jsonPieces } from "./json";
import { sheetsOf, type Sheet } from "./sheets";
import { workbookBytes } from "./workbook";
import { writeFiles, type Files } from "./write-files";

/** With more checks than this, the workbook leaves those that passed to the CSV file. */
const MOST_CHECKS = 20_000;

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

function workbookSheets(evaluation: Evaluation, sheets: readonly Sheet[]): Sheet[] {
  const leavesOutPasses = evaluation.checks.length > MOST_CHECKS;
  const shortened = sheets.map((sheet) =>
    sheet.name === "checks" && leavesOutPasses
      ? { ...sheet, rows: sheet.rows.filter(([status]) => status !== "pass") }
      : sheet,
  );
  return [aboutSheet(evaluation, leavesOutPasses), ...shortened.filter(({ rows }) => rows.length > 0)];
}

function refuseToReplaceInput(sources: readonly Source[], folder: string, names: string[]): void {
  for (const { name, sha256 } of sources.filter((source) => names.includes(source.name.toLowerCase()))) {
    const path = join(folder, name);
    if (existsSync(path) && createHash("sha256").update(readFileSync(path)).digest("hex") === sha256) {
      const problem = "This file is an input of the evaluation, and the results would replace it.";
      throw new InputError({ file: path, problem, remedy: "Choose another folder for the results." });
    }
  }
}

export function resultFiles(evaluation: Evaluation): Files {
  const sheets = sheetsOf(evaluation);
  return {
    "report.html": () => reportPieces(evaluation),
    "results.xlsx": () => [workbookBytes(workbookSheets(evaluation, sheets))],
    ...Object.fromEntries(sheets.map((sheet) => [`${sheet.name}.csv`, () => csvPieces(sheet)])),
    "evaluation.json": () => jsonPieces(evaluation),
  };
}

/**
 * Writes `report.html`, `results.xlsx`, `evaluation.json` and one CSV file each for results, TEQ, recoveries, checks
 * and calibration. It replaces its own earlier files, and refuses, writing nothing, if any other is in the way.
 * @returns the paths, the report's first
 */
export function writeResults(evaluation: Evaluation, folder: string): string[] {
  requireEvaluation(evaluation, "writeResults");
  const files = resultFiles(evaluation);
  refuseToReplaceInput(evaluation.provenance.sources, String(folder), Object.keys(files));
  return writeFiles(folder, files);
}
