/** What each result rests on: its calibration, checks and blanks, the injection that supplied it, and what was left out. */
import type { Evaluation, Repeat, Result } from "../../quantification/evaluation";
import { distinct, groupBy } from "../../collections";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { count } from "../text/numbers";
import { listOf, markOf, withUnit, worstStatus } from "../text/words";
import { calibrationText } from "./calibration-table";
import { ofSamples, requireEvaluation, type SampleChoice } from "./selection";

const MOST_ANALYTES = 4;

/** The calibration of most of these results, then each other one with its analytes. */
export function calibrationsText(results: readonly Result[]): string {
  const measured = results.filter(({ calibration, injection }) => calibration !== undefined && injection !== undefined);
  const groups = [...groupBy(measured, ({ calibration }) => calibration).values()].sort((a, b) => b.length - a.length);
  const texts = groups.map((own, index) => {
    const name = calibrationText(own[0].calibration, own[0].calibrationDate);
    return index === 0 ? name : `${name} for ${listOf(distinct(own.map(({ analyte }) => analyte)), MOST_ANALYTES)}`;
  });
  return texts.join("; ");
}

/** @param most how many samples a row names */
export function sequenceTable(evaluation: Evaluation, results: readonly Result[], most = Infinity): Table {
  const byInjection = groupBy(results, ({ injection }) => injection);
  const rows = evaluation.sequence.flatMap(({ injections, checks, blanks }) => {
    const own = injections.flatMap((injection) => byInjection.get(injection) ?? []);
    if (own.length === 0) return [];
    const names = distinct(own.map(({ injection }) => injection!));
    return [[listOf(names, most), calibrationsText(own) || "none", listOf(checks) || "none", listOf(blanks) || "none"]];
  });
  const columns = ["Results from", "Calibration", "Check injections", "Blanks"];
  return tableOfRows(columns, rows, { title: "What the results rest on" });
}

/** `✗ 12.5 pg`. */
function valueText({ status, reported, unit }: Repeat): string {
  return markOf(status) + (/\d/.test(reported) ? withUnit(reported, unit) : reported);
}

/** One row for all the analytes of a sample that were taken from the same injection for the same reason. */
export function repeatsTable(repeats: readonly Repeat[]): Table {
  const choices = [...groupBy(repeats, ({ sample, analyte }) => `${sample}\n${analyte}`).values()].map((all) => ({
    chosen: all.find(({ used }) => used) ?? all[0],
    others: all.filter(({ used }) => !used),
  }));
  const alike = groupBy(choices, ({ chosen, others }) =>
    [chosen.sample, chosen.injection, chosen.reason, ...others.map(({ injection }) => injection)].join("\n"),
  );
  const rows = [...alike.values()].map((group) => {
    const [{ chosen }] = group;
    const isOne = group.length === 1;
    const analytes = group.map((choice) => choice.chosen.analyte);
    const unused = groupBy(
      group.flatMap(({ others }) => others),
      ({ injection }) => injection,
    );
    const notUsed = [...unused].map(([injection, own]) => {
      const name = isOne
        ? `${injection} (${valueText(own[0])})`
        : markOf(worstStatus(own.map(({ status }) => status))) + injection;
      const reasons = distinct(own.flatMap(({ reason }) => reason || []));
      return [`${name}${reasons.length > 0 ? ":" : ""}`, ...reasons].join(" ");
    });
    return [
      chosen.sample,
      analytes.length > MOST_ANALYTES ? count(analytes.length, "analyte") : listOf(analytes),
      isOne ? `${chosen.injection} (${valueText(chosen)})` : chosen.injection,
      chosen.reason,
      notUsed.join("; "),
    ];
  });
  return tableOfRows(["Sample", "Analytes", "Reported from", "Why", "Not used"], rows, { title: "Repeats" });
}

/** One row for all that was taken out of an injection for the same reason. */
export function exclusionsTable({ exclusions }: Pick<Evaluation, "exclusions">, most = Infinity): Table {
  const alike = groupBy(exclusions, ({ injection, reason, by, date }) => [injection, reason, by, date].join("\n"));
  const rows = [...alike.values()].map((group) => {
    const [{ injection, type, reason, by, date }] = group;
    const parts = group.map(({ compound = "the whole injection", mz }) => (mz ? `${compound} at m/z ${mz}` : compound));
    return [injection, type, listOf(distinct(parts), most), reason, by ?? "not stated", date];
  });
  const columns = ["Injection", "Type", "Excluded", "Reason", "By", "Date"];
  return withoutEmptyColumns(tableOfRows(columns, rows, { title: "Exclusions" }));
}

/**
 * Up to three tables: which calibration, checks and blanks serve which injections; which of several injections
 * supplied a result, and why; and what was excluded. The exclusions are always those of the whole batch.
 * @example show(sequenceTables(evaluation))
 */
export function sequenceTables(evaluation: Evaluation, choice: SampleChoice = {}): Table[] {
  requireEvaluation(evaluation, "sequenceTables");
  const { results, repeats, provenance } = evaluation;
  const tables = [
    sequenceTable(evaluation, ofSamples(results, choice), 12),
    repeatsTable(ofSamples(repeats, choice, results)),
    exclusionsTable(evaluation, MOST_ANALYTES),
  ];
  return tables.filter(({ rows }) => rows.length > 0).map((one) => ({ ...one, simulated: provenance.simulated }));
}
