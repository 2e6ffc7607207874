import { existsSync } from "node:fs";
import { join } from "node:path";
import { hashOfFile } from "../../files/ledger";
import { InputError } from "../../input-error";
import { reportProgress } from "../../progress";
import type { Source } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import { statementsOf } from "../evaluation/overview";
import { judgedRecoveries } from "../evaluation/recoveries-table";
import { requireEvaluation } from "../evaluation/selection";
import { batchTally } from "../evaluation/tally";
import { FURTHER_PAGE, provenanceRows, reportPages } from "../report/test-report";
import { SIMULATED } from "../text/words";
import { csvPieces } from "./csv";
import { jsonPieces } from "./json";
import { checksSheet, sequenceSheets, sheetsOf, type EvaluationSheet, type Sheet } from "./sheets";
import { workbookBytes } from "./workbook";
import { removeStale, writeFiles, type Files } from "./write-files";

/** With more checks than this, the workbook leaves those that passed to the CSV file. */
const MOST_CHECKS = 20_000;

function aboutSheet(evaluation: Evaluation, leavesOutPasses: boolean): Sheet {
  const { verdict, missing, overrides, provenance } = evaluation;
  const rows = [
    ...(provenance.simulated ? [["Data", SIMULATED]] : []),
    ["Batch", provenance.batch],
    ["Verdict", verdict],
    ["Checks", batchTally(evaluation)],
    ...(leavesOutPasses ? [["Checks", "The sheet holds only those that did not pass. checks.csv has all."]] : []),
    ...missing.map((analyte) => ["Not measured", analyte]),
    ...overrides.map(({ kind, subject, standard, used }) => [
      `Changed ${kind}`,
      `${subject}: ${used} instead of ${standard}`,
    ]),
    ...statementsOf(evaluation).map((statement) => ["Statement", statement]),
    ...provenanceRows(evaluation),
    ...provenance.sources.map(({ name, sha256 }) => ["Input file", `${name}, SHA-256 ${sha256}`]),
  ];
  return { name: "about", columns: ["item", "entry"], rows };
}

function workbookSheets(evaluation: Evaluation, sheets: readonly EvaluationSheet[]): Sheet[] {
  const leavesOutPasses = evaluation.checks.length > MOST_CHECKS;
  const shortened = sheets.map((sheet) =>
    sheet.name === "checks" && leavesOutPasses
      ? checksSheet(
          evaluation,
          evaluation.checks.filter(({ status }) => status !== "pass"),
        )
      : sheet,
  );
  return [
    aboutSheet(evaluation, leavesOutPasses),
    ...[...shortened, ...sequenceSheets(evaluation)].filter(({ isEmpty }) => !isEmpty),
  ];
}

function refuseToReplaceInput(sources: readonly Source[], folder: string, names: string[]): void {
  for (const { name, sha256 } of sources.filter((source) => names.includes(source.name.toLowerCase()))) {
    const path = join(folder, name);
    if (existsSync(path) && hashOfFile(path) === sha256) {
      const problem = "This file is an input of the evaluation, and the results would replace it.";
      throw new InputError({ file: path, problem, remedy: "Choose another folder for the results." });
    }
  }
}

export function resultFiles(evaluation: Evaluation): Files {
  const recoveries = judgedRecoveries(evaluation);
  const sheets = sheetsOf(evaluation, recoveries);
  return {
    ...reportPages(evaluation, recoveries),
    "results.xlsx": () => [workbookBytes(workbookSheets(evaluation, sheets))],
    ...Object.fromEntries(sheets.map((sheet) => [`${sheet.name}.csv`, () => csvPieces(sheet)])),
    "evaluation.json": () => jsonPieces(evaluation),
  };
}

/**
 * Writes `report.html`, `results.xlsx`, `evaluation.json` and one CSV file each for results, TEQ, recoveries, checks
 * and calibration. The samples of a large batch stand on further pages, from `report-2.html`.
 * It replaces its own earlier files, and refuses, writing nothing, if any other is in the way.
 * @returns the paths, the report's first
 */
export function writeResults(evaluation: Evaluation, folder: string): string[] {
  requireEvaluation(evaluation, "writeResults");
  const files = resultFiles(evaluation);
  refuseToReplaceInput(evaluation.provenance.sources, String(folder), Object.keys(files));
  const announced = Object.entries(files).map(([name, content], index, all) => [
    name,
    () => {
      reportProgress(`Writing ${name}, file ${index + 1} of ${all.length} ...`);
      return content();
    },
  ]);
  try {
    const paths = writeFiles(folder, Object.fromEntries(announced));
    removeStale(folder, FURTHER_PAGE, paths);
    return paths;
  } finally {
    reportProgress("");
  }
}
