import type { Evaluation } from "../../quantification/evaluation";
import { formulaHtml, symbolHtml } from "../calculation/formula";
import { equationHeading, termsHtml } from "../calculation/steps";
import { groupBy } from "../../collections";
import { chooseCalibrations, curvesTable } from "../evaluation/calibration-table";
import { checkSummaryTable } from "../evaluation/checks-tables";
import { conformityTable } from "../evaluation/conformity-table";
import { methodTables, statementsOf } from "../evaluation/overview";
import { judgedRecoveries, type JudgedRecovery } from "../evaluation/recoveries-table";
import { requireEvaluation } from "../evaluation/selection";
import { exclusionsTable, repeatsTable, sequenceTable } from "../evaluation/sequence-tables";
import { batchTally, markedTally } from "../evaluation/tally";
import { loaderNotesTable } from "../notebook/batch-view";
import { tableHtml } from "../tables/html";
import { tableOfRows, type Table } from "../tables/table";
import { escapeHtml } from "../text/escape";
import { count } from "../text/numbers";
import { listOf, STATUS_WORDS, worstStatus } from "../text/words";
import { curvesHtml, sampleFiguresHtml, sccpFitHtml } from "./figures";
import { findingsHtml, summaryHtml } from "./findings";
import { filledHtml, listHtml, pagePieces, sourcesTable, type Page, type Section } from "./page";
import { equationAnchor, MISSING, sampleSection, type SampleContext } from "./sample-section";
import { inParts, itemStates, reportedSamples, type ItemState, type ReportedSample } from "./samples";
import { TEST_REPORT_STYLES } from "./styles";

/** Above this many results, typeset calculations would make the page slow to open. */
const MOST_TYPESET_RESULTS = 2000;
/** Above this many, the samples stand on further pages, each of about half as many. */
const MOST_RESULTS_ON_ONE_PAGE = 5000;
/** The workbook has all statements of conformity. */
const MOST_STATEMENTS = 2000;
const FIRST_PAGE = "report.html";
const NO_UNCERTAINTY = 'No result has a measurement uncertainty. The option "uncertainty" gives one.';
export const FURTHER_PAGE = /^report-\d+\.html$/;

const pageName = (part: number): string => `report-${part + 2}.html`;

function verdictText(evaluation: Evaluation, items: ItemState[]): string {
  const { overrides, missing } = evaluation;
  const lacking = items.filter((item) => item.lacking.length > 0).length;
  return [
    batchTally(evaluation),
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

/** @param pageOf the file in which the sample of that number stands, unless it is this one */
function sampleIndex(samples: ReportedSample[], first: number, pageOf: (index: number) => string = () => ""): string {
  const links = samples.map(({ name, status }, index) => {
    const look = status ? ` class="${status}" title="${STATUS_WORDS[status]}"` : "";
    const target = `${pageOf(index)}#sample-${first + index + 1}`;
    return `<a href="${target}"${look}>${status ? `${STATUS_WORDS[status][0]} ` : ""}${escapeHtml(name)}</a>`;
  });
  return samples.length > 1 || pageOf(0) ? `<div class="samples">${links.join("")}</div>` : "";
}

function equationsHtml(evaluation: Evaluation): string {
  const used = new Set<string>();
  for (const { calculation } of [...evaluation.results, ...evaluation.recoveries])
    for (const step of calculation) used.add(step.equation);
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
    ...(provenance.method
      ? [["Method file", [provenance.method.file, `SHA-256 ${provenance.method.sha256}`].filter(Boolean).join(", ")]]
      : []),
    ["Software", provenance.software],
    ...(options.length > 0 ? [] : [["Options", "none"]]),
    ...options.map(([name, value]) => [`Option ${name}`, JSON.stringify(value)]),
    ...(provenance.readOptions ? [["Read with", JSON.stringify(provenance.readOptions)]] : []),
  ];
}

function calibrationHtml(evaluation: Evaluation): string {
  const calibrations = [...groupBy(chooseCalibrations(evaluation), ({ calibration }) => calibration).values()];
  return [
    ...calibrations.map(
      (curves) => filledHtml(curvesTable(curves, false, true)) + curvesHtml(curves, evaluation.provenance.simulated),
    ),
    sccpFitHtml(evaluation),
    ...methodTables(evaluation).map((table) => filledHtml(table)),
  ].join("");
}

/** The samples come one at a time, so that a large report need not be held in memory. */
function sampleSections(samples: ReportedSample[], first: number, context: SampleContext): Section[] {
  function* pieces(): Generator<string> {
    yield sampleIndex(samples, first);
    for (const [index, sample] of samples.entries()) yield `\n${sampleSection(sample, first + index, context)}`;
  }
  return [
    { title: "Samples", html: samples.length > 0 ? pieces() : "" },
    { title: "Figures of the samples", html: sampleFiguresHtml(samples, context.evaluation.provenance.simulated) },
  ];
}

function frameOf({ title, provenance }: Evaluation): Omit<Page, "sections"> {
  const heading = provenance.batch ? `Test report: ${provenance.batch}` : "Test report";
  return { title: heading, subtitle: title, simulated: provenance.simulated, styles: TEST_REPORT_STYLES };
}

function firstPage({ evaluation, items }: SampleContext, samples: ReportedSample[], ofSamples: Section[]): Page {
  const { results, repeats, provenance } = evaluation;
  const sequence = [sequenceTable(evaluation, results), repeatsTable(repeats), exclusionsTable(evaluation)];
  const hasUncertainty = [...results, ...evaluation.teq].some(({ uncertainty }) => uncertainty);
  const statements = [...statementsOf(evaluation), ...(hasUncertainty ? [] : [NO_UNCERTAINTY])];
  const record = [
    tableHtml(tableOfRows(["", ""], provenanceRows(evaluation))),
    tableHtml(sourcesTable(provenance.sources), { maxRows: Infinity }),
    filledHtml(loaderNotesTable(provenance.notes)),
  ];
  return {
    ...frameOf(evaluation),
    verdict: { status: evaluation.verdict, text: verdictText(evaluation, items) },
    sections: [
      { title: "Findings", html: findingsHtml(evaluation, samples) },
      { title: "Summary of results", html: summaryHtml(samples) },
      { title: "Conformity", html: filledHtml({ ...conformityTable(evaluation), title: undefined }, MOST_STATEMENTS) },
      { title: "Method and sampling", html: listHtml(statements) + filledHtml(itemsTable(items)) },
      { title: "Sequence", html: sequence.map((table) => filledHtml(table)).join("") },
      ...ofSamples,
      { title: "Calibration and method data", html: calibrationHtml(evaluation) },
      { title: "Checks by rule", html: filledHtml({ ...checkSummaryTable(evaluation), title: undefined }) },
      { title: "Equations", html: equationsHtml(evaluation) },
      { title: "Record", html: record.join("") },
    ],
    signatures: ["Evaluated by, date", "Approved by, date"],
  };
}

function furtherPage(context: SampleContext, samples: ReportedSample[], first: number, total: number): Page {
  const frame = frameOf(context.evaluation);
  const status = worstStatus(samples.flatMap((sample) => sample.status ?? []));
  const back = `<p>The verdict on the batch, its findings, calibration and equations are in <a href="${FIRST_PAGE}">${FIRST_PAGE}</a>.</p>`;
  return {
    ...frame,
    title: `${frame.title}, samples ${first + 1} to ${first + samples.length} of ${total}`,
    verdict: status && { status, text: `The worst among these samples. ${markedTally(samples, "sample")}` },
    sections: [{ title: "The batch", html: back }, ...sampleSections(samples, first, context)],
  };
}

/** The report's pages by their file names, each in pieces. */
export function reportPages(
  evaluation: Evaluation,
  recoveries: JudgedRecovery[],
  mostResults = MOST_RESULTS_ON_ONE_PAGE,
): Record<string, () => Iterable<string>> {
  const { results, sequence, reportItems } = evaluation;
  const samples = reportedSamples(evaluation, recoveries);
  const context = {
    evaluation,
    items: itemStates(reportItems, samples),
    stretches: new Map(sequence.flatMap((stretch) => stretch.injections.map((name) => [name, stretch]))),
    compact: results.length > MOST_TYPESET_RESULTS,
  };
  if (results.length <= mostResults)
    return { [FIRST_PAGE]: () => pagePieces(firstPage(context, samples, sampleSections(samples, 0, context))) };

  const size = Math.ceil((samples.length * mostResults) / (2 * results.length));
  const parts = inParts(samples, size);
  const where = `<p>They stand in ${pageName(0)} to ${pageName(parts.length - 1)}, which belong with this file.</p>`;
  const index = { title: "Samples", html: where + sampleIndex(samples, 0, (at) => pageName(Math.floor(at / size))) };
  const further = parts.map((part, at) => [
    pageName(at),
    () => pagePieces(furtherPage(context, part, at * size, samples.length)),
  ]);
  return { [FIRST_PAGE]: () => pagePieces(firstPage(context, samples, [index])), ...Object.fromEntries(further) };
}

/**
 * The test report as one printable HTML page that holds no script and loads nothing.
 * It holds no date either, so the same evaluation always gives the same file.
 */
export function testReport(evaluation: Evaluation): string {
  requireEvaluation(evaluation, "testReport");
  return [...reportPages(evaluation, judgedRecoveries(evaluation), Infinity)[FIRST_PAGE]()].join("");
}
