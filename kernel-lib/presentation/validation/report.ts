/** The report of a validation study, for an assessor. */
import type { AnalyteValidation, ValidationStudy } from "../../validation/study";
import { requireOptions } from "../../statistics/arguments";
import { compareNumbers } from "../../statistics/compare";
import { roundDecimals } from "../../statistics/rounding";
import { writeFiles } from "../export/write-files";
import { curveText } from "../plots/calibration";
import { htmlPage, listHtml, sourcesTable } from "../report/page";
import { tableHtml } from "../tables/html";
import { type Table, tableOfRows, withoutEmptyColumns } from "../tables/table";
import { escapeHtml } from "../text/escape";
import { count, formatNumber } from "../text/numbers";
import { listOf, titleWithUnit, withUnit } from "../text/words";
import {
  studyLimitsTable,
  studyLinearityTable,
  studyPrecisionTable,
  studySummaryTable,
  studyTruenessTable,
} from "./figure-tables";
import { requireStudy } from "./study-cells";
import { studyCriteriaTable, studyProblemsTable, studyRemarks } from "./verdict-tables";

export interface ValidationReportOptions {
  /** What only the laboratory knows, under headings of its choice: `{ Matrix: "tap water", Instrument: "GC-MS 2" }`. */
  details?: Record<string, string>;
}

/** The page says that its data are simulated, and its sections have their own titles. */
const body = (table: Table, title?: string): string =>
  tableHtml({ ...table, title, simulated: false }, { maxRows: Infinity });

function verdictText({ analytes, verdict }: ValidationStudy): string {
  const named = (wanted: string): string[] =>
    analytes.filter((each) => each.verdict === wanted).map(({ analyte }) => analyte);
  const [passed, warned, failed] = [named("pass"), named("warning"), named("fail")];
  return [
    `Every criterion is met by ${passed.length} of ${count(analytes.length, "analyte")}.`,
    failed.length > 0 && `Failed: ${listOf(failed, 8)}.`,
    warned.length > 0 && `With a warning or missing evidence: ${listOf(warned, 8)}.`,
    verdict !== "pass" &&
      analytes.every((each) => each.verdict !== verdict) &&
      "The batch did not pass all checks of its method.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** The data behind one analyte's figures, from which an assessor can recalculate them. */
function analyteHtml({ analyte, unit, linearity, limits, levels }: AnalyteValidation): string {
  const days = [...new Set(levels.flatMap((level) => level.days.map(({ day }) => day)))];
  const spikes = tableOfRows(
    ["Day", ...levels.map(({ nominal }) => `Added ${withUnit(formatNumber(nominal), unit)}`)],
    days.map((day) => [day, ...levels.map((level) => level.days.find((each) => each.day === day)?.results)]),
  );
  const definitions = tableOfRows(
    ["Definition", "Decision", "Detection", "Quantification", "Remark"],
    limits.candidates.map(({ definition, decision, detection, quantification, warnings }) => [
      definition,
      decision,
      detection,
      quantification,
      warnings.join(" "),
    ]),
    {
      digits: 3,
      notes:
        limits.blanks.length > 0
          ? [
              `Blanks: ${limits.blanks.map((blank) => (blank === null ? "no peak" : formatNumber(blank, 3))).join(", ")}.`,
            ]
          : [],
    },
  );
  const curves = tableOfRows(
    ["Day", "Curve", ...(linearity?.levels ?? []).map(({ nominal }) => formatNumber(nominal, 3))],
    (linearity?.days ?? []).map(({ day, calibration }) => [
      day,
      curveText(calibration),
      ...(linearity?.levels ?? []).map(({ nominal }) => {
        const error = calibration.levels.find(({ x }) => compareNumbers(x, nominal) === 0)?.errorPercent;
        return error == null ? null : roundDecimals(error, 1);
      }),
    ]),
  );
  return [
    `<h3>${escapeHtml(analyte)}</h3>`,
    linearity && body(curves, `${titleWithUnit("Standards", linearity.unit)} read back: error in percent`),
    levels.length > 0 && body(spikes, titleWithUnit("Results of the spikes", unit)),
    limits.candidates.length > 0 &&
      body(withoutEmptyColumns(definitions), titleWithUnit("Limits by each definition", unit)),
  ]
    .filter(Boolean)
    .join("\n");
}

function departuresHtml({ excluded, overrides }: ValidationStudy): string {
  const rows = excluded.map(({ analyte, type, day, place, value, reason }) => [
    analyte,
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

function recordHtml({ provenance: { software, sources, notes, options } }: ValidationStudy): string {
  const versions = [
    ["Calculated by", software],
    ["Runtime", `Node.js ${process.version}`],
    ["Options", JSON.stringify(options)],
  ];
  const noted = notes.map(({ file, place, message }) =>
    [[file, place].filter(Boolean).join(", "), message].filter(Boolean).join(": "),
  );
  return (
    body(sourcesTable(sources), "Input files") + listHtml(noted) + body(tableOfRows(["", ""], versions), "Software")
  );
}

/**
 * The report as one HTML file that needs nothing else: verdict, criteria, figures, the data behind them, and the
 * hashes of the input files. It holds no date, so that a rerun gives the same file.
 */
export function validationReport(study: ValidationStudy, options: ValidationReportOptions = {}): string {
  requireStudy(study);
  requireOptions(options, ["details"], "validationReport");
  const details = Object.entries(options.details ?? {}).map(([heading, text]) => [heading, text || "(not stated)"]);
  const scope = [...details, ["Standard", study.title], ["Days", study.days.join(", ")]];
  const limits = studyLimitsTable(study);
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
      { title: "Trueness and uncertainty", html: body(studyTruenessTable(study)) },
      { title: "How the figures were calculated", html: listHtml(study.statements) },
      { title: "Exclusions and changes", html: departuresHtml(study) },
      { title: "Data by analyte", html: study.analytes.map(analyteHtml).join("\n") },
      { title: "Input and software", html: recordHtml(study) },
    ],
    signatures: ["Carried out by, date", "Approved by, date"],
  });
}

/**
 * Writes `validation-report.html`, and `validation-study.json` with every figure at full precision.
 * @returns their paths
 */
export function writeValidationReport(
  study: ValidationStudy,
  folder: string,
  options: ValidationReportOptions = {},
): string[] {
  const report = validationReport(study, options);
  return writeFiles(folder, {
    "validation-report.html": () => [report],
    "validation-study.json": () => [JSON.stringify(study), "\n"],
  });
}
