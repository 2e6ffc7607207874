import type { Evaluation, Result } from "../../quantification/evaluation";
import { measurementsOf, type Measurement, type MeasurementsLike } from "../../quantification/measurement";
import { distinct, groupBy } from "../../collections";
import { measurementText } from "../tables/cells";
import { tableOfRows, withoutEmptyColumns, type Table } from "../tables/table";
import { formatUnit } from "../text/words";
import { calibrationNames, calibrationText } from "./calibration-table";
import { missedRemarks, withMissed, type WithMissed } from "./missed";
import { isEvaluation, isSimulated, ofSamples, type SampleChoice } from "./selection";

export type AnyResult = Measurement & Partial<Result> & WithMissed;

/** With more samples than this, a table has a row for each value instead of a column for each sample. */
const MOST_SAMPLE_COLUMNS = 12;
const FOOTNOTE_MARKS = [..."ᵃᵇᶜᵈᵉᶠᵍʰʲᵏᵐⁿᵖ"];

const STATE_WORDS = {
  quantified: "",
  "below-loq": "below the quantification limit",
  "not-detected": "not detected",
  empc: "identification not confirmed",
  "not-evaluated": "",
};

/** Several samples side by side, unless there are too many, they make one long row, or two values would share a cell. */
export function sideBySide<Row extends { sample: string }>(
  rows: readonly Row[],
  keyOf: (row: Row) => string,
): { samples: string[]; lines: { first: Row; cells: (Row | undefined)[] }[] } | undefined {
  const samples = distinct(rows.map((row) => row.sample));
  if (samples.length < 2 || samples.length > MOST_SAMPLE_COLUMNS) return undefined;
  const groups = [...groupBy(rows, keyOf).values()];
  if (groups.length === 1 && samples.length > 3) return undefined;
  if (groups.some((group) => distinct(group.map((row) => row.sample)).length < group.length)) return undefined;
  const cellsOf = (group: Row[]): (Row | undefined)[] => samples.map((name) => group.find((r) => r.sample === name));
  return { samples, lines: groups.map((group) => ({ first: group[0], cells: cellsOf(group) })) };
}

function ownRemarks(result: AnyResult): string[] {
  return [...(result.qualifiers ?? []), ...(result.remarks ?? []), ...missedRemarks(result)];
}

/** What a reader must know about a result, beside its number. */
export function remarksOf(result: AnyResult): string {
  const isExplained = result.state === "empc" && Boolean(result.remarks?.length);
  const remarks = [isExplained ? "" : STATE_WORDS[result.state], ...ownRemarks(result)].filter(Boolean);
  return remarks
    .map((remark, index) => (remark.endsWith(".") || index === remarks.length - 1 ? remark : `${remark};`))
    .join(" ");
}

/** Explains the notation that these results use. */
export function notationNotes(results: readonly AnyResult[]): string[] {
  const censored = results.filter(({ state }) => state === "below-loq" || state === "not-detected");
  const definitions = distinct(censored.flatMap((result) => result.limitDefinition?.replace(/\.$/, "") ?? []));
  const hasLimit = censored.some((result) => result.limit !== null);
  return [
    hasLimit && `<: below the limit shown${definitions.length ? ` (${definitions.slice(0, 4).join("; ")})` : ""}.`,
    censored.some((result) => measurementText(result) === "n.d.") && "n.d.: not detected, and no limit is known.",
    results.some(({ lowerBound }) => lowerBound) && "≥: the true value is at least this.",
    results.some(({ state }) => state === "empc") &&
      "EMPC: estimated maximum possible concentration of a peak that failed identification.",
  ].filter((note) => typeof note === "string");
}

/** Side by side there is no column for remarks, so they become footnotes. */
function footnotes(results: readonly AnyResult[]): { withMarks(result: AnyResult): object; notes: string[] } {
  const counted = [...groupBy(results.flatMap(ownRemarks), (remark) => remark)];
  // The rare remark is the one that a reader does not expect.
  const remarks = counted.sort(([, a], [, b]) => a.length - b.length).map(([remark]) => remark);
  const markOf = new Map(remarks.map((remark, index) => [remark, FOOTNOTE_MARKS[index] ?? "*"]));
  const notes = remarks.slice(0, FOOTNOTE_MARKS.length).map((remark) => `${markOf.get(remark)} ${remark}`);
  if (notes.length < remarks.length) notes.push("* Has a further remark: see the table of that sample alone.");
  const marks = (result: AnyResult): string =>
    distinct(ownRemarks(result).map((remark) => markOf.get(remark))).join("");
  return { withMarks: (result) => ({ ...result, footnote: marks(result) }), notes };
}

/** The injection of a result that was measured more than once, and its calibration where the batch has several. */
function originCells(evaluation: Evaluation): (result: AnyResult) => unknown[] {
  const repeated = new Set(evaluation.repeats.map(({ sample, analyte }) => `${sample}\n${analyte}`));
  const namesCalibration = calibrationNames(evaluation).length > 1;
  return ({ sample, analyte, injection, calibration, calibrationDate }) => [
    repeated.size > 0 && repeated.has(`${sample}\n${analyte}`) ? injection : null,
    namesCalibration ? calibrationText(calibration, calibrationDate) : null,
  ];
}

/** Results as they are reported, with non-detects as `< limit`. Up to twelve samples stand side by side. */
export function resultsTable(source: MeasurementsLike, choice: SampleChoice = {}): Table {
  const chosen: readonly AnyResult[] = ofSamples(measurementsOf(source), choice);
  const results = isEvaluation(source) ? withMissed(source, chosen) : chosen;
  const options = { title: "Results", simulated: isSimulated(source), notes: notationNotes(results) };
  const wide = sideBySide(results, ({ analyte, unit }) => `${analyte}\n${unit}`);
  if (wide) {
    const { withMarks, notes: remarks } = footnotes(results);
    const rows = wide.lines.map(({ first, cells }) => [
      first.analyte,
      formatUnit(first.unit),
      ...cells.map((cell) => cell && withMarks(cell)),
    ]);
    const notes = [...options.notes, ...remarks];
    return withoutEmptyColumns(tableOfRows(["Analyte", "Unit", ...wide.samples], rows, { ...options, notes }));
  }
  const samples = distinct(results.map((result) => result.sample));
  const originOf = isEvaluation(source) ? originCells(source) : () => [null, null];
  const isOneSample = samples.length === 1;
  const rows = results.map((result) => [
    isOneSample ? null : result.sample,
    result.analyte,
    result,
    formatUnit(result.unit),
    ...originOf(result),
    remarksOf(result),
  ]);
  const title = isOneSample ? `Results of ${samples[0]}` : options.title;
  return withoutEmptyColumns(
    tableOfRows(["Sample", "Analyte", "Result", "Unit", "Injection", "Calibration", "Remarks"], rows, {
      ...options,
      title,
    }),
  );
}
