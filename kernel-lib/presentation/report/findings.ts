/** What the full record says first: what did not pass, and the figures that most readers come for. */
import type { Evaluation } from "../../quantification/evaluation";
import { overridesTable } from "../evaluation/overview";
import { problemRows } from "../evaluation/problems-table";
import { resultsTable } from "../evaluation/results-table";
import { teqTable } from "../evaluation/teq-table";
import { withoutEmptyColumns, type Table } from "../tables/table";
import { listOf } from "../text/words";
import { filledHtml, paragraphHtml } from "./page";
import { inParts, type ReportedSample } from "./samples";

const MOST_LEADING_PROBLEMS = 40;
const MOST_SUMMARISED = 60;
const SAMPLES_ACROSS_PAPER = 5;

function problemsHtml(evaluation: Evaluation, samples: readonly ReportedSample[]): string {
  const problems = evaluation.checks.filter(({ status }) => status !== "pass");
  const all = withoutEmptyColumns(problemRows(evaluation, problems, true));
  if (all.rows.length <= MOST_LEADING_PROBLEMS) return filledHtml(all);
  const names = new Set<string | null>(samples.map((sample) => sample.name));
  const part = (isOfSample: boolean, title: string): Table => {
    const checks = problems.filter((check) => names.has(check.sample) === isOfSample);
    return { ...withoutEmptyColumns(problemRows(evaluation, checks, true)), title };
  };
  const ofSamples = {
    ...part(true, "Checks of samples that did not pass"),
    notes: ["Each sample lists all of its own."],
  };
  return (
    filledHtml(part(false, "Checks of the batch that did not pass")) + filledHtml(ofSamples, MOST_LEADING_PROBLEMS)
  );
}

export function findingsHtml(evaluation: Evaluation, samples: readonly ReportedSample[]): string {
  const { missing } = evaluation;
  return [
    problemsHtml(evaluation, samples),
    filledHtml(overridesTable(evaluation)),
    missing.length > 0 ? paragraphHtml(`Analytes of the method that were not measured: ${missing.join("; ")}.`) : "",
  ].join("");
}

/** The TEQ of each sample, or else its results. */
export function summaryHtml(samples: readonly ReportedSample[]): string {
  const proper = samples.filter(({ type }) => type === "sample");
  if (proper.length < 2 || proper.length > MOST_SUMMARISED) return "";
  const failed = proper.filter(({ status }) => status === "fail").map(({ name }) => name);
  const caution = failed.length > 0 ? paragraphHtml(`✗ Checks failed for ${listOf(failed)}: see the findings.`) : "";
  const sums = proper.flatMap(({ teq }) => teq.filter((sum) => sum.scheme === teq[0].scheme));
  if (sums.length > 0) return caution + filledHtml(teqTable(sums));
  const parts = inParts(proper, proper[0].results.length === 1 ? proper.length : SAMPLES_ACROSS_PAPER);
  return caution + parts.map((part) => filledHtml(resultsTable(part.flatMap(({ results }) => results)))).join("");
}
