import type { Evaluation } from "../../quantification/evaluation";
import { formulaHtml, symbolHtml } from "../calculation/formula";
import { equationHeading, termsHtml } from "../calculation/steps";
import { groupBy } from "../../collections";
import { calibrationTable } from "../evaluation/calibration-table";
import { checkSummaryTable, problemRows, tally } from "../evaluation/checks-tables";
import { methodTables, overridesTable } from "../evaluation/overview";
import { resultsTable } from "../evaluation/results-table";
import { requireEvaluation } from "../evaluation/selection";
import { teqTable } from "../evaluation/teq-table";
import { loaderNotesTable } from "../notebook/batch-view";
import { tableHtml } from "../tables/html";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { escapeHtml } from "../text/escape";
import { count } from "../text/numbers";
import { listOf, STATUS_WORDS, worstStatus } from "../text/words";
import { listHtml, pagePieces, paragraphHtml, sourcesTable } from "./page";
import { equationAnchor, MISSING, sampleSection, type SampleContext } from "./sample-section";
import { itemStates, reportedSamples, type ItemState, type ReportedSample } from "./samples";
import { TEST_REPORT_STYLES } from "./styles";

/** Above this many results, typeset calculations would make the page slow to open. */
const MOST_TYPESET_RESULTS = 2000;
const MOST_LEADING_PROBLEMS = 40;
const MOST_SUMMARISED = 60;
const SAMPLES_ACROSS_PAPER = 5;

/** The page says once, at its top, that the data are simulated. */
function filledHtml(table: Table, maxRows?: number): string {
  return table.rows.length > 0 ? tableHtml({ ...table, simulated: false }, { maxRows }) : "";
}

function verdictText({ checks, overrides, missing }: Evaluation, items: ItemState[]): string {
  const lacking = items.filter((item) => item.lacking.length > 0).length;
  return [
    tally(checks),
    overrides.length > 0 && `The laboratory made ${count(overrides.length, "change")} to the method.`,
    missing.length > 0 && `${count(missing.length, "analyte")} of the method not measured.`,
    lacking > 0 && `${count(lacking, "report item")} still to be supplied.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function itemsTable(items: ItemState[]): Table {
  const rows = items.map(({ clause, title, column, lacking, common }) => {
    if (lacking.length === 0) return [clause, title, common ?? "See each sample."];
    const where = common === undefined ? ` for ${listOf(lacking, 3)}` : "";
    return [clause, title, { ...MISSING, text: `missing${where}: fill in the column "${column}" of the injections` }];
  });
  return tableOfRows(["Clause", "Item", "Entry"], rows, { title: "Supplied by the analyst" });
}

function problemsHtml(evaluation: Evaluation, samples: ReportedSample[]): string {
  const all = withoutEmptyColumns(problemRows(evaluation, evaluation.checks));
  if (all.rows.length <= MOST_LEADING_PROBLEMS) return filledHtml(all);
  const names = new Set<string | null>(samples.map((sample) => sample.name));
  const part = (isOfSample: boolean, title: string): Table => {
    const checks = evaluation.checks.filter((check) => names.has(check.sample) === isOfSample);
    return { ...withoutEmptyColumns(problemRows(evaluation, checks)), title };
  };
  const ofSamples = {
    ...part(true, "Checks of samples that did not pass"),
    notes: ["Each sample lists all of its own."],
  };
  return (
    filledHtml(part(false, "Checks of the batch that did not pass")) + filledHtml(ofSamples, MOST_LEADING_PROBLEMS)
  );
}

/** The figures that most readers come for: the TEQ of each sample, or else its results. */
function summaryHtml(samples: ReportedSample[], batchFailed: boolean): string {
  const proper = samples.filter(({ type }) => type === "sample");
  if (proper.length < 2 || proper.length > MOST_SUMMARISED) return "";
  const sums = proper.flatMap(({ teq }) => teq.filter((sum) => sum.scheme === teq[0].scheme));
  const failed = proper.filter(({ checks }) => checks.some(({ status }) => status === "fail")).map(({ name }) => name);
  if (batchFailed) failed.unshift("the batch");
  const caution = failed.length > 0 ? paragraphHtml(`✗ Checks failed for ${listOf(failed)}: see the findings.`) : "";
  if (sums.length > 0) return caution + filledHtml(teqTable(sums));
  const perTable = proper[0].results.length === 1 ? proper.length : SAMPLES_ACROSS_PAPER;
  const parts = groupBy(proper.entries(), ([index]) => Math.floor(index / perTable)).values();
  return (
    caution + [...parts].map((part) => filledHtml(resultsTable(part.flatMap(([, sample]) => sample.results)))).join("")
  );
}

function sampleIndex(samples: ReportedSample[]): string {
  const links = samples.map(({ name, checks }, index) => {
    const status = worstStatus(checks.map((check) => check.status));
    const look = status ? ` class="${status}" title="${STATUS_WORDS[status]}"` : "";
    return `<a href="#sample-${index + 1}"${look}>${status ? `${STATUS_WORDS[status][0]} ` : ""}${escapeHtml(name)}</a>`;
  });
  return samples.length > 1 ? `<nav class="samples">${links.join("")}</nav>` : "";
}

function equationsHtml(evaluation: Evaluation): string {
  const calculated = [...evaluation.results, ...evaluation.recoveries];
  const used = new Set(calculated.flatMap(({ calculation }) => calculation.map((step) => step.equation)));
  return Object.entries(evaluation.equations)
    .filter(([key]) => used.has(key))
    .map(([key, equation]) =>
      [
        `<div class="equation" id="${equationAnchor(evaluation, key)}"><strong>${escapeHtml(equationHeading(equation))}</strong>`,
        `<div class="formula">${symbolHtml(equation.symbol)} = ${formulaHtml(equation.expression)}</div>`,
        `<div class="note">${termsHtml(equation)}</div></div>`,
      ].join(""),
    )
    .join("");
}

/** What it takes to repeat the evaluation. */
export function provenanceRows({ method, title, provenance }: Evaluation): string[][] {
  const options = Object.entries(provenance.options).filter(([, value]) => value !== undefined);
  return [
    ["Method", `${title} (${method})`],
    ["Software", provenance.software],
    ...(options.length > 0 ? [] : [["Options", "none"]]),
    ...options.map(([name, value]) => [`Option ${name}`, JSON.stringify(value)]),
  ];
}

function* samplePieces(samples: ReportedSample[], context: SampleContext): Generator<string> {
  yield sampleIndex(samples);
  for (const [index, sample] of samples.entries()) yield `\n${sampleSection(sample, index, context)}`;
}

/** The report a sample at a time, so that a large one need not be held in memory. */
export function reportPieces(evaluation: Evaluation): Iterable<string> {
  const { title, verdict, checks, results, missing, statements, provenance } = evaluation;
  const samples = reportedSamples(evaluation);
  const items = itemStates(evaluation.reportItems, samples);
  // A failed blank, control or calibration concerns every sample.
  const proper = new Set<string | null>(samples.filter(({ type }) => type === "sample").map(({ name }) => name));
  const batchFailed = checks.some((check) => check.status === "fail" && !proper.has(check.sample));
  const context = { evaluation, items, batchFailed, compact: results.length > MOST_TYPESET_RESULTS };
  const findings = [
    problemsHtml(evaluation, samples),
    filledHtml(overridesTable(evaluation)),
    missing.length > 0 ? paragraphHtml(`Analytes of the method that were not measured: ${missing.join("; ")}.`) : "",
  ];
  const record = [
    tableHtml(tableOfRows(["", ""], provenanceRows(evaluation))),
    tableHtml(sourcesTable(provenance.sources), { maxRows: Infinity }),
    filledHtml(loaderNotesTable(provenance.notes)),
  ];
  const calibration = [calibrationTable(evaluation), ...methodTables(evaluation)];
  return pagePieces({
    title: provenance.batch ? `Test report: ${provenance.batch}` : "Test report",
    subtitle: title,
    simulated: provenance.simulated,
    verdict: { status: verdict, text: verdictText(evaluation, items) },
    sections: [
      { title: "Findings", html: findings.join("") },
      { title: "Summary of results", html: summaryHtml(samples, batchFailed) },
      { title: "Method and sampling", html: listHtml(statements) + filledHtml(itemsTable(items)) },
      {
        title: "Samples",
        html: samples.length > 0 ? samplePieces(samples, context) : "",
      },
      { title: "Calibration and method data", html: calibration.map((table) => filledHtml(table)).join("") },
      { title: "Checks by rule", html: filledHtml({ ...checkSummaryTable(evaluation), title: undefined }) },
      { title: "Equations", html: equationsHtml(evaluation) },
      { title: "Record", html: record.join("") },
    ],
    signatures: ["Evaluated by, date", "Approved by, date"],
    styles: TEST_REPORT_STYLES,
  });
}

/**
 * The test report as one printable HTML page that holds no script and loads nothing.
 * It holds no date either, so the same evaluation always gives the same file.
 */
export function testReport(evaluation: Evaluation): string {
  requireEvaluation(evaluation, "testReport");
  return [...reportPieces(evaluation)].join("");
}
