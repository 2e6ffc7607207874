/** The report of a validation study, for an assessor. */
import { subjectName } from "../../validation/matrices";
import type { ValidationStudy } from "../../validation/study";
import { requireOptions } from "../../statistics/arguments";
import type { Ruggedness } from "../../statistics/ruggedness/effects";
import { wrongArgument } from "../arguments";
import { removeStale, writeFiles } from "../export/write-files";
import { isRuggedness, ruggednessTable } from "../notebook/validation-views";
import { htmlPage, listHtml, type Section, sourcesTable } from "../report/page";
import { figureSvg } from "../svg/figure-svg";
import { type Table, tableOfRows } from "../tables/table";
import { count } from "../text/numbers";
import { listOf } from "../text/words";
import { methodFilesOf } from "./method-file";
import { studyAccuracyTable, studyMatrixTable, studyReferencesTable, studyRoutineTable } from "./accuracy-tables";
import { analyteHtml, body } from "./analyte-section";
import {
  studyLimitsTable,
  studyLinearityTable,
  studyPrecisionTable,
  studySummaryTable,
  studyTruenessTable,
} from "./figure-tables";
import { requireStudy } from "./study-cells";
import { plotStudyRecoveries } from "./study-plots";
import { studyCriteriaTable, studyProblemsTable, studyRemarks } from "./verdict-tables";

export interface ValidationReportOptions {
  /** What only the laboratory knows, under headings of its choice: `{ Matrix: "tap water", Instrument: "GC-MS 2" }`. */
  details?: Record<string, string>;
  /** Ruggedness tests, each under what it measured: `{ "Recovery of pyrene (%)": ruggednessEffects(design, results) }`. */
  ruggedness?: Record<string, Ruggedness>;
}

/** The recoveries of this many analytes fit on a page. */
const ROWS_IN_PLOT = 16;
const STYLES = `
.plots { display: flex; flex-wrap: wrap; gap: 12px; align-items: flex-start; margin: .6em 0 }
.table:not(:has(tr:nth-child(11))) { break-inside: avoid }`;

function verdictText({ analytes, verdict }: ValidationStudy): string {
  const named = (wanted: string): string[] => analytes.filter((each) => each.verdict === wanted).map(subjectName);
  const [passed, warned, failed] = [named("pass"), named("warning"), named("fail")];
  return [
    `Every criterion is met by ${passed.length} of ${analytes.some((each) => each.matrix) ? count(analytes.length, "pair of analyte and matrix", "pairs of analyte and matrix") : count(analytes.length, "analyte")}.`,
    failed.length > 0 && `Failed: ${listOf(failed, 8)}.`,
    warned.length > 0 && `With a warning or missing evidence: ${listOf(warned, 8)}.`,
    verdict !== "pass" &&
      analytes.every((each) => each.verdict !== verdict) &&
      "The batch did not pass all checks of its method.",
  ]
    .filter(Boolean)
    .join(" ");
}

function recoveriesHtml(study: ValidationStudy): string {
  const spiked = study.analytes.filter(({ levels }) => levels.length > 0);
  const plots = Array.from({ length: Math.ceil(spiked.length / ROWS_IN_PLOT) }, (_, page) => {
    const analytes = spiked.slice(page * ROWS_IN_PLOT, (page + 1) * ROWS_IN_PLOT);
    return `<div class="plots">${figureSvg(plotStudyRecoveries({ ...study, analytes }))}</div>`;
  });
  return plots.join("\n");
}

function ruggednessHtml(tests: Record<string, Ruggedness>): string {
  const tables = Object.entries(tests).map(([name, test]) => {
    if (isRuggedness(test)) return body(ruggednessTable(test), name);
    throw wrongArgument("ruggedness tests under their names", tests, '{ ruggedness: { "Recovery (%)": effects } }');
  });
  return tables.join("\n");
}

function departuresHtml({ excluded, overrides }: ValidationStudy): string {
  const rows = excluded.map(({ analyte, matrix, type, day, place, value, reason }) => [
    subjectName({ analyte, matrix }),
    type,
    day,
    place,
    value,
    reason,
  ]);
  const changes = overrides.map(({ subject, standard, used }) => [subject, standard, used]);
  return [
    rows.length > 0
      ? body(tableOfRows(["Analyte", "Type", "Day", "Place", "Value", "Reason"], rows), "Excluded data")
      : "<p>No data were excluded.</p>",
    changes.length > 0
      ? body(tableOfRows(["Subject", "Otherwise", "Used"], changes), "Set by the laboratory")
      : "<p>No criterion was changed.</p>",
  ].join("\n");
}

function recordHtml({ provenance }: ValidationStudy): string {
  const { software, sources, notes, options, readOptions = {}, method } = provenance;
  const versions = [
    ["Calculated by", software],
    ["Runtime", `Node.js ${process.version}`],
    ...(method ? [["Method file", `SHA-256 ${method.sha256}`]] : []),
    ["Options", JSON.stringify(options)],
    ...(Object.keys(readOptions).length > 0 ? [["Read with", JSON.stringify(readOptions)]] : []),
  ];
  const noted = notes.map(({ file, place, message }) =>
    [[file, place].filter(Boolean).join(", "), message].filter(Boolean).join(": "),
  );
  return (
    body(sourcesTable(sources), "Input files") + listHtml(noted) + body(tableOfRows(["", ""], versions), "Software")
  );
}

/**
 * The report as one HTML file that needs nothing else: verdict, criteria, figures, plots, the data behind them, and the
 * hashes of the input files. It holds no date, so that a rerun gives the same file.
 */
export function validationReport(study: ValidationStudy, options: ValidationReportOptions = {}): string {
  requireStudy(study);
  requireOptions(options, ["details", "ruggedness"], "validationReport");
  const details = Object.entries(options.details ?? {}).map(([heading, text]) => [heading, text || "(not stated)"]);
  const scope = [...details, ["Standard", study.title], ["Days", study.days.join(", ")]];
  const limits = studyLimitsTable(study);
  const unlessEmpty = (table: Table): Section => ({
    title: table.title as string,
    html: table.rows.length > 0 ? body(table) : "",
  });
  return htmlPage({
    title: "Method validation report",
    subtitle: study.provenance.name,
    simulated: study.provenance.simulated,
    verdict: { status: study.verdict, text: verdictText(study) },
    sections: [
      { title: "Scope", html: body(tableOfRows(["", ""], scope)) },
      { title: "Summary", html: body(studySummaryTable(study)) + listHtml(studyRemarks(study)) },
      { title: "What did not pass", html: study.verdict === "pass" ? "" : body(studyProblemsTable(study)) },
      { title: "Criteria", html: body(studyCriteriaTable(study)) },
      {
        title: "Linearity",
        html: study.analytes.some((each) => each.linearity) ? body(studyLinearityTable(study)) : "",
      },
      { title: limits.title as string, html: body(limits) },
      { title: "Precision", html: body(studyPrecisionTable(study)) },
      { title: "Trueness and uncertainty", html: recoveriesHtml(study) + body(studyTruenessTable(study)) },
      unlessEmpty(studyAccuracyTable(study)),
      unlessEmpty(studyMatrixTable(study)),
      unlessEmpty(studyReferencesTable(study)),
      { title: "Ruggedness", html: ruggednessHtml(options.ruggedness ?? {}) },
      unlessEmpty(studyRoutineTable(study)),
      { title: "How the figures were calculated", html: listHtml(study.statements) },
      { title: "Exclusions and changes", html: departuresHtml(study) },
      { title: "Data by analyte", html: study.analytes.map((each) => analyteHtml(study, each)).join("\n") },
      { title: "Input and software", html: recordHtml(study) },
    ],
    styles: STYLES,
    signatures: ["Carried out by, date", "Approved by, date"],
  });
}

/**
 * Writes `validation-report.html`, `validation-study.json` with every figure at full precision, and `validated-method.yaml`
 * for routine batches, one for each matrix.
 * @returns their paths
 */
export function writeValidationReport(
  study: ValidationStudy,
  folder: string,
  options: ValidationReportOptions = {},
): string[] {
  const report = validationReport(study, options);
  const paths = writeFiles(folder, {
    "validation-report.html": () => [report],
    "validation-study.json": () => [JSON.stringify(study), "\n"],
    ...methodFilesOf(study),
  });
  removeStale(folder, /^validated-method(-.+)?\.yaml$/, paths);
  return paths;
}
