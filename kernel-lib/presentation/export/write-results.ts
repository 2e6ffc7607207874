import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../input-error";
import type { Source } from "../../quantification/batch";
import type { Evaluation } from "../../quantification/evaluation";
import { requireEvaluation } from "../evaluation/selection";
import { testReport } from "../report/test-report";
import { csvText } from "./csv";
import { jsonPieces } from "./json";
import { sheetsOf } from "./sheets";
import { workbookBytes } from "./workbook";
import { writeFiles, type Files } from "./write-files";

function refuseToReplaceInput(sources: readonly Source[], folder: string, names: string[]): void {
  for (const { name, sha256 } of sources.filter((source) => names.includes(source.name.toLowerCase()))) {
    const path = join(folder, name);
    if (existsSync(path) && createHash("sha256").update(readFileSync(path)).digest("hex") === sha256) {
      const problem = "This file is an input of the evaluation, and the results would replace it.";
      throw new InputError({ file: path, problem, remedy: "Choose another folder for the results." });
    }
  }
}

/**
 * Writes `report.html`, `results.xlsx`, `evaluation.json` and one CSV file each for results, TEQ, recoveries, checks
 * and calibration. Earlier files of these names are replaced.
 * @returns the paths, the report's first
 */
export function writeResults(evaluation: Evaluation, folder: string): string[] {
  requireEvaluation(evaluation, "writeResults");
  const sheets = sheetsOf(evaluation);
  const files: Files = {
    "report.html": () => [testReport(evaluation)],
    "results.xlsx": () => [workbookBytes(evaluation, sheets)],
    ...Object.fromEntries(sheets.map((sheet) => [`${sheet.name}.csv`, () => [csvText(sheet)]])),
    "evaluation.json": () => jsonPieces(evaluation),
  };
  refuseToReplaceInput(evaluation.provenance.sources, String(folder), Object.keys(files));
  return writeFiles(folder, files);
}
