import type { Evaluation, Recovery, Result, Step, Stretch } from "../../quantification/evaluation";
import { equationHeading, stepHtml, stepText } from "../calculation/steps";
import { distinct, picked } from "../../collections";
import { missedRemarks } from "../evaluation/missed";
import { problemRows } from "../evaluation/problems-table";
import { hasRepeats, recoveryCell, recoveryLimit } from "../evaluation/recoveries-table";
import { notationNotes, remarksOf } from "../evaluation/results-table";
import { calibrationsText, repeatsTable } from "../evaluation/sequence-tables";
import { markedTally, tally } from "../evaluation/tally";
import { teqRemarks, teqRows, teqTable } from "../evaluation/teq-table";
import { tableHtml } from "../tables/html";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { escapeHtml } from "../text/escape";
import { capitalised, formatUnit, listOf } from "../text/words";
import { fieldOf, supplied, type ItemState, type ReportedSample } from "./samples";
import { teqWorkings } from "./teq-details";

export interface SampleContext {
  evaluation: Evaluation;
  items: ItemState[];
  /** Calculations stand on one line each, which keeps the report of a large batch small. */
  compact: boolean;
  /** By injection. */
  stretches: ReadonlyMap<string, Stretch>;
}

export const MISSING = { status: "warning", text: "missing" };

export function equationAnchor({ equations }: Evaluation, key: string): string {
  return `e${Object.keys(equations).indexOf(key)}`;
}

function detailsHtml(html: string): string {
  return html && `<details><summary>Calculation</summary>${html}</details>`;
}

function typesetStep(step: Step, evaluation: Evaluation): string {
  const equation = evaluation.equations[step.equation];
  const note = step.note ? `<small>${escapeHtml(step.note)}</small>` : "";
  if (!equation) return `${escapeHtml(stepText(step, equation))} ${note}`;
  const link = `<a href="#${equationAnchor(evaluation, step.equation)}">${escapeHtml(equationHeading(equation))}</a>`;
  return `${link}<div class="formula">${stepHtml(step, equation)}</div>${note}`;
}

function plainStep(step: Step, evaluation: Evaluation): string {
  const equation = evaluation.equations[step.equation];
  return `${equation?.title ?? step.equation}: ${stepText(step, equation)}${step.note ? ` (${step.note})` : ""}`;
}

function calculationDetails(
  { calculation, reference }: Result | Recovery,
  { evaluation, compact }: SampleContext,
): string {
  if (calculation.length === 0) return "";
  const closing = reference
    ? [`Measured against ${reference === "external" ? "an external standard" : reference}.`]
    : [];
  // One piece of text is what a browser opens fastest.
  if (compact)
    return detailsHtml(escapeHtml([...calculation.map((step) => plainStep(step, evaluation)), ...closing].join("\n")));
  return detailsHtml(
    [...calculation.map((step) => typesetStep(step, evaluation)), ...closing.map(escapeHtml)].join("<hr>"),
  );
}

/** The calibration, checks and blanks that serve a sample. */
function servingRows({ results }: ReportedSample, stretches: SampleContext["stretches"]): string[][] {
  const own = distinct(picked(results, ({ injection }) => stretches.get(injection ?? "")));
  if (own.length === 0) return [];
  const named = (field: "checks" | "blanks"): string => listOf(distinct(own.flatMap((stretch) => stretch[field])));
  const serving = [
    ["Calibration", calibrationsText(results)],
    ["Check injections", named("checks")],
    ["Blanks", named("blanks")],
  ];
  return serving.map(([title, text]) => [title, text || "none"]);
}

function statusRows({ status, results, teq, checks }: ReportedSample): unknown[][] {
  const marked = markedTally(results) || markedTally(teq, "TEQ");
  return [
    ...(status ? [["Status", { status, text: marked ? `${status.replace("-", " ")}. ${marked}` : undefined }]] : []),
    ...(checks.length > 0 ? [["Its own checks", tally(checks, status === "pass")]] : []),
  ];
}

function descriptionTable(sample: ReportedSample, { items, stretches }: SampleContext): Table {
  const itemFields = items.map((item) => fieldOf(item.column));
  const itemRows = items.flatMap(({ title, column, common, lacking }) => {
    const text = supplied(sample, column);
    // What all samples share stands once, at the top of the report.
    if (text === common) return [];
    return text || lacking.includes(sample.name) ? [[title, text || MISSING]] : [];
  });
  const fields = distinct(sample.injections.flatMap((injection) => Object.keys(injection.details ?? {})));
  const otherRows = ["type", "injection", "date", ...fields]
    .filter((field) => !itemFields.includes(field))
    .map((field) => [field === "date" ? "Injected" : capitalised(field), supplied(sample, field)])
    .filter(([, text]) => text !== "" && text !== sample.name && text !== "sample");
  return tableOfRows(["", ""], [...otherRows, ...itemRows, ...servingRows(sample, stretches), ...statusRows(sample)]);
}

function resultsHtml({ name, results, repeats }: ReportedSample, context: SampleContext): string {
  const repeated = new Set(repeats.map(({ analyte }) => analyte));
  const hasSeveral =
    distinct(picked(results, ({ injection, calibration }) => (injection && calibration) || null)).length > 1;
  const isMixed = distinct(picked(results, ({ injection }) => injection)).length > 1;
  const rows = results.map((result) => [
    result.analyte,
    result,
    formatUnit(result.unit),
    isMixed && repeated.has(result.analyte) ? result.injection : null,
    hasSeveral ? result.calibration : null,
  ]);
  const columns = ["Analyte", "Result", "Unit", "Injection", "Calibration"];
  const table = tableOfRows(columns, rows, { title: `Results of ${name}`, notes: notationNotes(results) });
  const lastCell = (index: number): string =>
    calculationDetails(results[index], context) + escapeHtml(remarksOf(results[index]));
  return tableHtml(withoutEmptyColumns(table), { lastCell });
}

function recoveriesHtml({ name, recoveries }: ReportedSample, context: SampleContext): string {
  const isRepeated = hasRepeats(recoveries);
  const rows = recoveries.map((recovery) => {
    const percent = recoveryCell({ ...recovery, status: undefined });
    return [
      recovery.standard,
      isRepeated ? recovery.injection : null,
      recovery.role,
      percent,
      recovery.status,
      recoveryLimit(recovery),
    ];
  });
  const table = tableOfRows(["Standard", "Injection", "Role", "Recovery (%)", "Status", "Limit"], rows, {
    title: `Recoveries in ${name}`,
  });
  const lastCell = (index: number): string =>
    calculationDetails(recoveries[index], context) + escapeHtml(missedRemarks(recoveries[index]).join(""));
  return tableHtml(withoutEmptyColumns(table), { lastCell });
}

function withoutColumns(table: Table, ...headers: string[]): Table {
  const blank = (cell: unknown, index: number): unknown => (headers.includes(table.columns[index]) ? null : cell);
  return withoutEmptyColumns({ ...table, rows: table.rows.map((row) => row.map(blank)) });
}

function teqHtml(sample: ReportedSample, { compact }: SampleContext): string {
  const [teq, workingOf] = [teqRows(sample.teq), teqWorkings(sample.results, compact)];
  const table = { ...teqTable(teq), title: `Toxic equivalents (TEQ) of ${sample.name}` };
  const lastCell = (index: number): string => detailsHtml(workingOf(teq[index])) + escapeHtml(teqRemarks(teq[index]));
  return tableHtml(withoutColumns(table, "Sample", "Remarks"), { lastCell });
}

/** What concerns one sample. Each table names it, since on paper any of them may start a page. */
export function sampleSection(sample: ReportedSample, index: number, context: SampleContext): string {
  const description = descriptionTable(sample, context);
  const problems = {
    ...problemRows(context.evaluation, sample.problems, true),
    title: `Checks that did not pass, for ${sample.name}`,
  };
  const isAllOwn = sample.problems.every((check) => check.sample === sample.name);
  const parts = [
    `<h3>${escapeHtml(sample.name)}</h3>`,
    description.rows.length > 0 && tableHtml(description),
    problems.rows.length > 0 && tableHtml(withoutColumns(problems, ...(isAllOwn ? ["Sample"] : []))),
    sample.repeats.length > 0 && tableHtml(withoutColumns(repeatsTable(sample.repeats), "Sample")),
    sample.teq.length > 0 && teqHtml(sample, context),
    sample.results.length > 0 && resultsHtml(sample, context),
    sample.recoveries.length > 0 && recoveriesHtml(sample, context),
  ];
  return `<section class="sample" id="sample-${index + 1}">${parts.filter(Boolean).join("")}</section>`;
}
